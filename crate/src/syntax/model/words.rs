//! The words of a model, and what their shapes say.

use crate::base::{Error, Span};
use crate::syntax::Reader;
use crate::syntax::lines::{Gap, Lines};
use crate::syntax::names::{is_letter, is_number};
use crate::syntax::spellings::{self, Symbol};
use crate::syntax::text::characters::{Font, script_capital};
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::latex::COLUMN;

/// The most worlds that a model may have.
pub const MAX_WORLDS: usize = 2048;

/// A name or a sign.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    /// What was typed for a sign, if that is something else: `<` stands for `(`, and `-` for `¬`.
    pub typed: Option<String>,
    pub span: Span,
    /// What parts it from the word before.
    pub gap: Gap,
    pub is_script: bool,
}

/// What a capital, or a `v` or `π`, stands for in front of `=` or `(`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Worlds,
    Relation,
    Valuation,
}

impl Word {
    pub fn is_name(&self) -> bool {
        self.text.starts_with(|char: char| char.is_alphanumeric() && char != 'Ø' || char == '#')
    }

    pub fn starts_line(&self) -> bool {
        self.gap == Gap::Line
    }

    /// The letter, if it is one with any index and primes.
    pub fn letter(&self) -> Option<char> {
        if is_letter(&self.text, char::is_alphabetic) { self.text.chars().next() } else { None }
    }

    pub fn is_turnstile(&self) -> bool {
        ["⊨", "⊭"].contains(&&*self.text)
    }

    pub fn is_order_sign(&self) -> bool {
        ["≤", "≼", "⊑"].contains(&&*self.text)
    }

    pub fn role(&self) -> Option<Role> {
        if self.is_order_sign() {
            return Some(Role::Relation);
        }
        match self.letter()? {
            'W' | 'S' => Some(Role::Worlds),
            'R' => Some(Role::Relation),
            'V' | 'L' | 'v' | 'π' | 'ν' => Some(Role::Valuation),
            _ => None,
        }
    }
}

/// Whether a name that nothing introduces may be taken for a world. Any other word is more likely prose.
pub fn looks_like_a_world(name: &str) -> bool {
    is_number(name) || is_letter(name, char::is_alphabetic)
}

pub fn words(reader: &Reader, text: &str) -> Result<Vec<Word>, Error> {
    let (mut glyphs, mut fonts) = (reader.typeset(text)?, Vec::new());
    for glyph in &mut glyphs {
        if let Some(capital) = script_capital(glyph.char) {
            (glyph.char, glyph.font) = (capital, Font::Script);
        }
    }
    let symbols = spellings::symbols(&glyphs, |input| {
        let font = input.glyphs[input.position].font;
        let symbol = name(input).or_else(|| punctuation(input));
        if matches!(symbol, Some(Symbol::Name(_))) {
            fonts.push(font);
        }
        symbol
    });
    let (lines, mut fonts, mut words) = (Lines::new(text), fonts.into_iter(), Vec::<Word>::new());
    for (symbol, span) in symbols {
        let (text, typed, is_script) = match symbol {
            Symbol::Name(name) => (name, None, fonts.next() == Some(Font::Script)),
            Symbol::Sign(sign) if sign == COLUMN || sign.is_whitespace() => continue,
            Symbol::Sign(sign) => {
                let (text, typed) = (sign.to_string(), lines.typed(span).trim().to_owned());
                let typed = if typed == text || typed.is_empty() { None } else { Some(typed) };
                (text, typed, false)
            }
        };
        let gap = words.last().map_or(Gap::Line, |before| lines.gap(before.span, span));
        words.push(Word { text, typed, span, gap, is_script });
    }
    Ok(words)
}

/// Unlike an atom, a world may be a number.
fn name(input: &mut Cursor) -> Option<Symbol> {
    let mut ahead = *input;
    let hash = if ahead.eat("#") { "#" } else { "" };
    if !spellings::continues_name(ahead.peek(0)) || !ahead.peek(0).is_alphanumeric() {
        return None;
    }
    // A faulty index is left for the parser to stumble on.
    let mut with_index = ahead;
    let name = match spellings::name(&mut with_index) {
        Ok(name) => {
            *input = with_index;
            name
        }
        Err(_) => {
            *input = ahead;
            input.take_while(spellings::continues_name)
        }
    };
    Some(Symbol::Name(format!("{hash}{name}")))
}

/// What means something else in a formula.
fn punctuation(input: &mut Cursor) -> Option<Symbol> {
    let signs = [
        ("- ", '•'),
        ("* ", '•'),
        ("+ ", '•'),
        (":=", '='),
        ("≔", '='),
        ("·", '×'),
        ("Ø", '∅'),
        ("^", '^'),
        ("＾", '^'),
    ];
    if let Some((_, sign)) = signs.into_iter().find(|(typed, _)| input.eat(typed)) {
        return Some(Symbol::Sign(sign));
    }
    let mut ahead = *input;
    let bracket = match spellings::sign(&mut ahead) {
        '<' => '(',
        '>' => ')',
        _ => return None,
    };
    *input = ahead;
    Some(Symbol::Sign(bracket))
}
