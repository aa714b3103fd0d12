//! Follows what a model needs at each point, and passes it along equalities and edges.

use super::Named;
use crate::base::{Direction, Stop};
use crate::decide::sat::circuit::{Gate, Lit, Point};
use crate::logic::Condition;

impl Named<'_> {
    /// Makes `conclusion` needed, and teaches the solver that it follows from the premises if the model disagrees.
    fn require(&mut self, premises: &[Lit], conclusion: Lit) -> Result<(), Stop> {
        if self.is_held.get(conclusion.index()) != Some(&true) {
            if !(self.cnf.is_encoded(conclusion) && self.cnf.holds(conclusion)) {
                self.add_lemma(premises, conclusion)?;
            }
            self.hold(conclusion);
        }
        self.budget.spend(4)
    }

    fn require_at(&mut self, premises: &[Lit], point: Point, lit: Lit) -> Result<(), Stop> {
        let there = self.circuit.at(point, lit);
        self.require(premises, there)
    }

    /// Makes a literal needed in the present model. Its consequences are drawn later, by `expand`.
    pub(super) fn hold(&mut self, lit: Lit) {
        self.is_held.resize(self.circuit.lit_count(), false);
        if !std::mem::replace(&mut self.is_held[lit.index()], true) {
            self.todo.push(lit);
        }
    }

    /// Holds the parts of a conjunction, one true part of a disjunction, or what follows from an atom at a point.
    pub(super) fn expand(&mut self, lit: Lit) -> Result<(), Stop> {
        let parts: Vec<Lit> = self.circuit.parts(lit).collect();
        self.budget.spend(4 + parts.len())?;
        if lit.is_positive() {
            parts.into_iter().for_each(|part| self.hold(part));
        } else {
            let rank = |&part: &Lit| (!self.is_held[part.index()], self.circuit.cost(part));
            let chosen = parts.into_iter().filter(|&part| self.cnf.holds(part)).min_by_key(rank);
            chosen.into_iter().for_each(|part| self.hold(part));
        }
        let Some((point, inner)) = self.circuit.location(lit) else { return Ok(()) };
        match self.circuit.gate(inner) {
            Gate::Nom(other) if inner.is_positive() => {
                for (from, to) in [(point, other), (other, point)] {
                    self.spots[from as usize].equals.push((lit, to));
                    for (fact, atom) in self.spots[from as usize].atoms.clone() {
                        self.require_at(&[lit, fact], to, atom)?;
                    }
                }
                Ok(())
            }
            Gate::Nom(other) => {
                let mirrored = !self.circuit.atom(Gate::Nom(point));
                self.record(lit, other, mirrored).and_then(|()| self.record(lit, point, inner))
            }
            _ => self.record(lit, point, inner),
        }
    }

    /// Notes that `fact` needs `atom` at `point`, and passes that on along equalities and edges.
    fn record(&mut self, fact: Lit, point: Point, atom: Lit) -> Result<(), Stop> {
        let spot = point as usize;
        self.spots[spot].atoms.push((fact, atom));
        for (equality, other) in self.spots[spot].equals.clone() {
            self.require_at(&[equality, fact], other, atom)?;
        }
        if atom.is_positive()
            && let Some(body) = self.circuit.body(atom)
        {
            self.spots[spot].boxes.push((fact, atom));
            if self.has(Condition::Reflexive) {
                self.require_at(&[fact], point, body)?;
            }
            self.spots[spot].sees.clone().into_iter().try_for_each(|edge| self.pass_on(edge, (fact, atom)))?;
        } else if let Some(target) = self.circuit.named_successor(atom) {
            let (source, target) = self.circuit.direction(atom).ends(point, target);
            let spot = source as usize;
            self.spots[spot].sees.push((fact, target));
            self.spots[spot]
                .boxes
                .clone()
                .into_iter()
                .try_for_each(|necessity| self.pass_on((fact, target), necessity))?;
        }
        Ok(())
    }

    /// Takes a box across an edge between two points.
    fn pass_on(&mut self, (edge, target): (Lit, Point), (fact, necessity): (Lit, Lit)) -> Result<(), Stop> {
        // A box of the past gets across by the axioms.
        if self.circuit.direction(necessity) == Direction::Past {
            return Ok(());
        }
        if self.has(Condition::Transitive) {
            self.require_at(&[edge, fact], target, necessity)?;
        }
        self.circuit.body(necessity).map_or(Ok(()), |body| self.require_at(&[edge, fact], target, body))
    }
}
