//! Any text has a tree, which agrees with the parser's other answers.

use std::collections::HashMap;

use fastrand::Rng;
use lr_grammar::{ErrorKind, NodeKind, ParseError};

use crate::{PIECES, SUBJECTS, text, tree_shape};

fn facts(errors: &[ParseError]) -> Vec<String> {
    let facts = |error: &ParseError| format!("{} {error} {:?}", error.span(), error.repairs());
    errors.iter().map(facts).collect()
}

#[test]
fn any_text_has_a_tree_with_the_errors_of_recover() {
    let rng = &mut Rng::with_seed(10);
    let mut seen = HashMap::new();
    for (number, subject) in SUBJECTS.iter().enumerate() {
        for _ in 0..200 {
            let mut text = text(rng, subject);
            for _ in 0..rng.usize(..6).saturating_sub(2) {
                let at = rng.usize(..=text.len());
                if text.is_char_boundary(at) {
                    text.insert_str(at, PIECES[rng.usize(..PIECES.len())]);
                }
            }
            let depth = if rng.usize(..8) == 0 { rng.usize(..5) } else { 100 };
            let case = format!("P{number} with depth {depth} on {text:?}");

            let (tree, errors) = (subject.recover_tree)(&text, depth);
            tree_shape::check(&tree, &text);
            assert_eq!((subject.tokens)(&text, depth), tree_shape::tokens(&tree), "{case}");
            let valid = (subject.tree)(&text, depth).ok();
            assert_eq!(valid.as_ref(), errors.is_empty().then_some(&tree), "{case}");
            let offset = rng.usize(..text.len() + 2);
            let replaced = (subject.replaced)(&text, offset);
            assert!(text.get(replaced.start..replaced.end).is_some(), "{case} at {offset}");

            // A tree runs no action, so none fails.
            let (_, expected) = (subject.recover)(&text, depth);
            let is_comparable = expected.iter().all(|error| error.kind() != ErrorKind::Action);
            if is_comparable {
                assert_eq!(facts(&errors), facts(&expected), "{case}");
            }

            let has = |kind| tree.root().descendants().any(|node| node.kind() == kind);
            for (feature, is_seen) in [
                ("valid", valid.is_some()),
                ("several errors compared", is_comparable && errors.len() > 1),
                ("missing node", has(NodeKind::Missing)),
                ("error node", has(NodeKind::Error)),
            ] {
                *seen.entry(feature).or_insert(0) += usize::from(is_seen);
            }
        }
    }
    assert!(seen.values().all(|&count| count >= 200), "{seen:?}");
}
