//! The places of tokens and regions.

use cxxq_syntax::TokenKind;
use expect_test::expect;

use super::*;

#[test]
fn each_token_has_a_range_and_a_spelling() {
    let project = Project::new("#include \"h\"\na>>b G(arg) c").with("/h", "#define F(p) body p p##2\n#define G F");
    let unit = project.run();
    let chunk = &unit.chunks[0];
    let describe = |index: usize| {
        let spelling = unit.spelling_place(0, index).map(|place| (place.file.0, project.text(place.file, place.range)));
        format!("{} at {} from {spelling:?}\n", chunk.tokens[index].text, project.text(chunk.file, chunk.ranges[index]))
    };
    expect![[r#"
        a at a from Some((0, "a"))
        > at > from Some((0, ">"))
        > at > from Some((0, ">"))
        b at b from Some((0, "b"))
        body at G(arg) from Some((1, "body"))
        arg at G(arg) from Some((0, "arg"))
        arg2 at G(arg) from None
        c at c from Some((0, "c"))
    "#]]
    .assert_eq(&(0..chunk.tokens.len()).map(describe).collect::<String>());
    assert_eq!([chunk.tokens[1].kind, chunk.tokens[2].kind], [TokenKind::GreaterJoined, TokenKind::Greater]);
    assert!(chunk.origin(5).is_from_macro() && !chunk.origin(7).is_from_macro());
}

#[test]
fn a_body_is_spelled_in_the_definition_in_force() {
    let unit = Project::new("#define A x\nA\n#undef A\n#define A x\nA").run();
    assert_eq!([0, 1].map(|token| unit.spelling_place(0, token).unwrap().range.start), [10, 33]);
}

#[test]
fn regions_cover_what_is_not_a_plain_token() {
    let project = Project::new("#define f(p)\n# if 0 // c\nx\n#if 1\n#endif\n#else\nf(\n#undef y\n) f\n#endif");
    let unit = project.run();
    let describe = |region: Region| format!("{:?} {:?}\n", region.kind, project.text(unit.main, region.range));
    expect![[r##"
        Define { name: `f`, definition: Definition(`f(p)`) } "#define f(p)"
        Directive(If) "# if 0 // c"
        Inactive "x\n#if 1\n#endif\n"
        Directive(Else) "#else"
        Invocation { name: `f`, definition: Definition(`f(p)`) } "f(\n#undef y\n)"
        Directive(Undef) "#undef y"
        Directive(Endif) "#endif"
    "##]]
    .assert_eq(&unit.regions(unit.main).map(describe).collect::<String>());
}
