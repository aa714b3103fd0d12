//! Signed formulas, and Gödel's translation, by which the modal procedures answer for intuitionistic logic.
//!
//! The search takes `T φ` to be the translation of φ, and `F φ` its negation. The store remembers which signed formula
//! each of those stands for, so that the search can take it apart by the signed rules.

use super::{Id, Node, Store};
use crate::base::Direction;
use crate::logic::Rule;
use rustc_hash::FxHashMap;

impl Store {
    /// A box in front of each atom, ¬, → and ↔. Where that is true in a partial order, the formula is forced.
    pub fn goedel(&mut self, formula: Id) -> Id {
        self.translations(formula)[&formula]
    }

    fn translations(&mut self, formula: Id) -> FxHashMap<Id, Id> {
        let mut translated: FxHashMap<Id, Id> = FxHashMap::default();
        for id in self.subformulas([formula]) {
            let node = self[id].with_parts(|part| translated[&part]);
            translated.insert(id, self.boxed_if_it_looks_ahead(node));
        }
        translated
    }

    fn boxed_if_it_looks_ahead(&mut self, node: Node) -> Id {
        let id = self.add(node);
        match node {
            Node::Prop(_) | Node::Not(_) | Node::Imp(..) | Node::Iff(..) => self.add(Node::Box(Direction::Future, id)),
            _ => id,
        }
    }

    /// The modal formula that stands for `T φ` or `F φ`.
    pub fn signed(&mut self, forced: bool, formula: Id) -> Id {
        if !self.signs.translations.contains_key(&formula) {
            let mut parts: Vec<(Id, Id)> = self.translations(formula).into_iter().collect();
            parts.sort_unstable_by_key(|(part, _)| part.0);
            parts.into_iter().for_each(|(part, translation)| self.remember(part, translation));
        }
        let translation = self.signs.translations[&formula];
        if forced { translation } else { self.add(Node::Not(translation)) }
    }

    /// Its parts must have been remembered before it.
    fn remember(&mut self, formula: Id, translation: Id) {
        let denial = self.add(Node::Not(translation));
        self.signs.translations.insert(formula, translation);
        self.signs.meanings.extend([(translation, (true, formula)), (denial, (false, formula))]);
        let Node::Iff(a, b) = self[formula] else { return };
        for half in [Node::Imp(a, b), Node::Imp(b, a)] {
            let node = half.with_parts(|part| self.signs.translations[&part]);
            let (half, translation) = (self.add(half), self.boxed_if_it_looks_ahead(node));
            self.remember(half, translation);
        }
    }

    /// The sign and the formula that this one stands for, if it came from [`Store::signed`].
    pub fn sign_of(&self, formula: Id) -> Option<(bool, Id)> {
        self.signs.meanings.get(&formula).copied()
    }

    /// What the search makes of `T φ` or `F φ`: an atom, a conjunction, a disjunction, a box or a diamond. Below the
    /// box of `T →` and the diamond of `F →` stands a connective that has no sign, and is no line of the signed tableau.
    pub(super) fn signed_step(&mut self, forced: bool, formula: Id) -> Node {
        let join = |is_conjunction: bool, a, b| if is_conjunction { Node::And(a, b) } else { Node::Or(a, b) };
        let ahead = |body| if forced { Node::Box(Direction::Future, body) } else { Node::Dia(Direction::Future, body) };
        match self[formula] {
            Node::Top | Node::Bot if forced == (self[formula] == Node::Top) => Node::Top,
            Node::Top | Node::Bot => Node::Bot,
            Node::And(a, b) => join(forced, self.signed(forced, a), self.signed(forced, b)),
            Node::Or(a, b) => join(!forced, self.signed(forced, a), self.signed(forced, b)),
            Node::Not(a) => ahead(self.signed(!forced, a)),
            Node::Imp(a, b) => {
                let body = join(!forced, self.signed(!forced, a), self.signed(forced, b));
                ahead(self.add(body))
            }
            Node::Iff(a, b) => {
                let [there, back] = [Node::Imp(a, b), Node::Imp(b, a)].map(|half| self.add(half));
                join(forced, self.signed(forced, there), self.signed(forced, back))
            }
            atom if forced => atom,
            _ => Node::Not(formula),
        }
    }

    /// The rule for `T φ` or `F φ`, unless φ is an atom.
    pub fn signed_rule(&self, forced: bool, formula: Id) -> Option<Rule> {
        let (if_forced, if_not) = match self[formula] {
            Node::And(..) => (Rule::TAnd, Rule::FAnd),
            Node::Or(..) => (Rule::TOr, Rule::FOr),
            Node::Imp(..) => (Rule::TImp, Rule::FImp),
            Node::Not(_) => (Rule::TNot, Rule::FNot),
            Node::Iff(..) => (Rule::TIff, Rule::FIff),
            _ => return None,
        };
        Some(if forced { if_forced } else { if_not })
    }
}
