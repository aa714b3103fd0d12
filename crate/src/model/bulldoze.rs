//! Bulldozing: each cluster of an order becomes an endless chain of copies, drawn as a few of them and
//! an ellipsis at each open end.

use super::Reduction;
use crate::base::Direction;
use crate::check::Evaluation;
use crate::report::{Countermodel, Graph, GraphNode, Model};
use rustc_hash::FxHashSet;

/// The most nodes that a graph may have.
pub const MAX_DRAWN: usize = 4096;

/// The part of the bulldozed model that is drawn. The nodes of a chain stand together, in their order.
pub struct Unfolding {
    pub nodes: Vec<Node>,
    pub edges: Vec<(usize, usize)>,
}

pub struct Node {
    pub id: String,
    /// An ellipsis has none.
    pub world: Option<usize>,
    /// For a node of a chain, the index of its cluster.
    pub cluster: Option<usize>,
    pub copy: usize,
}

impl Unfolding {
    pub fn of(evaluation: &Evaluation, copies: usize) -> Unfolding {
        let (logic, count) = (evaluation.logic, evaluation.model.worlds.len());
        let reduction = Reduction::of(&evaluation.relation, logic);
        let mut taken: FxHashSet<String> = evaluation.worlds().iter().map(|world| world.id.clone()).collect();
        let mut unique = |world: usize, suffix: &str| {
            let mut id = format!("{}.{suffix}", evaluation.id(world));
            while !taken.insert(id.clone()) {
                id.push('\'');
            }
            id
        };
        let (mut nodes, mut steps) = (Vec::new(), Vec::new());
        // Where an edge into each world ends, and where an edge out of it starts.
        let (mut entries, mut exits) = (vec![0; count], vec![0; count]);
        for row in &reduction.rows {
            let Some(index) = evaluation.cluster_of(row.worlds[0]) else {
                for &world in &row.worlds {
                    (entries[world], exits[world]) = (nodes.len(), nodes.len());
                    nodes.push(Node {
                        id: evaluation.id(world).to_owned(),
                        world: Some(world),
                        cluster: None,
                        copy: 0,
                    });
                }
                continue;
            };
            let (members, cluster, first) = (&evaluation.clusters[index], Some(index), nodes.len());
            if evaluation.chain(index).is_endless(Direction::Past) {
                nodes.push(Node { id: unique(members[0], "earlier"), world: None, cluster, copy: 0 });
            }
            for copy in 0..copies {
                for &world in members {
                    nodes.push(Node { id: unique(world, &copy.to_string()), world: Some(world), cluster, copy });
                }
            }
            if evaluation.chain(index).is_endless(Direction::Future) {
                nodes.push(Node { id: unique(members[0], "more"), world: None, cluster, copy: 0 });
            }
            steps.extend((first + 1..nodes.len()).map(|node| (node - 1, node)));
            members.iter().for_each(|&world| (entries[world], exits[world]) = (first, nodes.len() - 1));
        }
        let between = if logic.is_order() { reduction.links } else { reduction.edges(true) };
        Unfolding { nodes, edges: between.into_iter().map(|(a, b)| (exits[a], entries[b])).chain(steps).collect() }
    }
}

/// The model as a result has it, with its names and its graph, unless that would have too many nodes.
pub fn bulldoze(evaluation: &Evaluation, copies: usize) -> Option<Countermodel> {
    let Unfolding { nodes, edges: drawn } = Unfolding::of(evaluation, copies);
    if nodes.len() > MAX_DRAWN {
        return None;
    }
    let named = |&Node { ref id, world, cluster, copy }: &Node| match world {
        Some(world) => {
            GraphNode::World { id: id.clone(), world: evaluation.id(world).to_owned(), copy: cluster.and(Some(copy)) }
        }
        None => GraphNode::Ellipsis { id: id.clone(), cluster: cluster.expect("an ellipsis ends a chain") },
    };
    let graph = Graph {
        nodes: nodes.iter().map(named).collect(),
        edges: drawn.into_iter().map(|(a, b)| (nodes[a].id.clone(), nodes[b].id.clone())).collect(),
    };
    let Model { root, worlds, edges, .. } = evaluation.model.to_model(evaluation.input);
    let ids = |cluster: &Vec<usize>| cluster.iter().map(|&world| evaluation.id(world).to_owned()).collect();
    let chains = (0..evaluation.clusters.len()).map(|cluster| evaluation.chain(cluster)).collect();
    Some(Countermodel { root, worlds, edges, clusters: evaluation.clusters.iter().map(ids).collect(), chains, graph })
}
