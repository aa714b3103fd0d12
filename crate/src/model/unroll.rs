//! Makes the chains of discrete time exact.
//!
//! A search makes sure only of the modalities that it needs. Others may change their value in the first rounds of a
//! chain, so those rounds are written out as points. Each round settles one more level of nesting.

use super::{Sketch, is_checkable};
use crate::check::{Chains, Structure, Truth};
use crate::logic::{Condition, Logic};
use crate::report::Chain;
use crate::syntax::Input;

impl Sketch {
    /// The same flow of time, with as many rounds written out as its formula needs.
    pub fn unrolled(mut self, input: &Input, logic: Logic) -> Sketch {
        while logic.has(Condition::Discrete) && is_checkable(self.worlds.len(), input) {
            let model = self.to_model(input, logic);
            let Ok(structure) = Structure::new(&model, logic) else { break };
            let truth = Truth::new(&structure, &input.store, input.formula);
            let (chains, clusters) = (
                Chains { structure: &structure, input, truth: &truth },
                structure.relation.clusters_to_bulldoze(logic),
            );
            let mut kinds = clusters.iter().zip(chains.work_out(&clusters));
            let Some((cluster, chain)) = kinds.find(|(cluster, chain)| !chains.is_exact(cluster, *chain)) else {
                break;
            };

            let mut row: Vec<(Vec<usize>, bool)> = structure
                .relation
                .row()
                .into_iter()
                .map(|worlds| (worlds.clone(), clusters.contains(&worlds)))
                .collect();
            let place = if chain == Chain::Forward { row.len() - 1 } else { 1 };
            let copies = self.worlds.len()..self.worlds.len() + cluster.len();
            cluster.iter().for_each(|&world| self.worlds.push(self.worlds[world].clone()));
            row.splice(place..place, copies.map(|copy| (vec![copy], false)));
            self.edges = edges_of_row(&row);
        }
        self
    }
}

/// The edges of a row of groups, each with whether it is a cluster.
pub fn edges_of_row(row: &[(Vec<usize>, bool)]) -> Vec<(usize, usize)> {
    let worlds: Vec<usize> = row.iter().flat_map(|(worlds, _)| worlds).copied().collect();
    let ways_back =
        row.iter().filter(|(_, is_cluster)| *is_cluster).map(|(worlds, _)| (worlds[worlds.len() - 1], worlds[0]));
    worlds.windows(2).map(|pair| (pair[0], pair[1])).chain(ways_back).collect()
}
