//! From a model of a formula's Gödel translation to an intuitionistic model of the formula.

use crate::check::{Kripke, Truth};
use crate::logic::{Logic, Relation};
use crate::syntax::{Input, Name};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

impl Kripke {
    /// Each atom is kept just where the translation has it: at the worlds from which on it is true.
    pub fn persistent(mut self, relation: &Relation) -> Kripke {
        let mut true_at: FxHashMap<Name, FixedBitSet> = FxHashMap::default();
        for (number, world) in self.worlds.iter().enumerate() {
            for &atom in &world.propositions {
                true_at.entry(atom).or_insert_with(|| FixedBitSet::with_capacity(self.worlds.len())).insert(number);
            }
        }
        for (world, above) in self.worlds.iter_mut().zip(&relation.rows) {
            world.propositions.retain(|atom| above.is_subset(&true_at[atom]));
        }
        self
    }

    /// The worlds above the root, with one for all that force the same parts of the formula. Also the image of each old world.
    ///
    /// This is a filtration, so each world forces what it did. Along each edge the forced parts grow, so no cluster is
    /// left. An order that was total, or had a last cluster, is still total, or has a last world.
    pub fn filtered(self, input: &Input, logic: Logic) -> (Kripke, Vec<Option<usize>>) {
        let relation = self.relation(logic.companion());
        let model = self.persistent(&relation);
        let truth = Truth::forcing(&model, &relation, &input.store, input.formula);
        let parts = input.store.subformulas([input.formula]);
        let (mut worlds, mut images) = (Vec::new(), vec![None; model.worlds.len()]);
        let mut numbers: FxHashMap<FixedBitSet, usize> = FxHashMap::default();
        for world in [model.root].into_iter().chain(relation.rows[model.root].ones()) {
            let mut forced = FixedBitSet::with_capacity(parts.len());
            forced.extend((0..parts.len()).filter(|&part| truth.holds(parts[part], world)));
            images[world] = Some(*numbers.entry(forced).or_insert_with(|| {
                worlds.push(model.worlds[world].clone());
                worlds.len() - 1
            }));
        }
        let edges: FxHashSet<(usize, usize)> =
            model.edges.iter().filter_map(|&(a, b)| images[a].zip(images[b])).collect();
        let mut edges: Vec<(usize, usize)> = edges.into_iter().filter(|(a, b)| a != b).collect();
        edges.sort_unstable();
        (Kripke::new(worlds, edges), images)
    }
}
