//! JSON, as RFC 8259 defines it.

use std::borrow::Cow;

use lr_grammar::grammar;

/// A JSON value. Strings without escapes are borrowed from the text.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

grammar! {
    pub parser Json;

    skip r"[ \t\r\n]+";
    #[name = "a number"]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[name = "a string"]
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub rule value -> Value<'input> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        n:NUMBER => Value::Number(n.parse()?),
        s:string => Value::String(s),
        "[" items:sep<value, ","> "]" => Value::Array(items),
        "{" members:sep<(string ":" value), ","> "}" => Value::Object(members),
    }

    rule string -> Cow<'input, str> {
        quoted:STRING => unescape(&quoted[1..quoted.len() - 1])?,
    }
}

/// The token's regex has checked the form of each escape, but not that surrogates come in pairs.
fn unescape(text: &str) -> Result<Cow<'_, str>, Box<dyn std::error::Error + Send + Sync>> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    let mut units = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16)?, 5),
            b'b' => (0x08, 1),
            b'f' => (0x0c, 1),
            b'n' => (0x0a, 1),
            b'r' => (0x0d, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Ok(String::from_utf16(&units).map_err(|_| "this string has half of a surrogate pair")?.into())
}
