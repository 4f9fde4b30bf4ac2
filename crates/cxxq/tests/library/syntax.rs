//! The typed views of the syntax tree.

use cxxq::SyntaxKind;
use cxxq::ast::{self, Node};

use crate::host_with;

fn text<'tree>(node: Option<impl Node<'tree>>) -> Option<String> {
    node.map(|it| it.syntax().text())
}

#[test]
fn accessors_tell_optional_parts_apart() {
    let source = "void f() { for (;; step) if (c) then; else other; a ?: b; }";
    let tree = host_with(&[("a.cpp", source)]).snapshot("a.cpp").unwrap().syntax_tree().unwrap();
    let repeat = tree.root().find_all::<ast::ForStatement>().next().unwrap();
    assert_eq!((text(repeat.condition()), text(repeat.step())), (None, Some("step".into())));
    let Some(ast::Statement::IfStatement(choice)) = repeat.body() else { panic!("the body is not an `if`") };
    assert_eq!(text(choice.then()).as_deref(), Some("then;"));
    assert_eq!(text(choice.else_clause().and_then(|it| it.statement())).as_deref(), Some("other;"));
    let conditional = tree.root().find_all::<ast::ConditionalExpr>().next().unwrap();
    let parts = [conditional.condition(), conditional.then(), conditional.otherwise()];
    assert_eq!(parts.map(text), [Some("a".into()), None, Some("b".into())]);
}

#[test]
fn nodes_and_expressions_share_their_offsets() {
    let source = "int a, n = (a /* one */ + 1) * 2;";
    let snapshot = host_with(&[("a.cpp", source)]).snapshot("a.cpp").unwrap();
    let (tree, expressions) = (snapshot.syntax_tree().unwrap(), snapshot.expressions().unwrap());
    let sum = expressions.iter().find(|it| it.location().text() == "a /* one */ + 1").unwrap();
    let node = ast::BinaryExpr::cast(tree.root().covering(sum.location().range()).unwrap()).unwrap();
    assert_eq!(node.syntax().source_range(), sum.location().range());
    assert_eq!(node.operator_token().unwrap().kind(), SyntaxKind::Plus);
}
