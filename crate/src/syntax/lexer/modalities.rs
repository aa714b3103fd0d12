//! Boxes and diamonds in brackets or with labels.

use super::{Lexer, arrow_head, continues_name, formula_follows};
use crate::base::{Direction, Error};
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
            let backward = stray('←', self.input.span_from(first));
            let label = self.label('>').filter(|_| shaft == '-').ok_or(backward)?;
            return self.modality(Token::Dia(Direction::Past), &label, first);
        }
        match self.label('>') {
            Some(label) => self.modality(Token::DIA, &label, first),
            None => Err(stray('<', self.input.span_from(first))),
        }
    }

    /// `[]` and `[R1] p` are boxes, but `[p]` with no formula after it is a group.
    pub(super) fn square(&mut self, first: usize) -> Result<Token, Error> {
        let inside = self.input.position;
        // `[-p] & q` is a group, and `[-] p` and `[-1] p` are boxes.
        let direction = if self.input.eat("-") { Direction::Past } else { Direction::Future };
        if let Some(label) = self.label(']')
            && (label.is_empty() || label == "." || formula_follows(self.input))
        {
            if !label.is_empty() && !label.contains('*') && !words::is_relation_label(&label) {
                let problem =
                    format!("`[{label}]` could be a box with a label, or a formula that lacks an operator after it.");
                return self.refuse(first, &problem, "Write `[]` for a box, or add the operator.");
            }
            return self.modality(Token::Box(direction), &label, first);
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
        let token = self.inverted(token);
        let label = if self.input.eat("_{") {
            let Some(label) = self.label('}') else { return Err(stray('_', self.input.span_from(first))) };
            label
        } else if self.input.eat("_") {
            self.input.skip_spaces();
            self.input.take().to_string()
        } else {
            String::new()
        };
        let token = self.inverted(token);
        if matches!(self.input.peek(0), '^' | '²') {
            self.input.take();
            return Err(stray('²', self.input.span_from(first)));
        }
        self.modality(token, &label, first)
    }

    /// The converse, if its sign follows.
    fn inverted(&mut self, token: Token) -> Token {
        let (Token::Box(direction) | Token::Dia(direction)) = token else { return token };
        let is_inverted = ["⁻¹", "⁻", "^{-1}", "^{-}", "^-1", "^-"].iter().any(|sign| self.input.eat(sign));
        if is_inverted { token.toward(direction.opposite()) } else { token }
    }

    pub(super) fn modality(&mut self, token: Token, label: &str, first: usize) -> Result<Token, Error> {
        let span = self.input.span_from(first);
        let shown = || match (token, label) {
            (Token::Box(direction), "") => ["□", "■", "A"][direction as usize].to_owned(),
            (Token::Dia(direction), "") => ["◇", "◆", "E"][direction as usize].to_owned(),
            (Token::Box(_), _) => format!("[{label}]"),
            _ => format!("<{label}>"),
        };
        let (token, relation, notation) = match label {
            "U" | "A" | "E" | "∀" | "∃" => (token.toward(Direction::Global), "", Notation::Symbols),
            "P" | "H" if matches!(token, Token::BOX | Token::DIA) => {
                (token.toward(Direction::Past), "", Notation::Tense)
            }
            "D" => return Err(Foreign::Difference.refuse(&shown(), span)),
            _ if label.contains('*') => return Err(Foreign::Iteration.refuse(&shown(), span)),
            _ if label.contains(['∀', '∃']) => return Err(Foreign::Quantifier.refuse(&shown(), span)),
            "F" | "G" => (token, "", Notation::Tense),
            "" | "." | "R" | "r" | "R1" | "r1" => (token, "", Notation::Symbols),
            _ => (token, label, Notation::Symbols),
        };
        if matches!(label, "A" | "E") {
            self.draft
                .warnings
                .add(format!("`{}` is read as the global modality. For a relation, rename it.", shown()));
        }
        self.draft.relations.add(token, relation, notation, span, shown);
        Ok(token)
    }
}
