//! Keeps named worlds out of clusters, since bulldozing could not copy them.

use super::Named;
use crate::base::Stop;
use crate::check::Kripke;
use crate::decide::branching::axioms::no_cluster;
use crate::decide::sat::circuit::{Gate, Lit, Point};
use crate::logic::Condition;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

impl Named<'_> {
    /// In an order, a cycle of edges `@i ◇j` is impossible, or all its points are one.
    pub(super) fn forbid_direct_cycles(&mut self) -> Result<(), Stop> {
        if !self.circuit.logic.is_order() {
            return Ok(());
        }
        let sees: Vec<Vec<(Lit, Point)>> = self.spots.iter().map(|spot| spot.sees.clone()).collect();
        let edges: Vec<(usize, usize)> =
            (0..sees.len()).flat_map(|a| sees[a].iter().map(move |&(_, b)| (a, b as usize))).collect();
        let component = components(sees.len(), &edges);
        for (source, targets) in sees.iter().enumerate() {
            let on_cycle = |(_, target): &&(Lit, Point)| component[*target as usize] == component[source];
            let Some(&(edge, target)) =
                targets.iter().filter(on_cycle).max_by_key(|(_, target)| *target as usize != source)
            else {
                continue;
            };
            let mut cycle = shortest_path(&sees, target, source as Point);
            cycle.push(edge);
            self.budget.spend(edges.len())?;
            let same = if self.has(Condition::Reflexive) { self.circuit.atom(Gate::Nom(target)) } else { Lit::FALSE };
            let conclusion = self.circuit.at(source as Point, same);
            if !(self.cnf.is_encoded(conclusion) && self.cnf.holds(conclusion)) {
                self.add_lemma(&cycle, conclusion)?;
            }
            self.hold(conclusion);
        }
        Ok(())
    }

    /// Asserts [Irr] or [A-sym] for each nominal that names a world of a cluster. Returns whether there was one.
    pub(super) fn forbid_named_clusters(&mut self, kripke: &Kripke, world_of: &[usize]) -> Result<bool, Stop> {
        if !self.circuit.logic.is_order() {
            return Ok(false);
        }
        let (component, is_reflexive) =
            (components(kripke.worlds.len(), &kripke.edges), self.has(Condition::Reflexive));
        let mut in_cluster = vec![false; kripke.worlds.len()];
        for &(a, b) in &kripke.edges {
            in_cluster[a] |= component[a] == component[b] && !(is_reflexive && a == b);
        }
        for (point, _) in (0..).zip(world_of).filter(|(_, world)| in_cluster[**world]) {
            let axiom = no_cluster(self.circuit, point);
            self.assert(point, axiom)?;
        }
        Ok(self.is_stale)
    }
}

/// For each world, the number of its strongly connected component.
fn components(worlds: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::with_capacity(worlds, edges.len());
    for _ in 0..worlds {
        graph.add_node(());
    }
    for &(a, b) in edges {
        graph.add_edge(NodeIndex::new(a), NodeIndex::new(b), ());
    }
    let mut numbers = vec![0; worlds];
    for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        component.into_iter().for_each(|world| numbers[world.index()] = number);
    }
    numbers
}

/// The literals of the edges on a shortest path, which must exist.
fn shortest_path(edges: &[Vec<(Lit, Point)>], from: Point, to: Point) -> Vec<Lit> {
    let mut came_by: Vec<Option<(Lit, Point)>> = vec![None; edges.len()];
    let mut queue = std::collections::VecDeque::from([from]);
    while let Some(point) = queue.pop_front().filter(|&point| point != to) {
        for &(edge, next) in &edges[point as usize] {
            if next != from && came_by[next as usize].is_none() {
                came_by[next as usize] = Some((edge, point));
                queue.push_back(next);
            }
        }
    }
    std::iter::successors(came_by[to as usize], |&(_, point)| came_by[point as usize]).map(|(edge, _)| edge).collect()
}
