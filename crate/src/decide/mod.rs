//! The SAT-based decision procedures. They give a model or say that there is none, and write no proof.

mod bounded;
mod branching;
mod conditions;
mod flat;
mod forcing;
mod needs;
mod sat;
mod total;
mod traces;

pub use needs::End;
pub use traces::Parts;

use crate::base::{Budget, Question, Stop, effort};
use crate::check::Added;
use crate::check::Kripke;
use crate::logic::{Condition, Language, Logic, Relation};
use crate::syntax::{Id, Input, Name};
use bounded::Size;
use rustc_hash::FxHashSet;
use sat::circuit::{Circuit, Lit};
use std::ops::RangeInclusive;

const MAX_TINY_WORLDS: usize = 4;
/// A formula with so many parts is first tried for a tiny model.
const GLANCED_AT: RangeInclusive<u64> = 400..=4000;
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

/// How a search through the sizes of models ended.
pub enum BySize {
    /// No smaller one of those sizes has a model.
    Found(Kripke),
    AllRuledOut,
    /// All before this size are ruled out.
    StuckAt(usize, Stop),
}

impl BySize {
    pub fn found(self) -> Option<Kripke> {
        if let BySize::Found(model) = self { Some(model) } else { None }
    }
}

impl<'a> Problem<'a> {
    /// The search for what would answer the question with a model, in a logic of the table.
    pub fn new(input: &'a Input, logic: Logic, question: Question, budget: &'a Budget) -> Self {
        Problem {
            input,
            formula: input.formula,
            positive: question == Question::Satisfiable,
            logic,
            added: &[],
            budget,
        }
    }

    /// A model before bulldozing, or `None` if there is none.
    pub fn model(self) -> Result<Option<Kripke>, Stop> {
        assert!(self.added.is_empty(), "nothing decides added conditions");
        if self.logic.is_intuitionistic() {
            return self.forcing_model();
        }
        let parts = self.input.store.len() as u64;
        let glance = effort::LONGEST_GLANCE.min(effort::GLANCE_PER_PART * parts);
        if GLANCED_AT.contains(&parts)
            && let Some(tiny) = self.tiny_model(glance)
        {
            return Ok(Some(tiny));
        }
        match self.model_ignoring(&FxHashSet::default()) {
            Err(Stop::Memory) => self.tiny_model(effort::TINY_MODEL).map(Some).ok_or(Stop::Memory),
            outcome => outcome,
        }
    }

    /// A model with very few worlds, if so many steps find one. Formulas that are merely long often have one.
    pub fn tiny_model(self, steps: u64) -> Option<Kripke> {
        self.budget.within(steps, || self.by_size(1..=MAX_TINY_WORLDS, u64::MAX)).found()
    }

    /// Tries each of these numbers of worlds before bulldozing, with so many steps for each.
    pub fn by_size(self, sizes: RangeInclusive<usize>, steps: u64) -> BySize {
        if self.logic.is_intuitionistic() {
            return self.forcing_by_size(sizes, steps);
        }
        for worlds in sizes {
            let search = || {
                let (mut circuit, goal) = self.circuit(&FxHashSet::default())?;
                bounded::model(&mut circuit, goal, self, Size::Worlds(worlds))
            };
            match self.budget.within(steps, search) {
                Ok(Some(model)) => return BySize::Found(model),
                Ok(None) => {}
                Err(stop) => return BySize::StuckAt(worlds, stop),
            }
        }
        BySize::AllRuledOut
    }

    /// A model on this very frame. Its worlds get the `ids`, as far as there are any.
    pub fn model_on(self, frame: &Relation, ids: &[Name]) -> Result<Option<Kripke>, Stop> {
        if self.logic.is_intuitionistic() {
            return self.forcing_on(frame, ids);
        }
        let (mut circuit, goal) = Problem { logic: Logic::K, ..self }.circuit(&FxHashSet::default())?;
        bounded::model(&mut circuit, goal, self, Size::Frame(frame, ids))
    }

    fn circuit(self, ignored: &FxHashSet<Id>) -> Result<(Circuit, Lit), Stop> {
        assert!(!self.logic.is_intuitionistic() && !self.logic.is_temporal(), "the circuit is that of a modal formula");
        self.budget.check_time()?;
        let mut circuit = Circuit::new(self.logic);
        let lit = sat::translate::translate(&mut circuit, self.input, self.formula, ignored, self.budget)?;
        circuit.merges_boxes = false;
        Ok((circuit, if self.positive { lit } else { !lit }))
    }

    fn model_ignoring(self, ignored: &FxHashSet<Id>) -> Result<Option<Kripke>, Stop> {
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
    fn by_turns(self, circuit: &mut Circuit, goal: Lit) -> Result<Option<Kripke>, Stop> {
        let (nominals, budget) = (&self.input.nominals, self.budget);
        if !circuit.has_past || circuit.lit_count() > MAX_LITS_FOR_TURNS {
            return branching::decide(circuit, goal, nominals, budget);
        }
        for effort::Turn { steps, depth, worlds } in effort::TURNS_WITH_THE_PAST {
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
