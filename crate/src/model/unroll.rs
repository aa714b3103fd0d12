//! Makes the chains of discrete time exact.
//!
//! A formula may have other values in the first rounds of a chain than in the later ones, since those see less of the
//! chain behind them. So those rounds are written out as points. Each round settles one more level of nesting.

use super::{Sketch, is_checkable};
use crate::check::{Chains, Structure, Truth};
use crate::logic::{Condition, Logic};
use crate::report::{Chain, Model};
use crate::syntax::Input;
use rustc_hash::FxHashSet;

/// Past so many rounds, each step doubles their number, so that a deep formula takes few evaluations.
const ROUNDS_ONE_BY_ONE: usize = 8;

/// The row of a model after more rounds of a chain are written out.
struct Unrolling {
    /// The worlds whose copies follow the model's own, from the earliest to the latest.
    copied: Vec<usize>,
    is_forward: bool,
    edges: Vec<(usize, usize)>,
}

/// Nothing if the model has exact chains, or is no flow of discrete time at all.
fn next_step(model: &Model, input: &Input, logic: Logic, steps_so_far: usize) -> Option<Unrolling> {
    if !logic.has(Condition::Discrete) || !is_checkable(model.worlds.len(), input) {
        return None;
    }
    let structure = Structure::new(model, logic).ok()?;
    structure.is_model_for(input).ok()?;
    let truth = Truth::new(&structure, &input.store, input.formula);
    let (chains, clusters) = (Chains { structure: &structure, input, truth: &truth }, structure.clusters());
    let kinds = chains.work_out(&clusters);
    chains.check_shape(&clusters, &kinds).ok()?;
    let (cluster, chain) = clusters.iter().zip(kinds).find(|(cluster, chain)| !chains.is_exact(cluster, *chain))?;

    let in_its_order = |worlds: Vec<usize>| match clusters.iter().find(|cluster| cluster.contains(&worlds[0])) {
        Some(cluster) => (cluster.clone(), true),
        None => (worlds, false),
    };
    let mut row: Vec<(Vec<usize>, bool)> = structure.relation.row().into_iter().map(in_its_order).collect();
    let (copied, is_forward) =
        (cluster.repeat(1 << steps_so_far.saturating_sub(ROUNDS_ONE_BY_ONE)), chain == Chain::Forward);
    let place = if is_forward { row.len() - 1 } else { 1 };
    row.splice(place..place, (0..copied.len()).map(|copy| (vec![model.worlds.len() + copy], false)));
    Some(Unrolling { copied, is_forward, edges: edges_of_row(&row) })
}

impl Sketch {
    /// The same flow of time, with as many rounds written out as its formula needs. A search makes sure only of the
    /// modalities that it needs, and those have one value in all rounds, so the root stays where it is.
    pub fn unrolled(mut self, input: &Input, logic: Logic) -> Sketch {
        for step in (0..).take_while(|_| logic.has(Condition::Discrete)) {
            let next = is_checkable(self.worlds.len(), input)
                .then(|| next_step(&self.to_model(input, logic), input, logic, step));
            let Some(Unrolling { copied, edges, .. }) = next.flatten() else { break };
            copied.into_iter().for_each(|world| self.worlds.push(self.worlds[world].clone()));
            self.edges = edges;
        }
        self
    }
}

/// The same for a user's model, whose worlds keep their places in the list. A root in a chain is its copy 0.
pub fn unrolled(mut model: Model, input: &Input, logic: Logic) -> Model {
    let mut taken: FxHashSet<String> = model.worlds.iter().map(|world| world.id.clone()).collect();
    for step in 0.. {
        let Some(Unrolling { copied, is_forward, edges }) = next_step(&model, input, logic, step) else { break };
        let mut root = None;
        for world in copied {
            let mut copy = model.worlds[world].clone();
            let is_the_root = copy.id == model.root;
            let mut ids = (0..).map(|round| format!("{}_{round}", model.worlds[world].id));
            copy.id = ids.find(|id| taken.insert(id.clone())).unwrap_or_default();
            // Copy 0 is the one at the end of the chain.
            if is_the_root && (root.is_none() || !is_forward) {
                root = Some(copy.id.clone());
            }
            model.worlds.push(copy);
        }
        model.root = root.unwrap_or(model.root);
        model.edges =
            edges.into_iter().map(|(a, b)| (model.worlds[a].id.clone(), model.worlds[b].id.clone())).collect();
    }
    model
}

/// The edges of a row of groups, each with whether it is a cluster.
pub fn edges_of_row(row: &[(Vec<usize>, bool)]) -> Vec<(usize, usize)> {
    let worlds: Vec<usize> = row.iter().flat_map(|(worlds, _)| worlds).copied().collect();
    let ways_back =
        row.iter().filter(|(_, is_cluster)| *is_cluster).map(|(worlds, _)| (worlds[worlds.len() - 1], worlds[0]));
    worlds.windows(2).map(|pair| (pair[0], pair[1])).chain(ways_back).collect()
}
