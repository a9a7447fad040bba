// A first draft in the style of ML, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Ml;

    skip r"\s+";
    token ID = r"[a-z_][a-zA-Z0-9_]*";
    token CONSTRUCTOR = r"[A-Z][a-zA-Z0-9_]*";
    token NUM = r"[0-9]+";

    pub rule phrase { expr }
    rule expr {
        "let" "rec"? ID+ "=" expr "in" expr,
        "fun" ID+ "->" expr,
        "if" expr "then" expr ("else" expr)?,
        "match" expr "with" ("|" pattern "->" expr)+,
        expr ";" expr,
        expr ("||" | "&&") expr,
        expr ("=" | "<>" | "<") expr,
        expr "|>" expr,
        expr "::" expr,
        expr ("+" | "-" | "*" | "/" | "mod") expr,
        "-" expr,
        expr expr,
        "(" expr (":" ty)? ")",
        "[" "]",
        ID,
        CONSTRUCTOR,
        NUM,
    }
    rule pattern { pattern "::" pattern, CONSTRUCTOR pattern?, "(" pattern ")", "[" "]", ID, NUM }
    rule ty { ty "->" ty, ty "*" ty, ty ID, "(" ty ")", ID }
}
