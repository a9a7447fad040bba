use lr_grammar::grammar;

grammar! {
    parser Misplaced;
    #[fallback = span!(x)]
    pub rule start -> lr_grammar::Span { x:sign => { _ = x; span!() } }
    #[inline]
    #[fallback = 0]
    rule sign -> i8 { "+" => 1 }
}

grammar! {
    parser Causes;
    pub rule start {
        #[cause(why)] "a" error ";",
        #[cause(why)] "b" error ";" | "c" error? ";" => _ = why,
        #[cause(type)] "d" error ";" => (),
    }
}

grammar! {
    parser Mistyped;
    #[fallback = "none"]
    pub rule start -> u8 { "1" => 1 }
}

fn main() {}
