//! One world at a time: its propositional part, under all that has been learned.

use super::needs::{Clash, Needs};
use crate::budget::{Budget, Stop};
use crate::decide::sat::circuit::{Circuit, Gate, Lit};
use crate::decide::sat::cnf::Cnf;
use crate::logic::Condition;

/// Worlds at different depths are mostly asked about different formulas, so each depth keeps a small solver.
const SOLVERS: usize = 16;

/// What a world is asked for.
#[derive(Default)]
pub struct Query {
    /// Sorted.
    pub lits: Vec<Lit>,
    /// True `At` literals that have got in the way of this world.
    pub context: Vec<Lit>,
    pub depth: usize,
    /// The nogoods learned from this world's successors that its solver has not been told.
    pub lessons: Vec<usize>,
}

struct Solver<'a> {
    cnf: Cnf<'a>,
    knows: Vec<bool>,
}

pub struct Local<'a> {
    pub needs: Needs,
    /// What every world must have.
    axioms: Lit,
    solvers: Vec<Option<Solver<'a>>>,
    budget: &'a Budget,
}

impl<'a> Local<'a> {
    pub fn new(axioms: Lit, budget: &'a Budget) -> Self {
        Local { needs: Needs::default(), axioms, solvers: (0..SOLVERS).map(|_| None).collect(), budget }
    }

    /// Leaves a consistent set of needs in `self.needs`, or returns a part of the query and its context that has none.
    pub fn solve(&mut self, circuit: &mut Circuit, query: &mut Query) -> Result<Option<Vec<Lit>>, Stop> {
        let slot = if circuit.logic.has(Condition::Transitive) { 0 } else { query.depth % SOLVERS };
        let mut has_model = false;
        loop {
            let also: Vec<Lit> = query.context.iter().copied().chain([self.axioms]).collect();
            let model = self.solvers[slot].as_ref().filter(|_| has_model).map(|solver| &solver.cnf);
            let outcome = self.needs.satisfy(circuit, &query.lits, &also, model);
            self.budget.spend(std::mem::take(&mut self.needs.steps))?;
            let Err(clash) = outcome else { return Ok(None) };

            let Solver { cnf, knows } = self.solvers[slot].get_or_insert_with(|| {
                let mut cnf = Cnf::new(self.budget);
                let axioms = cnf.encode(circuit, self.axioms);
                cnf.add([axioms]);
                Solver { cnf, knows: Vec::new() }
            });
            match clash {
                Clash::Contradiction => debug_assert!(!has_model, "a model is consistent"),
                Clash::Nogood(nogood) => query.lessons.push(nogood),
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
            let assumptions: Vec<_> = asked().map(|lit| cnf.encode(circuit, lit)).collect();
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
