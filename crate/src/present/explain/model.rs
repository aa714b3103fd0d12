//! A countermodel in words.

use super::flow::flow_as_text;
use crate::base::enumerate;
use crate::logic::{Condition, Logic};
use crate::present::diagram::Diagram;
use crate::report::{Chain, Countermodel};
use rustc_hash::FxHashMap;

/// The conditions that the relation is closed under.
pub fn implying_conditions(logic: Logic) -> impl Iterator<Item = Condition> {
    let closing = [Condition::Reflexive, Condition::Symmetric, Condition::Transitive, Condition::Euclidean];
    closing.into_iter().filter(move |condition| logic.conditions().contains(condition))
}

/// More propositions than this are not each given a line for being false everywhere.
const MAX_LISTED: usize = 12;

fn set<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { "∅".to_owned() } else { format!("{{{}}}", items.join(", ")) }
}

/// A relation, as the closure of some pairs under the logic's conditions.
fn closed(pairs: String, logic: Logic) -> String {
    let adjectives: Vec<&str> = implying_conditions(logic).map(Condition::name).collect();
    if adjectives.is_empty() { pairs } else { format!("the {} closure of {pairs}", enumerate(adjectives)) }
}

/// The model as W, R and V, one to a line. An infinite order comes first, and then the finite model that gave it.
pub fn model_as_text(diagram: &Diagram, propositions: &[String]) -> String {
    let (model, logic) = (diagram.model, diagram.logic);
    if let Some(timeline) = &diagram.timeline {
        let is_listed = |atom: &&String| {
            propositions.len() <= MAX_LISTED || model.worlds.iter().any(|world| world.propositions.contains(atom))
        };
        let listed: Vec<&String> = propositions.iter().filter(is_listed).collect();
        let rest = if listed.len() < propositions.len() { "No other proposition ever holds.\n" } else { "" };
        return format!("{}\n{rest}", flow_as_text(timeline, model, logic, &listed).join("\n"));
    }
    let relation = match diagram.has_all_arrows && model.clusters.is_empty() {
        true => {
            set(diagram.pairs().into_iter().map(|(a, b)| format!("({}, {})", model.worlds[a].id, model.worlds[b].id)))
        }
        false => closed(set(model.edges.iter().map(|(a, b)| format!("({a}, {b})"))), logic),
    };
    let mut finite = vec![
        format!("W = {}, with root {}", set(model.worlds.iter().map(|world| &world.id)), model.root),
        format!("R = {relation}"),
    ];
    finite.extend(valuation(model, propositions, |world| world.to_owned()));
    if model.clusters.is_empty() {
        return finite.join("\n") + "\n";
    }
    let clusters = enumerate(model.clusters.iter().map(set));
    let (noun, verb) = if model.clusters.len() == 1 { ("cluster", "was") } else { ("clusters", "were") };
    format!(
        "{}\n\nIt comes from this finite model, which is no order, and whose {noun} {clusters} {verb} bulldozed:\n{}\n",
        bulldozed_order(model, logic, propositions).join("\n"),
        finite.join("\n")
    )
}

fn bulldozed_order(model: &Countermodel, logic: Logic, propositions: &[String]) -> Vec<String> {
    let cluster_of: FxHashMap<&str, &[String]> =
        model.clusters.iter().flat_map(|cluster| cluster.iter().map(|id| (id.as_str(), &cluster[..]))).collect();
    let letter = ["n", "m", "t", "ν"].into_iter().find(|letter| model.worlds.iter().all(|world| world.id != *letter));
    let letter = letter.unwrap_or("n");
    let copy = |world: &str, index: &str| match cluster_of.contains_key(world) {
        true => format!("({world}, {index})"),
        false => world.to_owned(),
    };
    let less = if logic.has(Condition::Reflexive) { "≤" } else { "<" };
    let are_forward = (0..model.clusters.len()).all(|cluster| model.chain(cluster) == Chain::Forward);
    let mut steps = Vec::new();
    for (a, b) in &model.edges {
        let is_inside = cluster_of.get(a.as_str()).is_some_and(|cluster| cluster.contains(b));
        let later = cluster_of.get(b.as_str()).map_or(b, |cluster| &cluster[0]);
        let entry = if are_forward { "0".to_owned() } else { format!("{letter}′") };
        steps.extend((!is_inside).then(|| format!("{} {less} {}", copy(a, letter), copy(later, &entry))));
    }
    let is_dense = |cluster: usize| model.chain(cluster) == Chain::Dense;
    for (index, cluster) in model.clusters.iter().enumerate() {
        if is_dense(index) {
            let pairs = cluster.iter().flat_map(|a| cluster.iter().map(move |b| (a, b)));
            let pairs = pairs.map(|(a, b)| format!("{} {less} {}", copy(a, letter), copy(b, &format!("{letter}′"))));
            steps.push(format!("{} if {letter} < {letter}′", pairs.collect::<Vec<_>>().join(", ")));
            continue;
        }
        let period =
            cluster.iter().map(|world| copy(world, letter)).chain([copy(&cluster[0], &format!("{letter} + 1"))]);
        steps.push(period.collect::<Vec<_>>().join(&format!(" {less} ")));
    }
    let worlds = set(model.worlds.iter().map(|world| copy(&world.id, letter)));
    let range = |cluster: usize| match model.chain(cluster) {
        Chain::Forward => "0, 1, 2, …",
        Chain::Backward => "…, −2, −1, 0",
        Chain::Dense => "any rational",
        _ => "…, −1, 0, 1, …",
    };
    let ranges = match (0..model.clusters.len()).all(|cluster| range(cluster) == range(0)) {
        true => range(0).to_owned(),
        false => enumerate(model.clusters.iter().zip(0..).map(|(ids, at)| {
            format!("{}{} in {}", if at == 0 { String::new() } else { format!("{letter} = ") }, range(at), set(ids))
        })),
    };
    let scope = if are_forward { format!("for every {letter}") } else { "wherever both sides are in W".to_owned() };
    let mut lines = vec![
        format!("W = {worlds} for {letter} = {ranges}, with root {}", copy(&model.root, "0")),
        format!("R = {}", closed(format!("{}, {scope}", enumerate(steps)), logic)),
    ];
    let shared = model.clusters.iter().enumerate().filter(|(index, cluster)| is_dense(*index) && cluster.len() > 1);
    lines.extend(shared.map(|(_, cluster)| {
        format!("Each rational goes with just one of {}, and those of each are dense", set(cluster))
    }));
    lines.extend(valuation(model, propositions, |world| copy(world, letter)));
    lines
}

fn valuation(model: &Countermodel, propositions: &[String], name: impl Fn(&str) -> String) -> Vec<String> {
    let mut true_at: FxHashMap<&str, Vec<String>> = FxHashMap::default();
    for world in &model.worlds {
        world.propositions.iter().for_each(|atom| true_at.entry(atom).or_default().push(name(&world.id)));
    }
    let is_listed = |atom: &&String| propositions.len() <= MAX_LISTED || true_at.contains_key(atom.as_str());
    let line = |atom: &String| format!("V({atom}) = {}", set(true_at.get(atom.as_str()).into_iter().flatten()));
    let mut lines: Vec<String> = propositions.iter().filter(is_listed).map(line).collect();
    if lines.len() < propositions.len() {
        lines.push("V is ∅ for each other proposition".into());
    }
    for world in &model.worlds {
        lines.extend(world.nominals.iter().map(|nominal| format!("V({nominal}) = {{{}}}", world.id)));
    }
    lines
}
