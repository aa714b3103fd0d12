//! One world at a time: its propositional part, under all that has been learned.

use super::expand::Expansion;
use super::needs::{Clash, Needs};
use crate::base::{Budget, Stop};
use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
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

/// What came of guessing a world.
pub enum Guess {
    /// Its needs are consistent, and break nothing that has been learned.
    Made,
    /// No world has this part of the query and of its context.
    Impossible(Vec<Lit>),
}

pub struct Solver<'a> {
    cnf: Cnf<'a>,
    /// For each nogood, whether it is among the clauses.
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

    /// If the world is this point, then what it is asked for holds there.
    fn tie_to_point(&mut self, circuit: &mut Circuit, point: Point, lits: &[Lit]) {
        let nominal = circuit.atom(Gate::Nom(point));
        for &lit in lits {
            let there = circuit.at(point, lit);
            self.cnf.encode(circuit, there);
            self.cnf.forbid([nominal, lit, !there]);
        }
    }

    /// In a reflexive frame a box implies its body, which may bring in further boxes.
    fn reflect_new_boxes(&mut self, circuit: &Circuit) {
        while let Some(atom) = self.cnf.new_atoms.pop() {
            let is_reflected = atom.is_positive() && circuit.logic.has(Condition::Reflexive);
            if is_reflected && let Some(body) = circuit.body(atom) {
                self.cnf.encode(circuit, body);
                self.cnf.forbid([atom, !body]);
            }
        }
    }

    /// A solver is told only the nogoods that have got in its way, which keeps it small.
    fn learn(&mut self, lessons: impl Iterator<Item = usize>, nogoods: &[Box<[Lit]>]) {
        self.knows.resize(nogoods.len(), false);
        for nogood in lessons {
            if !std::mem::replace(&mut self.knows[nogood], true) {
                self.cnf.forbid(nogoods[nogood].iter().copied());
                if let Some(expansion) = &mut self.expansion {
                    expansion.catch_up(nogoods[nogood][0], nogoods, &mut self.cnf);
                }
            }
        }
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
            for &lit in &query.lits {
                own.cnf.encode(circuit, lit);
            }
            own.expansion.insert(expansion).write(circuit, &mut own.cnf)?;
            effort.end_of_turn = now + LENGTH_OF_TURN * (self.budget.steps() - effort.since);
        }
        Ok(())
    }

    /// Leaves the needs of the guess in `self.needs`. The solver is called only if a greedy try fails. Its model is then
    /// followed, and each clash on the way teaches it something that this model breaks, so the loop ends.
    pub fn solve(&mut self, circuit: &mut Circuit, query: &mut Query<'a>) -> Result<Guess, Stop> {
        // Under transitivity the same boxes come up at every depth.
        let slot = if circuit.logic.has(Condition::Transitive) { 0 } else { query.depth % SOLVERS };
        self.expand_if_stuck(circuit, query)?;
        let Query { lits, context, lessons, own, .. } = query;
        let solver = if own.is_some() { own } else { &mut self.solvers[slot] };
        let mut has_model = false;
        loop {
            let also: Vec<Lit> = context.iter().copied().chain([self.axioms]).collect();
            let model = if has_model { solver.as_ref().map(|solver| &solver.cnf) } else { None };
            let outcome = self.needs.satisfy(circuit, lits, &also, model);
            self.budget.spend(std::mem::take(&mut self.needs.steps))?;
            let Err(clash) = outcome else { return Ok(Guess::Made) };

            let solver = solver.get_or_insert_with(|| Solver::new(circuit, self.axioms, self.budget));
            match clash {
                Clash::Contradiction => debug_assert!(!has_model, "a model is consistent"),
                Clash::Nogood(nogood) => {
                    context.extend(self.needs.nogoods[nogood].iter().filter(|lit| self.needs.context[lit.index()]));
                    lessons.push(nogood);
                }
                Clash::Context(lit) => context.push(lit),
                Clash::Named(point) => solver.tie_to_point(circuit, point, lits),
            }
            let asked = || lits.iter().chain(context.iter()).copied();
            let assumptions: Vec<_> = asked().map(|lit| solver.cnf.assumption(circuit, lit)).collect();
            solver.reflect_new_boxes(circuit);
            solver.learn(lessons.drain(..), &self.needs.nogoods);
            has_model = solver.cnf.solve(&assumptions)?;
            if !has_model {
                let core = asked().zip(assumptions).filter(|(_, sat)| solver.cnf.is_in_core(*sat));
                return Ok(Guess::Impossible(core.map(|(lit, _)| lit).collect()));
            }
        }
    }
}
