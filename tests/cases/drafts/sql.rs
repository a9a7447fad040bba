// A first draft in the style of SQL, with no thought for conflicts.
lr_grammar::grammar! {
    pub parser Sql;

    skip r"\s+";
    token ID = r"[a-z_][a-z0-9_]*";
    token NUM = r"[0-9]+";

    pub rule query {
        "SELECT" "DISTINCT"? sep1<column, ","> ("FROM" sep1<table, ",">)? ("WHERE" expr)?,
        query ("UNION" | "EXCEPT" | "INTERSECT") query,
        "(" query ")",
    }
    rule column { "*", expr ("AS"? ID)? }
    rule table { ID ID?, "(" query ")" ID, table "LEFT"? "JOIN" table ("ON" expr)? }
    rule expr {
        expr "OR" expr,
        expr "AND" expr,
        "NOT" expr,
        expr ("=" | "<>" | "<" | ">") expr,
        expr "IS" "NOT"? "NULL",
        expr "NOT"? "LIKE" expr,
        expr "NOT"? "BETWEEN" expr "AND" expr,
        expr "NOT"? "IN" "(" (query | sep1<expr, ",">) ")",
        expr ("+" | "-" | "*" | "/") expr,
        "-" expr,
        "CASE" ("WHEN" expr "THEN" expr)+ ("ELSE" expr)? "END",
        "EXISTS" "(" query ")",
        ID "(" ("*" | sep<expr, ",">) ")",
        "(" expr ")",
        "(" query ")",
        ID ("." ID)?,
        NUM,
        "NULL",
    }
}
