//! Any text is read or refused with a place inside it, and a reading reads back as itself. What precedes a form feed
//! is a preamble, and the definitions that the formula uses give the same reading as all of it.

#![no_main]

use hybrid_tableau::{Link, Options, entries, read, read_with, used_macros};

libfuzzer_sys::fuzz_target!(|text: &str| {
    entries(text);
    Link::open(text);
    let (preamble, text) = text.split_once('\u{c}').unwrap_or(("", text));
    let mut options = Options::default();
    options.macros = preamble.to_owned();
    match read_with(text, &options) {
        Ok(reading) => {
            assert_eq!(read(&reading).as_ref(), Ok(&reading));
            options.macros = used_macros(text, preamble);
            assert_eq!(read_with(text, &options), Ok(reading));
        }
        Err(error) => assert!(error.start <= error.end && error.end <= text.encode_utf16().count()),
    }
});
