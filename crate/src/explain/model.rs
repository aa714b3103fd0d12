//! A countermodel in words.

use super::enumerate;
use crate::logic::{Condition, Logic};
use crate::report::{Countermodel, GraphNode};
use std::fmt::Write;

/// `j`, or `(j, 1)` for a copy.
pub fn node_name(world: &str, copy: Option<usize>) -> String {
    copy.map_or_else(|| world.to_owned(), |copy| format!("({world}, {copy})"))
}

/// The conditions that the relation is closed under, as nouns and as adjectives.
fn closure(logic: Logic) -> Vec<(&'static str, &'static str)> {
    let words = [
        (Condition::Reflexive, ("reflexivity", "reflexive")),
        (Condition::Symmetric, ("symmetry", "symmetric")),
        (Condition::Transitive, ("transitivity", "transitive")),
        (Condition::Euclidean, ("the Euclidean condition", "Euclidean")),
    ];
    words.into_iter().filter(|(condition, _)| logic.conditions().contains(condition)).map(|(_, words)| words).collect()
}

/// How to read the picture, which shows the chains if `bulldozed` and else the clusters.
pub fn caption(model: &Countermodel, logic: Logic, bulldozed: bool) -> String {
    let implied: Vec<&str> =
        closure(logic).into_iter().map(|(noun, _)| noun).filter(|noun| *noun != "symmetry").collect();
    let edges = match implied.is_empty() {
        true => "Every edge is drawn.".to_owned(),
        false => format!("Edges that follow by {} are not drawn.", enumerate(implied)),
    };
    let leads_on = |node: &GraphNode| matches!(node, GraphNode::Ellipsis { id, .. } if model.graph.edges.iter().any(|(from, _)| from == id));
    let is_followed = model.graph.nodes.iter().any(leads_on);
    let chains = match (model.clusters.is_empty(), bulldozed) {
        (true, _) => "",
        (false, true) if is_followed => {
            " A bracketed part repeats for ever, and what follows its ellipsis comes after all copies."
        }
        (false, true) => " A bracketed part repeats for ever.",
        (false, false) => " Bulldozing unrolls each dashed cluster into an endless chain.",
    };
    format!("The double ring is the root, and labels list the true atoms. {edges}{chains}")
}

/// The finite model as W, R and V, one to a line, and what bulldozing makes of it.
pub fn model_as_text(model: &Countermodel, logic: Logic, propositions: &[String]) -> String {
    let set =
        |items: Vec<String>| if items.is_empty() { "∅".to_owned() } else { format!("{{{}}}", items.join(", ")) };
    let mut text =
        format!("W = {}, with root {}\n", set(model.worlds.iter().map(|world| world.id.clone()).collect()), model.root);
    let edges = set(model.edges.iter().map(|(a, b)| format!("({a}, {b})")).collect());
    let _ = match closure(logic).into_iter().map(|(_, adjective)| adjective).collect::<Vec<_>>() {
        adjectives if adjectives.is_empty() => writeln!(text, "R = {edges}"),
        adjectives => writeln!(text, "R = the {} closure of {edges}", enumerate(adjectives)),
    };
    let mut true_at: rustc_hash::FxHashMap<&str, Vec<String>> = Default::default();
    for world in &model.worlds {
        world.propositions.iter().for_each(|name| true_at.entry(name).or_default().push(world.id.clone()));
    }
    for name in propositions {
        let _ = writeln!(text, "V({name}) = {}", set(true_at.remove(name.as_str()).unwrap_or_default()));
    }
    for world in &model.worlds {
        world.nominals.iter().for_each(|name| _ = writeln!(text, "V({name}) = {{{}}}", world.id));
    }
    for cluster in &model.clusters {
        let chain: Vec<String> =
            (0..2).flat_map(|copy| cluster.iter().map(move |world| node_name(world, Some(copy)))).collect();
        let _ = writeln!(
            text,
            "Bulldozing turns the cluster {} into the chain {} → ⋯",
            set(cluster.clone()),
            chain.join(" → ")
        );
    }
    text
}
