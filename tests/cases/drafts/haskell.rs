// A first draft in the style of Haskell, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Haskell;

    skip r"\s+";
    token ID = r"[a-z][a-zA-Z0-9_]*";
    token NUM = r"[0-9]+";

    pub rule phrase { expr }
    rule expr {
        "\\" pattern+ "->" expr,
        "if" expr "then" expr "else" expr,
        "do" "{" sep1<statement, ";"> "}",
        expr ("$" | ">>=" | "==" | ":" | "++" | "+" | "*" | ".") expr,
        expr expr,
        "(" expr ")",
        ID,
        NUM,
    }
    rule statement { pattern "<-" expr, expr }
    rule pattern { ID, "(" pattern ":" pattern ")" }
}
