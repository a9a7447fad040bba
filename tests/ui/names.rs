use lr_grammar::grammar;

grammar! {
    parser Unknown;
    token NUMBER = r"[0-9]+";
    precedence { left "+" NUMBRE; }
    pub rule sum -> u8 {
        a:sum "+" b:trem => a + b,
        Number => 0,
        "(" nothing_like_it ")" => 1,
        n:term "!" => span!(m).end as u8 + n,
    }
    rule term -> u8 { "0" => 0 }
}

grammar! {
    parser Twice;
    parser Again;
    type Error = String;
    type Error = String;
    token ID = r"[a-z]+";
    token ID = r"[A-Z]+";
    token PLUS = "+";
    token PLUS = "-";
    token ADD = "+";
    token "*";
    token "*";
    precedence { left "+"; right PLUS item; left NEGATE; }
    pub rule item { #[prec(NEGTAE)] ID }
    pub rule item { PLUS }
    rule ID { "x" }
    rule error { "y" }
    pub rule type { "z" }
}

grammar! {
    #[derive(Clone)]
    parser Attributes;
    #[priorty(1)]
    token A = r"a+";
    #[priority(high)]
    token B = r"b+";
    #[name = "c"]
    #[name = "see"]
    token C = r"c+";
    #[name("d")]
    pub token D = r"d+";
    #[cfg_attr(test, inline)]
    pub rule start { #[precedence(A)] A B C D }
}

grammar! { pub rule nameless { "x" } }
grammar! { parser NoEntry; rule private { "x" } }

fn main() {}
