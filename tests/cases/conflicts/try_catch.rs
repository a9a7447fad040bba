// After the help, `try 1 catch 2 catch 3` parses.
lr_grammar::grammar! {
parser P;
skip r"\s+";
token NUM = r"[0-9]+"; pub rule e { NUM, "try" e hs }
rule hs { h, hs h }
rule h { "catch" e }
}
