//! Which nominals of a branch are worlds, which are stood in for, and the model that results.

use super::branch::{Branch, Nominal, Position};
use crate::base::Direction;
use crate::check::{Kripke, KripkeWorld};
use crate::report::{Blocked, Naming};
use crate::syntax::Node;
use fixedbitset::FixedBitSet;

pub struct Quotient {
    /// For each nominal, the one that is its world: the paper's identity urfather.
    pub world_of: Vec<Option<Nominal>>,
    /// The worlds, in rising order.
    pub worlds: Vec<Nominal>,
    /// For each world, the other nominals whose edges and atoms count as its own. Where none do, the list may be cut short.
    pub twins: Vec<Vec<Nominal>>,
    /// The nominals that the loop check blocks.
    pub blocked: Vec<Nominal>,
}

impl Quotient {
    /// Every nominal is a world, or has been merged into one.
    pub fn without_blocking(branch: &Branch) -> Quotient {
        let world_of: Vec<_> = (0..branch.labels.len()).map(|nominal| Some(branch.merged(nominal))).collect();
        let worlds = (0..world_of.len()).filter(|&nominal| world_of[nominal] == Some(nominal)).collect();
        Quotient { world_of, worlds, twins: Vec::new(), blocked: Vec::new() }
    }

    /// The invariant: the worlds are just the nominals that are their own world, and every other world is one of them.
    pub fn is_well_formed(&self) -> bool {
        let own = (0..self.world_of.len()).filter(|&nominal| self.world_of[nominal] == Some(nominal));
        own.eq(self.worlds.iter().copied())
            && self.world_of.iter().flatten().all(|&world| self.world_of[world] == Some(world))
    }

    fn members(&self, world: Nominal) -> impl Iterator<Item = Nominal> {
        std::iter::once(world).chain(self.twins.get(world).into_iter().flatten().copied())
    }

    /// The edges that leave a world in this direction, each with the world that it leads to.
    pub fn edges<'a>(
        &'a self,
        branch: &'a Branch,
        world: Nominal,
        direction: Direction,
    ) -> impl Iterator<Item = (Position, Nominal)> + 'a {
        let edges = self.members(world).flat_map(move |member| branch.labels[member].edges(direction));
        edges.filter_map(|&(edge, far)| Some((edge, self.world_of[far]?)))
    }

    /// The worlds that `start` reaches in one step or more, and the number of edges that were followed.
    pub fn reach(&self, branch: &Branch, start: Nominal, direction: Direction) -> (FixedBitSet, usize) {
        let (mut reached, mut edges) = (FixedBitSet::with_capacity(self.world_of.len()), 0);
        let mut todo = vec![start];
        while let Some(world) = todo.pop() {
            self.edges(branch, world, direction).for_each(|(_, next)| {
                edges += 1;
                if !reached.put(next) {
                    todo.push(next);
                }
            });
        }
        (reached, edges)
    }

    pub fn describe(&self, branch: &Branch) -> (Vec<Blocked>, Vec<Naming>) {
        let name = |nominal: Nominal| branch.store.spelling(branch.names[nominal]).to_owned();
        let pair = |nominal: Nominal| Some((name(nominal), name(self.world_of[nominal]?)));
        let blocked = self.blocked.iter().copied().filter_map(pair).map(|(nominal, twin)| Blocked { nominal, twin });
        let worlds = (0..self.world_of.len()).filter_map(pair).map(|(nominal, world)| Naming { nominal, world });
        (blocked.collect(), worlds.collect())
    }

    /// The worlds in the order of the model, in which the root comes first.
    fn in_order(&self, branch: &Branch) -> impl Iterator<Item = Nominal> {
        let root = self.world_of[branch.root];
        root.into_iter().chain(self.worlds.iter().copied().filter(move |&nominal| Some(nominal) != root))
    }

    /// For each nominal that has a world, the number of that in the model.
    pub fn numbers(&self, branch: &Branch) -> Vec<Option<usize>> {
        let mut of_world = vec![0; self.world_of.len()];
        self.in_order(branch).enumerate().for_each(|(number, world)| of_world[world] = number);
        self.world_of.iter().map(|world| world.map(|world| of_world[world])).collect()
    }

    /// The model of an open branch: a world has the atoms and the edges of its members.
    pub fn model(&self, branch: &Branch) -> Kripke {
        let (mut model, numbers) = (Kripke::default(), self.numbers(branch));
        for (number, world) in self.in_order(branch).enumerate() {
            let true_here =
                |&(line, _): &(_, _)| if let (_, Node::Prop(name)) = branch.read(line) { Some(name) } else { None };
            let formulas = self.members(world).flat_map(|member| &branch.labels[member].formulas);
            let propositions = formulas.filter_map(true_here).collect();
            model.worlds.push(KripkeWorld { id: Some(branch.names[world]), propositions, ..KripkeWorld::default() });
            let seen = self.edges(branch, world, Direction::Future).filter_map(|(_, target)| numbers[target]);
            model.edges.extend(seen.map(|target| (number, target)));
        }
        for (&name, number) in branch.names[..branch.root].iter().zip(numbers) {
            if let Some(number) = number {
                model.worlds[number].nominals.push(name);
            }
        }
        model
    }
}
