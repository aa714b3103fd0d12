//! How signs and names may be spelled. Formulas, sentences and models all take theirs from here.

use super::text::characters::{Glyph, STRIKE};
use super::text::cursor::Cursor;
use super::text::is_one_of;
use crate::base::{Error, Span};
use unicode_ident::is_xid_continue;

/// Each sign with its spellings in ASCII, apart from the arrows. A spelling comes before those that it starts with.
const SIGNS: &[(char, &[&str])] = &[
    ('⊭', &["|/=", "|/-", "|≠", "||/=", "||/-", "||≠"]),
    ('⊨', &["|==", "|=", "|--", "|-", "||==", "||=", "||--", "||-"]),
    ('≠', &["!=", "/=", "=/=", "~="]),
    ('≤', &["<="]),
    ('≥', &[">="]),
    ('=', &["==", "≈"]),
    ('↔', &["←→", "⊣⊨", "⊣ ⊨", "⊣  ⊨", "⊣   ⊨", "-||-", "=||="]),
    ('∧', &["&&", "&", "^"]),
    ('∨', &["||", "|"]),
    ('¬', &["~", "!", "-"]),
];

/// The signs that have words, in any letter case.
const KEYWORDS: &[(char, &str)] = &[
    ('¬', "not neg"),
    ('∧', "and"),
    ('∨', "or"),
    ('→', "implies imp"),
    ('↔', "iff"),
    ('⊤', "true top verum"),
    ('⊥', "false bot bottom falsum"),
    ('□', "box necessarily"),
    ('◇', "dia diamond possibly"),
    ('∀', "forall all"),
    ('∃', "exists some"),
];

/// The sign that a word stands for.
pub fn keyword(word: &str) -> Option<char> {
    if !(2..=11).contains(&word.len()) || word.ends_with(|char: char| char.is_ascii_digit()) {
        return None;
    }
    let word = word.to_ascii_lowercase();
    KEYWORDS.iter().find(|(_, words)| is_one_of(words, &word)).map(|(sign, _)| *sign)
}

/// Takes a sign in any of its spellings, or else one character. A stroke before or after it strikes it out.
pub fn sign(input: &mut Cursor) -> char {
    let struck = |sign: char| [('⊨', '⊭'), ('=', '≠')].into_iter().find(|(plain, _)| *plain == sign).map(|pair| pair.1);
    let mut ahead = *input;
    if ahead.peek(0) == STRIKE {
        ahead.take();
        ahead.skip_spaces();
        if let Some(sign) = struck(plain_sign(&mut ahead)) {
            *input = ahead;
            return sign;
        }
    }
    let sign = plain_sign(input);
    if input.peek(0) == STRIKE
        && let Some(struck) = struck(sign)
    {
        input.take_while(|char| char == STRIKE);
        return struck;
    }
    sign
}

fn plain_sign(input: &mut Cursor) -> char {
    if matches!(input.peek(0), '(' | ')' | '[' | ']') {
        return input.take();
    }
    // An arrow has a shaft of up to four strokes. `-→` is how PDFs copy `⟶`.
    let has_tail = input.peek(0) == '<';
    let (start, shaft) = (usize::from(has_tail), input.peek(usize::from(has_tail)));
    let head = start + (start..start + 4).take_while(|&ahead| input.peek(ahead) == shaft).count();
    if matches!(shaft, '-' | '=') && matches!(input.peek(head), '>' | '→') {
        input.position += head + 1;
        return if has_tail { '↔' } else { '→' };
    }
    let spelled = SIGNS.iter().find(|(_, spellings)| spellings.iter().any(|spelling| input.eat(spelling)));
    spelled.map_or_else(|| input.take(), |(sign, _)| *sign)
}

pub fn continues_name(char: char) -> bool {
    is_xid_continue(char) && !matches!(char, '_' | '·' | STRIKE)
}

/// Takes a name with its indices and primes, and returns the one spelling that stands for all of its spellings.
pub fn name(input: &mut Cursor) -> Result<String, Error> {
    let (first, mut name, mut primes) = (input.position, input.take_while(continues_name), 0);
    loop {
        if matches!(input.peek(0), '\'' | '^')
            && let Some(typed) = ["'", "^'", "^{'}", "^{''}"].into_iter().find(|primes| input.eat(primes))
        {
            primes += typed.matches('\'').count();
            continue;
        }
        match index(input, &mut name) {
            Ok(true) => {}
            Ok(false) => return Ok(name + &"'".repeat(primes)),
            Err(span) => {
                let is_sum = input.glyphs[first..input.position].iter().any(|glyph| "+-".contains(glyph.char));
                let problem = if is_sum {
                    "A sum in an index is not worked out."
                } else {
                    "An index holds only letters and digits."
                };
                return Err(Error::syntax(span, problem, "Write `p_1`, `p_{12}` or `p_a`."));
            }
        }
    }
}

/// Appends one `_1` or `_{a,b}` to `name`, if one follows.
pub fn index(input: &mut Cursor, name: &mut String) -> Result<bool, Span> {
    let first = input.position;
    if !input.eat("_") {
        return Ok(false);
    }
    let braced = input.eat("{");
    loop {
        input.skip_spaces();
        let part = input.take_while(continues_name);
        if part.is_empty() {
            return Err(input.span_from(first));
        }
        // `p_1` is `p1`, but `p1_2` is not `p12`.
        if !part.starts_with(|char: char| char.is_ascii_digit()) || name.ends_with(|char: char| char.is_ascii_digit()) {
            name.push('_');
        }
        name.push_str(&part);
        if !braced {
            return Ok(true);
        }
        input.skip_spaces();
        match input.take() {
            '}' => return Ok(true),
            ',' | '_' => {}
            _ => return Err(input.span_from(first)),
        }
    }
}

/// A word of a sentence or a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol {
    Name(String),
    Sign(char),
}

/// Splits a text into symbols, and drops its spaces. What a name is differs: `xRy` is three symbols in a sentence. So
/// `word` is asked first, and takes a symbol if it knows one.
pub fn symbols(glyphs: &[Glyph], mut word: impl FnMut(&mut Cursor) -> Option<Symbol>) -> Vec<(Symbol, Span)> {
    let (mut input, mut symbols) = (Cursor::new(glyphs), Vec::new());
    while !input.at_end() {
        let first = input.position;
        let symbol = word(&mut input).unwrap_or_else(|| Symbol::Sign(sign(&mut input)));
        if symbol != Symbol::Sign(' ') {
            symbols.push((symbol, input.span_from(first)));
        }
    }
    symbols
}
