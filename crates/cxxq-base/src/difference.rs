//! Finds where two versions of a sequence differ.

/// How many elements the two share at their starts, and how many of the others at their ends.
pub fn common_ends<T: PartialEq>(old: &[T], new: &[T]) -> (usize, usize) {
    // Whole blocks compare many times faster than their elements.
    const BLOCK: usize = 256;
    let blocks = old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(|(a, b)| a == b).count() * BLOCK;
    let start = blocks + old[blocks..].iter().zip(&new[blocks..]).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let blocks = old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK)).take_while(|(a, b)| a == b).count() * BLOCK;
    let singles = old.iter().rev().skip(blocks).zip(new.iter().rev().skip(blocks)).take_while(|(a, b)| a == b).count();
    (start, blocks + singles)
}

#[cfg(test)]
mod tests {
    use super::common_ends;

    #[test]
    fn the_ends_never_overlap() {
        assert_eq!(common_ends(b"abab", b"ababab"), (4, 0));
        assert_eq!(common_ends(b"abxc", b"abyyc"), (2, 1));
        let long = |middle: &[u8]| [&[1; 700][..], middle, &[2; 900]].concat();
        assert_eq!(common_ends(&long(&[3]), &long(&[4, 4])), (700, 900));
    }
}
