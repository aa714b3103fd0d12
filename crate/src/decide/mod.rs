//! The SAT-based decision procedures. They give a model or say that there is none, and write no proof.

mod bounded;
mod branching;
mod conditions;
mod flat;
mod needs;
mod sat;
mod total;

pub use needs::End;

use crate::base::{Budget, Stop};
use crate::check::{Added, Relation};
use crate::logic::{Condition, Language, Logic};
use crate::model::Sketch;
use crate::syntax::{Id, Input, Name};
use bounded::Size;
use rustc_hash::FxHashSet;
use sat::circuit::{Circuit, Lit};
use std::ops::RangeInclusive;

const MAX_TINY_WORLDS: usize = 4;
const TINY_MODEL_STEPS: u64 = 20_000_000;
/// A formula with so many parts is first tried for a tiny model, with so many steps for each part. The searches proper
/// give each diamond its own witness, and can build a huge model where a few worlds would do.
const GLANCED_AT: RangeInclusive<u64> = 400..=4000;
const GLANCE_PER_PART: u64 = 300;
const MAX_GLANCE: u64 = 500_000;
/// Each turn has the steps for each search, the depth of the shallow one, and the worlds of the small model.
const TURNS: [(u64, usize, usize); 2] = [(50_000, 0, 3), (200_000, 1, 4)];
const MAX_LITS_FOR_TURNS: usize = 2000;

/// A formula that is to be true, or false, at the root.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub input: &'a Input,
    pub formula: Id,
    pub positive: bool,
    pub logic: Logic,
    /// The conditions beside the logic's.
    pub added: &'a [Added],
    pub budget: &'a Budget,
}

impl Problem<'_> {
    /// A model before bulldozing, or `None` if there is none. Beside added conditions it tries one size after another,
    /// and so never says that there is none.
    pub fn model(self) -> Result<Option<Sketch>, Stop> {
        if !self.added.is_empty() {
            return (1..).find_map(|worlds| self.model_of_size(worlds).transpose()).transpose();
        }
        let parts = self.input.store.len() as u64;
        let at_a_glance = || self.budget.within(MAX_GLANCE.min(GLANCE_PER_PART * parts), || self.tiny_model());
        if let Some(tiny) = GLANCED_AT.contains(&parts).then(at_a_glance).flatten() {
            return Ok(Some(tiny));
        }
        match self.model_ignoring(&FxHashSet::default()) {
            Err(Stop::Memory) => self.tiny_model().map(Some).ok_or(Stop::Memory),
            outcome => outcome,
        }
    }

    /// A model with very few worlds, if one is found quickly. Formulas that are merely long often have one.
    pub fn tiny_model(self) -> Option<Sketch> {
        let search = || (1..=MAX_TINY_WORLDS).map_while(|worlds| self.model_of_size(worlds).ok()).flatten().next();
        self.budget.within(TINY_MODEL_STEPS, search)
    }

    /// A model with exactly this many worlds before bulldozing.
    pub fn model_of_size(self, worlds: usize) -> Result<Option<Sketch>, Stop> {
        let (mut circuit, goal) = self.circuit(&FxHashSet::default())?;
        bounded::model(&mut circuit, goal, self, Size::Worlds(worlds))
    }

    /// A model on this very frame. Its worlds get the `ids`, as far as there are any.
    pub fn model_on(self, frame: &Relation, ids: &[Name]) -> Result<Option<Sketch>, Stop> {
        let (mut circuit, goal) = Problem { logic: Logic::K, ..self }.circuit(&FxHashSet::default())?;
        bounded::model(&mut circuit, goal, self, Size::Frame(frame, ids))
    }

    fn circuit(self, ignored: &FxHashSet<Id>) -> Result<(Circuit, Lit), Stop> {
        self.budget.check_time()?;
        let mut circuit = Circuit::new(self.logic);
        let lit = sat::translate::translate(&mut circuit, self.input, self.formula, ignored, self.budget)?;
        circuit.merges_boxes = false;
        Ok((circuit, if self.positive { lit } else { !lit }))
    }

    fn model_ignoring(self, ignored: &FxHashSet<Id>) -> Result<Option<Sketch>, Stop> {
        let (mut circuit, goal) = self.circuit(ignored)?;
        let nominals = &self.input.nominals;
        if self.logic.has(Condition::Connected) {
            return match (total::decide(&mut circuit, goal, nominals, self.budget), self.logic.branching()) {
                // Too large for the encoding. What has no model among all orders has none among the total ones.
                (Err(Stop::Memory), Some(logic)) => {
                    Problem { logic, ..self }.model_ignoring(ignored)?.map_or(Ok(None), |_| Err(Stop::Memory))
                }
                (outcome, _) => outcome,
            };
        }
        if self.logic.has(Condition::Euclidean) && !self.logic.has(Condition::Symmetric) {
            let is_exact = nominals.is_empty() && self.input.language() == Language::OfThePaper;
            match flat::decide(&circuit, goal, self.budget)? {
                Some(_) if !is_exact => {}
                decided => return Ok(decided),
            }
        }
        self.by_turns(&mut circuit, goal)
    }

    /// The search of branching frames goes depth first, and can build huge models of worlds that turn out not to matter.
    /// So on a small formula with the past, it first takes turns with a shallow refutation and with a small model.
    fn by_turns(self, circuit: &mut Circuit, goal: Lit) -> Result<Option<Sketch>, Stop> {
        let (nominals, budget) = (&self.input.nominals, self.budget);
        let takes_turns = circuit.has_past && circuit.lit_count() <= MAX_LITS_FOR_TURNS;
        for (steps, depth, worlds) in TURNS.into_iter().filter(|_| takes_turns) {
            match budget.within(steps, || branching::decide(circuit, goal, nominals, budget)) {
                Err(Stop::Steps) => budget.spend(0)?,
                decided => return decided,
            }
            if budget.within(steps, || branching::is_refuted_within(depth, circuit, goal, nominals, budget)) {
                return Ok(None);
            }
            if let Ok(Some(small)) = budget.within(steps, || bounded::model(circuit, goal, self, Size::Worlds(worlds)))
            {
                return Ok(Some(small));
            }
        }
        branching::decide(circuit, goal, nominals, budget)
    }
}
