//! How the lines of a tableau are written: with @ or with labels, and with □ and ◇ or with G and F.

use super::{MAX_SYMBOLS, Verified};
use crate::base::Style;
use crate::report::Line;
use crate::report::view::Notation;
use crate::syntax::{Id, Node, Piece};

/// What is left of a line that would be cut off anyway.
const ABRIDGED_SYMBOLS: usize = 60;

impl Verified {
    pub fn in_notation(self, notation: Notation) -> Verified {
        let suits = self.report.style == Style::Classroom && self.report.nominals.is_empty();
        // A signed line has no other form, and an instant is no nominal.
        let has_no_other = !self.report.logic.is_modal();
        Verified {
            has_labels: has_no_other || notation == Notation::Labels || notation == Notation::Auto && suits,
            ..self
        }
    }

    /// Writes □ and ◇ as G and F from now on, if the input was written as tense logic.
    pub fn in_its_own_signs(mut self) -> Verified {
        self.input.store.in_letters |= self.report.tense;
        self
    }

    /// Writes G and F, or □ and ◇, whatever the formula has, so as to match another one beside it.
    pub fn with_letters(mut self, in_letters: bool) -> Verified {
        self.input.store.in_letters = in_letters;
        self
    }

    /// A text about □ and ◇, in the signs of the formulas beside it.
    pub fn in_signs(&self, text: &str) -> String {
        self.input.store.in_own_signs(text)
    }

    /// Whether a star marks the line as an accessibility formula.
    pub fn is_starred(&self, line: &Line) -> bool {
        line.access && !self.has_labels
    }

    /// The symbols of a line, with its prefix or its label.
    pub fn pieces<'a>(&'a self, line: &'a Line) -> Vec<Piece<'a>> {
        let (store, formula) = (&self.input.store, self.formulas[line.formula]);
        let named = if line.access { store[formula].parts().next().unwrap_or(formula) } else { formula };
        let relation = if self.report.logic.is_intuitionistic() { '≤' } else { 'R' };
        match store[named] {
            Node::Nom(other)
                if self.has_labels
                    && !self.report.logic.is_temporal()
                    && (line.access || !self.input.nominals.contains(&other)) =>
            {
                vec![
                    Piece::World(&line.at),
                    Piece::Infix(if line.access { relation } else { '=' }),
                    Piece::World(store.spelling(other)),
                ]
            }
            _ => {
                let sign = line.forced.map(|forced| [Piece::Sign(if forced { 'T' } else { 'F' }), Piece::Sign(' ')]);
                sign.into_iter().flatten().chain(self.abridged(&line.at, formula, false)).collect()
            }
        }
    }

    /// The symbols of a formula at a world, after a `¬` if it `is_denied`.
    pub(super) fn abridged<'a>(&'a self, at: &'a str, formula: Id, is_denied: bool) -> Vec<Piece<'a>> {
        let store = &self.input.store;
        let first = |most| {
            if self.has_labels && !is_denied {
                store.pieces(formula, most)
            } else {
                store.prefixed_pieces(at, formula, most).split_off(1)
            }
        };
        let body = Some(first(MAX_SYMBOLS))
            .filter(|pieces| pieces.len() < MAX_SYMBOLS)
            .unwrap_or_else(|| first(ABRIDGED_SYMBOLS));
        let set = |piece| match piece {
            Piece::Nom(name) if !self.report.nominals.iter().any(|given| given == name) => Piece::World(name),
            _ => piece,
        };
        let mut pieces: Vec<Piece> = (!self.has_labels).then_some(Piece::At(at)).into_iter().collect();
        pieces.extend(is_denied.then_some(Piece::Sign('¬')));
        pieces.extend(body.into_iter().map(set));
        if self.has_labels {
            pieces.extend([Piece::Sign(','), Piece::Sign(' '), Piece::World(at)]);
        }
        pieces
    }
}
