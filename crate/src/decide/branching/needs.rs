//! What one world needs in order to make some literals true.
//!
//! A total assignment would call for a successor for every diamond that it happens to make true. This follows only
//! the conjuncts, and one disjunct of each disjunction. Where a SAT solver has found a model, it picks the disjuncts.
//! Without one, the cheapest that brings no clash is taken, which settles most worlds with no call to the solver.

use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
use crate::decide::sat::cnf::Cnf;
use crate::logic::Condition;

/// With more open disjunctions than this, they are not all looked at again after each choice.
const MAX_RESCANNED: usize = 96;

/// Why a literal could not be added.
#[derive(Clone, Copy)]
pub enum Clash {
    Contradiction,
    Nogood(usize),
    /// The named worlds, as they stand, make this `At` literal true, and its opposite was needed.
    Context(Lit),
    /// The world turned out to be this point, and the model of the solver does not yet say what follows.
    Named(Point),
}

#[derive(Default)]
pub struct Needs {
    is_held: Vec<bool>,
    /// The literals held, in order. Those before `expanded` have passed their parts on.
    pub trail: Vec<Lit>,
    expanded: usize,
    disjunctions: Vec<Lit>,
    /// The literals that the world was asked for, which move to the point if it turns out to be one.
    query: Vec<Lit>,
    /// Sets of literals that no world can hold together.
    pub nogoods: Vec<Box<[Lit]>>,
    /// Each nogood waits at one of its literals that is neither held nor in the context.
    watchers: Vec<Vec<u32>>,
    /// The `At` literals that are true as the named worlds stand.
    pub context: Vec<bool>,
    pub steps: usize,
}

impl Needs {
    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.is_held[lit.index()]
    }

    pub fn grow(&mut self, circuit: &Circuit) {
        if self.is_held.len() < circuit.lit_count() {
            self.is_held.resize(circuit.lit_count(), false);
            self.context.resize(circuit.lit_count(), false);
            self.watchers.resize_with(circuit.lit_count(), Vec::new);
        }
    }

    /// Adds a nogood, and returns its index. Its first literal is a diamond or a ban, which no context has.
    pub fn learn(&mut self, nogood: Vec<Lit>) -> usize {
        debug_assert!(!self.context[nogood[0].index()]);
        self.undo(0);
        self.watchers[nogood[0].index()].push(self.nogoods.len() as u32);
        self.nogoods.push(nogood.into());
        self.nogoods.len() - 1
    }

    fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.is_held[lit.index()] = false);
        self.expanded = length;
    }

    /// Works out the needs of a world that has `query` and `also`.
    pub fn satisfy(
        &mut self,
        circuit: &mut Circuit,
        query: &[Lit],
        also: &[Lit],
        model: Option<&Cnf>,
    ) -> Result<(), Clash> {
        self.undo(0);
        self.grow(circuit);
        self.disjunctions.clear();
        self.query.clear();
        self.query.extend(query);
        // The newest disjunction is settled first, so the axioms adapt to the query.
        [Lit::TRUE].iter().chain(also).chain(query).try_for_each(|&lit| self.hold(lit))?;
        self.expand(circuit, model)?;
        self.choose(circuit, model)?;
        debug_assert!(self.trail.iter().all(|&lit| self.is_made_true(circuit, lit)));
        Ok(())
    }

    /// The invariant of finished needs: no literal is held with its negation, each conjunction has all its parts, and
    /// each disjunction one.
    fn is_made_true(&self, circuit: &Circuit, lit: Lit) -> bool {
        let mut parts = circuit.parts(lit).map(|part| self.holds(part));
        let is_disjunction = !lit.is_positive() && !circuit.part_range(lit).is_empty();
        !self.is_refuted(lit) && if is_disjunction { parts.any(|held| held) } else { parts.all(|held| held) }
    }

    /// In a reflexive frame, makes the world the witness of each of its diamonds that brings no clash and ties it to no
    /// named world. That saves successors, and brings conflicts between depths into one world, where they are cheap.
    pub fn witness_in_place(&mut self, circuit: &mut Circuit) {
        let mut index = 0;
        while let Some(&lit) = self.trail.get(index) {
            index += 1;
            let (Some(body), false) = (circuit.body(lit), lit.is_positive()) else { continue };
            let length = self.trail.len();
            let added =
                self.hold(body).and_then(|()| self.expand(circuit, None)).and_then(|()| self.choose(circuit, None));
            let names_a_world = |&lit: &Lit| {
                matches!(
                    (circuit.gate(lit), lit.is_positive()),
                    (Gate::At(..) | Gate::All(_), _) | (Gate::Nom(_), true)
                )
            };
            if added.is_err() || self.trail[length..].iter().any(names_a_world) {
                self.undo(length);
                self.disjunctions.clear();
            }
        }
    }

    #[inline]
    fn is_refuted(&self, lit: Lit) -> bool {
        self.is_held[(!lit).index()]
    }

    /// Adds a literal, unless it clashes with what is held, with the context, or with a nogood.
    fn hold(&mut self, lit: Lit) -> Result<(), Clash> {
        if self.holds(lit) {
            return Ok(());
        }
        if self.is_refuted(lit) {
            return Err(Clash::Contradiction);
        }
        if self.context[(!lit).index()] {
            return Err(Clash::Context(!lit));
        }
        self.steps += 1;
        // As with watched literals in a SAT solver: each nogood that waits here moves on, unless this completes it.
        while let Some(&nogood) = self.watchers[lit.index()].last() {
            self.steps += 1;
            let is_free = |other: &&Lit| **other != lit && !self.is_held[other.index()] && !self.context[other.index()];
            let Some(free) = self.nogoods[nogood as usize].iter().find(is_free) else {
                return Err(Clash::Nogood(nogood as usize));
            };
            self.watchers[free.index()].push(nogood);
            self.watchers[lit.index()].pop();
        }
        self.is_held[lit.index()] = true;
        self.trail.push(lit);
        Ok(())
    }

    /// Passes on all that the held literals need without a choice, and sets their disjunctions aside.
    fn expand(&mut self, circuit: &mut Circuit, model: Option<&Cnf>) -> Result<(), Clash> {
        while let Some(&lit) = self.trail.get(self.expanded) {
            self.expanded += 1;
            match (circuit.gate(lit), lit.is_positive()) {
                (Gate::And(..), true) => circuit.parts(lit).try_for_each(|part| self.hold(part))?,
                (Gate::And(..), false) => self.disjunctions.push(lit),
                (Gate::Box(_, body), true) if circuit.logic.has(Condition::Reflexive) => self.hold(body)?,
                (Gate::Nom(point), true) => {
                    for index in 0..self.query.len() {
                        let there = circuit.at(point, self.query[index]);
                        self.grow(circuit);
                        if model.is_some_and(|model| !model.is_encoded(there) || !model.holds(there)) {
                            return Err(Clash::Named(point));
                        }
                        self.hold(there)?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Settles the open disjunctions, the newest first. It never goes back on an earlier one.
    fn choose(&mut self, circuit: &mut Circuit, model: Option<&Cnf>) -> Result<(), Clash> {
        let mut is_first = true;
        loop {
            if is_first || self.disjunctions.len() <= MAX_RESCANNED {
                self.take_forced(circuit, model)?;
                is_first = false;
            }
            let Some(disjunction) = self.disjunctions.pop() else { return Ok(()) };
            if !circuit.parts(disjunction).any(|part| self.holds(part)) {
                self.pick(circuit, disjunction, model)?;
            }
        }
    }

    /// Drops the disjunctions that are true, and takes the last disjunct of those that have only one left.
    fn take_forced(&mut self, circuit: &mut Circuit, model: Option<&Cnf>) -> Result<(), Clash> {
        loop {
            let (held, mut index, mut kept) = (self.trail.len(), 0, 0);
            while let Some(&disjunction) = self.disjunctions.get(index) {
                index += 1;
                self.steps += 1;
                let (mut live, mut last, mut is_true) = (0, Lit::FALSE, false);
                for part in circuit.parts(disjunction) {
                    if self.holds(part) {
                        is_true = true;
                        break;
                    } else if !self.is_refuted(part) && (model.is_some() || !self.context[(!part).index()]) {
                        (live, last) = (live + 1, part);
                    }
                }
                if !is_true && live > 1 {
                    self.disjunctions[kept] = disjunction;
                    kept += 1;
                } else if !is_true {
                    self.hold(last)?;
                    self.expand(circuit, model)?;
                }
            }
            self.disjunctions.truncate(kept);
            if self.trail.len() == held || kept > MAX_RESCANNED {
                return Ok(());
            }
        }
    }

    /// Takes the cheapest disjunct. Without a model to go by, it tries the others if that one clashes at once.
    fn pick(&mut self, circuit: &mut Circuit, disjunction: Lit, model: Option<&Cnf>) -> Result<(), Clash> {
        let is_allowed = |part: &Lit| !self.is_refuted(*part) && model.is_none_or(|model| model.holds(*part));
        // A conjunction of what is held already costs nothing.
        let is_free = |part: Lit| {
            part.is_positive() && circuit.is_local_junction(part) && circuit.parts(part).all(|lit| self.holds(lit))
        };
        let cost = |&part: &Lit| if is_free(part) { 0 } else { circuit.cost(part) };
        let cheapest = circuit.parts(disjunction).filter(is_allowed).min_by_key(cost);
        let cheapest = cheapest.ok_or(Clash::Contradiction)?;
        let (length, open) = (self.trail.len(), self.disjunctions.len());
        let mut outcome = self.hold(cheapest).and_then(|()| self.expand(circuit, model));
        for index in circuit.part_range(disjunction) {
            if outcome.is_ok() || model.is_some() {
                break;
            }
            self.undo(length);
            self.disjunctions.truncate(open);
            let part = circuit.part(disjunction, index);
            if part != cheapest {
                outcome = self.hold(part).and_then(|()| self.expand(circuit, None));
            }
        }
        outcome
    }
}
