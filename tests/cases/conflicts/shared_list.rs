// The second and third arms are underlined.
lr_grammar::grammar! {
parser P; skip " "; token ID = r"[a-z]+";
pub rule e {
  "call" "[" sep<e, ","> "]",
  "(" e ")",
  "(" sep<e, ","> ")",
  ID,
}
}
