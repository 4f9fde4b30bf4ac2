//! Lowers statements and function bodies.

use super::{Lowering, expr_child, required, token_index};
use crate::flat::Node;
use crate::hir::{
    Block, Condition, FunctionBody, Handler, If, IfTest, Label, LabelKind, MemberInitializer, RangeFor, Stmt,
    StmtKind as S,
};
use crate::{Span, SyntaxKind as K, TokenKind as T};

/// The statement that a loop or `switch` controls.
fn body(node: Node<'_>) -> Node<'_> {
    required(node.children().last())
}

impl Lowering<'_> {
    /// A body that could not be read is one `Error` statement.
    pub(super) fn function_body(&mut self, node: Option<Node<'_>>) -> FunctionBody {
        let Some((node, block)) = node.and_then(|node| Some((node, node.child(K::CompoundStatement)?))) else {
            let span = node.map(Node::span).unwrap_or_default();
            let block = Block { statements: Box::new([Stmt { kind: S::Error, span }]), span };
            return FunctionBody { initializers: Box::default(), block, handlers: Box::default() };
        };
        let initializers = node
            .child(K::ConstructorInitializer)
            .map(|list| self.list(list.children().filter(|it| it.kind() != K::Error), Self::member_initializer));
        FunctionBody {
            initializers: initializers.unwrap_or_default(),
            block: self.block(block),
            handlers: self.handlers(node),
        }
    }

    fn member_initializer(&mut self, node: Node<'_>) -> MemberInitializer {
        let (node, expansion) = self.pattern(node);
        let name = required(node.first_child());
        MemberInitializer {
            name: self.path(name),
            initializer: self.initializer(required(name.next_sibling())),
            expansion,
        }
    }

    fn handlers(&mut self, owner: Node<'_>) -> Box<[Handler]> {
        self.list(owner.children_of(K::Handler), |this, node| Handler {
            parameter: node.child(K::Parameter).map(|it| this.parameter(it)),
            block: this.block(body(node)),
        })
    }

    pub(super) fn block(&mut self, node: Node<'_>) -> Block {
        Block { statements: self.list(node.children(), Self::statement), span: node.span() }
    }

    fn statement(&mut self, node: Node<'_>) -> Stmt {
        let kind = match node.kind() {
            K::AttributedStatement | K::InitStatement => return self.statement(body(node)),
            K::EmptyStatement => S::Empty,
            K::ExprStatement => S::Expr(self.expr(required(node.first_child()))),
            K::CompoundStatement => S::Block(self.block(node)),
            K::IfStatement => S::If(self.if_statement(node)),
            K::SwitchStatement => S::Switch {
                init: node.child(K::InitStatement).map(|it| self.boxed_statement(it)),
                condition: self.condition(required(node.child(K::Condition))),
                body: self.boxed_statement(body(node)),
            },
            K::WhileStatement => S::While {
                condition: self.condition(required(node.first_child())),
                body: self.boxed_statement(body(node)),
            },
            K::DoStatement => S::DoWhile {
                body: self.boxed_statement(required(node.first_child())),
                condition: self.boxed_expr(node.child(K::Condition).and_then(Node::first_child)),
            },
            K::ForStatement => S::For {
                init: self.boxed_statement(required(node.first_child())),
                condition: node.child(K::Condition).map(|it| self.condition(it)),
                step: expr_child(node).filter(|it| it.next_sibling().is_some()).map(|it| Box::new(self.expr(it))),
                body: self.boxed_statement(body(node)),
            },
            K::RangeForStatement => S::RangeFor(self.range_for(node)),
            K::LabeledStatement => self.labeled_statement(node),
            K::BreakStatement => S::Break,
            K::ContinueStatement => S::Continue,
            K::ReturnStatement => S::Return(node.first_child().map(|it| self.expr(it))),
            K::CoReturnStatement => S::CoReturn(node.first_child().map(|it| self.expr(it))),
            K::GotoStatement if self.kind_at(node.start() + 1) == T::Star => {
                S::ComputedGoto(self.expr(required(node.first_child())))
            }
            K::GotoStatement => S::Goto(self.text_at(node.start() + 1)),
            K::TryBlock => S::Try { block: self.block(required(node.first_child())), handlers: self.handlers(node) },
            K::AsmDeclaration => {
                S::Asm(self.list(node.children_of(K::AsmOperand), |this, it| this.expr(required(it.first_child()))))
            }
            K::Error => S::Error,
            _ => self.declaration_statement(node),
        };
        Stmt { kind, span: node.span() }
    }

    #[inline(never)]
    fn declaration_statement(&mut self, node: Node<'_>) -> S {
        S::Declaration(Box::new(self.declaration(node)))
    }

    fn boxed_statement(&mut self, node: Node<'_>) -> Box<Stmt> {
        Box::new(self.statement(node))
    }

    #[inline(never)]
    fn condition(&mut self, node: Node<'_>) -> Box<Condition> {
        Box::new(self.unboxed_condition(node))
    }

    fn unboxed_condition(&mut self, node: Node<'_>) -> Condition {
        match required(node.first_child()) {
            it if it.kind() == K::SimpleDeclaration => Condition::Declaration(Box::new(self.simple_declaration(it))),
            it => Condition::Expr(self.expr(it)),
        }
    }

    #[inline(never)]
    fn if_statement(&mut self, node: Node<'_>) -> Box<If> {
        let (condition, keyword) = (node.child(K::Condition), self.kind_at(node.start() + 1));
        Box::new(If {
            init: node.child(K::InitStatement).map(|it| self.statement(it)),
            test: match condition.map(|it| self.unboxed_condition(it)) {
                Some(condition) if keyword == T::ConstexprKw => IfTest::Constexpr(condition),
                Some(condition) => IfTest::Plain(condition),
                None => IfTest::Consteval { negated: keyword == T::Bang },
            },
            then: self.statement(required(condition.map_or(node.first_child(), Node::next_sibling))),
            otherwise: node.child(K::ElseClause).map(|it| self.statement(body(it))),
        })
    }

    #[inline(never)]
    fn range_for(&mut self, node: Node<'_>) -> Box<RangeFor> {
        let declaration = required(node.child(K::SimpleDeclaration));
        Box::new(RangeFor {
            init: node.child(K::InitStatement).map(|it| self.statement(it)),
            declaration: self.simple_declaration(declaration),
            range: self.expr(required(declaration.next_sibling())),
            body: self.statement(body(node)),
            colon: declaration.span().end,
        })
    }

    #[inline(never)]
    fn labeled_statement(&mut self, node: Node<'_>) -> S {
        let labels = self.list(node.children_of(K::Label), Self::label);
        let statement = match body(node) {
            last if last.kind() == K::Label => Stmt { kind: S::Empty, span: Span::new(node.end(), node.end()) },
            last => self.statement(last),
        };
        S::Labeled { labels, statement: Box::new(statement) }
    }

    fn label(&mut self, node: Node<'_>) -> Label {
        let at = node.children_of(K::AttributeSpecifier).last().map_or(node.start(), Node::end);
        let kind = match expr_child(node) {
            Some(value) => {
                LabelKind::Case { value: self.expr(value), last: value.next_sibling().map(|it| self.expr(it)) }
            }
            None if self.kind_at(at) == T::DefaultKw => LabelKind::Default,
            None => LabelKind::Named(self.text_at(at)),
        };
        Label { kind, at: token_index(at) }
    }
}
