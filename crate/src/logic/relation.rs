//! A finite accessibility relation, closed under a logic's conditions.

use super::{Condition, Logic};
use fixedbitset::FixedBitSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;

#[derive(Clone)]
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
        match (logic.has(Condition::Euclidean), logic.has(Condition::Transitive)) {
            (true, is_transitive) => relation.make_euclidean(is_transitive),
            (false, true) => relation.make_transitive(),
            (false, false) => {}
        }
        relation
    }

    /// The successors of a world are in one cluster, and so is that world if it has a predecessor. Under
    /// transitivity, a world that sees into a cluster sees all of it.
    fn make_euclidean(&mut self, is_transitive: bool) {
        let worlds = self.rows.len();
        let mut is_seen = FixedBitSet::with_capacity(worlds);
        self.rows.iter().for_each(|row| is_seen.union_with(row));
        let mut classes = UnionFind::new(worlds);
        for (a, row) in self.rows.iter().enumerate() {
            let Some(member) = (if is_seen.contains(a) { Some(a) } else { row.minimum() }) else { continue };
            for b in row.ones() {
                classes.union(member, b);
            }
        }
        let mut clusters = vec![FixedBitSet::with_capacity(worlds); worlds];
        is_seen.ones().for_each(|a| clusters[classes.find_mut(a)].insert(a));
        for (a, row) in self.rows.iter_mut().enumerate() {
            if is_seen.contains(a) {
                row.clone_from(&clusters[classes.find_mut(a)]);
            } else if is_transitive && let Some(member) = row.minimum() {
                row.clone_from(&clusters[classes.find_mut(member)]);
            }
        }
    }

    /// Takes the strongly connected components from the last to the first, so that each can build on the later ones.
    pub fn make_transitive(&mut self) {
        let mut graph = DiGraph::<(), ()>::default();
        for _ in &self.rows {
            graph.add_node(());
        }
        for (a, row) in self.rows.iter().enumerate() {
            for b in row.ones() {
                graph.add_edge(NodeIndex::new(a), NodeIndex::new(b), ());
            }
        }
        for component in kosaraju_scc(&graph) {
            let mut reached = FixedBitSet::with_capacity(self.rows.len());
            for successor in component.iter().flat_map(|&member| graph.neighbors(member)) {
                reached.insert(successor.index());
                reached.union_with(&self.rows[successor.index()]);
            }
            component.iter().for_each(|member| self.rows[member.index()].clone_from(&reached));
        }
    }

    pub fn sees(&self, a: usize, b: usize) -> bool {
        self.rows[a].contains(b)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.iter().enumerate().flat_map(|(a, row)| row.ones().map(move |b| (a, b)))
    }

    /// Whether edges lead from any world to any other, if they may be followed both ways.
    pub fn is_in_one_piece(&self) -> bool {
        let whole = Relation::closure(self.rows.len(), &self.pairs().collect::<Vec<_>>(), Logic::S5);
        whole.rows.iter().all(FixedBitSet::is_full)
    }

    /// The worlds that `a` sees and that see `a`. In a transitive relation, this is the cluster of `a`.
    pub fn cluster(&self, a: usize) -> Vec<usize> {
        self.rows[a].ones().filter(|&b| self.sees(b, a)).collect()
    }

    /// The points and the clusters of a connected, transitive relation, from the first to the last.
    pub fn row(&self) -> Vec<Vec<usize>> {
        let mut row = vec![Vec::new(); self.rows.len()];
        for (a, seen) in self.rows.iter().enumerate() {
            let from_here_on = seen.count_ones(..) + usize::from(!seen.contains(a));
            row[self.rows.len() - from_here_on].push(a);
        }
        row.retain(|worlds| !worlds.is_empty());
        row
    }

    /// The clusters that keep the relation from being one of the logic's orders.
    pub fn clusters_to_bulldoze(&self, logic: Logic) -> Vec<Vec<usize>> {
        let least = if logic.has(Condition::Irreflexive) { 1 } else { 2 };
        let worlds = if logic.is_order() { 0..self.rows.len() } else { 0..0 };
        let led_by = |a: usize| Some(self.cluster(a)).filter(|cluster| cluster.len() >= least && cluster[0] == a);
        worlds.filter_map(led_by).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The closure by its definition: add what is missing until nothing is.
    fn by_saturation(mut pairs: Vec<(usize, usize)>, logic: Logic) -> Vec<(usize, usize)> {
        if logic.has(Condition::Reflexive) {
            pairs.extend((0..3).map(|a| (a, a)));
        }
        let mut next = 0;
        while let Some(&(a, b)) = pairs.get(next) {
            next += 1;
            for (c, d) in pairs.clone() {
                let transitive = logic.has(Condition::Transitive);
                let implied = [
                    logic.has(Condition::Symmetric).then_some((b, a)),
                    (transitive && b == c).then_some((a, d)),
                    (transitive && d == a).then_some((c, b)),
                    (logic.has(Condition::Euclidean) && a == c).then_some((b, d)),
                    (logic.has(Condition::Euclidean) && a == c).then_some((d, b)),
                ];
                for pair in implied.into_iter().flatten() {
                    pairs.extend((!pairs.contains(&pair)).then_some(pair));
                }
            }
        }
        pairs
    }

    #[test]
    fn the_closure_is_the_least_one_on_every_frame_of_three_worlds() {
        for (&logic, bits) in Logic::ALL.iter().flat_map(|logic| (0..512).map(move |bits| (logic, bits))) {
            let edges: Vec<(usize, usize)> =
                (0..9).filter(|bit| bits >> bit & 1 == 1).map(|bit| (bit / 3, bit % 3)).collect();
            let (relation, pairs) = (Relation::closure(3, &edges, logic), by_saturation(edges.clone(), logic));
            assert!(
                (0..9).all(|bit| relation.sees(bit / 3, bit % 3) == pairs.contains(&(bit / 3, bit % 3))),
                "{logic} {edges:?}"
            );
        }
    }
}
