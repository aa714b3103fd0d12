//! Any text is read or refused with a place inside it, and a reading reads back as itself.

#![no_main]

use hybrid_tableau::{Link, entries, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    entries(text);
    Link::open(text);
    match read(text) {
        Ok(reading) => assert_eq!(read(&reading).as_ref(), Ok(&reading)),
        Err(error) => assert!(error.start <= error.end && error.end <= text.encode_utf16().count()),
    }
});
