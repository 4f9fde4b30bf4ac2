//! Any bytes decode, and their tokens cover the text without a gap.
#![no_main]

use cxxq_base::{Dialect, Edition};
use cxxq_project::Decoded;
use cxxq_syntax::lexer::Lexer;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let decoded = Decoded::new(bytes, None);
    assert!(decoded.file_offset(decoded.text.len()) <= bytes.len());
    for edition in [Edition::Cxx98, Edition::Cxx23] {
        let (mut lexer, mut end) = (Lexer::new(&decoded.text, &Dialect::new(edition)), 0);
        while let Some(token) = lexer.next() {
            assert!(token.range.start == end && token.range.end > end);
            end = token.range.end;
            assert!(decoded.text.is_char_boundary(end as usize));
            lexer.spelling(token);
        }
        assert_eq!(end as usize, decoded.text.len());
    }
});
