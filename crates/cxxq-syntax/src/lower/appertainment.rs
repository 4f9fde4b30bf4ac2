//! What each standard attribute may appertain to. GCC only warns of a misplaced one, so these are errors only when
//! pedantic. [dcl.attr]

use super::Lowering;
use crate::flat::Node;
use crate::{SyntaxKind as K, TokenKind as T};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    /// With whether the next statement to run has a label of the same `switch`.
    NullStatement {
        precedes_case: bool,
    },
    Statement,
    Label,
    Function,
    Typedef,
    BitField,
    Parameter,
    /// Or a non-static data member, or a function whose type is a typedef.
    Variable,
    StaticVariable,
    ClassOrEnum,
    Type,
}

fn fits(attribute: &str, subject: Subject) -> bool {
    use Subject::*;
    match attribute {
        "fallthrough" => subject == NullStatement { precedes_case: true },
        "assume" => matches!(subject, NullStatement { .. }),
        "likely" | "unlikely" => matches!(subject, NullStatement { .. } | Statement | Label),
        "noreturn" => subject == Function,
        "nodiscard" => matches!(subject, Function | ClassOrEnum),
        "carries_dependency" => matches!(subject, Function | Parameter),
        "no_unique_address" => subject == Variable,
        "alignas" => matches!(subject, Variable | StaticVariable | ClassOrEnum),
        "deprecated" | "maybe_unused" => !matches!(subject, NullStatement { .. } | Statement | Type),
        _ => true,
    }
}

impl Lowering<'_> {
    pub(super) fn check_attributes(&mut self, root: Node<'_>) {
        let mut pending = vec![(root, false)];
        while let Some((node, precedes_case)) = pending.pop() {
            self.check_own_attributes(node, precedes_case);
            for child in node.children().filter(|it| it.kind() != K::Error) {
                let precedes_case = match (node.kind(), child.next_sibling()) {
                    (K::CompoundStatement, Some(next)) => self.starts_with_case(next),
                    (K::CompoundStatement | K::IfStatement | K::ElseClause | K::LabeledStatement | K::TryBlock, _)
                    | (K::Handler | K::AttributedStatement, _) => precedes_case,
                    _ => false,
                };
                pending.push((child, precedes_case));
            }
        }
    }

    fn starts_with_case(&self, statement: Node<'_>) -> bool {
        let is_case = |label| self.has_token(label, T::CaseKw) || self.has_token(label, T::DefaultKw);
        match statement.kind() {
            K::CompoundStatement => statement.first_child().is_some_and(|it| self.starts_with_case(it)),
            // After a macro, the `;` may be a statement of its own.
            K::EmptyStatement => statement.next_sibling().is_some_and(|it| self.starts_with_case(it)),
            _ => statement.children_of(K::Label).any(is_case),
        }
    }

    fn check_own_attributes(&mut self, node: Node<'_>, precedes_case: bool) {
        let subject = match node.kind() {
            K::AttributedStatement if node.child(K::EmptyStatement).is_some() => {
                Subject::NullStatement { precedes_case }
            }
            K::AttributedStatement => Subject::Statement,
            K::Label => Subject::Label,
            K::ClassSpecifier | K::EnumSpecifier => Subject::ClassOrEnum,
            K::AliasDeclaration => Subject::Typedef,
            K::PointerOperator => Subject::Type,
            K::SimpleDeclaration | K::FunctionDefinition | K::Parameter => return self.check_leading_attributes(node),
            _ => return,
        };
        node.children_of(K::AttributeSpecifier).for_each(|it| self.check_specifier(it, subject));
    }

    /// Those before the specifiers appertain to what is declared, and those after them to the type.
    fn check_leading_attributes(&mut self, declaration: Node<'_>) {
        let Some(specifiers) = declaration.child(K::Specifiers) else { return };
        let init = declaration.child(K::InitDeclarator);
        let subject = match init.and_then(|it| it.child(K::Declarator)) {
            _ if declaration.kind() == K::Parameter => Subject::Parameter,
            _ if self.has_token(specifiers, T::TypedefKw) => Subject::Typedef,
            _ if init.is_some_and(|it| it.child(K::BitWidth).is_some()) => Subject::BitField,
            None => return,
            Some(declarator) if declarator.child(K::ParenDeclarator).is_some() => return,
            Some(declarator) if declarator.child(K::FunctionSuffix).is_some() => Subject::Function,
            // A name may be a typedef of a function type.
            Some(declarator) if specifiers.child(K::Path).is_some() && declarator.children().count() == 1 => return,
            Some(_) if self.has_token(specifiers, T::StaticKw) => Subject::StaticVariable,
            Some(_) => Subject::Variable,
        };
        let mut leading_end = specifiers.start();
        for specifier in specifiers.children_of(K::AttributeSpecifier) {
            if specifier.start() == leading_end {
                leading_end = specifier.end();
                self.check_specifier(specifier, subject);
            } else if specifier.end() == specifiers.end()
                && specifiers.children().count() == 1
                && subject != Subject::Function
            {
                self.check_specifier(specifier, Subject::Type);
            }
        }
    }

    fn check_specifier(&mut self, specifier: Node<'_>, subject: Subject) {
        let is_standard =
            self.first_kind(specifier) == T::LBracket && self.kind_at(specifier.start() + 2) != T::UsingKw;
        for attribute in specifier.children() {
            let name = match self.first_kind(specifier) {
                T::AlignasKw => "alignas",
                _ if is_standard && self.kind_at(attribute.start() + 1) != T::ColonColon => {
                    self.text_at(attribute.start()).as_str()
                }
                _ => continue,
            };
            match subject {
                _ if fits(name, subject) => {}
                Subject::NullStatement { .. } if name == "fallthrough" => {
                    self.invalid(attribute.start(), "`[[fallthrough]]` where no `case` or `default` comes next")
                }
                _ => self.invalid(attribute.start(), "an attribute on something that it does not apply to"),
            }
        }
    }
}
