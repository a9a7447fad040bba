#![deny(warnings)]

lr_grammar::grammar! {
    parser Fragments;
    fragment A = r"a(?&B)";
    fragment B = r"b(?&A)?";
    token X = r"(?&A)";
    token Y = r"(?&DIGIT)+";
    pub rule s { X Y }
}

lr_grammar::grammar! {
    parser Ini;
    token KEY = r"[a-z]+";
    token VALUE = r"[^\n]+";
    pub rule line { KEY "=" VALUE }
}

lr_grammar::grammar! {
    parser Lines;
    skip r"\s+";
    token ID = r"[a-z]+";
    token X = r"\?";
    pub rule lines { sep<ID, "\n"> "?" X }
}

lr_grammar::grammar! {
    parser Blocks;
    skip r"(\s|#.*)+";
    indentation { newline NL; }
    #[push(string)] token "'";
    #[pop] token "}";
    mode string { #[push(main)] token "${"; #[pop] token "'"; }
    pub rule line { e NL }
    rule e { "a", "{" e "}", "'" "${" e "}" "'" }
}

lr_grammar::grammar! {
    parser Own;
    type Token = Option<u8>;
    token "number" -> u8 = Some(n) => n;
    token "," = None;
    pub rule pair -> usize { all:("number" ",")* => all.len() }
}

fn main() {}
