// The help is `#[inline]` on `at`.
lr_grammar::grammar! {
parser P;
token NUM = r"[0-9]+"; precedence { left "+"; left "*"; } pub rule e { NUM, bin<"+">, bin<"*"> } rule bin<O> { e at<O> e } rule at<T> { T }
}
