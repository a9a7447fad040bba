//! A crate that cannot be built if anything links `std`, even on a target that has it: `std` brings
//! a panic handler, and there can be only one.

#![no_std]

extern crate alloc;

use alloc::vec::Vec;

use lr_grammar::{ParseError, grammar};

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

grammar! {
    parser Text;
    skip " ";
    token NUM = r"[0-9]+";
    pub rule numbers -> Vec<u8> { sep<number, ","> }
    rule number -> u8 { digits:NUM => digits.parse()? }
}

grammar! {
    parser Bytes;
    type Token = u8;
    token DIGIT -> u8 = digit @ b'0'..=b'9' => digit - b'0';
    pub rule digits -> Vec<u8> { DIGIT* }
}

pub fn numbers(text: &str) -> (Option<Vec<u8>>, Vec<ParseError>) {
    Text::numbers().recover(text)
}

pub fn digits(bytes: &[u8]) -> Result<Vec<u8>, ParseError> {
    Bytes::digits().parse_tokens(bytes.iter().enumerate().map(|(at, &byte)| (byte, at..at + 1)))
}
