//! What the layout of the typed text says: where a line ends, and which premises stand apart above a rule.

use super::token::{Scope, Spanned, Token};
use crate::base::Span;
use std::cell::OnceCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Narrow,
    /// Several spaces, or LaTeX's `\quad`.
    Wide,
    /// A line break, or LaTeX's `\\`.
    Line,
}

pub struct Lines<'a> {
    text: &'a str,
    /// The text as spans count it.
    units: OnceCell<Vec<u16>>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Lines { text, units: OnceCell::new() }
    }

    /// What was typed at a place.
    pub fn typed(&self, span: Span) -> String {
        let units = self.units.get_or_init(|| self.text.encode_utf16().collect());
        String::from_utf16_lossy(units.get(span.start as usize..span.end as usize).unwrap_or_default())
    }

    /// What one macro has written has no gaps.
    pub fn gap(&self, before: Span, after: Span) -> Gap {
        let between = self.typed(Span { start: before.end, end: after.start });
        let has = |marks: &[&str]| marks.iter().any(|mark| between.contains(mark));
        if has(&["\n", "\r", "\u{2028}", "\\\\"]) {
            Gap::Line
        } else if has(&["  ", "\t", "quad", "hspace", "\u{2003}"]) {
            Gap::Wide
        } else {
            Gap::Narrow
        }
    }

    /// Above a rule, formulas that stand apart are premises, as if there were commas between them.
    pub fn separate_premises(&self, tokens: Vec<Spanned>) -> Vec<Spanned> {
        let Some(rule) = tokens.iter().position(|(token, _)| *token == Token::Turnstile(Scope::Rule)) else {
            return tokens;
        };
        let mut separated = Vec::new();
        for pair in tokens[..=rule].windows(2) {
            let ((before, end), (after, start)) = (pair[0], pair[1]);
            separated.push(pair[0]);
            if before.ends_formula() && after.starts_formula() && self.gap(end, start) >= Gap::Wide {
                separated.push((Token::Separator, start));
            }
        }
        separated.extend(&tokens[rule..]);
        separated
    }
}
