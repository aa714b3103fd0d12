//! A formula with all that is known of it once it has been read.

use super::text::dialect::Dialect;
use super::{Gloss, Id, Name, Node, Store};
use crate::base::Direction;
use crate::logic::{Language, Logic};
use rustc_hash::FxHashSet;

/// A formula as it was read.
#[derive(Clone)]
pub struct Input {
    pub store: Store,
    pub formula: Id,
    /// In order of first occurrence, as are the nominals.
    pub propositions: Vec<Name>,
    pub nominals: Vec<Name>,
    pub warnings: Vec<String>,
    pub glosses: Vec<Gloss>,
    /// Whether the formula has a past operator, and whether it has the global modality.
    pub has_past: bool,
    pub has_global: bool,
    /// Whether the text has `G`, `F` or a past operator.
    pub is_tense: bool,
    /// For an argument, how many formulas stand before its turnstile. Global premises count as one.
    pub premises: Option<usize>,
    /// Some provers' files have `P1` and `p1` as one atom.
    pub(super) dialect: Dialect,
}

impl Input {
    pub fn has_modality(&self) -> bool {
        self.store.subformulas([self.formula]).into_iter().any(|id| self.store[id].direction().is_some())
    }

    /// The modal formula that says the same on the logic's frames.
    pub fn as_modal(&self, logic: Logic) -> Input {
        let mut modal = self.clone();
        if logic.is_intuitionistic() {
            modal.formula = modal.store.goedel(self.formula);
        }
        modal
    }

    /// A formula that was built, and not read.
    pub fn built(mut store: Store, formula: Id) -> Input {
        let (mut propositions, mut nominals, mut directions) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = FxHashSet::default();
        for node in store.subformulas([formula]).into_iter().map(|id| store[id]) {
            let is_proposition = matches!(node, Node::Prop(_));
            let names = if is_proposition { &mut propositions } else { &mut nominals };
            names.extend(node.name().filter(|&name| seen.insert((name, is_proposition))));
            directions.extend(node.direction());
        }
        let [has_past, has_global] =
            [Direction::Past, Direction::Global].map(|direction| directions.contains(&direction));
        store.in_letters = has_past || store.traces.is_some();
        let (warnings, glosses, dialect) = (Vec::new(), Vec::new(), Dialect::Plain);
        Input {
            store,
            formula,
            propositions,
            nominals,
            warnings,
            glosses,
            has_past,
            has_global,
            is_tense: has_past,
            premises: None,
            dialect,
        }
    }

    /// Lends a store out as the input of one of its formulas.
    pub fn borrowing<T>(store: &mut Store, formula: Id, work: impl FnOnce(&Input) -> T) -> T {
        let in_letters = store.in_letters;
        let input = Input::built(std::mem::take(store), formula);
        let result = work(&input);
        *store = input.store;
        store.in_letters = in_letters;
        result
    }

    /// The letter of `w0`, `w1`, …: one that no name of the input has in front of a number.
    pub fn letter_for_worlds(&self) -> String {
        self.letter_for(["w", "u", "x", "y"])
    }

    /// The same out of other letters.
    pub fn letter_for<const N: usize>(&self, letters: [&str; N]) -> String {
        let names = || self.propositions.iter().chain(&self.nominals).map(|&name| self.store.spelling(name));
        let is_free =
            |letter: &String| names().all(|name| name.trim_end_matches(|char: char| char.is_ascii_digit()) != letter);
        let mut letters = (1..).flat_map(|length| letters.map(|letter| letter.repeat(length)));
        letters.find(is_free).unwrap_or_default()
    }

    pub fn language(&self) -> Language {
        if self.has_past || self.has_global { Language::Extended } else { Language::OfThePaper }
    }
}
