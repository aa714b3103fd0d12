//! Boxes and diamonds in brackets or with labels.

use super::{Lexer, arrow_head, continues_name, formula_follows};
use crate::report::error::Error;
use crate::syntax::foreign::{Foreign, stray};
use crate::syntax::relations::Notation;
use crate::syntax::token::Token;
use crate::syntax::words;

impl Lexer<'_> {
    pub(super) fn angle(&mut self, first: usize) -> Result<Token, Error> {
        let shaft = self.input.peek(0);
        if matches!(shaft, '-' | '=') {
            self.input.take();
            if arrow_head(&mut self.input, shaft) {
                return Ok(Token::Iff);
            }
            let span = self.input.span_from(first);
            return Err(self.label('>').map_or_else(|| stray('←', span), |_| Foreign::Past.refuse("<-R>", span)));
        }
        match self.label('>') {
            Some(label) => self.modality(Token::Dia, &label, first),
            None => Err(stray('<', self.input.span_from(first))),
        }
    }

    /// `[]` and `[R1] p` are boxes, but `[p]` with no formula after it is a group.
    pub(super) fn square(&mut self, first: usize) -> Result<Token, Error> {
        let inside = self.input.position;
        if let Some(label) = self.label(']')
            && (label.is_empty() || label == "." || formula_follows(self.input))
        {
            if !label.is_empty() && !label.contains('*') && !words::is_relation_label(&label) {
                let problem =
                    format!("`[{label}]` could be a box with a label, or a formula that lacks an operator after it.");
                return self.refuse(first, &problem, "Write `[]` for a box, or add the operator.");
            }
            return self.modality(Token::Box, &label, first);
        }
        self.input.position = inside;
        Ok(Token::Open('['))
    }

    /// The label of a modality, up to its closing bracket.
    fn label(&mut self, close: char) -> Option<String> {
        let inside = self.input.position;
        self.input.skip_spaces();
        let mut label = self.input.take_while(|char| continues_name(char) || "*∀∃".contains(char));
        if label.is_empty() && self.input.eat(".") {
            label.push('.');
        }
        self.index(&mut label).ok()?;
        self.input.skip_spaces();
        if self.input.take() != close {
            self.input.position = inside;
            return None;
        }
        Some(label)
    }

    /// □ or ◇, with the index or the inverse sign that may follow it.
    pub(super) fn indexed(&mut self, token: Token, first: usize) -> Result<Token, Error> {
        if ["⁻", "^-", "^{-"].iter().any(|inverse| self.input.eat(inverse)) {
            return Err(
                Foreign::Past.refuse(if token == Token::Box { "□⁻¹" } else { "◇⁻¹" }, self.input.span_from(first))
            );
        }
        if self.input.eat("^") {
            return Err(stray('²', self.input.span_from(first)));
        }
        let label = if self.input.eat("_{") {
            let Some(label) = self.label('}') else { return Err(stray('_', self.input.span_from(first))) };
            label
        } else if self.input.eat("_") {
            self.input.skip_spaces();
            self.input.take().to_string()
        } else {
            String::new()
        };
        self.modality(token, &label, first)
    }

    pub(super) fn modality(&mut self, token: Token, label: &str, first: usize) -> Result<Token, Error> {
        let span = self.input.span_from(first);
        let shown = || match (token, label) {
            (Token::Box, "") => "□".to_owned(),
            (_, "") => "◇".to_owned(),
            (Token::Box, _) => format!("[{label}]"),
            _ => format!("<{label}>"),
        };
        let (relation, notation) = match label {
            "A" | "E" | "U" | "*" | "∀" | "∃" => return Err(Foreign::Global.refuse(&shown(), span)),
            "P" | "H" => return Err(Foreign::Past.refuse(&shown(), span)),
            "D" => return Err(Foreign::Difference.refuse(&shown(), span)),
            _ if label.contains('*') => return Err(Foreign::Iteration.refuse(&shown(), span)),
            _ if label.contains(['∀', '∃']) => return Err(Foreign::Quantifier.refuse(&shown(), span)),
            "F" | "G" => ("", Notation::Tense),
            "" | "." | "R" | "r" | "R1" | "r1" => ("", Notation::Symbols),
            _ => (label, Notation::Symbols),
        };
        self.draft.relations.add(relation, notation, span, shown);
        Ok(token)
    }
}
