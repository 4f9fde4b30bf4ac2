//! Turns the bytes of a file into UTF-8 text, and finds the way back.
//!
//! A byte-order mark decides; then `-finput-charset`; then UTF-8. A file that is none of these is GBK if it reads
//! as Chinese, and otherwise UTF-8 in which each stray byte is Windows-1252, which covers Latin-1.

use std::sync::Arc;

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// An encoding that `-finput-charset` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Charset(&'static Encoding);

impl Charset {
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let label = match name.as_str() {
            "cp936" => "gbk",
            "cp932" => "shift_jis",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin-1" => "latin1",
            other => other,
        };
        Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }
}

#[derive(Clone, Debug)]
pub struct Decoded {
    /// Without any byte-order mark. Line ends are as they were.
    pub text: Arc<str>,
    /// `None` when the file's bytes are those of `text`.
    original: Option<Arc<Original>>,
}

#[derive(Debug)]
struct Original {
    bytes: Box<[u8]>,
    encoding: &'static Encoding,
    /// Offsets in the text and in the bytes, sorted, from which both advance alike up to the next pair.
    anchors: Vec<(u32, u32)>,
}

impl From<Arc<str>> for Decoded {
    fn from(text: Arc<str>) -> Self {
        if text.starts_with('\u{feff}') { Self::new(text.as_bytes(), None) } else { Self { text, original: None } }
    }
}

impl Decoded {
    pub fn new(bytes: &[u8], charset: Option<Charset>) -> Self {
        let declared = Encoding::for_bom(bytes).or(charset.map(|charset| (charset.0, 0)));
        let (encoding, start) = declared.or_else(|| unmarked_utf16(bytes)).unwrap_or((UTF_8, 0));
        let is_unmarked_utf8 = encoding == UTF_8 && start == 0;
        if is_unmarked_utf8 && let Ok(text) = std::str::from_utf8(bytes) {
            return Self { text: text.into(), original: None };
        }
        let encoding = if declared.is_none() && encoding == UTF_8 && reads_as_gbk(bytes) { GBK } else { encoding };
        let mut text = Transcript { text: String::new(), anchors: vec![(0, start as u32)] };
        if encoding == UTF_8 {
            text.mixed(bytes, start);
        } else {
            text.transcode(bytes, start, encoding);
        }
        // With stray bytes and no UTF-8 beyond ASCII, new text is written as Windows-1252 too.
        let legacy = encoding == UTF_8 && start == 0 && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii());
        let encoding = if legacy { WINDOWS_1252 } else { encoding };
        let original = Original { bytes: bytes.into(), encoding, anchors: text.anchors };
        Self { text: text.text.into(), original: Some(Arc::new(original)) }
    }

    /// Where the character at `offset` of the text stands in the file.
    pub fn file_offset(&self, offset: usize) -> usize {
        let Some(original) = &self.original else { return offset };
        let (text, file) = original.anchors[original.anchors.partition_point(|it| it.0 as usize <= offset) - 1];
        file as usize + (offset - text as usize)
    }

    /// `text` as this file would store it: what it shares with the file at either end keeps the file's bytes.
    /// `None` if the rest has a character that the encoding lacks.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let Some(original) = &self.original else { return Some(text.into()) };
        let shared = |(a, b): (char, char)| (a == b).then_some(a.len_utf8());
        let prefix: usize = self.text.chars().zip(text.chars()).map_while(shared).sum();
        let suffix: usize = self.text[prefix..].chars().rev().zip(text[prefix..].chars().rev()).map_while(shared).sum();
        let changed = &text[prefix..text.len() - suffix];
        let mut bytes = original.bytes[..self.file_offset(prefix)].to_vec();
        bytes.extend(self.encode_piece(changed)?);
        bytes.extend_from_slice(&original.bytes[self.file_offset(self.text.len() - suffix)..]);
        Some(bytes)
    }

    /// `text` in the file's encoding, without a byte-order mark. `None` if that lacks one of the characters.
    pub fn encode_piece(&self, text: &str) -> Option<Vec<u8>> {
        match self.original.as_ref().map_or(UTF_8, |original| original.encoding) {
            encoding if encoding == UTF_16LE => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            encoding if encoding == UTF_16BE => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            encoding => {
                let (encoded, _, is_lacking) = encoding.encode(text);
                (!is_lacking).then(|| encoded.into())
            }
        }
    }

    /// What was decoded.
    pub fn bytes(&self) -> &[u8] {
        self.original.as_ref().map_or(self.text.as_bytes(), |original| &original.bytes)
    }
}

/// Text that is being decoded, with the anchors of its `Original`.
struct Transcript {
    text: String,
    anchors: Vec<(u32, u32)>,
}

impl Transcript {
    /// Appends the text that the bytes up to `end` stand for.
    fn push(&mut self, text: &str, end: usize) {
        self.text.push_str(text);
        let anchor = (self.text.len() as u32, end as u32);
        if self.anchors.last().is_none_or(|last| anchor.0 - last.0 != anchor.1 - last.1) {
            self.anchors.push(anchor);
        }
    }

    /// Reads UTF-8 from the offset `end` on, and each stray byte as Windows-1252.
    fn mixed(&mut self, bytes: &[u8], mut end: usize) {
        for chunk in bytes[end..].utf8_chunks() {
            end += chunk.valid().len();
            self.push(chunk.valid(), end);
            for byte in chunk.invalid() {
                end += 1;
                self.push(&WINDOWS_1252.decode_without_bom_handling(&[*byte]).0, end);
            }
        }
    }

    /// Feeds the decoder a byte at a time, to learn where each character ends.
    fn transcode(&mut self, bytes: &[u8], start: usize, encoding: &'static Encoding) {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut character = String::with_capacity(32);
        for end in start + 1..=bytes.len() {
            character.clear();
            let _ = decoder.decode_to_string(&bytes[end - 1..end], &mut character, end == bytes.len());
            if !character.is_empty() {
                self.push(&character, end);
            }
        }
    }
}

/// Source text starts with ASCII, so UTF-16 without a mark shows in the zero half of each unit.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    match bytes {
        _ if !bytes.len().is_multiple_of(2) => None,
        [9..127, 0, 9..127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 9..127, 0, 9..127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    }
}

/// Chinese makes long runs of high bytes, which accented Latin letters do not. The difference matters because the
/// second byte of a GBK character may be that of a backslash.
fn reads_as_gbk(bytes: &[u8]) -> bool {
    let in_runs =
        |shortest| -> usize { bytes.split(u8::is_ascii).map(<[u8]>::len).filter(|&run| run >= shortest).sum() };
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    in_runs(3) * 2 > in_runs(1)
        && stray * 4 > in_runs(1)
        && GBK.decode_without_bom_handling_and_without_replacement(bytes).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// caf\u{e9} \u{20ac}\nint x;";

    fn utf16(unit: fn(u16) -> [u8; 2], mark: &str) -> Vec<u8> {
        format!("{mark}{TEXT}").encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_encoding_gives_the_same_text_and_its_own_offsets() {
        for (bytes, x) in [
            (TEXT.into(), 17),
            (format!("\u{feff}{TEXT}").into(), 20),
            (utf16(u16::to_le_bytes, "\u{feff}"), 30),
            (utf16(u16::to_be_bytes, "\u{feff}"), 30),
            (utf16(u16::to_le_bytes, ""), 28),
            (b"// caf\xe9 \x80\nint x;".to_vec(), 14),
            (b"// caf\xe9 \xe2\x82\xac\nint x;".to_vec(), 16),
        ] {
            let decoded = Decoded::new(&bytes, None);
            assert_eq!(&*decoded.text, TEXT);
            assert_eq!(decoded.file_offset(TEXT.find('x').unwrap()), x);
            assert_eq!(decoded.encode(TEXT).unwrap(), bytes);
            let renamed = TEXT.replace('x', "gr\u{f6}\u{df}e");
            assert_eq!(*Decoded::new(&decoded.encode(&renamed).unwrap(), None).text, renamed);
        }
    }

    #[test]
    fn half_of_a_gbk_character_is_no_backslash() {
        assert_eq!(&*Decoded::new(b"// \xd6\xd0\xce\xc4\xd5\x5c\n", None).text, "// \u{4e2d}\u{6587}\u{8aa0}\n");
        assert_eq!(&*Decoded::new(b"\"caf\xe9\\\"\"", None).text, "\"caf\u{e9}\\\"\"");
    }

    #[test]
    fn a_named_charset_decides() {
        let decoded = Decoded::new(b"\xe4\xe0", Charset::named("CP1251"));
        assert_eq!(&*decoded.text, "\u{434}\u{430}");
        assert_eq!(decoded.encode("\u{4e2d}"), None);
    }
}
