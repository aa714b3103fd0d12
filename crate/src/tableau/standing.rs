//! Which nominals of a branch are worlds, which are stood in for, and the model that results.

use super::branch::{Branch, Nominal};
use crate::model::{Sketch, SketchWorld};
use crate::report::{Blocked, Naming};
use crate::syntax::Node;
use fixedbitset::FixedBitSet;

pub struct Standing {
    /// For each nominal, the one that is its world: the paper's identity urfather.
    pub world_of: Vec<Option<Nominal>>,
    /// The nominals whose accessibility formulas count, in rising order.
    pub sources: Vec<Nominal>,
    /// The nominals that the loop check blocks.
    pub blocked: Vec<Nominal>,
}

impl Standing {
    pub fn successors<'a>(&'a self, branch: &'a Branch, source: Nominal) -> impl Iterator<Item = Nominal> + 'a {
        branch.labels[source].outgoing.iter().filter_map(|&(_, target)| self.world_of[target])
    }

    /// The worlds that `source` reaches in one step or more, and the number of edges that were followed.
    pub fn reach(&self, branch: &Branch, source: Nominal) -> (FixedBitSet, usize) {
        let (mut reached, mut edges) = (FixedBitSet::with_capacity(self.world_of.len()), 0);
        let mut todo = vec![source];
        while let Some(world) = todo.pop() {
            edges += branch.labels[world].outgoing.len();
            todo.extend(self.successors(branch, world).filter(|&next| !reached.put(next)));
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

    pub fn model(&self, branch: &Branch) -> Sketch {
        let is_world = |&nominal: &Nominal| self.world_of[nominal] == Some(nominal);
        let root = self.world_of[branch.root];
        let others = (0..self.world_of.len()).filter(is_world).filter(|&nominal| Some(nominal) != root);
        let (mut sketch, mut numbers) = (Sketch::default(), vec![0; self.world_of.len()]);
        for nominal in root.into_iter().chain(others) {
            numbers[nominal] = sketch.worlds.len();
            let true_here = |&(_, id): &(_, _)| if let Node::Prop(name) = branch.store[id] { Some(name) } else { None };
            let propositions = branch.labels[nominal].formulas.iter().filter_map(true_here).collect();
            sketch.worlds.push(SketchWorld { id: Some(branch.names[nominal]), propositions, nominals: Vec::new() });
        }
        for nominal in 0..branch.root {
            if let Some(world) = self.world_of[nominal] {
                sketch.worlds[numbers[world]].nominals.push(branch.names[nominal]);
            }
        }
        for &source in &self.sources {
            if let Some(world) = self.world_of[source] {
                sketch.edges.extend(self.successors(branch, source).map(|target| (numbers[world], numbers[target])));
            }
        }
        sketch
    }
}
