//! Checks that the graph is a true picture: whole copies of each cluster and an ellipsis at each open end, in the bulldozed order.

use super::Evaluation;
use crate::base::Direction;
use crate::logic::Relation;
use crate::report::{Countermodel, GraphNode};
use rustc_hash::{FxHashMap, FxHashSet};

/// The world that a node shows, and for a node of a chain, its cluster and its rank there.
type Spot = (usize, Option<(usize, usize)>);

pub fn check(evaluation: &Evaluation, model: &Countermodel) -> Result<(), String> {
    let graph = &model.graph;
    let spots = spots(model).ok_or("the graph does not show each world once and each chain in whole copies")?;
    let numbers: FxHashMap<&str, usize> = graph.nodes.iter().map(GraphNode::id).zip(0..).collect();
    let edges: Option<Vec<(usize, usize)>> =
        graph.edges.iter().map(|(a, b)| Some((*numbers.get(a.as_str())?, *numbers.get(b.as_str())?))).collect();
    let (Some(edges), true) = (edges, numbers.len() == spots.len()) else {
        return Err("the graph's ids do not match".into());
    };

    let drawn = Relation::closure(spots.len(), &edges, evaluation.logic);
    for (a, &(world, chain)) in spots.iter().enumerate() {
        for (b, &(other, other_chain)) in spots.iter().enumerate() {
            let sees = match (chain, other_chain) {
                (Some((cluster, rank)), Some((other_cluster, other_rank))) if cluster == other_cluster => {
                    rank < other_rank || a == b && evaluation.logic.has(crate::logic::Condition::Reflexive)
                }
                _ => evaluation.relation.sees(world, other),
            };
            if drawn.sees(a, b) != sees {
                return Err(format!("the graph's edges from {} do not give the relation", graph.nodes[a].id()));
            }
        }
    }
    Ok(())
}

fn spots(model: &Countermodel) -> Option<Vec<Spot>> {
    let (nodes, copies) = (&model.graph.nodes, model.copies());
    let numbers: FxHashMap<&String, usize> = model.worlds.iter().map(|world| &world.id).zip(0..).collect();
    let mut places = FxHashMap::default();
    for (cluster, members) in model.clusters.iter().enumerate() {
        places.extend(members.iter().zip(0..).map(|(id, index)| (id.as_str(), (cluster, index))));
    }
    // For each chain, the ranks of the ellipses that it still lacks, the later one first.
    let open_ends = |cluster: usize| {
        let ends = [(Direction::Future, usize::MAX), (Direction::Past, 0)].into_iter();
        ends.filter(|(direction, _)| model.chain(cluster).is_endless(*direction)).map(|(_, rank)| rank).collect()
    };
    let mut ends: Vec<Vec<usize>> = (0..model.clusters.len()).map(open_ends).collect();
    let expected = model.worlds.len() + places.len() * (copies - 1) + ends.iter().map(Vec::len).sum::<usize>();
    let spot = |node: &GraphNode| match node {
        GraphNode::Ellipsis { cluster, .. } => {
            Some((*numbers.get(model.clusters.get(*cluster)?.first()?)?, Some((*cluster, ends[*cluster].pop()?))))
        }
        GraphNode::World { world, copy, .. } => {
            let chain = match (places.get(world.as_str()), *copy) {
                (Some(&(cluster, index)), Some(copy)) if copy < copies => {
                    Some((cluster, 1 + copy * places.len() + index))
                }
                (None, None) => None,
                _ => return None,
            };
            Some((*numbers.get(world)?, chain))
        }
    };
    let spots: Vec<Spot> = nodes.iter().map(spot).collect::<Option<_>>()?;
    (spots.len() == expected && spots.iter().collect::<FxHashSet<_>>().len() == expected).then_some(spots)
}
