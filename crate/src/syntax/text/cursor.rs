//! A reader of glyphs. Past the end it yields `'\0'`.

use super::characters::Glyph;
use crate::base::Span;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub glyphs: &'a [Glyph],
    pub position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(glyphs: &'a [Glyph]) -> Self {
        Cursor { glyphs, position: 0 }
    }

    pub fn at_end(&self) -> bool {
        self.position >= self.glyphs.len()
    }

    pub fn peek(&self, ahead: usize) -> char {
        self.glyphs.get(self.position + ahead).map_or('\0', |glyph| glyph.char)
    }

    pub fn rest(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        self.glyphs[self.position.min(self.glyphs.len())..].iter().map(|glyph| glyph.char)
    }

    pub fn take(&mut self) -> char {
        let char = self.peek(0);
        self.position = (self.position + 1).min(self.glyphs.len());
        char
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = text.chars().enumerate().all(|(ahead, char)| self.peek(ahead) == char);
        if found {
            self.position += text.chars().count();
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let mut text = String::new();
        while !self.at_end() && wanted(self.peek(0)) {
            text.push(self.take());
        }
        text
    }

    pub fn skip_spaces(&mut self) {
        while matches!(self.peek(0), ' ' | '\n') {
            self.position += 1;
        }
    }

    /// The inside of the `{…}` that starts here, if one does.
    pub fn group(&mut self) -> Option<&'a [Glyph]> {
        let (open, mut depth) = (self.position, 0);
        let length = self.rest().position(|char| {
            depth += i32::from(char == '{') - i32::from(char == '}');
            depth <= 0
        });
        self.position += length.filter(|&length| length > 0)? + 1;
        Some(&self.glyphs[open + 1..self.position - 1])
    }

    /// The place from glyph `first` to the last one taken.
    pub fn span_from(&self, first: usize) -> Span {
        let span = |index: usize| self.glyphs.get(index).or(self.glyphs.last()).map(|glyph| glyph.span);
        let last = self.position.saturating_sub(1).max(first);
        span(first).unwrap_or_default().to(span(last).unwrap_or_default())
    }
}
