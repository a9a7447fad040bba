// A lexer of one's own, locations, failing actions and recovery.
use super::{Entry, Mistake, Tok};
use lalrpop_util::{ErrorRecovery, ParseError};

/// The value of `!`. It has no tokens; recovery returns the same error in full.
fn error_recovery<'input>(
    why: &lr_grammar::ParseError<Mistake>,
) -> lalrpop_util::ErrorRecovery<u32, Tok<'input>, Mistake> {
    let location = location_at(why.span().start);
    let error = if why.kind() == lr_grammar::ErrorKind::UnexpectedEnd {
        let expected = why.expected().map(|token| token.to_string()).collect();
        lalrpop_util::ParseError::UnrecognizedEof { location, expected }
    } else {
        lalrpop_util::ParseError::InvalidToken { location }
    };
    lalrpop_util::ErrorRecovery { error, dropped_tokens: Vec::new() }
}

/// Runs an action that was written with `=>?`.
fn fallible_action<'input, Value>(
    action: impl FnOnce() -> core::result::Result<Value, lalrpop_util::ParseError<u32, Tok<'input>, Mistake>>,
) -> core::result::Result<Value, Mistake> {
    action().map_err(|error| match error {
        lalrpop_util::ParseError::User { error } => error,
        _ => panic!("an action can fail only with `ParseError::User`"),
    })
}

/// The value of `@L` and `@R`.
fn location_at(offset: usize) -> u32 {
    let location = core::convert::TryFrom::try_from(offset).ok();
    location.expect("each offset comes from a token")
}

lr_grammar::grammar! {
    pub parser ScriptGrammar<'e>(errors: &'e mut Vec<ErrorRecovery<u32, Tok<'input>, Mistake>>);

    type Error = Mistake;
    type TokenError = Mistake;
    type Token = Tok<'input>;

    token NAME -> &'input str = Tok::Name(v) => v;
    #[allow(unused)] token "number" -> (&'input str, u32) = Tok::Number { digits: v1, radix: v2 } => (v1, v2);
    #[allow(unused)] token "+" -> Tok<'input> = v @ Tok::Plus => v;
    #[allow(unused)] token "-" -> Tok<'input> = v @ Tok::Minus => v;
    token ";" = Tok::Semicolon; // ends an entry
    #[allow(unused)] token UNUSED = Tok::Unused;

    #[alias(ScriptParser)]
    pub rule script -> Vec<Option<Entry<'input>>> {
        (line ";")*,
    }

    rule line -> Option<Entry<'input>> {
        name:NAME sign:sign? value:byte => {
            let (start, end) = (location_at(span!().start), location_at(span!().end));
            Some(Entry { start, name, sign, value, end })
        },
        #[cause(why)] error => {
            let value = error_recovery(why);
            errors.push(value);
            None
        },
    }

    rule sign -> Tok<'input> {
        "+",
        "-",
    }

    rule byte -> u8 {
        (digits, radix):"number" => fallible_action(|| {
            let at = location_at(span!().start);
            if digits.is_empty() {
                return Err(ParseError::User { error: Mistake::Empty(at) });
            }
            Ok(u8::from_str_radix(digits, radix).map_err(|_| Mistake::TooLarge(at))?)
        })?,
    }
}
