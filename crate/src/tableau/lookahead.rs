//! What the branch already says about a formula, before any rule is applied to it.

use super::branch::{Branch, Fact, Line, Nominal};
use crate::base::Direction;
use crate::syntax::{Id, Node};

/// Looks into a formula as far as a few dozen of its parts.
pub struct Lookahead<'a, 'b> {
    branch: &'a mut Branch<'b>,
    fuel: usize,
    /// The formulas looked at so far.
    pub steps: usize,
}

/// The answers only order the search and spare work, so running out of fuel is safe: it counts as "not known".
const FUEL: usize = 48;

impl<'a, 'b> Lookahead<'a, 'b> {
    pub fn new(branch: &'a mut Branch<'b>) -> Self {
        Lookahead { branch, fuel: 0, steps: 0 }
    }

    /// Whether any model of this branch, once it is saturated, makes `formula` true at `at`.
    pub fn is_true(&mut self, at: Nominal, formula: Id) -> bool {
        self.fuel = FUEL;
        self.holds(at, formula)
    }

    /// Whether a branch with this line closes without generating a nominal.
    pub fn is_dead(&mut self, line: &Line) -> bool {
        self.fuel = FUEL;
        match line.fact {
            Fact::Formula(formula) => [formula].into_iter().chain(line.second).any(|each| self.fails(line.at, each)),
            Fact::Access(target) => self.cannot_see(line.at, target),
        }
    }

    fn burn(&mut self) -> bool {
        self.steps += 1;
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn world(&self, name: crate::syntax::Name) -> Nominal {
        self.branch.merged(self.branch.index(name))
    }

    fn holds(&mut self, at: Nominal, formula: Id) -> bool {
        if self.branch.has(at, formula) {
            return true;
        }
        self.burn()
            && match self.branch.store[formula] {
                Node::Nom(name) => self.world(name) == at,

                // What `F φ → ψ` asks for is written as two lines.
                Node::And(a, b) if self.is_unsigned_pair(formula, b) => {
                    self.branch.has(at, a) && self.branch.has(at, b)
                }
                _ if !self.branch.skips_the_evident => false,
                Node::Top => true,
                Node::And(a, b) => self.holds(at, b) && self.holds(at, a),
                Node::Or(a, b) => self.holds(at, b) || self.holds(at, a),
                Node::At(name, body) => self.holds(self.world(name), body),
                _ => false,
            }
    }

    fn is_unsigned_pair(&self, formula: Id, part: Id) -> bool {
        self.branch.store.sign_of(part).is_some() && self.branch.store.sign_of(formula).is_none()
    }

    /// Whether `T φ` would persist to a world that has `F φ`, or the `T ψ` here to the witness of `F φ → ψ`.
    fn fails_by_persisting(&mut self, at: Nominal, formula: Id) -> bool {
        match (self.branch.store.sign_of(formula), self.branch.store.one_step(formula)) {
            (Some((true, _)), _) => (0..self.branch.labels[at].edges(Direction::Future).len().min(FUEL))
                .any(|index| self.is_denied(self.branch.labels[at].edges(Direction::Future)[index].1, formula)),
            (Some((false, _)), Node::Dia(_, body)) => match self.branch.store[body] {
                Node::And(_, consequent) if self.is_unsigned_pair(body, consequent) => self.is_denied(at, consequent),
                _ => false,
            },
            _ => false,
        }
    }

    fn is_denied(&mut self, at: Nominal, formula: Id) -> bool {
        self.steps += 1;
        let negation = self.branch.store.negation(formula, self.branch.calculus.style);
        self.branch.has(at, negation)
    }

    fn fails(&mut self, at: Nominal, formula: Id) -> bool {
        if self.is_denied(at, formula) || self.branch.calculus.is_signed() && self.fails_by_persisting(at, formula) {
            return true;
        }
        self.burn()
            && match self.branch.store.one_step(formula) {
                Node::Bot => true,
                Node::Not(atom) => self.branch.as_nominal(atom).is_some_and(|named| self.branch.merged(named) == at),
                Node::Nom(name) => self.cannot_merge(at, self.world(name)),
                Node::And(a, b) => self.fails(at, b) || self.fails(at, a),
                Node::Or(a, b) => self.fails(at, b) && self.fails(at, a),
                Node::At(name, body) => self.fails(self.world(name), body),
                Node::Box(Direction::Global, body) => self.fails(at, body),
                Node::Box(direction, body) => {
                    (0..self.branch.labels[at].edges(direction).len().min(FUEL)).any(|index| {
                        self.fails(self.branch.merged(self.branch.labels[at].edges(direction)[index].1), body)
                    })
                }
                Node::Dia(Direction::Global, _) => false,
                Node::Dia(direction, body) => self.branch.as_nominal(body).is_some_and(|named| {
                    let (earlier, later) = direction.ends(at, self.branch.merged(named));
                    self.cannot_see(earlier, later)
                }),
                _ => false,
            }
    }

    fn cannot_see(&mut self, at: Nominal, target: Nominal) -> bool {
        at == target && self.branch.calculus.closes_on_loops()
            || Direction::BOTH.into_iter().any(|direction| {
                let (near, far) = direction.ends(at, target);
                (0..self.branch.labels[near].boxes(direction).len()).any(|index| {
                    let necessity = self.branch.labels[near].boxes(direction)[index].0;
                    self.branch.read(necessity).1.parts().any(|body| self.fails(far, body))
                })
            })
    }

    fn cannot_merge(&mut self, at: Nominal, other: Nominal) -> bool {
        let denies = |this: &mut Self, a: Nominal, b: Nominal| {
            let name = this.branch.nominal_formula(b);
            this.is_denied(a, name)
        };
        at != other
            && (denies(self, at, other)
                || denies(self, other, at)
                || (0..self.branch.labels[at].formulas.len())
                    .any(|index| self.is_denied(other, self.branch.labels[at].formulas[index].1)))
    }
}
