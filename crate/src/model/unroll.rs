//! Makes chains exact where their kind is fixed: by discrete time, or by a search that had conditions to meet.
//!
//! A formula may have other values in the first rounds of a chain than in the later ones, since those see less of the
//! chain behind them. So those rounds are written out as points. Each round settles one more level of nesting.

use super::{Reduction, is_checkable};
use crate::check::{Evaluation, Kripke, KripkeWorld};
use crate::logic::{Condition, Logic};
use crate::report::Chain;
use crate::syntax::{Input, Name};
use rustc_hash::FxHashSet;

/// Past so many rounds, each step doubles their number, so that a deep formula takes few evaluations.
const ROUNDS_ONE_BY_ONE: usize = 8;

/// A model after more rounds of a chain are written out.
struct Unrolling {
    /// The worlds whose copies follow the model's own, from the earliest to the latest.
    copied: Vec<usize>,
    is_forward: bool,
    edges: Vec<(usize, usize)>,
}

/// Nothing if the model has exact chains, or is no model at all.
fn next_step(model: &Kripke, input: &Input, logic: Logic, steps_so_far: usize) -> Option<Unrolling> {
    let is_fixed = logic.has(Condition::Discrete) || model.worlds.iter().any(|world| world.chain.is_some());
    if !is_fixed || !is_checkable(model.worlds.len(), input) {
        return None;
    }
    let evaluation = Evaluation::new(model, input, logic);
    evaluation.check_frame_and_nominals().ok()?;
    let kinds = evaluation.chosen_chains().unwrap_or_else(|| evaluation.suitable_chains());
    evaluation.check_shape(&kinds).ok()?;
    let mut chains = evaluation.clusters.iter().zip(kinds);
    let (cluster, chain) = chains.find(|(cluster, chain)| !evaluation.is_exact(cluster, *chain))?;

    let (copied, is_forward) =
        (cluster.repeat(1 << steps_so_far.saturating_sub(ROUNDS_ONE_BY_ONE)), chain == Chain::Forward);
    // The copies go between the cluster and all that lies beyond the end of its chain.
    let (relation, inner, count) = (&evaluation.relation, cluster[0], model.worlds.len());
    let (first, last) = (count, count + copied.len() - 1);
    let mut edges = Reduction::of(relation, logic).edges(true);
    edges.extend((first..last).map(|copy| (copy, copy + 1)));
    edges.push(if is_forward { (last, inner) } else { (inner, first) });
    for world in (0..count).filter(|world| !cluster.contains(world)) {
        if is_forward && relation.sees(world, inner) {
            edges.push((world, first));
        } else if !is_forward && relation.sees(inner, world) {
            edges.push((last, world));
        }
    }
    Some(Unrolling { copied, is_forward, edges })
}

impl Kripke {
    /// A search's model, with as many rounds written out as its formula needs. A search makes sure only of the
    /// modalities that it needs, and those have one value in all rounds, so the root stays where it is.
    pub fn unrolled(mut self, input: &Input, logic: Logic) -> Kripke {
        for step in 0.. {
            let Some(Unrolling { copied, edges, .. }) = next_step(&self, input, logic, step) else { break };
            for world in copied {
                self.worlds.push(KripkeWorld { id: None, chain: None, ..self.worlds[world].clone() });
            }
            self.edges = edges;
        }
        self
    }

    /// The same for a user's model, whose copies are called after their worlds. A root in a chain is its copy 0.
    pub fn unrolled_with_names(mut self, input: &mut Input, logic: Logic) -> Kripke {
        let mut taken: FxHashSet<Name> = self.worlds.iter().filter_map(|world| world.id).collect();
        for step in 0.. {
            let Some(Unrolling { copied, is_forward, edges }) = next_step(&self, input, logic, step) else { break };
            // Copy 0 is the one at the end of the chain.
            let mut roots = (0..copied.len()).filter(|&place| copied[place] == self.root);
            if let Some(place) = if is_forward { roots.next() } else { roots.next_back() } {
                self.root = self.worlds.len() + place;
            }
            let spelled = self.spelled(input);
            for world in copied {
                let mut ids = (0..).map(|round| input.store.name(&format!("{}_{round}", spelled[world].id)));
                self.worlds.push(KripkeWorld { id: ids.find(|&id| taken.insert(id)), ..self.worlds[world].clone() });
            }
            self.edges = edges;
        }
        self
    }
}
