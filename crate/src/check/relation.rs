//! A finite accessibility relation, closed under a logic's conditions.

use crate::logic::{Condition, Logic};
use fixedbitset::FixedBitSet;

pub struct Relation {
    /// For each world, the worlds that it sees.
    pub rows: Vec<FixedBitSet>,
}

impl Relation {
    /// The least relation that has the edges and is as reflexive, symmetric, transitive and Euclidean as the logic asks.
    pub fn closure(worlds: usize, edges: &[(usize, usize)], logic: Logic) -> Relation {
        let mut relation = Relation { rows: vec![FixedBitSet::with_capacity(worlds); worlds] };
        for &(a, b) in edges {
            relation.rows[a].insert(b);
            // The steps below keep a relation symmetric.
            if logic.has(Condition::Symmetric) {
                relation.rows[b].insert(a);
            }
        }
        if logic.has(Condition::Reflexive) {
            (0..worlds).for_each(|a| relation.rows[a].insert(a));
        }
        loop {
            let pairs = relation.pairs();
            if logic.has(Condition::Transitive) {
                relation.make_transitive();
            }
            if logic.has(Condition::Euclidean) {
                for a in 0..worlds {
                    let successors = relation.rows[a].clone();
                    successors.ones().for_each(|b| relation.rows[b].union_with(&successors));
                }
            }
            if !logic.has(Condition::Euclidean) || relation.pairs() == pairs {
                return relation;
            }
        }
    }

    /// Warshall's algorithm.
    pub fn make_transitive(&mut self) {
        for middle in 0..self.rows.len() {
            let beyond = self.rows[middle].clone();
            self.rows.iter_mut().filter(|row| row.contains(middle)).for_each(|row| row.union_with(&beyond));
        }
    }

    pub fn sees(&self, a: usize, b: usize) -> bool {
        self.rows[a].contains(b)
    }

    fn pairs(&self) -> usize {
        self.rows.iter().map(|row| row.count_ones(..)).sum()
    }

    /// The worlds that `a` sees and that see `a`. In a transitive relation, this is the cluster of `a`.
    pub fn cluster(&self, a: usize) -> Vec<usize> {
        self.rows[a].ones().filter(|&b| self.sees(b, a)).collect()
    }

    /// The clusters that keep the relation from being one of the logic's orders.
    pub fn clusters_to_bulldoze(&self, logic: Logic) -> Vec<Vec<usize>> {
        let least = if logic.has(Condition::Irreflexive) { 1 } else { 2 };
        let worlds = if logic.is_order() { 0..self.rows.len() } else { 0..0 };
        let led_by = |a: usize| Some(self.cluster(a)).filter(|cluster| cluster.len() >= least && cluster[0] == a);
        worlds.filter_map(led_by).collect()
    }
}
