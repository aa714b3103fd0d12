//! Makes chains exact where their kind is fixed: by discrete time, or by a search that had conditions to meet.
//!
//! A formula may have other values in the first rounds of a chain than in the later ones, since those see less of the
//! chain behind them. So those rounds are written out as points. Each round settles one more level of nesting.

use super::{Skeleton, Sketch, SketchWorld, is_checkable};
use crate::check::{Chains, Structure, Truth};
use crate::logic::{Condition, Logic};
use crate::report::{Chain, Model};
use crate::syntax::Input;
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

/// Nothing if the model has exact chains, or is no model at all. `chosen` has the kind of some worlds' chains.
fn next_step(
    model: &Model,
    input: &Input,
    logic: Logic,
    chosen: &[Option<Chain>],
    steps_so_far: usize,
) -> Option<Unrolling> {
    if !is_checkable(model.worlds.len(), input) {
        return None;
    }
    let structure = Structure::new(model, logic).ok()?;
    structure.is_model_for(input).ok()?;
    let truth = Truth::new(&structure, &input.store, input.formula);
    let (chains, clusters) = (Chains { structure: &structure, input, truth: &truth }, structure.clusters());
    let given: Option<Vec<Chain>> = clusters.iter().map(|cluster| *chosen.get(cluster[0])?).collect();
    let kinds = given.unwrap_or_else(|| chains.work_out(&clusters));
    chains.check_shape(&clusters, &kinds).ok()?;
    let (cluster, chain) = clusters.iter().zip(kinds).find(|(cluster, chain)| !chains.is_exact(cluster, *chain))?;

    let (copied, is_forward) =
        (cluster.repeat(1 << steps_so_far.saturating_sub(ROUNDS_ONE_BY_ONE)), chain == Chain::Forward);
    // The copies go between the cluster and all that lies beyond the end of its chain.
    let (relation, inner, count) = (&structure.relation, cluster[0], model.worlds.len());
    let (first, last) = (count, count + copied.len() - 1);
    let mut edges = Skeleton::of(relation, logic).edges(true);
    edges.extend((first..last).map(|copy| (copy, copy + 1)));
    edges.push(if is_forward { (last, inner) } else { (inner, first) });
    for world in (0..count).filter(|world| !cluster.contains(world)) {
        edges.extend((is_forward && relation.sees(world, inner)).then_some((world, first)));
        edges.extend((!is_forward && relation.sees(inner, world)).then_some((last, world)));
    }
    Some(Unrolling { copied, is_forward, edges })
}

impl Sketch {
    /// The same model, with as many rounds written out as its formula needs. A search makes sure only of the
    /// modalities that it needs, and those have one value in all rounds, so the root stays where it is.
    pub fn unrolled(mut self, input: &Input, logic: Logic) -> Sketch {
        let is_fixed = logic.has(Condition::Discrete) || self.worlds.iter().any(|world| world.chain.is_some());
        for step in (0..).take_while(|_| is_fixed) {
            let chosen: Vec<Option<Chain>> = self.worlds.iter().map(|world| world.chain).collect();
            let next = is_checkable(self.worlds.len(), input)
                .then(|| next_step(&self.to_model(input, logic), input, logic, &chosen, step));
            let Some(Unrolling { copied, edges, .. }) = next.flatten() else { break };
            copied
                .into_iter()
                .for_each(|world| self.worlds.push(SketchWorld { chain: None, ..self.worlds[world].clone() }));
            self.edges = edges;
        }
        self
    }
}

/// The same for a user's model, whose worlds keep their places in the list. A root in a chain is its copy 0.
pub fn unrolled(mut model: Model, input: &Input, logic: Logic) -> Model {
    let mut taken: FxHashSet<String> = model.worlds.iter().map(|world| world.id.clone()).collect();
    for step in (0..).take_while(|_| logic.has(Condition::Discrete)) {
        let Some(Unrolling { copied, is_forward, edges }) = next_step(&model, input, logic, &[], step) else { break };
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
