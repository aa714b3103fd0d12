//! The stages before the lexer. Each turns glyphs into glyphs, and a glyph remembers its place in the typed text.

pub mod characters;
pub mod commands;
pub mod cursor;
pub mod dialect;
pub mod latex;
pub mod list;
pub mod macros;

pub fn is_one_of(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}
