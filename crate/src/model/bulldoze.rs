//! Bulldozing: each cluster of an order becomes an endless chain of copies, drawn as a few of them and
//! an ellipsis at each open end.

use super::Skeleton;
use crate::base::Direction;
use crate::check::Structure;
use crate::report::{Chain, Countermodel, Graph, GraphNode};
use rustc_hash::FxHashSet;

/// The most nodes that a graph may have.
pub const MAX_DRAWN: usize = 4096;

/// The model with its clusters and its graph, unless that would have too many nodes.
pub fn bulldoze(structure: &Structure, chains: Vec<Chain>, copies: usize) -> Option<Countermodel> {
    let model = structure.model;
    let in_order = structure.clusters();
    let skeleton = Skeleton::of(&structure.relation, structure.logic);
    let name = |world: usize| structure.id(world).to_owned();
    let mut graph = Graph { nodes: Vec::new(), edges: Vec::new() };
    let mut clusters: Vec<Vec<String>> = Vec::new();
    // Where an edge into each world ends, and where an edge out of it starts.
    let mut entries: Vec<String> = (0..model.worlds.len()).map(name).collect();
    let mut exits = entries.clone();
    let mut taken: FxHashSet<String> = entries.iter().cloned().collect();
    let mut unique = |mut id: String| {
        while !taken.insert(id.clone()) {
            id.push('\'');
        }
        id
    };
    for row in &skeleton.rows {
        if !(row.loops && structure.logic.is_order()) {
            graph.nodes.extend(row.worlds.iter().map(|&world| GraphNode::World {
                id: name(world),
                world: name(world),
                copy: None,
            }));
            continue;
        }
        let members: Vec<String> = in_order[clusters.len()].iter().map(|&world| name(world)).collect();
        let start = graph.nodes.len();
        if start + copies * members.len() >= MAX_DRAWN {
            return None;
        }
        let (cluster, kind) = (clusters.len(), chains[clusters.len()]);
        if kind.is_endless(Direction::Past) {
            graph.nodes.push(GraphNode::Ellipsis { id: unique(format!("{}.earlier", members[0])), cluster });
        }
        for copy in 0..copies {
            for world in &members {
                graph.nodes.push(GraphNode::World {
                    id: unique(format!("{world}.{copy}")),
                    world: world.clone(),
                    copy: Some(copy),
                });
            }
        }
        if kind.is_endless(Direction::Future) {
            graph.nodes.push(GraphNode::Ellipsis { id: unique(format!("{}.more", members[0])), cluster });
        }
        let chain = &graph.nodes[start..];
        graph.edges.extend(chain.windows(2).map(|pair| (pair[0].id().to_owned(), pair[1].id().to_owned())));
        for &world in &row.worlds {
            entries[world] = chain[0].id().to_owned();
            exits[world] = chain[chain.len() - 1].id().to_owned();
        }
        clusters.push(members);
    }
    let between = if structure.logic.is_order() { skeleton.links.clone() } else { skeleton.edges(true) };
    graph.edges.splice(0..0, between.into_iter().map(|(a, b)| (exits[a].clone(), entries[b].clone())));
    Some(Countermodel {
        root: model.root.clone(),
        worlds: model.worlds.clone(),
        edges: model.edges.clone(),
        clusters,
        chains,
        graph,
    })
}
