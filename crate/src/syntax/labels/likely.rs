//! What merely looks like a remark or a label. It is dropped only from a text that is no formula as it stands.

use super::glyphs::{MAX_LENGTH, is_blank, unbraced};
use crate::syntax::context::Draft;
use crate::syntax::text::characters::Glyph;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::is_one_of;
use crate::syntax::words;
use std::ops::Range;

/// Where a remark starts that ends a line of LaTeX, as in `\qquad \text{from 2, 3}`, and where it ends.
pub fn closing_remark(glyphs: &[Glyph]) -> Option<Range<usize>> {
    let quad = (0..glyphs.len())
        .rfind(|&position| ["\\quad", "\\qquad"].iter().any(|space| Cursor { glyphs, position }.eat(space)))?;
    let mut input = Cursor { glyphs, position: quad + 1 };
    input.take_while(|char| char.is_ascii_alphabetic());
    input.take_while(|char| " \n&".contains(char));
    let (start, is_bracketed) = (input.position, input.eat("("));
    if !input.eat("\\")
        || !is_one_of("text textrm textit textsf mbox", &input.take_while(|char| char.is_ascii_alphabetic()))
    {
        return None;
    }
    input.group()?;
    if is_bracketed && !input.eat(")") {
        return None;
    }
    let rest: String = input.rest().filter(|char| !" \n$.,".contains(*char)).collect();
    let ends_the_line = ["", "\\]", "\\)", "\\\\"].contains(&&*rest)
        || rest.starts_with("\\end{") && rest.find('}') == Some(rest.len() - 1);
    ends_the_line.then_some(start..input.position)
}

/// The text after what may be a label that `strip` does not know, such as `T1` or `- (GP)`.
pub fn after_likely_label<'a>(glyphs: &'a [Glyph], draft: &mut Draft) -> Option<&'a [Glyph]> {
    let mut input = Cursor::new(glyphs);
    input.skip_spaces();
    let has_bullet = input.eat("- ") || input.eat("+ ");
    input.skip_spaces();
    let (start, is_bracketed) = (input.position, input.eat("("));
    let name = if is_bracketed {
        input.take_while(|char| char.is_alphanumeric() || " _{}.-'□◇@".contains(char))
    } else {
        input.take_while(|char| char.is_alphanumeric() || "_.".contains(char))
    };
    let is_label = name.trim_start_matches([' ', '{']).starts_with(char::is_uppercase)
        && if is_bracketed { input.eat(")") } else { name.contains(|char: char| char.is_ascii_digit()) }
        && glyphs.get(input.position).is_some_and(is_blank)
        && (is_bracketed || !words::could_be_an_operator(&name));
    if is_label && input.position <= start + MAX_LENGTH {
        draft.explain(&unbraced(&glyphs[start..input.position])?.replace(' ', ""), "a label, which is dropped");
        return Some(&glyphs[input.position..]);
    }
    // A dash before a formula is “not”, so it is a bullet only before a label.
    let is_numbered = glyphs.get(start + usize::from(is_bracketed))?.char.is_ascii_digit();
    (has_bullet && is_numbered).then(|| &glyphs[start..])
}
