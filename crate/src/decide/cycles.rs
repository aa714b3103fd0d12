//! Cycles among worlds.

use super::circuit::{Lit, Point};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// For each world, the number of its strongly connected component.
pub fn components(worlds: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::with_capacity(worlds, edges.len());
    (0..worlds).for_each(|_| _ = graph.add_node(()));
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
pub fn shortest_path(edges: &[Vec<(Lit, Point)>], from: Point, to: Point) -> Vec<Lit> {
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
