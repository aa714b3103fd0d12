//! Small questions about a stretch of text, by which a label is told from a part of the formula.

use crate::base::Span;
use crate::syntax::spellings;
use crate::syntax::text::characters::{Glyph, STRIKE};
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::latex::{COLUMN, MACRO_TIE, TEXT_TIE, TIE};

/// The most characters of a label.
pub const MAX_LENGTH: usize = 48;

pub fn is_blank(glyph: &Glyph) -> bool {
    matches!(glyph.char, ' ' | '\n' | TIE | MACRO_TIE | COLUMN)
}

pub fn span(glyphs: &[Glyph]) -> Span {
    let mut printed = glyphs.iter().filter(|glyph| !is_blank(glyph)).map(|glyph| glyph.span);
    let first = printed.next().unwrap_or_default();
    first.to(printed.next_back().unwrap_or(first))
}

/// The text without its braces, unless they do not pair up.
pub fn unbraced(glyphs: &[Glyph]) -> Option<String> {
    let count = |brace| glyphs.iter().filter(|glyph| glyph.char == brace).count();
    let printed = glyphs.iter().filter(|glyph| !"{}".contains(glyph.char));
    let text: String =
        printed.map(|glyph| if is_blank(glyph) || glyph.char == TEXT_TIE { ' ' } else { glyph.char }).collect();
    (count('{') == count('}')).then(|| text.trim().to_owned())
}

/// Where `name` stands as a whole word.
pub fn occurrences<'a>(name: &'a str, glyphs: &'a [Glyph]) -> impl Iterator<Item = usize> + 'a {
    let is_letter = |index: usize| glyphs.get(index).is_some_and(|glyph| glyph.char.is_alphanumeric());
    let is_here = move |&position: &usize| {
        let mut input = Cursor { glyphs, position };
        input.eat(name) && !is_letter(position.wrapping_sub(1)) && !is_letter(input.position)
    };
    (0..glyphs.len()).filter(is_here)
}

pub fn is_absent(name: &str, glyphs: &[Glyph]) -> bool {
    occurrences(name, glyphs).next().is_none()
}

pub fn has_modal_symbol(glyphs: &[Glyph]) -> bool {
    glyphs.iter().any(|glyph| "□◇■◆".contains(glyph.char))
        || glyphs.windows(2).any(|pair| matches!((pair[0].char, pair[1].char), ('[', ']') | ('<', '>')))
}

pub fn starts_with_turnstile(glyphs: &[Glyph]) -> bool {
    matches!(spellings::sign(&mut Cursor::new(glyphs)), '⊨' | '⊭' | STRIKE)
}
