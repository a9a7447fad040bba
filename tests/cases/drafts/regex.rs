// A first draft of regular expressions, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Regex;

    skip r"\s+";
    token CHAR = r"[a-z0-9]";

    pub rule regex { expr }
    rule expr {
        expr "|" expr,
        expr expr,
        expr ("*" | "+" | "?"),
        "(" expr ")",
        "[" "^"? item+ "]",
        CHAR,
        ".",
        "^",
        "$",
    }
    rule item { CHAR, CHAR "-" CHAR, "-" }
}
