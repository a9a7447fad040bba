//! What the examples leave out. The values are spans, so that those are compared too.

use lr_grammar::{Span, grammar};

grammar! {
    /// `error` productions in direct code, and an action that can fail.
    pub parser Statements;

    skip r"\s+" r"(?s)/\*.*?\*/";
    token ID = r"\p{L}+";
    token NUM = r"[0-9]+(\.[0-9]+)?";
    precedence { nonassoc ".."; left "+"; }

    pub rule all -> Vec<Span> { statement* }
    rule statement -> Span {
        "let" ID "=" e:expr? ";" => span!(e),
        "{" all "}" | "{" error "}" => span!(),
        e:error ";" => e,
    }
    rule expr -> u8 {
        a:expr ("+" | "..") b:expr => a ^ b,
        "(" sep_trailing<expr, ","> ")" | "(" error ")" | ID => 0,
        n:NUM => n.parse()?,
    }
}

grammar! {
    /// Two tokens of look-ahead, which rule out `error` productions.
    #[lookahead(2)]
    pub parser Book;

    skip r"\s+";
    token ID = r"\p{L}+";
    token NUM = r"[0-9]+";

    pub rule all -> Vec<(&str, Vec<Span>)> { (ID "needs" #[missing = "no part"] part+)+ }
    rule part -> Span {
        ID | "(" part* ")" => span!(),
        n:NUM => n.parse::<u8>().map(|_| span!())?,
    }
}

grammar! {
    /// Modes, soft tokens and indentation at once.
    pub parser Shell;

    skip r"\s+" r"#.*";
    token ID = r"\p{L}+";
    soft "if" ">>";
    #[push(string)] token "'";
    #[pop] token "}";
    mode string { token TEXT = r"[^'{]+"; #[push(main)] token "{"; #[pop] token "'"; }
    indentation { newline NL; indent INDENT; dedent DEDENT; ignore_in ("(" ")"); }

    pub rule all -> Vec<Span> { line* }
    rule line -> Span {
        value (">>" ID)? NL | "if" value ":" NL INDENT line+ DEDENT => span!(),
        e:error NL => e,
    }
    rule value { ID, "(" value* ")", "<" value ">", "'" (TEXT | "{" value "}")* "'" }
}

grammar! {
    /// Forks, with a soft token on which their ways disagree, and an `error` production.
    pub parser Calls;

    skip r"\s+";
    token ID = r"\p{L}+";
    soft ">>";
    precedence { right "=>"; left "<" ">"; left ">>"; }

    pub rule all -> Vec<Span> { sep1<expr, ";"> }
    rule expr -> Span {
        expr ("<" | ">" | ">>") b:expr => b,
        ID "<" sep1<ty, ","> ">" "(" sep<expr, ","> ")" => span!(),
        #[fork(reduce, ",", ")")] "(" sep1<ID, ","> ")" "=>" expr => span!(),
        "(" sep1<expr, ","> ")" | "[" error "]" => span!(),
        #[fork(shift, "<")] ID => span!(),
    }
    rule ty { ID, ID "<" sep1<ty, ","> ">" }
}
