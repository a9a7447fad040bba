// A first draft in the style of Lua, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Lua;

    skip r"\s+";
    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUM = r"[0-9]+";
    token STRING = r#""[^"]*""#;

    pub rule block { stat* ("return" sep<exp, ",">)? }
    rule stat {
        ";",
        sep1<var, ","> "=" sep1<exp, ",">,
        call,
        "local" sep1<NAME, ","> ("=" sep1<exp, ",">)?,
        "while" exp "do" block "end",
        "repeat" block "until" exp,
        "if" exp "then" block ("elseif" exp "then" block)* ("else" block)? "end",
        "function" NAME body,
    }
    rule body { "(" sep<NAME, ","> ")" block "end" }
    rule var { NAME, prefix "[" exp "]", prefix "." NAME }
    rule prefix { var, call, "(" exp ")" }
    rule call { prefix (":" NAME)? args }
    rule args { "(" sep<exp, ","> ")", table, STRING }
    rule table { "{" sep_trailing<((NAME "=")? exp), ","> "}" }
    rule exp { "nil", NUM, STRING, "function" body, prefix, table, exp binop exp, unop exp }
    rule binop { "+", "-", "*", "/", "%", "^", "..", "<", ">", "==", "~=", "and", "or" }
    rule unop { "-", "not", "#" }
}
