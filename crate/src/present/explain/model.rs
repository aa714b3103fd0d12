//! A countermodel in words.

use super::flow::flow_as_text;
use crate::base::enumerate;
use crate::check::{Evaluation, KripkeWorld, Trace};
use crate::logic::{Condition, Logic};
use crate::model::sort_atoms;
use crate::present::diagram::Diagram;
use crate::report::Chain;
use crate::syntax::Input;
use rustc_hash::FxHashMap;

/// The conditions that the relation is closed under.
pub fn implying_conditions(logic: Logic) -> impl Iterator<Item = Condition> {
    let closing = [Condition::Reflexive, Condition::Symmetric, Condition::Transitive, Condition::Euclidean];
    // In a single point, symmetry adds nothing.
    let (order, _) = logic.on_its_frames();
    closing.into_iter().filter(move |condition| order.conditions().contains(condition))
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
pub fn model_as_text(diagram: &Diagram) -> String {
    let (evaluation, propositions) = (&diagram.evaluation, &diagram.propositions);
    let (worlds, id) = (evaluation.worlds(), |&world: &usize| evaluation.id(world));
    if let Some(table) = diagram.table() {
        return format!("{}\n", as_a_word(table.trace, evaluation.input));
    } else if let Some(timeline) = &diagram.timeline {
        let is_listed = |atom: &&String| {
            propositions.len() <= MAX_LISTED || worlds.iter().any(|world| world.propositions.contains(atom))
        };
        let listed: Vec<&String> = propositions.iter().filter(is_listed).collect();
        let rest = if listed.len() < propositions.len() { "No other proposition ever holds.\n" } else { "" };
        return format!("{}\n{rest}", flow_as_text(timeline, evaluation, &listed).join("\n"));
    }
    let pairs = |edges: &[(usize, usize)]| set(edges.iter().map(|(a, b)| format!("({}, {})", id(a), id(b))));
    let relation = if diagram.has_all_arrows && evaluation.clusters.is_empty() {
        pairs(&diagram.pairs())
    } else {
        closed(pairs(&evaluation.model.edges), evaluation.logic)
    };
    let mut finite = vec![
        format!("W = {}, with root {}", set(worlds.iter().map(|world| &world.id)), id(&evaluation.model.root)),
        format!("R = {relation}"),
    ];
    finite.extend(valuation(evaluation, propositions, |world| id(&world).to_owned()));
    if evaluation.clusters.is_empty() {
        return finite.join("\n") + "\n";
    }
    let clusters = enumerate(evaluation.clusters.iter().map(|cluster| set(cluster.iter().map(id))));
    let (noun, verb) = if evaluation.clusters.len() == 1 { ("cluster", "was") } else { ("clusters", "were") };
    format!(
        "{}\n\nIt comes from this finite model, which is no order, and whose {noun} {clusters} {verb} bulldozed:\n{}\n",
        bulldozed_order(evaluation, propositions).join("\n"),
        finite.join("\n")
    )
}

/// A trace in its shortest spelling, such as `{p} ∅ ({q})^ω`.
fn as_a_word(mut trace: Trace, input: &Input) -> String {
    sort_atoms(&mut trace.instants, input);
    let Trace { instants, loop_start } = trace.folded();
    let letters = |instants: &[KripkeWorld]| {
        let letter = |instant: &KripkeWorld| {
            let nominals = input.store.spellings(&instant.nominals).into_iter().map(|nominal| format!("#{nominal}"));
            set(nominals.chain(input.store.spellings(&instant.propositions)))
        };
        Vec::from_iter(instants.iter().map(letter)).join(" ")
    };
    match loop_start {
        Some(start) => {
            format!("{} ({})^ω", letters(&instants[..start]), letters(&instants[start..])).trim_start().to_owned()
        }
        None => letters(&instants),
    }
}

fn bulldozed_order(evaluation: &Evaluation, propositions: &[String]) -> Vec<String> {
    let Evaluation { model, logic, clusters, .. } = evaluation;
    let letter =
        ["n", "m", "t", "ν"].into_iter().find(|letter| evaluation.worlds().iter().all(|world| world.id != *letter));
    let letter = letter.unwrap_or("n");
    let members = |cluster: &[usize]| set(cluster.iter().map(|&world| evaluation.id(world)));
    let copy = |&world: &usize, index: &str| match evaluation.cluster_of(world) {
        Some(_) => format!("({}, {index})", evaluation.id(world)),
        None => evaluation.id(world).to_owned(),
    };
    let less = if logic.has(Condition::Reflexive) { "≤" } else { "<" };
    let are_forward = (0..clusters.len()).all(|cluster| evaluation.chain(cluster) == Chain::Forward);
    let entry = if are_forward { "0".to_owned() } else { format!("{letter}′") };
    let mut steps = Vec::new();
    for (a, b) in &model.edges {
        let later = match evaluation.cluster_of(*b) {
            Some(cluster) if clusters[cluster].contains(a) => continue,
            Some(cluster) => &clusters[cluster][0],
            None => b,
        };
        steps.push(format!("{} {less} {}", copy(a, letter), copy(later, &entry)));
    }
    let is_dense = |cluster: usize| evaluation.chain(cluster) == Chain::Dense;
    for (index, cluster) in clusters.iter().enumerate() {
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
    let worlds = set((0..model.worlds.len()).map(|world| copy(&world, letter)));
    let range = |cluster: usize| match evaluation.chain(cluster) {
        Chain::Forward => "0, 1, 2, …",
        Chain::Backward => "…, −2, −1, 0",
        Chain::Dense => "any rational",
        _ => "…, −1, 0, 1, …",
    };
    let ranges = if (0..clusters.len()).all(|cluster| range(cluster) == range(0)) {
        range(0).to_owned()
    } else {
        let each =
            clusters.iter().enumerate().map(|(index, cluster)| format!("{} in {}", range(index), members(cluster)));
        enumerate(each.enumerate().map(|(index, range)| if index == 0 { range } else { format!("{letter} = {range}") }))
    };
    let scope = if are_forward { format!("for every {letter}") } else { "wherever both sides are in W".to_owned() };
    let mut lines = vec![
        format!("W = {worlds} for {letter} = {ranges}, with root {}", copy(&model.root, "0")),
        format!("R = {}", closed(format!("{}, {scope}", enumerate(steps)), *logic)),
    ];
    let shared = clusters.iter().enumerate().filter(|(index, cluster)| is_dense(*index) && cluster.len() > 1);
    lines.extend(shared.map(|(_, cluster)| {
        format!("Each rational goes with just one of {}, and those of each are dense", members(cluster))
    }));
    lines.extend(valuation(evaluation, propositions, |world| copy(&world, letter)));
    lines
}

fn valuation(evaluation: &Evaluation, propositions: &[String], name: impl Fn(usize) -> String) -> Vec<String> {
    let mut true_at: FxHashMap<&str, Vec<String>> = FxHashMap::default();
    for (number, world) in evaluation.worlds().iter().enumerate() {
        world.propositions.iter().for_each(|atom| true_at.entry(atom).or_default().push(name(number)));
    }
    let is_listed = |atom: &&String| propositions.len() <= MAX_LISTED || true_at.contains_key(atom.as_str());
    let line = |atom: &String| format!("V({atom}) = {}", set(true_at.get(atom.as_str()).into_iter().flatten()));
    let mut lines: Vec<String> = propositions.iter().filter(is_listed).map(line).collect();
    if lines.len() < propositions.len() {
        lines.push("V is ∅ for each other proposition".into());
    }
    for world in evaluation.worlds() {
        lines.extend(world.nominals.iter().map(|nominal| format!("V({nominal}) = {{{}}}", world.id)));
    }
    lines
}
