//! The symbols of a sentence, in any of their spellings.

use crate::base::Span;
use crate::syntax::text::characters::Glyph;
use crate::syntax::text::latex::{COLUMN, MACRO_TIE, RAISED, TEXT_TIE, TIE};

#[derive(Clone, PartialEq, Eq)]
pub enum Symbol {
    /// A small letter, and its index and primes.
    Variable(char, String),
    /// One of `∀ ∃ ¬ ∧ ∨ → ↔ ⊤ ⊥ R < > = ≠ ( ) , . ∈`, or a character that no sentence has.
    Sign(char),
}

/// Longer spellings come before those that they start with.
const SPELLINGS: &[(char, &[&str])] = &[
    ('↔', &["<-->", "<->", "<=>", "iff"]),
    ('→', &["-->", "==>", "->", "=>", "implies"]),
    ('≠', &["!=", "/=", "=/=", "~=", "\u{338}=", "=\u{338}", "\u{338} ="]),
    ('≤', &["<=", ">="]),
    ('=', &["==", "≈"]),
    ('∧', &["&&", "&", "^", "and"]),
    ('∨', &["||", "|", "or"]),
    ('¬', &["~", "!", "-", "not"]),
    ('∀', &["forall", "for all", "for every", "all"]),
    ('∃', &["exists", "there exists", "there is", "some"]),
    ('⊤', &["true"]),
    ('⊥', &["false"]),
    ('<', &["≺"]),
    ('(', &["[", "{"]),
    (')', &["]", "}"]),
    ('.', &[":", "·"]),
];

/// Any text has symbols, so that they can also tell a sentence from a formula.
pub fn symbols(glyphs: &[Glyph]) -> Vec<(Symbol, Span)> {
    let plain = |glyph: &Glyph| match glyph.char {
        COLUMN | RAISED => '∧',
        TIE | TEXT_TIE | MACRO_TIE => '¬',
        other => other,
    };
    let chars: Vec<char> = glyphs.iter().map(plain).collect();
    let (mut symbols, mut start) = (Vec::new(), 0);
    while let Some(&char) = chars.get(start) {
        let starts_word = start == 0 || !chars[start - 1].is_ascii_lowercase();
        let (symbol, length) = match spelled(&chars[start..], starts_word) {
            Some((sign, length)) => (Symbol::Sign(sign), length),
            None if char.is_ascii_lowercase() => variable(&chars[start..]),
            None => (Symbol::Sign(char), 1),
        };
        if !char.is_whitespace() {
            symbols.push((symbol, glyphs[start].span.to(glyphs[start + length - 1].span)));
        }
        start += length;
    }
    symbols
}

fn spelled(chars: &[char], starts_word: bool) -> Option<(char, usize)> {
    let length = |spelling: &&str| {
        let (length, is_word) =
            (spelling.chars().count(), spelling.starts_with(|char: char| char.is_ascii_lowercase()));
        let stands_alone = starts_word && !chars.get(length).is_some_and(char::is_ascii_lowercase);
        let is_there = chars.iter().take(length).map(char::to_ascii_lowercase).eq(spelling.chars());
        (is_there && (!is_word || stands_alone)).then_some(length)
    };
    SPELLINGS.iter().find_map(|(sign, spellings)| Some((*sign, spellings.iter().find_map(length)?)))
}

/// `x`, `x1`, `x_1`, `x_{12}`, or any of these with primes.
fn variable(chars: &[char]) -> (Symbol, usize) {
    let run =
        |from: usize, wanted: fn(&char) -> bool| from + chars.iter().skip(from).take_while(|char| wanted(char)).count();
    let index_end = match chars[1..] {
        ['_', '{', ..] => {
            Some(run(3, char::is_ascii_digit)).filter(|&end| chars.get(end) == Some(&'}')).map_or(1, |end| end + 1)
        }
        ['_', digit, ..] if digit.is_ascii_digit() => run(2, char::is_ascii_digit),
        _ => run(1, char::is_ascii_digit),
    };
    let end = run(index_end, |char| *char == '\'');
    (Symbol::Variable(chars[0], chars[1..end].iter().filter(|char| !"_{}".contains(**char)).collect()), end)
}

/// Whether the text has a quantifier, an edge or an equality, as no modal formula does.
pub fn is_first_order(symbols: &[(Symbol, Span)]) -> bool {
    use Symbol::{Sign, Variable};
    let symbols: Vec<&Symbol> = symbols.iter().map(|(symbol, _)| symbol).collect();
    (0..symbols.len()).any(|start| match symbols[start..] {
        [Sign('∀' | '∃'), Variable(..), ..] => true,
        // This is a diamond with a label, as in `@i <a>p`.
        [Variable(..), Sign('<'), Variable(..), Sign('>'), ..] => false,
        [Sign('R'), Variable(..), Variable(..), ..] | [Sign('R'), Sign('('), Variable(..), Sign(','), ..] => true,
        [Variable(..), Sign('R' | '=' | '≠' | '<' | '≤' | '≥'), Variable(..), ..] => true,
        _ => false,
    })
}
