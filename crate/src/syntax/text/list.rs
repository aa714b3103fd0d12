//! Splitting a file of many formulas, or a list of names.

use super::characters::Glyph;
use super::dialect::{Dialect, dialect, glyphs, numbered_list};
use crate::syntax::tptp;

/// One formula of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// Its number, in a numbered list.
    pub number: Option<usize>,
    /// Its text, for [`prove`](crate::prove).
    pub text: &'a str,
}

/// The formulas of a file: one a line, a numbered LWB list, or the single problem of a HyLoRes, HTab, KSP or TPTP file.
/// Blank lines and comments are passed over.
///
/// ```
/// let entries = hybrid_tableau::entries("p -> p\n% a remark\n\n[]p -> p\n");
/// assert_eq!((entries[1].line, entries[1].text), (4, "[]p -> p"));
/// ```
pub fn entries(text: &str) -> Vec<Entry<'_>> {
    let glyphs = glyphs(text);
    let mut places = Places { text, byte: 0, units: 0, line: 1 };
    let mut entry = |number: Option<usize>, part: &[Glyph]| {
        let is_blank = |glyph: &Glyph| matches!(glyph.char, ' ' | '\n');
        let first = part.iter().find(|glyph| !is_blank(glyph))?;
        let last = part.iter().rfind(|glyph| !is_blank(glyph))?;
        let start = places.advance(first.span.start);
        let line = places.line;
        Some(Entry { line, number, text: &text[start..places.advance(last.span.end)] })
    };
    if tptp::is_problem(text) {
        vec![Entry { line: 1, number: None, text }]
    } else if let Some(list) = numbered_list(&glyphs) {
        // An empty entry keeps its colon, so that it is reported and not lost.
        let with_colon = |range: std::ops::Range<usize>| &glyphs[range.start - 1..range.start];
        list.into_iter()
            .filter_map(|(number, range)| {
                entry(number.parse().ok(), &glyphs[range.clone()])
                    .or_else(|| entry(number.parse().ok(), with_colon(range)))
            })
            .collect()
    } else if dialect(&glyphs) != Dialect::Plain {
        vec![Entry { line: 1, number: None, text }]
    } else {
        glyphs.split(|glyph| glyph.char == '\n').filter_map(|line| entry(None, line)).collect()
    }
}

/// The names in a list with commas or spaces between them, as `--nominals` takes it.
///
/// ```
/// assert_eq!(hybrid_tableau::name_list("a, b w_{1,2}"), ["a", "b", "w_{1,2}"]);
/// ```
pub fn name_list(text: &str) -> Vec<String> {
    let mut depth = 0;
    let names = text.split(|char: char| {
        depth += i32::from(char == '{') - i32::from(char == '}');
        depth <= 0 && (char == ',' || char.is_whitespace())
    });
    names.filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

/// Turns rising UTF-16 offsets into bytes and lines.
struct Places<'a> {
    text: &'a str,
    byte: usize,
    units: u32,
    line: usize,
}

impl Places<'_> {
    fn advance(&mut self, units: u32) -> usize {
        while self.units < units
            && let Some(char) = self.text[self.byte..].chars().next()
        {
            self.byte += char.len_utf8();
            self.units += char.len_utf16() as u32;
            self.line += usize::from(char == '\n' || char == '\r' && !self.text[self.byte..].starts_with('\n'));
        }
        self.byte
    }
}
