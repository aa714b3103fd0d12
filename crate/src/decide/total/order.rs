//! A total preorder on points, as a theory of the SAT solver: transitivity without its cubic number of clauses.
//!
//! The matrices hold exactly the `facts`, each of which is on the solver's trail. The first `chained` of them have been
//! combined with all the others, so when that is all of them, the known facts are closed under transitivity.

use crate::base::{Budget, Stop};
use crate::decide::sat::cnf::{Cnf, Sat};
use batsat::{Theory, TheoryArg, lbool};

const FACTS_BETWEEN_LOOKS_AT_THE_CLOCK: usize = 5_000;

/// `from ≤ to`, or `from < to` if strict.
#[derive(Clone, Copy)]
struct Fact {
    from: usize,
    to: usize,
    strict: bool,
}

/// A relation on the points.
struct Matrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl Matrix {
    fn new(points: usize) -> Matrix {
        Matrix { words_per_row: points.div_ceil(64), words: vec![0; points * points.div_ceil(64)] }
    }

    #[inline]
    fn row(&self, point: usize) -> &[u64] {
        &self.words[point * self.words_per_row..][..self.words_per_row]
    }

    #[inline]
    fn has(&self, point: usize, other: usize) -> bool {
        self.row(point)[other / 64] >> (other % 64) & 1 == 1
    }

    #[inline]
    fn set(&mut self, point: usize, other: usize, value: bool) {
        let word = &mut self.words[point * self.words_per_row + other / 64];
        *word = *word & !(1 << (other % 64)) | u64::from(value) << (other % 64);
    }
}

/// Visits the points that are in `row` and not in `known`.
#[inline]
fn each_missing(row: &[u64], known: &[u64], mut visit: impl FnMut(usize)) {
    for index in 0..row.len() {
        let mut missing = row[index] & !known[index];
        while missing != 0 {
            visit(index * 64 + missing.trailing_zeros() as usize);
            missing &= missing - 1;
        }
    }
}

pub struct Order<'a> {
    budget: &'a Budget,
    points: usize,
    /// The variable of `a ≤ b` is `first + a * points + b`.
    first: u32,
    /// For the weak and the strict facts, the points known to be after each point, and those before it.
    after: [Matrix; 2],
    before: [Matrix; 2],
    facts: Vec<Fact>,
    /// How much of the solver's trail has been read, and how many facts have been chained.
    read: usize,
    chained: usize,
    /// The facts handled since the last look at the clock.
    unclocked: usize,
    /// For each decision of the solver, `read` and the number of facts as they were before it.
    levels: Vec<(usize, usize)>,
    /// For each variable that was propagated here, the two facts that it was chained from.
    reasons: Vec<[Sat; 2]>,
}

impl<'a> Order<'a> {
    pub fn new(cnf: &mut Cnf, points: usize, budget: &'a Budget) -> Result<Self, Stop> {
        let mut variables: Vec<Sat> = Vec::with_capacity(points * points);
        for _ in 0..points {
            variables.extend((0..points).map(|_| cnf.fresh()));
            budget.check_time()?;
        }
        let rows = || [0, 1].map(|_| Matrix::new(points));
        let (first, reasons) = (variables[0].var().idx(), vec![[variables[0]; 2]; variables.len()]);
        let order = Order {
            budget,
            points,
            first,
            after: rows(),
            before: rows(),
            facts: Vec::new(),
            read: 0,
            chained: 0,
            unclocked: 0,
            levels: Vec::new(),
            reasons,
        };
        for a in 0..points {
            (0..=a).for_each(|b| cnf.add([order.no_later(a, b), order.no_later(b, a)]));
            budget.check_time()?;
        }
        Ok(order)
    }

    /// The literal of `a ≤ b`.
    #[inline]
    pub fn no_later(&self, a: usize, b: usize) -> Sat {
        Sat::new(batsat::Var::unsafe_from_idx(self.first + (a * self.points + b) as u32), true)
    }

    #[inline]
    fn lit(&self, fact: Fact) -> Sat {
        if fact.strict { !self.no_later(fact.to, fact.from) } else { self.no_later(fact.from, fact.to) }
    }

    #[inline]
    fn slot(&self, lit: Sat) -> usize {
        lit.var().idx().wrapping_sub(self.first) as usize
    }

    #[inline]
    fn set(&mut self, fact: Fact, known: bool) {
        self.after[usize::from(fact.strict)].set(fact.from, fact.to, known);
        self.before[usize::from(fact.strict)].set(fact.to, fact.from, known);
    }

    #[inline]
    fn knows(&self, fact: Fact) -> bool {
        self.after[usize::from(fact.strict)].has(fact.from, fact.to)
    }

    /// Notes a fact that is on the solver's trail, and with a strict one its weak one.
    #[inline]
    fn learn(&mut self, fact: Fact) {
        for each in [fact, Fact { strict: false, ..fact }] {
            if !self.knows(each) {
                self.set(each, true);
                self.facts.push(each);
            }
        }
    }

    /// Chains a new fact with the known ones on both sides. Returns false on a conflict.
    fn chain(&mut self, new: Fact, solver: &mut TheoryArg, found: &mut Vec<(Fact, Fact)>) -> bool {
        // Two strict facts need no chaining of their own, since each brings its weak one.
        for strict in [false, true].into_iter().filter(|strict| !(*strict && new.strict)) {
            let (old, both) = (usize::from(strict), usize::from(strict || new.strict));
            let strictly = both == 1;
            each_missing(self.after[old].row(new.to), self.after[both].row(new.from), |to| {
                found.push((Fact { from: new.to, to, strict }, Fact { from: new.from, to, strict: strictly }));
            });
            each_missing(self.before[old].row(new.from), self.before[both].row(new.to), |from| {
                found.push((Fact { from, to: new.from, strict }, Fact { from, to: new.to, strict: strictly }));
            });
        }
        for &(old, derived) in found.iter().filter(|(_, derived)| derived.from != derived.to) {
            // The solver may not have drawn a weak fact from its strict one yet.
            let old = Fact { strict: self.knows(Fact { strict: true, ..old }), ..old };
            let (lit, reason) = (self.lit(derived), [self.lit(new), self.lit(old)]);
            let value = solver.value(lit.var()) ^ !lit.sign();
            if value == lbool::FALSE {
                solver.raise_conflict(&[lit, !reason[0], !reason[1]], false);
                return false;
            } else if value == lbool::UNDEF {
                let slot = self.slot(lit);
                self.reasons[slot] = reason;
                solver.propagate(lit);
            }
            // Otherwise each other way to derive it would be followed too.
            self.learn(derived);
        }
        true
    }
}

impl Theory for Order<'_> {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        // 1. Read the new literals of the order. A false `a ≤ b` is the strict `b < a`.
        for &lit in &solver.model()[self.read..] {
            let (a, b) = (self.slot(lit) / self.points, self.slot(lit) % self.points);
            if a < self.points && a != b {
                let (from, to) = if lit.sign() { (a, b) } else { (b, a) };
                self.learn(Fact { from, to, strict: !lit.sign() });
            }
        }
        // 2. Chain each new fact, and those that come of it.
        let mut found = Vec::new();
        while let Some(&fact) = self.facts.get(self.chained) {
            // One round of propagation can take seconds. The solver's answer does not count once the time is up.
            self.unclocked += 1 + found.len();
            found.clear();
            if self.unclocked > FACTS_BETWEEN_LOOKS_AT_THE_CLOCK {
                if self.budget.check_time().is_err() {
                    return;
                }
                self.unclocked = 0;
            }
            self.chained += 1;
            // A strict fact gives all that its weak one would.
            let is_implied = !fact.strict && self.knows(Fact { strict: true, ..fact });
            if !is_implied && !self.chain(fact, solver, &mut found) {
                return;
            }
        }
        debug_assert_eq!(self.chained, self.facts.len());
        self.read = solver.model().len();
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.levels.push((self.read, self.facts.len()));
    }

    fn pop_levels(&mut self, count: usize) {
        let kept = self.levels.len() - count;
        let (read, facts) = self.levels[kept];
        self.levels.truncate(kept);
        (self.read, self.chained) = (read, self.chained.min(facts));
        while self.facts.len() > facts
            && let Some(fact) = self.facts.pop()
        {
            debug_assert!(self.knows(fact), "each fact is listed once");
            self.set(fact, false);
        }
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, lit: Sat) -> &[Sat] {
        &self.reasons[self.slot(lit)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::sat::cnf::Solved;

    #[test]
    fn a_cycle_is_possible_unless_one_of_its_steps_is_strict() {
        let budget = Budget::unlimited();
        let mut cnf = Cnf::new(&budget);
        // More points than a word has bits.
        let mut order = Order::new(&mut cnf, 70, &budget).unwrap();
        let mut cycle: Vec<Sat> = (0..70).map(|point| order.no_later(point, (point + 1) % 70)).collect();
        assert!(matches!(cnf.solve_with(&mut order, &cycle, usize::MAX), Ok(Solved::Model)));
        assert!(cnf.is_true(order.no_later(65, 3)));
        cycle[5] = !order.no_later(6, 5);
        assert!(matches!(cnf.solve_with(&mut order, &cycle, usize::MAX), Ok(Solved::Impossible)));
    }
}
