//! From what a search found to a countermodel: names, few edges, clusters, and the bulldozed graph.

mod bulldoze;
mod kinds;
mod names;
mod skeleton;
mod unroll;

pub use bulldoze::{MAX_DRAWN, bulldoze};
pub use kinds::{chains, usual_chains};
pub use names::{FreshNames, letter_for_worlds};
pub use skeleton::Skeleton;
pub use unroll::unrolled;

use crate::check::Relation;
use crate::logic::{Condition, Logic};
use crate::report::{Chain, MAX_WORLDS, Model, World};
use crate::syntax::{Id, Input, Name};
use rustc_hash::FxHashMap;

/// A finite model as a search leaves it. World 0 is the root.
#[derive(Clone, Default)]
pub struct Sketch {
    pub worlds: Vec<SketchWorld>,
    pub edges: Vec<(usize, usize)>,
}

#[derive(Clone, Default)]
pub struct SketchWorld {
    /// The nominal of a tableau that this world comes from.
    pub id: Option<Name>,
    pub propositions: Vec<Name>,
    pub nominals: Vec<Name>,
    /// What its cluster must become, if the search has chosen that.
    pub chain: Option<Chain>,
}

impl Sketch {
    /// The same model with `root` moved to the front.
    pub fn rooted_at(mut self, root: usize) -> Sketch {
        self.worlds[..=root].rotate_right(1);
        let moved = |world: usize| if world == root { 0 } else { world + usize::from(world < root) };
        self.edges.iter_mut().for_each(|(a, b)| (*a, *b) = (moved(*a), moved(*b)));
        self
    }

    /// The same model, whose worlds are no longer called after a tableau's nominals.
    pub fn unnamed(mut self) -> Sketch {
        self.worlds.iter_mut().for_each(|world| world.id = None);
        self
    }

    /// The kind of each of these clusters, if the search has chosen them.
    pub fn chosen_chains(&self, clusters: &[Vec<usize>]) -> Option<Vec<Chain>> {
        clusters.iter().map(|cluster| self.worlds[cluster[0]].chain).collect()
    }

    /// The model with names for its worlds, and without the edges that the logic implies.
    pub fn to_model(&self, input: &Input, logic: Logic) -> Model {
        let ranks: FxHashMap<Name, usize> =
            input.propositions.iter().chain(&input.nominals).copied().zip(0..).collect();
        let spell = |names: &[Name]| {
            let mut names = names.to_vec();
            names.sort_by_key(|name| ranks.get(name));
            names.dedup();
            input.store.spellings(&names)
        };
        let letter = letter_for_worlds(input);
        let world = |(number, sketch): (usize, &SketchWorld)| {
            let id =
                sketch.id.map_or_else(|| format!("{letter}{number}"), |name| input.store.spelling(name).to_owned());
            World { id, propositions: spell(&sketch.propositions), nominals: spell(&sketch.nominals) }
        };
        let worlds: Vec<World> = self.worlds.iter().enumerate().map(world).collect();
        let skeleton = Skeleton::of(&Relation::closure(worlds.len(), &self.edges, logic), logic);
        // [Grz] and [Löb] see to it that no world needs its own cluster, so a cluster may become a plain row.
        let edges = skeleton.edges(!logic.has(Condition::Finite));
        let edges = edges.into_iter().map(|(a, b)| (worlds[a].id.clone(), worlds[b].id.clone())).collect();
        Model { root: worlds[0].id.clone(), worlds, edges, clusters: None }
    }
}

/// About how many steps it takes to name, bulldoze and check a model, none of which can be interrupted.
pub fn steps_to_check(worlds: usize, input: &Input) -> u64 {
    let (worlds, formulas) = (worlds as u64, input.store.len() as u64);
    let modalities = (0..formulas as u32).filter(|&id| input.store[Id(id)].direction().is_some()).count();
    worlds * worlds * (4 + modalities as u64 / 400) + formulas * (8 + worlds / 200)
}

/// Whether a model is small enough to check: the checker keeps a set of worlds for each formula.
pub fn is_checkable(worlds: usize, input: &Input) -> bool {
    worlds <= MAX_WORLDS && worlds as u64 * input.store.len() as u64 <= 1 << 28
}
