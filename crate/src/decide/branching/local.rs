//! One world at a time: its propositional part, under all that has been learned.

use super::expand::Expansion;
use super::needs::{Clash, Needs};
use crate::base::{Budget, Stop};
use crate::decide::sat::circuit::{Circuit, Gate, Lit};
use crate::decide::sat::cnf::Cnf;
use crate::logic::Condition;

/// Worlds at different depths are mostly asked about different formulas, so each depth keeps a small solver.
const SOLVERS: usize = 16;
/// When a world's successors are written out, and for how many times the steps that it has taken so far.
const MIN_GUESSES: usize = 64;
const CLAUSES_PER_GUESS: usize = 300;
const MAX_EXPANSION: usize = 2_000_000;
const LENGTH_OF_TURN: u64 = 16;

/// What a world is asked for.
#[derive(Default)]
pub struct Query<'a> {
    /// Sorted.
    pub lits: Vec<Lit>,
    /// True `At` literals that have got in the way of this world.
    pub context: Vec<Lit>,
    pub depth: usize,
    /// The nogoods learned from this world's successors that its solver has not been told.
    pub lessons: Vec<usize>,
    pub effort: Effort,
    /// A solver that holds this world's successors too.
    pub own: Option<Box<Solver<'a>>>,
}

/// What has gone into one query, in guesses and in steps of the budget.
#[derive(Default)]
pub struct Effort {
    guesses: usize,
    since: u64,
    end_of_turn: u64,
}

pub struct Solver<'a> {
    cnf: Cnf<'a>,
    knows: Vec<bool>,
    expansion: Option<Expansion>,
}

pub struct Local<'a> {
    pub needs: Needs,
    /// What every world must have.
    axioms: Lit,
    solvers: Vec<Option<Box<Solver<'a>>>>,
    budget: &'a Budget,
}

impl<'a> Solver<'a> {
    fn new(circuit: &Circuit, axioms: Lit, budget: &'a Budget) -> Box<Self> {
        let mut cnf = Cnf::new(budget);
        let axioms = cnf.encode(circuit, axioms);
        cnf.add([axioms]);
        Box::new(Solver { cnf, knows: Vec::new(), expansion: None })
    }
}

impl<'a> Local<'a> {
    pub fn new(axioms: Lit, budget: &'a Budget) -> Self {
        Local { needs: Needs::default(), axioms, solvers: (0..SOLVERS).map(|_| None).collect(), budget }
    }

    /// Writing a world's successors out is put off until its guesses have cost about as much. It makes each guess dearer,
    /// so it gets a turn, and the next one only after as many plain guesses again.
    fn expand_if_stuck(&self, circuit: &mut Circuit, query: &mut Query<'a>) -> Result<(), Stop> {
        let (effort, now) = (&mut query.effort, self.budget.steps());
        if effort.guesses == 0 {
            effort.since = now;
        }
        query.own.take_if(|_| now > effort.end_of_turn);
        effort.guesses += usize::from(query.own.is_none());
        if query.own.is_some() || effort.guesses < MIN_GUESSES || !effort.guesses.is_power_of_two() {
            return Ok(());
        }
        let expansion = Expansion::of(circuit, &query.lits);
        if expansion.size(circuit) <= MAX_EXPANSION.min(CLAUSES_PER_GUESS * effort.guesses) {
            let own = query.own.insert(Solver::new(circuit, self.axioms, self.budget));
            query.lits.iter().for_each(|&lit| _ = own.cnf.encode(circuit, lit));
            own.expansion.insert(expansion).write(circuit, &mut own.cnf)?;
            effort.end_of_turn = now + LENGTH_OF_TURN * (self.budget.steps() - effort.since);
        }
        Ok(())
    }

    /// Leaves a consistent set of needs in `self.needs`, or returns a part of the query and its context that has none.
    pub fn solve(&mut self, circuit: &mut Circuit, query: &mut Query<'a>) -> Result<Option<Vec<Lit>>, Stop> {
        let slot = if circuit.logic.has(Condition::Transitive) { 0 } else { query.depth % SOLVERS };
        self.expand_if_stuck(circuit, query)?;
        let solver = if query.own.is_some() { &mut query.own } else { &mut self.solvers[slot] };
        let mut has_model = false;
        loop {
            let also: Vec<Lit> = query.context.iter().copied().chain([self.axioms]).collect();
            let model = solver.as_ref().filter(|_| has_model).map(|solver| &solver.cnf);
            let outcome = self.needs.satisfy(circuit, &query.lits, &also, model);
            self.budget.spend(std::mem::take(&mut self.needs.steps))?;
            let Err(clash) = outcome else { return Ok(None) };

            let Solver { cnf, knows, expansion } =
                &mut **solver.get_or_insert_with(|| Solver::new(circuit, self.axioms, self.budget));
            match clash {
                Clash::Contradiction => debug_assert!(!has_model, "a model is consistent"),
                Clash::Nogood(nogood) => {
                    let given = self.needs.nogoods[nogood].iter().filter(|lit| self.needs.context[lit.index()]);
                    query.context.extend(given);
                    query.lessons.push(nogood);
                }
                Clash::Context(lit) => query.context.push(lit),
                Clash::Named(point) => {
                    let nominal = circuit.atom(Gate::Nom(point));
                    for &lit in &query.lits {
                        let there = circuit.at(point, lit);
                        cnf.encode(circuit, there);
                        cnf.forbid([nominal, lit, !there]);
                    }
                }
            }
            let asked = || query.lits.iter().chain(&query.context).copied();
            let assumptions: Vec<_> = asked().map(|lit| cnf.assumption(circuit, lit)).collect();
            while let Some(atom) = cnf.new_atoms.pop() {
                if let Some(body) =
                    circuit.body(atom).filter(|_| atom.is_positive() && circuit.logic.has(Condition::Reflexive))
                {
                    cnf.encode(circuit, body);
                    cnf.forbid([atom, !body]);
                }
            }
            knows.resize(self.needs.nogoods.len(), false);
            for nogood in query.lessons.drain(..) {
                if !std::mem::replace(&mut knows[nogood], true) {
                    cnf.forbid(self.needs.nogoods[nogood].iter().copied());
                    if let Some(expansion) = expansion {
                        expansion.catch_up(self.needs.nogoods[nogood][0], &self.needs.nogoods, cnf);
                    }
                }
            }
            has_model = cnf.solve(&assumptions)?;
            if !has_model {
                let asked = query.lits.iter().chain(&query.context).zip(assumptions);
                return Ok(Some(asked.filter(|(_, sat)| cnf.is_in_core(*sat)).map(|(lit, _)| *lit).collect()));
            }
        }
    }
}
