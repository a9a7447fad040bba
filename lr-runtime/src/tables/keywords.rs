//! Tells keywords from names by a perfect hash.
//!
//! Branching on each letter, as the DFA does, is mispredicted in nearly every name.

/// The most bytes that a keyword in [`Keywords`] can have.
pub const MAX_KEYWORD: usize = 16;

/// The keywords that are also matched by one pattern for names.
pub struct Keywords {
    /// For each value of [`slot`], an index into `words`. Its length is a power of two.
    pub slots: &'static [u8],
    /// Each keyword's [`key`] and token. The first has the key 0 and the token of a name.
    pub words: &'static [(u128, u32)],
    /// What makes [`slot`] differ for all of them.
    pub multiplier: u64,
    /// Whether they are keywords in any case.
    pub any_case: bool,
}

impl Keywords {
    /// The token of `bytes[start..end]`, which the pattern for names has matched.
    #[inline(always)]
    pub fn token(&self, bytes: &[u8], start: usize, end: usize) -> u32 {
        let key = key(bytes, start, end, self.any_case);
        let (word, token) =
            self.words[usize::from(self.slots[slot(key, self.multiplier, self.slots.len())])];
        if word == key { token } else { self.words[0].1 }
    }
}

/// `bytes[start..end]` as a number, or 0 if it is too long for a keyword. With `any_case`, each
/// byte from 64 to 95 counts as the one 32 above it.
#[inline(always)]
pub fn key(bytes: &[u8], start: usize, end: usize, any_case: bool) -> u128 {
    const MASKS: [u128; MAX_KEYWORD + 2] = {
        let mut masks = [0; MAX_KEYWORD + 2];
        let mut length = 1;
        while length <= MAX_KEYWORD {
            masks[length] = masks[length - 1] << 8 | 0xff;
            length += 1;
        }
        masks
    };
    let word = match bytes.get(start..start + MAX_KEYWORD).and_then(<[u8]>::first_chunk) {
        Some(&chunk) => u128::from_le_bytes(chunk),
        None => padded(&bytes[start..]),
    };
    let word = word & MASKS[(end - start).min(MAX_KEYWORD + 1)];
    if any_case { word | (word >> 1) & u128::from_le_bytes([0x20; MAX_KEYWORD]) } else { word }
}

#[cold]
fn padded(rest: &[u8]) -> u128 {
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(byte))
}

/// Where `key` belongs among `slots`, which is a power of two above 1.
#[inline(always)]
pub fn slot(key: u128, multiplier: u64, slots: usize) -> usize {
    let mixed = (key as u64).wrapping_add(((key >> 64) as u64).rotate_left(29));
    (mixed.wrapping_mul(multiplier) >> (64 - slots.trailing_zeros())) as usize
}
