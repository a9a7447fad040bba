// A first draft in the style of JavaScript, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser JavaScript;

    skip r"\s+";
    token ID = r"[a-zA-Z_$][a-zA-Z0-9_$]*";
    token NUM = r"[0-9]+";

    pub rule program { stmt* }
    rule stmt {
        ("let" | "const") ID ("=" expr)? ";",
        expr ";",
        block,
        "if" "(" expr ")" stmt ("else" stmt)?,
        "for" "(" "const" ID "of" expr ")" stmt,
        "return" expr? ";",
        "function" ID params block,
        "try" block ("catch" "(" ID ")" block)? ("finally" block)?,
    }
    rule block { "{" stmt* "}" }
    rule params { "(" sep<ID, ","> ")" }
    rule args { "(" sep_trailing<expr, ","> ")" }
    rule expr {
        expr "=" expr,
        expr "?" expr ":" expr,
        expr ("??" | "||" | "&&") expr,
        expr ("===" | "!==" | "<" | ">" | "instanceof" | "in") expr,
        expr ("+" | "-" | "*" | "/" | "**") expr,
        ("!" | "-" | "typeof" | "await") expr,
        expr "++",
        expr ("." | "?.") ID,
        expr "[" expr "]",
        expr args,
        "new" ID args?,
        (ID | params) "=>" (expr | block),
        "function" ID? params block,
        "[" sep_trailing<expr, ","> "]",
        "{" sep_trailing<(ID (":" expr)?), ","> "}",
        "(" expr ")",
        ID,
        NUM,
    }
}
