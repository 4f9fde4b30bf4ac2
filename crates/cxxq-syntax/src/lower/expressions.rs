//! Lowers expressions and initializers.

use smallvec::SmallVec;

use super::{Lowering, expr_child, required, token_index};
use crate::flat::Node;
use crate::hir::{
    BinaryOperator, CastKind, Designator, Expr, ExprKind as E, Fold, Initializer, New, Requirement, Requires, TypeId,
    TypeOrExpr, TypeSpecifier, UnaryOperator as U,
};
use crate::parser::{Builtin, binary_operator, builtin};
use crate::{SyntaxKind as K, TokenKind as T};

/// Its first child is an operand that may be of the same form, without limit: `a + b + c`, `a.b().c()`.
fn groups_left(kind: K) -> bool {
    matches!(kind, K::BinaryExpr | K::CallExpr | K::MemberExpr | K::SubscriptExpr | K::PostfixExpr)
}

impl Lowering<'_> {
    pub(super) fn expr(&mut self, node: Node<'_>) -> Expr {
        let kind = match node.kind() {
            K::Path => E::Name(Box::new(self.path(node))),
            K::Literal => self.literal(node),
            K::ExtensionExpr => return self.expr(required(node.first_child())),
            kind if groups_left(kind) => return self.left_chain(node),
            K::PrefixExpr => self.prefix(node),
            K::ParenExpr => E::Paren(self.boxed_expr(node.first_child())),
            K::BracedList => E::List(self.exprs(node)),
            _ => self.rarer_expr(node),
        };
        Expr { kind, span: node.span() }
    }

    pub(super) fn boxed_expr(&mut self, node: Option<Node<'_>>) -> Box<Expr> {
        Box::new(self.expr(required(node)))
    }

    fn exprs(&mut self, parent: Node<'_>) -> Box<[Expr]> {
        self.list(parent.children(), Self::expr)
    }

    fn literal(&self, node: Node<'_>) -> E {
        let text = self.text_at(node.start());
        match self.first_kind(node) {
            T::Number => E::Number(text),
            T::Character => E::Character(text),
            T::String => E::String(self.tokens[node.span().range()].iter().map(|token| token.text).collect()),
            T::NullptrKw => E::Nullptr,
            T::NullKw => E::GnuNull,
            kind => E::Bool(kind == T::TrueKw),
        }
    }

    /// A loop, so that a long sum needs no deep stack.
    fn left_chain(&mut self, mut node: Node<'_>) -> Expr {
        let mut chain = SmallVec::<[Node<'_>; 8]>::new();
        while groups_left(node.kind()) {
            chain.push(node);
            node = required(node.first_child());
        }
        let mut result = self.expr(node);
        while let Some(outer) = chain.pop() {
            let (left, operator, right) = (Box::new(result), node.end(), node.next_sibling());
            let at = token_index(operator);
            let kind = match outer.kind() {
                K::BinaryExpr => {
                    E::Binary { operator: self.binary_operator_at(operator), left, right: self.boxed_expr(right), at }
                }
                K::CallExpr => E::Call { callee: left, arguments: self.exprs(required(right)), at },
                K::SubscriptExpr => E::Subscript { base: left, arguments: self.exprs(required(right)), at },
                K::MemberExpr => {
                    let member = Box::new(self.path(required(right)));
                    E::Member { object: left, arrow: self.kind_at(operator) == T::Arrow, member, at }
                }
                _ if self.kind_at(operator) == T::PlusPlus => {
                    E::Unary { operator: U::PostIncrement, operand: left, at }
                }
                _ => E::Unary { operator: U::PostDecrement, operand: left, at },
            };
            (result, node) = (Expr { kind, span: outer.span() }, outer);
        }
        result
    }

    fn binary_operator_at(&self, at: usize) -> BinaryOperator {
        binary_operator(self.kind_at(at)).expect("the parser took this token as an operator").0
    }

    fn prefix(&mut self, node: Node<'_>) -> E {
        let operator = match self.first_kind(node) {
            T::Plus => U::Plus,
            T::Minus => U::Minus,
            T::Bang => U::Not,
            T::Tilde => U::Complement,
            T::Star => U::Indirection,
            T::Amp => U::AddressOf,
            T::PlusPlus => U::PreIncrement,
            T::MinusMinus => U::PreDecrement,
            T::RealKw => U::Real,
            _ => U::Imag,
        };
        E::Unary { operator, operand: self.boxed_expr(node.first_child()), at: node.first_token() }
    }

    /// Apart from `expr` to keep that function's frame small.
    #[inline(never)]
    fn rarer_expr(&mut self, node: Node<'_>) -> E {
        let (first, start) = (node.first_child(), node.start());
        let second = first.and_then(Node::next_sibling);
        match node.kind() {
            K::ThisExpr => E::This,
            K::LambdaExpr => E::Lambda(self.lambda(node)),
            K::FoldExpr => E::Fold(self.fold(node)),
            K::RequiresExpr => E::Requires(self.requires(node)),
            K::ConstructExpr => {
                E::Construct { ty: self.boxed_type(first), initializer: Box::new(self.initializer(required(second))) }
            }
            K::CastExpr | K::NamedCastExpr => {
                let kind = match self.first_kind(node) {
                    T::StaticCastKw => CastKind::Static,
                    T::DynamicCastKw => CastKind::Dynamic,
                    T::ConstCastKw => CastKind::Const,
                    T::ReinterpretCastKw => CastKind::Reinterpret,
                    _ => CastKind::Notation,
                };
                E::Cast { kind, ty: self.boxed_type(first), operand: self.boxed_expr(second) }
            }
            K::CompoundLiteral => E::CompoundLiteral { ty: self.boxed_type(first), list: self.boxed_expr(second) },
            K::ConditionalExpr => {
                let third = second.and_then(Node::next_sibling);
                E::Conditional {
                    condition: self.boxed_expr(first),
                    then: third.map(|_| self.boxed_expr(second)),
                    otherwise: self.boxed_expr(third.or(second)),
                    at: required(first).span().end,
                }
            }
            K::SizeofExpr => E::Sizeof(self.operand(node)),
            K::AlignofExpr => {
                E::Alignof { operand: self.operand(node), preferred: self.first_kind(node) == T::GnuAlignofKw }
            }
            K::TypeidExpr => E::Typeid(self.operand(node)),
            K::SizeofPackExpr => E::SizeofPack(self.text_at(start + 3)),
            K::NoexceptExpr => E::Noexcept(self.boxed_expr(first)),
            K::NewExpr => E::New(self.new_expression(node)),
            K::DeleteExpr => E::Delete {
                global: self.first_kind(node) == T::ColonColon,
                array: self.has_token(node, T::LBracket),
                operand: self.boxed_expr(first),
            },
            K::ThrowExpr => E::Throw(first.map(|_| self.boxed_expr(first))),
            K::AwaitExpr => E::Await(self.boxed_expr(first)),
            K::YieldExpr => E::Yield(self.boxed_expr(first)),
            K::DesignatedInitializer => {
                E::Designated { designators: self.designators(node), value: self.boxed_expr(expr_child(node)) }
            }
            K::PackExpansion => E::Expansion { packs: self.packs(first), pattern: self.boxed_expr(first) },
            K::StatementExpr => E::Statement(Box::new(self.block(required(first)))),
            K::LabelAddressExpr => E::LabelAddress(self.text_at(start + 1)),
            K::GenericExpr => E::Generic {
                operand: self.boxed_expr(first),
                associations: self.list(node.children_of(K::GenericAssociation), |this, it| {
                    (it.child(K::TypeId).map(|ty| this.type_id(ty)), this.expr(required(expr_child(it))))
                }),
            },
            K::TraitExpr | K::OffsetofExpr | K::TypedBuiltinExpr => self.builtin_expression(node),
            _ => E::Error,
        }
    }

    fn builtin_expression(&mut self, node: Node<'_>) -> E {
        let ty = node.child(K::TypeId);
        match builtin(self.text_at(node.start())) {
            Some(Builtin::Trait(which)) => {
                E::Trait { which, arguments: self.list(node.children(), Self::type_argument) }
            }
            Some(Builtin::Typed(which)) => {
                E::TypedBuiltin { which, ty: self.boxed_type(ty), operand: self.boxed_expr(expr_child(node)) }
            }
            _ => E::Offsetof { ty: self.boxed_type(ty), designators: self.designators(node) },
        }
    }

    #[inline(never)]
    fn boxed_type(&mut self, node: Option<Node<'_>>) -> Box<TypeId> {
        Box::new(self.type_id(required(node)))
    }

    #[inline(never)]
    fn operand(&mut self, node: Node<'_>) -> Box<TypeOrExpr> {
        Box::new(self.type_or_expr(required(node.first_child())))
    }

    pub(super) fn type_or_expr(&mut self, node: Node<'_>) -> TypeOrExpr {
        if node.kind() == K::TypeId { TypeOrExpr::Type(self.type_id(node)) } else { TypeOrExpr::Expr(self.expr(node)) }
    }

    /// An `Error` node becomes `= e` with an error for `e`.
    pub(super) fn initializer(&mut self, node: Node<'_>) -> Initializer {
        match node.kind() {
            K::EqualsInitializer => Initializer::Equals(self.expr(required(node.first_child()))),
            K::Arguments => Initializer::Parens(self.exprs(node), node.span()),
            K::BracedList => Initializer::Braces(self.expr(node)),
            _ => Initializer::Equals(Expr { kind: E::Error, span: node.span() }),
        }
    }

    fn designators(&mut self, parent: Node<'_>) -> Box<[Designator]> {
        self.list(parent.children().filter(|it| it.kind().is_designator()), |this, node| match node.first_child() {
            Some(first) if let Some(last) = first.next_sibling() => {
                Designator::Range(this.expr(first), this.expr(last))
            }
            Some(index) => Designator::Index(this.expr(index)),
            None => {
                let at = node.start() + usize::from(this.first_kind(node) == T::Dot);
                Designator::Field(this.text_at(at), token_index(at))
            }
        })
    }

    #[inline(never)]
    fn new_expression(&mut self, node: Node<'_>) -> Box<New> {
        let ty = required(node.child(K::TypeId));
        Box::new(New {
            global: self.first_kind(node) == T::ColonColon,
            placement: node.child(K::NewPlacement).map(|it| self.exprs(it)).unwrap_or_default(),
            ty: self.type_id(ty),
            initializer: ty.next_sibling().map(|it| self.initializer(it)),
        })
    }

    #[inline(never)]
    fn fold(&mut self, node: Node<'_>) -> Box<Fold> {
        let first = required(node.first_child());
        let (left, right, operator) = match first.start() == node.start() + 1 {
            true => (Some(first), first.next_sibling(), first.end()),
            false => (None, Some(first), node.start() + 2),
        };
        let [left, right] = [left, right].map(|side| side.map(|it| (self.expr(it), self.packs([it]))));
        Box::new(Fold { operator: self.binary_operator_at(operator), left, right, at: token_index(operator) })
    }

    #[inline(never)]
    fn requires(&mut self, node: Node<'_>) -> Box<Requires> {
        Box::new(Requires {
            parameters: node
                .child(K::Parameters)
                .map(|it| self.list(it.children(), Self::parameter))
                .unwrap_or_default(),
            variadic: node.child(K::Parameters).is_some_and(|it| self.is_variadic(it)),
            requirements: self.list(node.children().filter(|it| it.kind() != K::Parameters), Self::requirement),
        })
    }

    fn requirement(&mut self, node: Node<'_>) -> Requirement {
        let first = required(node.first_child());
        match node.kind() {
            K::TypeRequirement => {
                let mut ty = self.type_id(first);
                if let TypeSpecifier::Name { typename_keyword, .. } = &mut ty.specifiers.ty {
                    *typename_keyword = true;
                }
                Requirement::Type(ty)
            }
            K::CompoundRequirement => Requirement::Compound {
                expr: self.expr(first),
                noexcept: self.has_token(node, T::NoexceptKw),
                constraint: first.next_sibling().map(|it| self.path(it)),
            },
            K::NestedRequirement => Requirement::Nested(self.expr(first)),
            _ => Requirement::Simple(self.expr(first)),
        }
    }
}
