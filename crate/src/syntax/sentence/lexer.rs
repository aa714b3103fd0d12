//! The symbols of a sentence. Its names are single letters, which may be run together, as in `Rxy`.

use crate::base::Span;
use crate::syntax::spellings::Symbol::{self, Name, Sign};
use crate::syntax::spellings::{self, keyword};
use crate::syntax::text::characters::Glyph;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::latex::{COLUMN, MACRO_TIE, RAISED, TEXT_TIE, TIE};

const PHRASES: [(char, &str); 16] = [
    ('∀', "for all"),
    ('∀', "for every"),
    ('∀', "for each"),
    ('∀', "for any"),
    ('∃', "there exists"),
    ('∃', "there exist"),
    ('∃', "there is"),
    ('∃', "there are"),
    ('∃', "for some"),
    ('∄', "there is no"),
    (EXACTLY_ONE, "there is exactly one"),
    ('↔', "if and only if"),
    (IF, "if"),
    (THEN, "then"),
    ('.', "such that"),
    ('.', "with"),
];
const LONGEST_PHRASE: usize = 20;

// No typed text has these, since full-width forms are folded.
pub const EXACTLY_ONE: char = '！';
pub const IF: char = '［';
pub const THEN: char = '］';

/// Any text has symbols, so that they can also tell a sentence from a formula.
pub fn symbols(glyphs: &[Glyph]) -> Vec<(Symbol, Span)> {
    spellings::symbols(glyphs, |input| {
        let symbol = word(input).or_else(|| variable(input)).or_else(|| punctuation(input))?;
        let mut ahead = *input;
        ahead.skip_spaces();
        if symbol == Sign('∃') && ahead.eat("!") {
            *input = ahead;
            return Some(Sign(EXACTLY_ONE));
        }
        Some(symbol)
    })
}

/// A keyword that has no small letter before it or after it.
fn word(input: &mut Cursor) -> Option<Symbol> {
    if input.position > 0 && input.glyphs[input.position - 1].char.is_ascii_lowercase() {
        return None;
    }
    let letters: String =
        input.rest().take(LONGEST_PHRASE).take_while(|&char| char.is_ascii_alphabetic() || char == ' ').collect();
    for length in (2..=letters.len()).rev() {
        let word = &letters[..length];
        let phrase = PHRASES.iter().find(|(_, phrase)| phrase.eq_ignore_ascii_case(word)).map(|(sign, _)| *sign);
        if let Some(sign) = keyword(word).or(phrase)
            && !input.peek(length).is_ascii_lowercase()
        {
            input.position += length;
            return Some(Sign(sign));
        }
    }
    None
}

/// `x`, `x1`, `x_1`, `x_{12}`, or any of these with primes.
fn variable(input: &mut Cursor) -> Option<Symbol> {
    if !input.peek(0).is_ascii_lowercase() {
        return None;
    }
    let (letter, mut ahead) = (input.take(), *input);
    let is_braced = ahead.eat("_") && ahead.eat("{");
    let mut index = ahead.take_while(|char| char.is_ascii_digit());
    if !index.is_empty() && (!is_braced || ahead.eat("}")) {
        *input = ahead;
    } else {
        index.clear();
    }
    Some(Name(format!("{letter}{index}{}", input.take_while(|char| char == '\''))))
}

/// What means more in a formula or a model than it does here.
fn punctuation(input: &mut Cursor) -> Option<Symbol> {
    let sign = match input.peek(0) {
        COLUMN | RAISED => '∧',
        TIE | TEXT_TIE | MACRO_TIE => '¬',
        '∃' => '∃',
        '≺' => '<',
        '[' | '{' => '(',
        ']' | '}' => ')',
        ':' | '·' => '.',
        '\n' => ' ',
        _ => return None,
    };
    input.take();
    Some(Sign(sign))
}

/// Whether the text has a quantifier, an edge or an equality, as no modal formula does.
pub fn is_first_order(symbols: &[(Symbol, Span)]) -> bool {
    let symbols: Vec<&Symbol> = symbols.iter().map(|(symbol, _)| symbol).collect();
    compares_variables(&symbols)
        || (0..symbols.len()).any(|start| match symbols[start..] {
            [Sign('∀' | '∃' | '∄' | EXACTLY_ONE), Name(_), ..] | [Sign('∈' | '∉'), Sign('R'), ..] => true,
            // This is a diamond with a label, as in `@i <a>p`.
            [Name(_), Sign('<'), Name(_), Sign('>'), ..] => false,
            [Sign('R'), Name(_), Name(_), ..] | [Sign('R'), Sign('('), Name(_), Sign(','), ..] => true,
            [Name(_), Sign('R' | '=' | '≠' | '<' | '≤' | '≥'), Name(_), ..] => true,
            _ => false,
        })
}

/// Whether it is like `x > y → y > x`. Beside a modality or the letter of an atom, as in `p > q`, the sign is an arrow.
fn compares_variables(symbols: &[&Symbol]) -> bool {
    let is_of_a_sentence = |symbol: &&Symbol| match symbol {
        Name(name) => name.starts_with(['x', 'y', 'z', 'u', 'v', 'w']),
        Sign(sign) => "¬∧∨→↔()>.".contains(*sign) || [IF, THEN].contains(sign),
    };
    // These brackets were typed as `[]`.
    let has_a_box = symbols.windows(2).any(|pair| matches!(pair, [Sign('('), Sign(')')]));
    let has_a_comparison = symbols.windows(3).any(|three| matches!(three, [Name(_), Sign('>'), Name(_)]));
    has_a_comparison && !has_a_box && symbols.iter().all(is_of_a_sentence)
}
