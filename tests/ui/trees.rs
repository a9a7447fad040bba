// Mistakes with kinds, labels and named skips.
use lr_grammar::grammar;

grammar! {
    parser Clashes;
    kinds Kind;

    token NUM = r"[0-9]+";

    pub rule call_expr { #[node(Num)] NUM, callExpr self_ }
    rule callExpr { "a" }
    rule self_ { "b" }
}

grammar! {
    parser Misplaced;
    kinds First;
    kinds Second;

    skip COMMENT = r"#.*";

    pub rule all { sign COMMENT }
    #[inline]
    rule sign { #[node(Plus)] "+" }
}

fn main() {}
