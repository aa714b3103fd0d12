//! Builds formulas in negation normal form, and leaves out what is plainly idle. Elimination often depends on that.

use crate::base::{Budget, Direction, Stop};
use crate::syntax::{Id, Name, Node, Store};
use rustc_hash::FxHashSet;

pub struct Builder<'a> {
    pub store: Store,
    pub budget: &'a Budget,
}

impl Builder<'_> {
    pub fn constant(&mut self, value: bool) -> Id {
        self.store.add(if value { Node::Top } else { Node::Bot })
    }

    pub fn not(&mut self, formula: Id) -> Id {
        self.store.nnf(formula, false)
    }

    /// The conjuncts of a formula, or its disjuncts.
    pub fn parts(&self, formula: Id, of_conjunction: bool) -> Vec<Id> {
        let (mut parts, mut seen, mut todo) = (Vec::new(), FxHashSet::default(), vec![formula]);
        while let Some(id) = todo.pop() {
            match (self.store[id], of_conjunction) {
                (Node::And(a, b), true) | (Node::Or(a, b), false) => todo.extend([b, a]),
                (Node::Top, true) | (Node::Bot, false) => {}
                _ if seen.insert(id) => parts.push(id),
                _ => {}
            }
        }
        parts
    }

    pub fn and(&mut self, parts: &[Id]) -> Id {
        self.join(parts, true)
    }

    pub fn or(&mut self, parts: &[Id]) -> Id {
        self.join(parts, false)
    }

    /// The comments speak of a conjunction, and hold of a disjunction by duality.
    fn join(&mut self, given: &[Id], is_conjunction: bool) -> Id {
        let mut parts: Vec<Id> = given.iter().flat_map(|&whole| self.parts(whole, is_conjunction)).collect();
        let mut seen = FxHashSet::default();
        parts.retain(|&part| seen.insert(part));
        // If it is too much to compare the parts, they stay as they are, and the caller's next step says so.
        if self.budget.spend(parts.len() * parts.len()).is_err() {
            return self.chained(parts, is_conjunction);
        }
        let absurd = self.constant(!is_conjunction);
        for index in 0..parts.len() {
            let cases = self.parts(parts[index], !is_conjunction);
            let mut is_refuted = |case: Id| {
                let denial = self.not(case);
                self.parts(denial, is_conjunction).iter().all(|part| parts.contains(part))
            };
            let left: Vec<Id> = cases.iter().copied().filter(|&case| !is_refuted(case)).collect();
            // φ ∧ (φ ∨ ψ) is φ, and φ ∧ (¬φ ∨ ψ) is φ ∧ ψ.
            parts[index] = match left[..] {
                [] => return absurd,
                _ if cases.len() > 1 && cases.iter().any(|case| parts.contains(case)) => self.constant(is_conjunction),
                _ if left.len() < cases.len() => self.join(&left, !is_conjunction),
                _ => continue,
            };
            return self.join(&parts, is_conjunction);
        }
        self.chained(parts, is_conjunction)
    }

    fn chained(&mut self, parts: Vec<Id>, is_conjunction: bool) -> Id {
        let node = if is_conjunction { Node::And } else { Node::Or };
        parts.into_iter().reduce(|a, b| self.store.add(node(a, b))).unwrap_or_else(|| self.constant(is_conjunction))
    }

    pub fn necessarily(&mut self, direction: Direction, body: Id) -> Id {
        if self.store[body] == Node::Top { body } else { self.store.add(Node::Box(direction, body)) }
    }

    pub fn possibly(&mut self, direction: Direction, body: Id) -> Id {
        if self.store[body] == Node::Bot { body } else { self.store.add(Node::Dia(direction, body)) }
    }

    pub fn at(&mut self, name: Name, body: Id) -> Id {
        match self.store[body] {
            Node::Top | Node::Bot | Node::At(..) => body,
            Node::Nom(same) if same == name => self.constant(true),
            _ => self.store.add(Node::At(name, body)),
        }
    }

    /// The formula, simplified, with `value` in place of a proposition if one is given.
    pub fn rebuilt(&mut self, formula: Id, value: Option<(Name, Id)>) -> Result<Id, Stop> {
        self.budget.spend(4)?;
        let node = self.store[formula];
        let parts = match node {
            Node::And(..) | Node::Or(..) => self.parts(formula, matches!(node, Node::And(..))),
            _ => node.parts().collect(),
        };
        let parts: Vec<Id> = parts.into_iter().map(|part| self.rebuilt(part, value)).collect::<Result<_, _>>()?;
        Ok(match node {
            Node::Prop(name) => {
                value.filter(|(proposition, _)| *proposition == name).map_or(formula, |(_, value)| value)
            }
            Node::Not(_) => self.not(parts[0]),
            Node::And(..) => self.and(&parts),
            Node::Or(..) => self.or(&parts),
            Node::Box(direction, _) => self.necessarily(direction, parts[0]),
            Node::Dia(direction, _) => self.possibly(direction, parts[0]),
            Node::At(name, _) => self.at(name, parts[0]),
            _ => formula,
        })
    }

    /// Whether the formula has the proposition with this sign.
    pub fn has(&self, formula: Id, proposition: Name, is_positive: bool) -> Result<bool, Stop> {
        let mut todo = vec![formula];
        while let Some(id) = todo.pop() {
            self.budget.spend(1)?;
            match self.store[id] {
                Node::Not(atom) if !is_positive && self.store[atom] == Node::Prop(proposition) => return Ok(true),
                Node::Prop(name) if is_positive && name == proposition => return Ok(true),
                Node::Not(_) => {}
                node => todo.extend(node.parts()),
            }
        }
        Ok(false)
    }
}
