// "this grammar is ambiguous", also with 20 levels.
lr_grammar::grammar! {
    parser P; skip " "; token ID = r"[a-z]+"; token NUM = r"[0-9]+";
    // `fn f ( ) { 1 x ; }` has two readings: a declaration of x, or a number with the unit x.
    pub rule item { postfix ID ";", "fn" ID "(" ")" "{" stmt* "}" }
    rule stmt { e0 ";", e0 ID ";" }
    rule e0 { e0 "#0a" e1, e0 "#0b" e1, e0 "#0c" e1, e0 "#0d" e1, e1 }
    rule e1 { e1 "#1a" e2, e1 "#1b" e2, e1 "#1c" e2, e1 "#1d" e2, e2 }
    rule e2 { e2 "#2a" e3, e2 "#2b" e3, e2 "#2c" e3, e2 "#2d" e3, e3 }
    rule e3 { e3 "#3a" e4, e3 "#3b" e4, e3 "#3c" e4, e3 "#3d" e4, e4 }
    rule e4 { e4 "#4a" e5, e4 "#4b" e5, e4 "#4c" e5, e4 "#4d" e5, e5 }
    rule e5 { e5 "#5a" e6, e5 "#5b" e6, e5 "#5c" e6, e5 "#5d" e6, e6 }
    rule e6 { e6 "#6a" e7, e6 "#6b" e7, e6 "#6c" e7, e6 "#6d" e7, e7 }
    rule e7 { e7 "#7a" e8, e7 "#7b" e8, e7 "#7c" e8, e7 "#7d" e8, e8 }
    rule e8 { e8 "#8a" e9, e8 "#8b" e9, e8 "#8c" e9, e8 "#8d" e9, e9 }
    rule e9 { e9 "#9a" e10, e9 "#9b" e10, e9 "#9c" e10, e9 "#9d" e10, e10 }
    rule e10 { e10 "#10a" e11, e10 "#10b" e11, e10 "#10c" e11, e10 "#10d" e11, e11 }
    rule e11 { e11 "#11a" e12, e11 "#11b" e12, e11 "#11c" e12, e11 "#11d" e12, e12 }
    rule e12 { NUM ID?, postfix }
    rule postfix { ID, "(" e0 ")", e12 "++", e12 "[" e0 "]" }
}
