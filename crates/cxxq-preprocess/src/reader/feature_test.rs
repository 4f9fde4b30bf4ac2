//! Evaluates `__has_builtin`, `__has_cpp_attribute` and the other operators that ask about a name. [cpp.cond]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;

use super::Reader;
use crate::builtin::FeatureTest;
use crate::segment::Observation;
use crate::token::PpToken;
use crate::{Expectation, features};

impl Reader<'_, '_> {
    pub(super) fn feature_test(&mut self, test: FeatureTest) -> Option<u32> {
        let (scope, operand) = self.test_operand(test)?;
        let (name, dialect) = (operand.text.as_str(), &self.state.config.dialect);
        Some(match test {
            FeatureTest::Attribute | FeatureTest::CppAttribute => {
                features::attribute(scope.map(Symbol::as_str), name, test == FeatureTest::CppAttribute, self.is_clang())
            }
            FeatureTest::Builtin => self.has_builtin(operand.text).into(),
            FeatureTest::Feature => features::has_feature(name, dialect).into(),
            FeatureTest::Extension => features::has_extension(name, dialect).into(),
            FeatureTest::Identifier => {
                // Clang's type traits are keywords.
                let is_trait =
                    ["__is_", "__has_"].iter().any(|it| name.starts_with(it)) && self.has_builtin(operand.text);
                (operand.kind == TokenKind::Identifier && !is_trait).into()
            }
            FeatureTest::Target => {
                self.state.names.look_up(Symbol::new(&features::target_macro(name))).is_some().into()
            }
            FeatureTest::Absent => 0,
        })
    }

    /// Reads `(name)` or, for an attribute, `(scope::name)`. Only in an attribute are macros replaced.
    fn test_operand(&mut self, test: FeatureTest) -> Option<(Option<Symbol>, PpToken)> {
        let is_attribute = matches!(test, FeatureTest::Attribute | FeatureTest::CppAttribute);
        self.expect(TokenKind::LParen, Expectation::OpeningParenthesis)?;
        let mut scope = None;
        let mut name = if is_attribute { self.next_replaced() } else { self.next_unreplaced() };
        let takes_any = matches!(test, FeatureTest::Identifier | FeatureTest::Absent) && !name.is_end();
        self.require(name, name.is_name() || takes_any, Expectation::Identifier)?;
        let mut next = self.next_replaced();
        if is_attribute && next.kind == TokenKind::ColonColon {
            scope = Some(name.text);
            name = self.next_replaced();
            self.require(name, name.is_name(), Expectation::Identifier)?;
            next = self.next_replaced();
        }
        while name.kind == TokenKind::String && next.kind == TokenKind::String {
            next = self.next_replaced();
        }
        self.require(next, next.kind == TokenKind::RParen, Expectation::ClosingParenthesis)?;
        Some((scope, name))
    }

    fn has_builtin(&mut self, name: Symbol) -> bool {
        let answer = (self.state.config.has_builtin)(name.as_str());
        self.observe(Observation::HasBuiltin(name, answer));
        answer
    }
}
