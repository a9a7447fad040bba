//! Any text as the body of a `grammar!`, through every stage of the macro.

#![no_main]

// A procedural macro cannot be linked, so its modules are compiled here again.
#[path = "../../lr-macro/src/diagnostics.rs"]
mod diagnostics;
#[path = "../../lr-macro/src/direct/mod.rs"]
mod direct;
#[path = "../../lr-macro/src/expand/mod.rs"]
#[allow(dead_code, reason = "only rustc calls `configure`")]
mod expand;
#[path = "../../lr-macro/src/oracle.rs"]
mod oracle;

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|text: &str| -> Corpus {
    // The texts behind the spans would pile up.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(body) = text.parse() else { return Corpus::Reject };
    oracle::expands_cleanly(&body);
    Corpus::Keep
});
