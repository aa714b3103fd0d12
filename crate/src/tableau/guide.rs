//! A known model that picks the open branch: each nominal is mapped to a world, and each line stays true there.

use super::branch::{Branch, Fact, Line, Nominal};
use crate::base::Direction;
use crate::check::{Kripke, Truth};
use crate::logic::{Condition, Logic, Relation};
use crate::syntax::{Id, Input, Name};
use rustc_hash::FxHashMap;

pub struct Guide {
    relation: Relation,
    truth: Truth,
    /// The world of each nominal on the branch.
    images: Vec<usize>,
    is_reflexive: bool,
}

impl Guide {
    pub fn new(model: &Kripke, logic: Logic, input: &Input, goal: Id) -> Guide {
        let worlds = model.worlds.iter().zip(0..);
        let named: FxHashMap<Name, usize> =
            worlds.flat_map(|(world, index)| world.nominals.iter().map(move |&name| (name, index))).collect();
        let image = |nominal| named.get(nominal).copied().unwrap_or_default();
        let images = input.nominals.iter().map(image).chain([model.root]).collect();
        let relation = model.relation(logic);
        let truth = Truth::new(model, &relation, &input.store, goal);
        Guide { relation, truth, images, is_reflexive: logic.has(Condition::Reflexive) }
    }

    pub fn approves(&mut self, branch: &Branch, line: &Line) -> bool {
        let here = self.images[line.at];
        if line.second.is_some_and(|second| !self.holds(branch, second, here)) {
            return false;
        }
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

    /// Maps a new nominal to the farthest neighbour that has its formulas, since such a world needs few others.
    pub fn place(&mut self, branch: &Branch, child: Nominal) {
        let Some(origin) = branch.origin(child) else { return };
        let direction = origin.rule.unturned().1;
        let near = self.images[origin.nominals().into_iter().find(|&end| end != child).unwrap_or(branch.root)];
        let is_neighbour = |&world: &usize| {
            let (earlier, later) = direction.ends(near, world);
            direction == Direction::Global || self.relation.sees(earlier, later)
        };
        let mut candidates: Vec<usize> = (0..self.relation.rows.len()).filter(is_neighbour).collect();
        candidates.retain(|&world| {
            branch.labels[child].formulas.iter().all(|&(_, formula)| self.holds(branch, formula, world))
        });
        let nearness = |&world: &usize| {
            let seen = self.relation.rows[world].count_ones(..);
            (if direction == Direction::Past { usize::MAX - seen } else { seen }, self.is_reflexive && world == near)
        };
        self.images.truncate(child);
        self.images.push(candidates.into_iter().min_by_key(nearness).unwrap_or(near));
    }
}
