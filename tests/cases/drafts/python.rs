// A first draft in the style of Python, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Python;

    skip r"\s+";
    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUM = r"[0-9]+";

    pub rule line { sep1<stmt, ";"> }
    rule stmt {
        sep1<expr, ",">,
        sep1<expr, ","> ("=" | "+=") sep1<expr, ",">,
        "return" expr?,
        "assert" expr ("," expr)?,
        "pass",
    }
    rule expr {
        "lambda" sep<NAME, ","> ":" expr,
        expr "if" expr "else" expr,
        expr "or" expr,
        expr "and" expr,
        "not" expr,
        expr ("==" | "!=" | "<" | ">" | "in" | "not" "in" | "is" | "is" "not") expr,
        expr ("|" | "&") expr,
        expr ("+" | "-") expr,
        expr ("*" | "/" | "//" | "%") expr,
        "-" expr,
        expr "**" expr,
        expr "." NAME,
        expr "(" sep_trailing<argument, ","> ")",
        expr "[" (expr | expr? ":" expr?) "]",
        "[" sep_trailing<expr, ","> "]",
        "[" expr "for" NAME "in" expr ("if" expr)? "]",
        "(" expr ")",
        "(" (expr "," sep_trailing<expr, ",">)? ")",
        NAME,
        NUM,
    }
    rule argument { expr, NAME "=" expr, "*" expr }
}
