macro_rules! with_sums {
    ($($rest:tt)*) => {
        lr_grammar::grammar! {
            $($rest)*
            rule sum { sum "+" sum, "1" }
        }
    };
}
