use lr_grammar::grammar;

grammar! {
    parser Uses;
    #[alias(Start)]
    pub rule start -> u8 { extra EXTRA empty => 1 }
    #[cfg(miri)]
    rule extra { "a" }
    #[cfg(miri)]
    token EXTRA = "b";
    rule empty { #[cfg(miri)] "c" }
}

grammar! {
    parser Broken;
    #[alias(Unknown)]
    pub rule start -> Vec<u8 u8> { "a" => vec![] }
}

fn main() {
    let _: Start = Uses::start();
    let _: Unknown = Broken::start();
}
