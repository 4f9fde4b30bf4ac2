//! Lambda expressions. [expr.prim.lambda]

use cxxq_base::{Edition, Symbol};
use smallvec::SmallVec;

use super::{Context, Parsed, Parser};
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    pub(super) fn lambda_expression(&mut self) -> Parsed {
        let start = self.pos;
        self.since(Edition::Cxx11, start, "a lambda before C++11");
        let mut declared = SmallVec::new();
        self.bracketed(T::LBracket, T::RBracket, |p| p.lambda_capture(&mut declared))?;
        self.finish(start, K::Captures);
        self.within(Context { in_angles: false, ..self.context }, |p| {
            p.scoped(|p| {
                declared.into_iter().for_each(|name| p.known.scopes.declare_value(name));
                if !p.at(T::Less) {
                    return p.lambda_declarator_and_body();
                }
                p.since(Edition::Cxx20, p.pos, "a lambda's template parameters before C++20");
                p.in_template_scope(|p| p.template_head().and_then(|()| p.scoped(Self::lambda_declarator_and_body)))
            })
        })?;
        self.finish(start, K::LambdaExpr);
        Ok(())
    }

    /// Adds the names of the init-captures to `declared`.
    fn lambda_capture(&mut self, declared: &mut SmallVec<[Symbol; 4]>) -> Parsed {
        if matches!(self.current(), T::Amp | T::Eq) && matches!(self.nth(1), T::Comma | T::RBracket) {
            self.leaf(K::CaptureDefault);
            if !self.eat(T::Comma) {
                return Ok(());
            }
        } else if self.at(T::RBracket) {
            return Ok(());
        }
        self.comma_separated(|p| p.capture(declared))
    }

    fn capture(&mut self, declared: &mut SmallVec<[Symbol; 4]>) -> Parsed {
        let start = self.pos;
        if self.eat(T::Star) {
            self.since(Edition::Cxx17, start, "a capture of `*this` before C++17");
            self.expect(T::ThisKw)?;
        } else if !self.eat(T::ThisKw) {
            self.eat(T::Amp);
            let is_pack = self.eat(T::Ellipsis);
            let name = self.text_at(self.pos);
            if !self.eat(T::Identifier) {
                return self.expected("a capture");
            }
            if matches!(self.current(), T::Eq | T::LParen | T::LBrace) {
                self.since(Edition::Cxx14, start, "an init-capture before C++14");
                self.initializer_opt()?;
                declared.push(name);
            } else if is_pack {
                return self.expected("an initializer");
            } else {
                self.eat(T::Ellipsis);
            }
        }
        self.finish(start, K::Capture);
        Ok(())
    }

    fn lambda_declarator_and_body(&mut self) -> Parsed {
        self.attribute_specifier_seq()?;
        let start = self.pos;
        if self.at(T::LParen) {
            self.parameters()?;
        } else if !self.at(T::LBrace) {
            self.since(Edition::Cxx23, start, "a lambda's specifiers without a parameter list before C++23");
        }
        loop {
            match self.current() {
                T::MutableKw | T::ConstevalKw => {}
                T::ConstexprKw => self.since(Edition::Cxx17, self.pos, "`constexpr` on a lambda before C++17"),
                T::StaticKw => self.since(Edition::Cxx23, self.pos, "`static` on a lambda before C++23"),
                T::AttributeKw => {
                    self.attribute_specifier()?;
                    continue;
                }
                _ => break,
            }
            self.bump();
        }
        self.exception_specification_opt()?;
        self.trailing_return_type_opt()?;
        self.finish(start, K::FunctionSuffix);
        self.requires_clause_opt()?;
        self.compound_statement()
    }
}
