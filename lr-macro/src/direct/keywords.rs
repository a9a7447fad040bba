//! Finds the part of a DFA that only tells keywords from names, and makes a hash table of it.
//!
//! With `if`, `in` and `[a-z]+`, the states after `i`, `if` and `in` go on and stop on the same bytes
//! as a name. A walk from the start collects the two keywords, and one looping state takes the place
//! of all three. Where it stops, the text is packed into a key, and the key times a multiplier picks
//! a slot. Multipliers are tried until no two keywords share a slot.

use lr_core::TokenId;
use lr_core::lexer::DfaStateId;
use lr_runtime::tables::keywords::{MAX_KEYWORD, key, slot};

use super::bytes::{Bytes, Case, Row, Rows, Step};

/// A slot holds an index in one byte, and the first index stands for a name.
const MAX_WORDS: usize = 255;
/// How many multipliers are tried. About one in fifty fits, at worst.
const MAX_TRIES: usize = 1000;

/// Makes the mode that begins at `start` read its keywords as names, and then take `look_up`.
/// Gives the table for that step, as a constant of the runtime's type `Keywords`.
pub(super) fn replace_keywords(
    rows: &mut Rows,
    start: DfaStateId,
    look_up: Step,
) -> Option<String> {
    let (name, entries, table) = rows.edges(start).iter().find_map(|&(_, next)| {
        if rows.loops(next) { Walk::new(rows, next)?.keywords(start) } else { None }
    })?;
    // Otherwise a keyword need not begin where its token does.
    if rows.rows.iter().any(|row| row.steps.contains(&Step::Take(start))) {
        return None;
    }
    let word = Step::Take(DfaStateId::new(rows.rows.len()));
    let steps = rows.rows[name].steps.iter().map(|&step| match step {
        Step::Take(_) => word,
        Step::Token(_) => look_up,
        other => other,
    });
    rows.rows.push(Row { steps: steps.collect(), end: look_up });
    for step in rows.rows[start].steps.iter_mut().filter(|step| entries.contains(step)) {
        *step = word;
    }
    Some(table)
}

#[derive(Clone)]
struct Word {
    text: Vec<u8>,
    token: TokenId,
    /// For each of its letters, whether it stands for both cases.
    cases: Vec<Case>,
}

struct Walk<'a> {
    rows: &'a Rows,
    name: DfaStateId,
    name_token: TokenId,
    words: Vec<Word>,
    visits: usize,
}

impl<'a> Walk<'a> {
    fn new(rows: &'a Rows, name: DfaStateId) -> Option<Self> {
        let row = &rows.rows[name];
        let Step::Token(name_token) = row.end else { return None };
        let only_loops = row.targets().all(|next| next == name);
        only_loops.then_some(Self { rows, name, name_token, words: Vec::new(), visits: 0 })
    }

    /// The name's state, the steps from `start` into a name or keyword, and the table.
    fn keywords(mut self, start: DfaStateId) -> Option<(DfaStateId, Vec<Step>, String)> {
        let mut inside = Bytes::default();
        let mut entries = Vec::new();
        let empty = Word { text: Vec::new(), token: self.name_token, cases: Vec::new() };
        for (bytes, next) in self.rows.edges(start) {
            let known = self.words.len();
            if self.follow(&empty, bytes, next).is_some() {
                inside.add(bytes);
                entries.push(Step::Take(next));
            } else {
                self.words.truncate(known);
            }
        }
        let has = |case| self.words.iter().any(|word| word.cases.contains(&case));
        let case = if has(Case::Any) { Case::Any } else { Case::Exact };
        for (bytes, _) in self.rows.edges(self.name) {
            inside.add(bytes);
        }
        // A key must stand for one text, apart from the case of its letters. Zero is its padding.
        let is_faithful = !inside.contains(0)
            && (case == Case::Exact || !(has(Case::Exact) || has_signs_that_fold_together(inside)));
        if !is_faithful || !(1..=MAX_WORDS).contains(&self.words.len()) {
            return None;
        }
        Some((self.name, entries, self.table(case)?))
    }

    /// Collects the keywords that begin with `word` and one of `bytes`, which lead to `state`.
    /// It fails unless all that begins so is a name or one of a few keywords.
    fn follow(&mut self, word: &Word, bytes: Bytes, state: DfaStateId) -> Option<()> {
        if state == self.name {
            return Some(());
        }
        self.visits += 1;
        let row = &self.rows.rows[state];
        let small = word.text.len() < MAX_KEYWORD && self.visits <= MAX_WORDS * MAX_KEYWORD;
        if !small || !self.goes_like_a_name(row) {
            return None;
        }
        let (byte, case) = bytes.letter()?;
        let mut word = word.clone();
        word.text.push(byte);
        if byte.is_ascii_alphabetic() {
            word.cases.push(case);
        }
        word.token = match row.end {
            Step::Token(token) => token,
            _ => TokenId::INVALID,
        };
        if word.token != self.name_token {
            self.words.push(word.clone());
        }
        for (bytes, next) in self.rows.edges(state) {
            self.follow(&word, bytes, next)?;
        }
        Some(())
    }

    /// Whether `row` goes on and stops on the same bytes as a name.
    fn goes_like_a_name(&self, row: &Row) -> bool {
        self.rows.rows[self.name].steps.iter().zip(&row.steps).all(|(&name, &step)| match name {
            Step::Take(_) => matches!(step, Step::Take(_)),
            Step::Token(_) => step == row.end,
            _ => true,
        })
    }

    fn table(&self, case: Case) -> Option<String> {
        let any_case = case == Case::Any;
        let keys: Vec<u128> =
            self.words.iter().map(|word| key(&word.text, 0, word.text.len(), any_case)).collect();
        let count = (keys.len() * keys.len() / 8).max(2 * keys.len()).next_power_of_two();
        let mut multiplier: u64 = 1;
        let slots = (0..MAX_TRIES).find_map(|_| {
            // The powers of this odd number, 2^64 over the golden ratio, look random.
            multiplier = multiplier.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            slots(&keys, multiplier, count)
        })?;
        let mut words = String::new();
        for (at, key) in keys.iter().enumerate() {
            words += &format!("({key}, {}),", self.words[at].token.0);
        }
        Some(format!(
            "__lr::Keywords {{ slots: b\"{}\", words: &[(0, {}), {words}], multiplier: {multiplier}, any_case: {any_case} }}",
            slots.escape_ascii(),
            self.name_token.0
        ))
    }
}

/// Whether two of `bytes` are no letters, but differ only in the bit that a key drops to ignore case.
fn has_signs_that_fold_together(bytes: Bytes) -> bool {
    const CASE_BIT: u8 = b'a' - b'A';
    b"@[\\]^_".iter().any(|&sign| bytes.contains(sign) && bytes.contains(sign | CASE_BIT))
}

/// For each of `count` slots, the number of its key from 1, unless two keys share one.
fn slots(keys: &[u128], multiplier: u64, count: usize) -> Option<Vec<u8>> {
    let mut slots = vec![0; count];
    for (at, &key) in keys.iter().enumerate() {
        if std::mem::replace(&mut slots[slot(key, multiplier, count)], at as u8 + 1) != 0 {
            return None;
        }
    }
    Some(slots)
}

#[cfg(test)]
mod tests {
    fn is_hashed(attribute: &str, name: &str) -> bool {
        let text = format!(
            r#"{attribute} parser P; token NAME = r"{name}"; pub rule r {{ "if" NAME "else_if" }}"#
        );
        let code = crate::expand::grammar(&quote::quote!(facade), text.parse().unwrap());
        code.to_string().contains("Keywords")
    }

    #[test]
    fn keywords_are_hashed_if_their_keys_are_faithful() {
        assert!(is_hashed("", "[a-z_]+"));
        assert!(is_hashed("", r"\w+"));
        assert!(is_hashed("#[ignore_case]", "[a-zA-Z_]+"));
        assert!(!is_hashed("#[ignore_case]", r"[a-zA-Z_\x7f]+"));
        assert!(!is_hashed("", r"[a-z_\x00]+"));
    }
}
