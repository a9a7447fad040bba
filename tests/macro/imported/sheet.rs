// The built-in lexer, levels, macros and default values.
use std::str::FromStr;

lr_grammar::grammar! {
    /// Every number is multiplied by `scale`.
    pub parser SheetGrammar<'s, T>(scale: i64, seen: &'s mut Vec<T>) where T: From<i64>;

    #[priority(1)] #[name = "LET"] token LET = r"(?i)let"; // in any case
    token MODULO = "mod";
    #[allow(unused)] token "reserved";
    skip r"\s+";
    skip r"#[^\n]*";
    token NAME = r"[a-zA-Z]+";
    token NUMBER = r"[0-9]+";

    #[alias(SheetParser)]
    pub rule sheet -> Vec<(&'input str, i64)> {
        comma<let_>,
    }

    rule let_ -> (&'input str, i64) {
        LET name:NAME "=" expr:expr => (name, expr),
    }

    #[alias(ExprParser)]
    pub rule expr -> i64 {
        expr_2:expr_2 "<" expr_2_2:expr_2 => i64::from(expr_2 < expr_2_2),
        expr_2,
    }

    rule expr_2 -> i64 {
        a:expr_2 "-" b:expr_1 => a - b,
        // This one has the level and side of the one before.
        expr_2:expr_2 MODULO expr_1:expr_1 => i64::rem_euclid(expr_2, expr_1),
        #[cfg(any())]
        expr_2:expr_2 ("?" Missing)+ => expr_2,
        expr_1,
    }

    rule expr_1 -> i64 {
        a:expr_0 "^" b:expr_1 => a.pow(b as u32),
        expr_0,
    }

    rule expr_0 -> i64 {
        number,
        "(" whole ")",
    }

    rule whole -> i64 {
        expr,
    }

    rule number -> i64 {
        token:NUMBER => {
            let number = i64::from_str(token).unwrap() * scale;
            seen.push(number.into()); // before any operator
            number
        },
    }

    /// Literals are values too.
    #[alias(KeptParser)]
    pub rule kept -> (&'input str, &'input str, Vec<(&'input str, &'input str)>, (&'input str, &'input str)) {
        name:NAME token:":" value:list_name_group* twice:twice<group> => (name, token, value, twice),
    }

    rule twice<X> -> (X, X) {
        x:X x_2:X => (x, x_2),
    }

    #[alias(PlacesParser)]
    pub rule places -> Vec<usize> {
        token:"[" value:"-"? name:NAME "]" => {
            let (a, b, c, d, e) = (span!().start, span!(token).end, span!(value..=name).start, span!(name).end, span!().end);
            vec![a, b, c, d, e]
        },
    }

    #[alias(GapsParser)]
    pub rule gaps -> Vec<usize> {
        "[" value:NAME? value_2:"-"? token:"]" => {
            let (a, b) = (span!(value).start, if span!(value..=value_2).is_empty() { span!(token..).start } else { span!(value_2).end });
            vec![a, b]
        },
        token:"(" names:names token_2:")" => {
            let (a, b, c) = (span!(token).end, span!(token).end, if span!(names).is_empty() { span!(token_2..).start } else { span!(names).end });
            vec![a, b, c]
        },
        value:NAME* token:"." => {
            let (a, b) = (span!().start, if span!(value).is_empty() { span!(token..).start } else { span!(value).end });
            vec![a, b]
        },
    }

    rule names -> Vec<&'input str> {
        NAME*,
    }

    #[alias(SpannedParser)]
    pub rule spanned -> Vec<(usize, &'input str, usize)> {
        name_group+,
    }

    #[alias(WordsParser)]
    pub rule words -> String {
        first:word_first (_, second):(NAME word_later) => format!("{first} {second}"),
    }

    #[alias(InitialParser)]
    pub rule initial -> Option<char> {
        value:NAME? "." => (|| value?.chars().next())(),
        "!" name:NAME => (|| -> Option<char> {
            if name.len() > 1 {
                return None;
            }
            name.chars().next()
        })(),
    }

    rule word_first -> String {
        inner_first<NAME>,
    }

    rule word_later -> String {
        inner_later<NAME>,
    }

    rule inner_first<N> -> String {
        n:N => format!("{n}"),
        "+" => "plus".into(),
    }

    rule inner_later<N> -> String {
        n:N => format!("{n}"),
        "*" => "star".into(),
    }

    rule comma<E> -> Vec<E> {
        mut items:(E ",")* last:E? => {
            items.extend(last);
            items
        },
    }

    #[inline]
    rule name_group -> (usize, &'input str, usize) {
        name:NAME => {
            let (start, end) = (span!().start, span!().end);
            (start, name, end)
        },
    }

    #[inline]
    rule list_name_group -> (&'input str, &'input str) {
        token:"+" name:NAME => (token, name),
    }

    #[inline]
    rule group -> &'input str {
        "!",
    }
}
