lr_grammar::grammar! {
    parser Sum;
    skip " ";
    token NUM = r"[0-9]+";
    pub rule sum { sum "+" NUM, NUM, "-" NUM }
    pub rule bang { "!" }
}

lr_grammar::grammar! {
    parser Letter;
    token UNUSED = r"[0-9]+";
    pub rule letter { a }
    rule a { "a" }
}
