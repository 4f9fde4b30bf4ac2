//! The extent and spelling of tokens, by edition.

use cxxq_base::Edition::*;

use super::*;

/// The spellings of the tokens, with `|` between them.
fn split(text: &str, edition: Edition) -> String {
    let lexer = Lexer::new(text, &Dialect::new(edition));
    let tokens = lexer.clone().filter(|token| matches!(token.kind, RawKind::Token(_)));
    tokens.map(|token| lexer.spelling(token)).collect::<Vec<_>>().join("|")
}

fn first(text: &str) -> RawToken {
    Lexer::new(text, &Dialect::new(Cxx23)).next().unwrap()
}

#[test]
fn every_punctuator_has_its_kind() {
    let digraphs = [(TokenKind::LBrace, "<%"), (TokenKind::RBracket, ":>"), (TokenKind::HashHash, "%:%:")];
    for &(kind, text) in TokenKind::FIXED.iter().chain(&digraphs) {
        let token = first(text);
        assert_eq!(token.range.range(), 0..text.len(), "{text}");
        assert_eq!(
            token.kind,
            RawKind::Token(keyword(text, &Dialect::new(Cxx23)).map_or(kind, |_| TokenKind::Identifier))
        );
    }
}

#[test]
fn editions_split_differently() {
    assert_eq!(split("a<=>b", Cxx17), "a|<=|>|b");
    assert_eq!(split("a<=>b", Cxx20), "a|<=>|b");
    assert_eq!(split("a<::b c<::>", Cxx98), "a|<:|:|b|c|<:|:>");
    assert_eq!(split("a<::b c<::>", Cxx11), "a|<|::|b|c|<:|:>");
    assert_eq!(split("1'2'3", Cxx11), "1|'2'|3");
    assert_eq!(split("1'2'3 0xe+1 0x1p-2 .5f..x", Cxx14), "1'2'3|0xe+1|0x1p-2|.5f..x");
    assert_eq!(split(r#"u"a"_b L'c'"#, Cxx98), r#"u|"a"|_b|L'c'"#);
    assert_eq!(split(r#"u"a"_b u8'c' ""s"#, Cxx11), r#"u"a"_b|u8|'c'|""|s"#);
    assert_eq!(split(r#"u8'c' ""sv "%"PRId64"#, Cxx17), r#"u8'c'|""sv|"%"|PRId64"#);
    assert_eq!(split("??=a??/\nb '??''", Cxx14), "#|ab|'^'");
    assert_eq!(split("??=", Cxx17), "?|?|=");
}

#[test]
fn splices_vanish_except_in_raw_strings() {
    assert_eq!(split("in\\\nt +\\ \r\n= \"a\\\rb\" /\\\n* *\\\n/ x // \\\ny", Cxx23), "int|+=|\"ab\"|x");
    assert_eq!(split("u\\\n8R\"x(a\\\r\n)\")x\"_s", Cxx23), "u8R\"x(a\\\n)\")x\"_s");
    assert_eq!(split("/*/ a */ b", Cxx23), "b");
}

#[test]
fn universal_character_names_spell_the_same_identifier() {
    assert_eq!(split(r"é1 \u00e91 \U000000E91 \u{e9}1 a×b \u0041", Cxx23), r"é1|é1|é1|é1|a|×|b|\|u0041");
    assert_eq!(split(r"\N{GREEK SMALL LETTER PI}1 a\N{GREEK SMALL LETTER PI} \N{NO}", Cxx23), r"π1|aπ|\|N|{|NO|}");
}

#[test]
fn malformed_tokens_say_why() {
    assert_eq!(first("/* a").error, Some(LexError::UnterminatedComment));
    assert_eq!(first("'a\n'").error, Some(LexError::UnterminatedCharacter));
    assert_eq!(first("\"a\\\"").error, Some(LexError::UnterminatedString));
    assert_eq!(first("R\"x(a)\"").error, Some(LexError::UnterminatedRawString));
    assert_eq!(first("R\"a b(c)a b\"").error, Some(LexError::InvalidRawDelimiter));
}

#[test]
fn keywords_depend_on_the_dialect() {
    let old = Dialect::new(Cxx98);
    assert_eq!(keyword("decltype", &old), None);
    assert_eq!(keyword("__decltype", &old), Some(TokenKind::DecltypeKw));
    assert_eq!(keyword("typeof", &old), None);
    assert_eq!(keyword("typeof", &Dialect { gnu: true, ..old }), Some(TokenKind::TypeofKw));
    assert_eq!(keyword("requires", &Dialect::new(Cxx17)), None);
    assert_eq!(keyword("_Bool", &Dialect::new(Cxx23)), None);
}

#[test]
fn tokens_tile_any_text_and_skipping_finds_the_same_lines() {
    const PIECES: &[&str] = &[
        "\n", "\r", "\\", "\\\n", "??/", "?", "/", "*", "\"", "'", "R\"(", ")\"", "1", "u", "é", "×", " ", "\\u00e9",
        "<", ":", "\u{feff}", "_",
    ];
    let mut seed = 1u64;
    let mut piece = || {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        PIECES[(seed >> 33) as usize % PIECES.len()]
    };
    for _ in 0..20_000 {
        let text: String = (0..12).map(|_| piece()).collect();
        let mut lexer = Lexer::new(&text, &Dialect::new(Cxx14));
        let tokens: Vec<_> = lexer.clone().collect();
        assert_eq!(tokens.iter().map(|token| &text[token.range.range()]).collect::<String>(), text);
        assert!(tokens.iter().all(|&token| !lexer.spelling(token).contains('\u{fffd}')), "{text:?}");
        let newline = tokens.iter().find(|token| token.kind == RawKind::Newline);
        lexer.skip_line();
        assert_eq!(lexer.position(), newline.map_or(text.len(), |token| token.range.start as usize), "{text:?}");
    }
}
