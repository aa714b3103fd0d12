//! A relation without the edges that its logic implies: rows of worlds, and links between the rows.

use crate::logic::{Condition, Logic, Relation};
use fixedbitset::FixedBitSet;

/// A cluster, or a single world.
pub struct Row {
    pub worlds: Vec<usize>,
    /// Whether the last world sees the first by an edge that reflexivity and symmetry do not imply.
    pub loops: bool,
}

pub struct Reduction {
    pub rows: Vec<Row>,
    /// Edges between worlds of different rows. In a transitive relation, each runs from a row's last world to the
    /// first world of a row that covers it.
    pub links: Vec<(usize, usize)>,
}

impl Reduction {
    pub fn of(relation: &Relation, logic: Logic) -> Reduction {
        let count = relation.rows.len();
        let has_clusters = logic.has(Condition::Transitive) || logic.has(Condition::Euclidean);
        let (mut rows, mut row_of) = (Vec::<Row>::new(), vec![usize::MAX; count]);
        for world in 0..count {
            if row_of[world] == usize::MAX {
                let sees_itself = relation.sees(world, world);
                let worlds = if has_clusters && sees_itself { relation.cluster(world) } else { vec![world] };
                worlds.iter().for_each(|&member| row_of[member] = rows.len());
                let loops = if worlds.len() > 1 {
                    !logic.has(Condition::Symmetric)
                } else {
                    sees_itself && !logic.has(Condition::Reflexive)
                };
                rows.push(Row { worlds, loops });
            }
        }
        let beyond = |row: &Row| {
            let mut seen = relation.rows[row.worlds[0]].clone();
            row.worlds.iter().for_each(|&member| seen.remove(member));
            seen
        };
        let beyond: Vec<FixedBitSet> = rows.iter().map(beyond).collect();
        let mut links = Vec::new();
        for (row, seen) in rows.iter().zip(&beyond) {
            let (last, mut direct) = (row.worlds[row.worlds.len() - 1], seen.clone());
            if logic.has(Condition::Transitive) {
                for world in seen.ones() {
                    // What lies beyond a world that is itself out of direct sight has gone already.
                    if direct.contains(world) {
                        direct.difference_with(&beyond[row_of[world]]);
                    }
                    if rows[row_of[world]].worlds[0] != world {
                        direct.remove(world);
                    }
                }
            }
            let mirrored = |&other: &usize| logic.has(Condition::Symmetric) && other < last;
            links.extend(direct.ones().filter(|other| !mirrored(other)).map(|other| (last, other)));
        }
        Reduction { rows, links }
    }

    /// Edges that generate the relation, or without `loops`, the relation with each cluster made a plain row.
    pub fn edges(&self, loops: bool) -> Vec<(usize, usize)> {
        let mut edges = self.links.clone();
        for row in &self.rows {
            edges.extend(row.worlds.windows(2).map(|pair| (pair[0], pair[1])));
            if row.loops && loops {
                edges.push((row.worlds[row.worlds.len() - 1], row.worlds[0]));
            }
        }
        edges.sort_unstable();
        edges
    }
}
