//! A direct-mapped cache in front of `Symbol::new`, which takes a lock. Its keys are the spellings themselves, read
//! as three machine words.

use cxxq_base::{Symbol, sym};

pub(super) struct RecentSpellings(Box<[Recent]>);

#[derive(Clone, Copy)]
struct Recent {
    words: [u64; 3],
    length: u32,
    symbol: Symbol,
}

impl RecentSpellings {
    const BITS: u32 = 12;
    const LONGEST: usize = 24;

    /// For each length, the bits of the three words that belong to the spelling.
    const MASKS: [[u64; 3]; Self::LONGEST + 1] = {
        let mut masks = [[0; 3]; Self::LONGEST + 1];
        let mut byte = 0;
        while byte < Self::LONGEST {
            masks[byte + 1] = masks[byte];
            masks[byte + 1][byte / 8] |= 0xff << (byte % 8 * 8);
            byte += 1;
        }
        masks
    };

    pub(super) fn new() -> Self {
        Self(vec![Recent { words: [0; 3], length: 0, symbol: sym::EMPTY }; 1 << Self::BITS].into())
    }

    #[inline(always)]
    pub(super) fn intern(&mut self, text: &str, range: std::ops::Range<usize>) -> Symbol {
        let length = range.end - range.start;
        let window = text.as_bytes()[range.start..].first_chunk::<{ Self::LONGEST }>();
        let (Some(window), Some(masks)) = (window, Self::MASKS.get(length)) else { return Symbol::new(&text[range]) };
        let (parts, _) = window.as_chunks();
        let word = |index: usize| u64::from_le_bytes(parts[index]) & masks[index];
        let words = [word(0), word(1), word(2)];
        let hash = (words[0] ^ words[1].rotate_left(21) ^ words[2].rotate_left(43)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let entry = &mut self.0[(hash >> (64 - Self::BITS)) as usize];
        let difference = (entry.words[0] ^ words[0]) | (entry.words[1] ^ words[1]) | (entry.words[2] ^ words[2]);
        if difference != 0 || entry.length != length as u32 {
            *entry = Recent { words, length: length as u32, symbol: Symbol::new(&text[range]) };
        }
        entry.symbol
    }
}
