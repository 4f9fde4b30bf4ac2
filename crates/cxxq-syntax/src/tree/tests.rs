//! Where a file's text goes in its tree, and how the typed AST reads it.

use cxxq_base::{Dialect, Edition};
use expect_test::expect;

use super::{File, FileTree, Region, RegionKind, Unexpanded, source_range};
use crate::lexer::ByteRange;
use crate::lower::Input;
use crate::oracle::NothingDeclared;
use crate::{SyntaxKind, TokenKind};

/// The tree of `file`, or of `unit` itself, in a unit that expands to `unit`.
fn parse(unit: &str, file: Option<File<'_>>) -> FileTree {
    let dialect = Dialect::new(Edition::Cxx23);
    let source = Unexpanded::new(unit, &dialect);
    let file = file.unwrap_or(source.file());
    let tree =
        FileTree::parse(Input { tokens: &source.tokens, dialect, oracle: &mut NothingDeclared, facts: &[] }, file);
    assert_eq!(tree.root().text().to_string(), file.text);
    tree
}

fn region(kind: RegionKind, start: usize, end: usize) -> Region {
    Region { kind, range: ByteRange::new(start, end) }
}

#[test]
fn token_kinds_keep_their_names() {
    for &(kind, _) in TokenKind::FIXED {
        assert_eq!(format!("{:?}", SyntaxKind::from(kind)), format!("{kind:?}"));
    }
}

#[test]
fn directives_comments_and_macro_calls_stand_between_the_nodes() {
    let text = "#include \"h\"\nint x = SUM(1); // why\n";
    let at = |start, end| Some(ByteRange::new(start, end));
    let ranges = [None, None, None, at(13, 16), at(17, 18), at(19, 20), at(21, 27), at(21, 27), at(21, 27), at(27, 28)];
    let regions = [region(RegionKind::Directive, 0, 12), region(RegionKind::MacroCall, 21, 27)];
    let tree = parse("int h; int x = 1 + 2;", Some(File { text, ranges: &ranges, regions: &regions }));
    expect![[r##"
        TranslationUnit@0..36
          Directive@0..12 "#include \"h\""
          Whitespace@12..13 "\n"
          SimpleDeclaration@13..28
            Specifiers@13..16
              IntKw@13..16 "int"
            Whitespace@16..17 " "
            InitDeclarator@17..27
              Declarator@17..18
                Path@17..18
                  NameSegment@17..18
                    Identifier@17..18 "x"
              Whitespace@18..19 " "
              EqualsInitializer@19..27
                Eq@19..20 "="
                Whitespace@20..21 " "
                BinaryExpr@21..27
                  MacroCall@21..27 "SUM(1)"
                  Literal@27..27
                    Number@27..27 expanded "1"
                  Plus@27..27 expanded "+"
                  Literal@27..27
                    Number@27..27 expanded "2"
            Semicolon@27..28 ";"
          Whitespace@28..29 " "
          Comment@29..35 "// why"
          Whitespace@35..36 "\n"
    "##]]
    .assert_eq(&tree.dump());
    let literals = tree.root().descendants().filter(|it| it.kind() == SyntaxKind::Literal);
    assert_eq!(literals.map(|it| &text[source_range(&it)]).collect::<Vec<_>>(), ["SUM(1)"; 2]);
}

#[test]
fn ranges_that_do_not_fit_lose_no_text() {
    let ranges = [(4, 7), (0, 2), (8, 9), (9, 99), (7, 5)].map(|(start, end)| Some(ByteRange::new(start, end)));
    let regions = [
        region(RegionKind::Inactive, 1, 5),
        region(RegionKind::Directive, 9, 10),
        region(RegionKind::Inactive, 12, 11),
    ];
    parse("int x = 1;", Some(File { text: "a /*int é */ 'b\r\n", ranges: &ranges, regions: &regions }));
}
