//! The traits of the public types, those that the compiler infers too. The compiler checks them.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use lr_grammar::*;

grammar! { parser Text; pub rule all { "a" } }
grammar! { parser Tokens; type Token = char; token A = 'a'; pub rule all { A } }

/// Every type here can also be shown with `Debug`, and shared between threads.
macro_rules! implements {
    ($($ty:ty: $($bound:path),*;)*) => {
        $(const _: () = {
            const fn holds<T: Debug + Send + Sync + Unpin $(+ $bound)*>() {}
            holds::<$ty>();
        };)*
    };
}

implements! {
    ActionError: Clone, Eq, Display, AsRef<dyn Error + Send + Sync>, From<String>, From<std::io::Error>;
    Edit: Clone, Eq, Display, UnwindSafe, RefUnwindSafe;
    ErrorKind: Copy, Eq, Hash, UnwindSafe, RefUnwindSafe;
    Expected: Copy, Ord, Hash, Display, UnwindSafe, RefUnwindSafe;
    Feeder<Tokens, char, ()>: Sized;
    Node<'static, 'static>: Copy, Eq, UnwindSafe, RefUnwindSafe;
    NodeKind: Copy, Eq, Hash, UnwindSafe, RefUnwindSafe;
    ParseError: Clone, Eq, Error;
    ParseError<String>: Clone, Eq, Error, UnwindSafe, RefUnwindSafe;
    Parser<Text, ()>: Copy, UnwindSafe, RefUnwindSafe;
    Parser<Text, std::rc::Rc<()>, ActionError, (String,)>: Clone;
    Repair: Clone, Eq, Display, UnwindSafe, RefUnwindSafe;
    Scan: Copy, Eq, Hash, UnwindSafe, RefUnwindSafe;
    Span: Copy, Default, Ord, Hash, Display, UnwindSafe, RefUnwindSafe;
    TokenParser<Tokens, char, ()>: Copy, UnwindSafe, RefUnwindSafe;
    TokenParser<Tokens, char, (), ActionError, (String,)>: Clone;
    Trace<'static>: Copy, Display, UnwindSafe, RefUnwindSafe;
    Tree<'static>: Clone, Eq, Display, UnwindSafe, RefUnwindSafe;
}

#[test]
fn what_borrows_the_text_outlives_the_tree_and_can_borrow_for_less() {
    fn text_of(input: &str) -> (&str, &str) {
        let tree = Text::all().tree(input).unwrap();
        (tree.text(), tree.root().text())
    }
    fn shorten<'a>(tree: Tree<'static>, trace: Trace<'static>) -> (Tree<'a>, Trace<'a>) {
        (tree, trace)
    }

    assert_eq!(text_of("a"), ("a", "a"));
    let (tree, _) = shorten(Text::all().tree("a").unwrap(), Text::all().trace("a"));
    assert_eq!(tree, Text::all().tree("a").unwrap());
}

#[test]
fn an_error_outlives_its_text_and_can_be_boxed() {
    let error: Box<dyn Error + Send + Sync> = Text::all().parse(&"b".repeat(2)).unwrap_err().into();
    assert_eq!(error.downcast_ref::<ParseError>().unwrap().kind(), ErrorKind::InvalidText);
    assert_eq!(Tokens::all().parse_tokens([('a', 0..1)]), Ok(()));
}

#[test]
fn the_answer_of_a_scanner_can_be_matched() {
    let number = |scan| match scan {
        Scan::Take(length) => length,
        Scan::Decline => 1_usize,
        Scan::Incomplete => 2,
        Scan::Invalid => 3,
        _ => 4,
    };
    let all = [Scan::Take(0), Scan::Decline, Scan::Incomplete, Scan::Invalid];
    assert_eq!(all.map(number), [0, 1, 2, 3]);
}
