// A first draft in the style of C, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser C;

    skip r"\s+";
    token ID = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUM = r"[0-9]+";

    pub rule program { stmt* }
    rule stmt {
        ty sep1<(ID ("=" expr)?), ","> ";",
        expr? ";",
        "{" stmt* "}",
        "if" "(" expr ")" stmt ("else" stmt)?,
        "while" "(" expr ")" stmt,
        "do" stmt "while" "(" expr ")" ";",
        "for" "(" expr? ";" expr? ";" expr? ")" stmt,
        "return" expr? ";",
        ID ":" stmt,
    }
    rule ty { "int", "char", "struct" ID, ty "*" }
    rule expr {
        expr ("+" | "-" | "*" | "/" | "%") expr,
        expr ("<<" | ">>" | "&" | "|" | "^") expr,
        expr ("==" | "!=" | "<" | ">" | "<=" | ">=") expr,
        expr ("&&" | "||") expr,
        expr ("=" | "+=" | "-=") expr,
        expr "?" expr ":" expr,
        ("-" | "!" | "~" | "*" | "&" | "++" | "--") expr,
        expr ("++" | "--"),
        "(" ty ")" expr,
        "sizeof" expr,
        "sizeof" "(" ty ")",
        expr "(" sep<expr, ","> ")",
        expr "[" expr "]",
        expr ("." | "->") ID,
        "(" expr ")",
        ID,
        NUM,
    }
}
