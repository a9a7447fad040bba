// The report speaks only of what was written.
lr_grammar::grammar! {
parser P; token BARE = r#"[^,"\r\n]+"#; token Q = r#""([^"]|"")*""#; token NL = r"\r?\n"; pub rule file { sep_trailing<sep1<field, ",">, NL> } rule field { BARE, Q, () }
}
