//! A conflict is shown in the file that has its arm, also if that is spliced in.

#[macro_use]
#[path = "parts/sums.rs"]
mod sums;

with_sums! {
    parser Spliced;
    pub rule start { "(" sum ")", "[" product "]", #[cfg(miri)] "?" }
    rule product { product "*" product, "2" }
}

fn main() {}
