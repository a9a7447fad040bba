//! Grammars in a crate that has no `std` and no prelude, renames the dependency, gives the standard
//! names to other things, and turns on every lint it can bear. It is built in two editions.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, missing_debug_implementations, missing_docs, unnameable_types)]
#![forbid(unused_assignments, unused_imports, unused_labels, unused_must_use)]
#![deny(
    warnings,
    future_incompatible,
    let_underscore_drop,
    rust_2018_idioms,
    rust_2024_compatibility
)]
#![deny(missing_copy_implementations)]
#![deny(redundant_lifetimes, single_use_lifetimes, unused_lifetimes, unused_qualifications)]
#![deny(trivial_casts, unreachable_pub, unused_results)]
#![deny(clippy::pedantic, clippy::nursery, clippy::missing_docs_in_private_items)]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used)]

extern crate alloc;

pub mod crowded;

/// Defines a type and a value of each name.
macro_rules! impostors {
    ($($name:ident)*) => { $(#[allow(dead_code, nonstandard_style)] struct $name;)* };
}
impostors!(Result Option Vec Box Ok Err Some None From Copy Span Parser PhantomData);
impostors!(core std str bool u8 u32 usize value input token spans production arguments);

::renamed::grammar! {
    pub parser Plain;
    skip r"\s+";
    token NUM = r"[0-9]+";
    precedence { left "+"; right NEG; }

    pub rule sum -> i32 {
        a:sum "+" b:sum => { a + b }
        #[prec(NEG)] "-" a:sum => -a,
        "(" sum ")",
        n:NUM => n.parse()?,
        "never" => ::core::unreachable!(),
        "refuse" => return ::core::result::Result::Err(::core::convert::From::from("refused")),
    }
    #[alias(NewParser)]
    #[cfg(not(miri))]
    pub rule new -> (::alloc::vec::Vec<i32>, ::core::option::Option<&::core::primitive::str>) { sep<sum, ","> "!"? }
    pub rule default -> ::renamed::Span { "[" (sum ";")* "]" => span!() }
    pub rule unboxed -> i32 { inner:boxed => *inner }
    rule boxed -> ::alloc::boxed::Box<i32> { "<" a:sum ">" => ::alloc::boxed::Box::new(a) }
    pub rule length -> ::core::primitive::usize { "#" all:NUM+ "#" => all.len() }
    pub rule Unit { () => (), "{" Unit "}" => {} }
}

::renamed::grammar! {
    pub parser Generic<'a, T: ::core::marker::Copy, const N: ::core::primitive::usize>(
        log: &mut ::alloc::vec::Vec<T>,
        items: &'a [T; N],
        _flag: &i8,
    );
    type Error = ::core::convert::Infallible;

    pub rule copies { (), copies "x" => log.extend_from_slice(items) }
    #[alias(CountParser)]
    pub rule count -> i8 { #[allow(unused_variables)] x:"x" => 1 }
    pub rule many -> i8 { a:count b:count c:count d:count e:count f:count => a + b + c + d + e + f }
}

/// Takes the rest of the text.
const fn to_end(_: &::core::primitive::str, rest: &::core::primitive::str) -> ::renamed::Scan {
    ::renamed::Scan::Take(rest.len())
}

::renamed::grammar! {
    #[ignore_case]
    pub parser Contextual;
    token ID = r"[a-z]+";
    skip " " "#" with to_end;
    soft "if";
    #[push(quoted)] token "<";
    mode quoted { #[pop] token ">"; }
    indentation { newline NL; indent INDENT; dedent DEDENT; }

    pub rule block -> i8 { "if" ID NL INDENT n:both<one, one> NL DEDENT => n.0 + n.1 }
    pub rule long -> (::renamed::Span, i8) { "1"? "2"? "3"? "4"? "5"? x:"6"? "7"? n:one => (span!(x), n) }
    rule both<A, B> -> (A, B) { A "," B }
    #[inline] rule one -> i8 { "<" ">" => 1, ID => "1".parse()? }
}

::renamed::grammar! {
    #[lookahead(2)]
    pub parser Fed(least: i8);
    type Token = (i8, i8);
    type TokenError = ::core::fmt::Error;
    token "zero" = (0, 0);
    token NUM -> i8 = (n, _) | (_, n) if n >= least => n;

    pub rule numbers -> ::alloc::vec::Vec<i8> { sep_trailing<NUM, "zero"> }
}

/// A parser that is never called, and is `pub` to nobody.
mod private {
    ::renamed::grammar! {
        parser Idle;
        pub rule nothing { "x" }
    }
}

/// Clippy takes more of an expansion for the user's own when it is inside one of their macros.
macro_rules! wrapped {
    ($($rule:ident)*) => {
        ::renamed::grammar! {
            pub parser Wrapped;
            type Error = &'static ::core::primitive::str;
            token ID = r"[a-z]+";
            $(pub rule $rule -> i8 { ID => 1, "!" => ::core::result::Result::Err("no")?, "(" $rule ")" })*
            pub rule unit { "." => (), "[" (ID ",")* ID? "]" => _ = span!() }
        }
    };
}
wrapped!(wrapped new clone len next from_str into_list to_text is_set as_type iter);

#[cfg(test)]
mod tests {
    use ::core::assert_eq;
    use ::core::option::Option::Some;
    use ::core::prelude::v1::test;
    use ::core::result::Result::Ok;

    #[test]
    fn the_parsers_work() {
        assert_eq!(
            super::Plain::new().parse("1 + -3, (4)!"),
            Ok((::alloc::vec![-2, 4], Some("!")))
        );
        let mut log = ::alloc::vec::Vec::new();
        assert_eq!(super::Generic::copies(&mut log, &[1, 2], &0).parse("xx"), Ok(()));
        assert_eq!(log, [1, 2, 1, 2]);
        assert_eq!(super::Contextual::block().parse("IF if\n <>,a# end"), Ok(2));
        assert_eq!(super::Fed::numbers(2).parse_tokens([((1, 3), 0..1)]), Ok(::alloc::vec![3]));
    }
}
