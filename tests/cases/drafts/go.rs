// A first draft in the style of Go, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Go;

    skip r"\s+";
    token ID = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUM = r"[0-9]+";

    pub rule stmts { sep_trailing<stmt, ";"> }
    rule stmt {
        simple,
        "var" ID ty ("=" expr)?,
        branch,
        "for" expr? block,
        "for" sep1<ID, ","> ":=" "range" expr block,
        ("go" | "defer") expr,
        "return" sep<expr, ",">,
    }
    rule simple {
        expr,
        expr ("++" | "--"),
        expr "<-" expr,
        sep1<ID, ","> ":=" sep1<expr, ",">,
        sep1<expr, ","> "=" sep1<expr, ",">,
    }
    rule branch { "if" (simple ";")? expr block ("else" (branch | block))? }
    rule block { "{" stmts "}" }
    rule ty { ID ("." ID)?, "*" ty, "[" "]" ty, "map" "[" ty "]" ty, "chan" ty }
    rule expr {
        expr ("||" | "&&" | "==" | "!=" | "<" | "+" | "-" | "*" | "/") expr,
        ("-" | "!" | "*" | "&" | "<-") expr,
        expr "." ID,
        expr "." "(" ty ")",
        expr "[" expr "]",
        expr "(" sep_trailing<expr, ","> ")",
        (ID | "[" "]" ty) "{" sep_trailing<((expr ":")? expr), ","> "}",
        "func" "(" sep<(ID ty), ","> ")" ty? block,
        "(" expr ")",
        ID,
        NUM,
    }
}
