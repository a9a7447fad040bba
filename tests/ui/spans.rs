// Mistakes in the ranges of `span!`.
use lr_grammar::{Span, grammar};

grammar! {
    parser Ranges;

    pub rule all -> Span {
        _a:"1" _b:"b" => span!(_a..._b),
        _a:"2" => span!(_a..=),
        a:"3" b:"b" => span!(b..a),
        a:"4" => span!(a..last),
        "5" => span!(..last),
    }
}

fn main() {}
