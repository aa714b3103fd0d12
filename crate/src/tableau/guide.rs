//! A known model that picks the open branch: each nominal is mapped to a world, and each line stays true there.

use super::branch::{Branch, Fact, Line, Nominal};
use crate::check::{Relation, Structure, Truth};
use crate::logic::Condition;
use crate::syntax::{Id, Input};

pub struct Guide {
    relation: Relation,
    truth: Truth,
    /// The world of each nominal on the branch.
    images: Vec<usize>,
    is_reflexive: bool,
}

impl Guide {
    pub fn new(structure: Structure, input: &Input, goal: Id) -> Guide {
        let named = |&nominal| {
            let spelling = input.store.spelling(nominal);
            structure.model.worlds.iter().position(|world| world.nominals.iter().any(|name| name == spelling))
        };
        let images = input.nominals.iter().map(named).map(Option::unwrap_or_default).chain([structure.root]).collect();
        let (truth, is_reflexive) =
            (Truth::new(&structure, &input.store, goal), structure.logic.has(Condition::Reflexive));
        Guide { relation: structure.relation, truth, images, is_reflexive }
    }

    pub fn approves(&mut self, branch: &Branch, line: &Line) -> bool {
        let here = self.images[line.at];
        match line.fact {
            Fact::Access(target) => self.relation.sees(here, self.images[target]),
            Fact::Formula(formula) => match branch.as_nominal(formula) {
                Some(nominal) => self.images[nominal] == here,
                None => self.holds(branch, formula, here),
            },
        }
    }

    fn holds(&mut self, branch: &Branch, formula: Id, world: usize) -> bool {
        self.truth.extend(branch.store, formula);
        self.truth.holds(formula, world)
    }

    /// Maps a new nominal to the last successor that has its formulas, since a late world needs few others.
    pub fn place(&mut self, branch: &Branch, child: Nominal) {
        let parent = self.images[branch.parent(child).unwrap_or(branch.root)];
        let mut candidates: Vec<usize> = self.relation.rows[parent].ones().collect();
        candidates.retain(|&world| {
            branch.labels[child].formulas.iter().all(|&(_, formula)| self.holds(branch, formula, world))
        });
        let lateness =
            |&world: &usize| (self.relation.rows[world].count_ones(..), self.is_reflexive && world == parent);
        self.images.truncate(child);
        self.images.push(candidates.into_iter().min_by_key(lateness).unwrap_or(parent));
    }
}
