//! The cheap test that merging is harmless, against a comparison with IELR.

use fastrand::Rng;
use lr_core::conflict::Effort;
use lr_core::grammar::{Choice, Preference, PreferenceKind};
use lr_core::{Algorithm, merging};

use crate::{analyse, grammars};

#[test]
fn no_harm_is_ruled_out() {
    let rng = &mut Rng::with_seed(1);
    let mut harmed = 0;
    let mut ruled_out = 0;
    for mut grammar in grammars::sample(14, 1500) {
        let unsettled = analyse(&grammar, Algorithm::Lalr, 1).table.conflicts.len();
        grammars::add_precedence(&mut grammar, rng);
        for production in &mut grammar.productions[1..] {
            production.preferences.extend((rng.usize(..8) == 0).then(|| Preference {
                kind: [PreferenceKind::Prefer, PreferenceKind::Fork][rng.usize(..2)],
                choice: [Choice::Shift, Choice::Reduce][rng.usize(..2)],
                tokens: Vec::new(),
                origin: production.origin,
            }));
        }
        for algorithm in [Algorithm::Slr, Algorithm::Lalr] {
            let merged = analyse(&grammar, algorithm, 1);
            let harms = merging::compare(&merged, Effort::QUICK).unwrap();
            let can_matter = merging::can_matter(&merged);
            assert!(can_matter || harms.is_empty(), "{algorithm:?}\n{}", grammars::show(&grammar));
            harmed += usize::from(harms.iter().any(|harm| harm.is_shown));
            ruled_out += usize::from(!can_matter && merged.table.conflicts.len() < unsettled);
        }
    }
    assert!(harmed > 50 && ruled_out > 200, "{harmed} harmed, {ruled_out} ruled out");
}
