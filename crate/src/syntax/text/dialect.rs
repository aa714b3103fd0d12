//! Other provers' files, recognised by their content.

use super::characters::{self, Glyph, blank_braced_comments};
use super::cursor::Cursor;
use crate::base::Error;
use std::ops::Range;
use unicode_ident::is_xid_continue;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// One formula, or premises and a conclusion.
    Plain,
    /// HyLoRes and HTab: formulas between semicolons, all of which hold.
    Theory,
    /// KSP: the same, with a full stop after each formula.
    Ksp,
}

/// The glyphs of a text. In a HyLoRes file, a `%` may stand inside a `{…}` comment.
pub fn glyphs(text: &str) -> Vec<Glyph> {
    if text.contains("//") || text.contains("/*") {
        let uncommented = characters::glyphs(&without_ksp_comments(text), false);
        if dialect(&uncommented) == Dialect::Ksp {
            return uncommented;
        }
    }
    let shielded = text.contains('%').then(|| characters::glyphs(text, true));
    shielded.filter(|glyphs| opens_with_begin(glyphs)).unwrap_or_else(|| characters::glyphs(text, false))
}

/// The text with spaces for KSP's three kinds of comment. Each character keeps its place.
fn without_ksp_comments(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some(char) = text.chars().next() {
        let length = match char {
            _ if text.starts_with("/*") => text[2..].find("*/").map_or(text.len(), |end| end + 4),
            _ if text.starts_with("//") || char == '%' => text.find(['\n', '\r']).unwrap_or(text.len()),
            _ => 0,
        };
        let (part, rest) = text.split_at(length.max(char.len_utf8()));
        if length == 0 {
            kept.push(char)
        } else {
            kept.extend(part.encode_utf16().map(|_| ' '))
        }
        text = rest;
    }
    kept
}

fn eat_word(input: &mut Cursor, word: &str) -> bool {
    input.skip_spaces();
    let here = input.position;
    let found = input.take_while(is_xid_continue).eq_ignore_ascii_case(word);
    if !found {
        input.position = here;
    }
    found
}

fn eat_sign(input: &mut Cursor, sign: &str) -> bool {
    input.skip_spaces();
    input.eat(sign)
}

/// Whether the text opens with the keyword `begin`, and not with a proposition of that name.
fn opens_with_begin(glyphs: &[Glyph]) -> bool {
    let mut input = Cursor::new(glyphs);
    while eat_sign(&mut input, "{") {
        input.take_while(|char| char != '}');
        input.take();
    }
    if !eat_word(&mut input, "begin") {
        return false;
    }
    input.skip_spaces();
    let continues_formula = input.at_end()
        || "&|^∧∨→↔=⊨,;:._'/\\".contains(input.peek(0))
        || ["->", "-->", "<-", "<="].iter().any(|arrow| input.eat(arrow))
        || ["v", "and", "or", "implies", "iff"].iter().any(|word| eat_word(&mut input, word));
    !continues_formula
}

/// The range of `glyphs` without a closing `end` and the spaces around it, if there is one.
fn before_end(glyphs: &[Glyph]) -> Option<usize> {
    let last = glyphs.iter().rposition(|glyph| !matches!(glyph.char, ' ' | '\n'))?;
    let start = glyphs[..=last].iter().rposition(|glyph| !is_xid_continue(glyph.char))? + 1;
    eat_word(&mut Cursor { glyphs, position: start }, "end").then_some(start)
}

/// The numbers and the formulas of an LWB list, or `None` if the text is something else.
pub fn numbered_list(glyphs: &[Glyph]) -> Option<Vec<(String, Range<usize>)>> {
    let mut input = Cursor::new(glyphs);
    if eat_word(&mut input, "benchmark") && eat_word(&mut input, "formulas") {
        input.take_while(|char| char != '\n');
    } else {
        input.position = 0;
    }
    eat_word(&mut input, "begin");
    let mut entries: Vec<(String, Range<usize>)> = Vec::new();
    while !input.at_end() {
        input.skip_spaces();
        let start = input.position;
        let number = input.take_while(|char| char.is_ascii_digit());
        if !number.is_empty() && eat_sign(&mut input, ":") {
            entries.push((number, input.position..input.position));
        } else {
            input.position = start;
        }
        let (_, formula) = entries.last_mut()?;
        while !input.at_end() && input.take() != '\n' {}
        formula.end = input.position;
    }
    let (_, last) = entries.last_mut()?;
    last.end = before_end(glyphs).filter(|&end| end > last.start).unwrap_or(last.end);
    Some(entries)
}

pub fn dialect(glyphs: &[Glyph]) -> Dialect {
    let opens_with = |word: &str, sign: &str| {
        let mut input = Cursor::new(glyphs);

        eat_word(&mut input, word) && eat_sign(&mut input, sign)
    };
    if opens_with("signature", "{") || opens_with_begin(glyphs) {
        Dialect::Theory
    } else if ["sos", "usable", "set"].iter().any(|word| opens_with(word, "(")) {
        Dialect::Ksp
    } else {
        Dialect::Plain
    }
}

/// Finds the dialect, and the part of the text that holds its formulas.
pub fn body(glyphs: &mut [Glyph]) -> Result<(Dialect, Range<usize>), Error> {
    if let Some(entries) = numbered_list(glyphs) {
        let Some((_, second)) = entries.get(1) else { return Ok((Dialect::Plain, entries[0].1.clone())) };
        let problem = format!("This is a numbered list of {} formulas, not one formula.", entries.len());
        return Err(Error::syntax(glyphs[second.start - 1].span, problem, "Give one of them, or use `batch` for all."));
    }
    let dialect = dialect(glyphs);
    let body = match dialect {
        Dialect::Plain => 0..glyphs.len(),
        Dialect::Theory if opens_with_begin(glyphs) => begin_block(glyphs)?,
        Dialect::Theory => theory_block(glyphs)?,
        Dialect::Ksp => ksp_lists(glyphs)?,
    };
    Ok((dialect, body))
}

/// The inside of `begin … end` in a HyLoRes file.
fn begin_block(glyphs: &mut [Glyph]) -> Result<Range<usize>, Error> {
    blank_braced_comments(glyphs)?;
    let mut input = Cursor::new(glyphs);
    input.skip_spaces();
    let first = input.position;
    eat_word(&mut input, "begin");
    let end = before_end(glyphs).filter(|&end| end >= input.position).ok_or_else(|| {
        Error::syntax(input.span_from(first), "This `begin` has no `end`.", "Close the list of formulas with `end`.")
    })?;
    Ok(input.position..end)
}

fn expect(input: &mut Cursor, parts: &str, help: &str) -> Result<(), Error> {
    for expected in parts.split(' ') {
        if !(if expected.len() == 1 { eat_sign(input, expected) } else { eat_word(input, expected) }) {
            return Err(Error::syntax(input.span_from(input.position), format!("Expected `{expected}` here."), help));
        }
    }
    Ok(())
}

/// The inside of `theory { … }` in an HTab file.
fn theory_block(glyphs: &[Glyph]) -> Result<Range<usize>, Error> {
    let mut input = Cursor::new(glyphs);
    let help = "Write `signature { automatic } theory { f; g }`, and choose the frame conditions with the logic.";
    expect(&mut input, "signature { automatic } theory {", help)?;
    let start = input.position;
    input.position -= 1;
    let unclosed = || Error::syntax(glyphs[start - 1].span, "This `{` is never closed.", "Add a `}`.");
    let end = start + input.group().ok_or_else(unclosed)?.len();
    input.skip_spaces();
    if !input.at_end() {
        return Err(Error::syntax(input.span_from(input.position), "Nothing may follow the theory.", help));
    }
    Ok(start..end)
}

/// Blanks all of a KSP file but its formulas, and makes a semicolon of the full stop after each.
fn ksp_lists(glyphs: &mut [Glyph]) -> Result<Range<usize>, Error> {
    glyphs.iter_mut().filter(|glyph| glyph.char == '$').for_each(|glyph| glyph.char = ' ');
    let help = "Write `sos(formulas). f. g. end_of_list.`, and choose the frame conditions with the logic. Settings, \
                clauses and `usable` formulas are not read.";
    let (mut input, mut lists) = (Cursor::new(glyphs), Vec::new());
    while !input.at_end() {
        let is_usable = eat_word(&mut input, "usable");
        expect(&mut input, if is_usable { "( formulas ) ." } else { "sos ( formulas ) ." }, help)?;
        let start = input.position;
        while !is_usable && !input.at_end() && !eat_word(&mut input.clone(), "end_of_list") {
            input.take_while(|char| char != '.');
            input.take();
        }
        lists.push(start..input.position);
        expect(&mut input, "end_of_list .", help)?;
        input.skip_spaces();
    }
    let mut done = 0;
    for list in lists {
        glyphs[done..list.start].iter_mut().for_each(|glyph| glyph.char = ' ');
        glyphs[list.clone()].iter_mut().filter(|glyph| glyph.char == '.').for_each(|glyph| glyph.char = ';');
        done = list.end;
    }
    Ok(0..done)
}
