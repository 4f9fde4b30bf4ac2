//! A digest of a file that leaves out what no preprocessor can see: the text of comments, and the amount of space.
//! Where the lexer alone cannot be sure of that, as in directives, the text counts as it is written.

use cxxq_base::Dialect;
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind};

use crate::summary::Digest;

/// What lies between two tokens. The values are not UTF-8, so no spelling contains them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
enum Gap {
    Nothing = 0xf8,
    Space,
    LineEnd,
}

/// Two texts with the same digest preprocess alike, unless `__LINE__` is replaced in them. `None` if a header's name
/// might hide the start of a comment or a raw string.
pub(super) fn digest(text: &str, dialect: &Dialect) -> Option<Digest> {
    let (mut kept, mut gap, mut is_in_directive) = (Vec::with_capacity(text.len()), Gap::LineEnd, false);
    let mut may_name_header = false;
    for raw in Lexer::new(text, dialect) {
        let written = &text[raw.range.range()];
        let is_as_written = match raw.kind {
            RawKind::Newline => {
                (gap, is_in_directive, may_name_header) = (Gap::LineEnd, false, false);
                continue;
            }
            _ if may_name_header && raw.kind != RawKind::Whitespace && written.contains(['\n', '\r']) => return None,
            RawKind::Token(_) if is_in_directive && written.contains("/*") => return None,
            RawKind::Token(kind) => {
                is_in_directive |= kind == TokenKind::Hash;
                may_name_header |= is_in_directive && (written.starts_with('<') || written.contains('"'));
                true
            }
            // A line splice does not part tokens.
            RawKind::Whitespace => is_in_directive || !written.bytes().all(|byte| matches!(byte, b' ' | b'\t')),
            RawKind::LineComment | RawKind::BlockComment => is_in_directive || raw.error.is_some(),
        };
        if is_as_written {
            kept.push(std::mem::replace(&mut gap, Gap::Nothing) as u8);
            kept.extend_from_slice(written.as_bytes());
        } else {
            gap = gap.max(Gap::Space);
        }
    }
    Some(Digest::of_bytes(&kept))
}

#[cfg(test)]
mod tests {
    use cxxq_base::Edition;

    use super::*;

    #[test]
    fn only_comments_and_the_amount_of_space_are_left_out() {
        let of = |text| digest(text, &Dialect::new(Edition::Cxx17));
        assert_eq!(of("int a;\n#if A\nb c\n"), of("// x\n\n  int /* y\n */ a; // z\r\n#if A\n\n\tb   c"));
        for (a, b) in [
            ("S(a+b)", "S(a + b)"),
            ("a\n#x", "a #x"),
            ("#define F (x)", "#define F(x)"),
            ("#include <a  b>", "#include <a b>"),
            ("#include <a//b>", "#include <a//c>"),
            ("S(a\\\n+)", "S(a +)"),
            ("// a\nb", "// a\\\nb"),
            ("a /* b */", "a /* b"),
            ("R\"(a // b)\"", "R\"(a // c)\""),
        ] {
            assert_ne!(of(a), of(b), "{a}");
        }
        assert_eq!(of("#include <a/*b>\nint c; /* */"), None);
    }
}
