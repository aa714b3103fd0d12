//! Whether every rule has been used on a branch, up to blocking. The rules that only shape a flow may be left out.

use super::reply::Reply;
use super::sheet::Sheet;
use super::words;
use crate::base::Direction;
use crate::check::{Step, successor};
use crate::logic::{FrameRules, Relation, Rule};
use crate::report::work::Action;
use crate::syntax::{Id, Name, Node};
use crate::tableau::Reading;
use rustc_hash::{FxHashMap, FxHashSet};

/// What a branch says of the worlds of its model.
struct Facts<'a> {
    relation: &'a Relation,
    world_of: &'a FxHashMap<Name, usize>,
    lines: FxHashSet<(usize, Id)>,
}

/// The reply that points to a line or a world on which a rule is still to be used, if there is one.
pub fn unused(sheet: &mut Sheet, end: usize, reading: &Reading, relation: &Relation) -> Option<Reply> {
    let (branch, world_of) = (sheet.branch(end), &reading.world_of);
    let lines =
        branch.iter().filter_map(|&line| Some((*world_of.get(&sheet.step(line).at)?, sheet.says(line)))).collect();
    let (facts, parts) = (Facts { relation, world_of, lines }, parts_of_the_root(sheet));
    let is_unused = |&line: &usize| {
        let step = Step { formula: sheet.says(line), ..sheet.step(line).clone() };
        let is_blocked = reading.blocked.iter().any(|blocked| blocked.nominal == sheet.spell(step.at));
        let is_due = !is_blocked && !step.access && parts.contains(&step.formula);
        is_due && world_of.get(&step.at).is_some_and(|&world| !facts.has_used(sheet, world, step.formula))
    };
    let Some(line) = branch.iter().copied().find(is_unused) else { return missing_edge(sheet, &branch) };
    let message = format!("Line {line} has not been used up. A branch is open only when no rule adds anything to it.");
    Some(Reply::wrong(message, &[line]))
}

/// The formulas that the rules for the operators lead to.
fn parts_of_the_root(sheet: &mut Sheet) -> FxHashSet<Id> {
    let mut todo: Vec<Id> = sheet
        .start
        .argument
        .clone()
        .map_or(vec![sheet.start.root], |(premises, denial)| [premises, vec![denial]].concat());
    let mut parts: FxHashSet<Id> = todo.iter().copied().collect();
    while let Some(formula) = todo.pop() {
        todo.extend(sheet.input.store.one_step(formula).parts().filter(|&part| parts.insert(part)));
    }
    parts
}

impl Facts<'_> {
    fn has_used(&self, sheet: &mut Sheet, world: usize, formula: Id) -> bool {
        let (node, store) = (sheet.input.store.one_step(formula), &sheet.input.store);
        let is_line = |world: usize, part: Id| self.lines.contains(&(world, part));
        // The signed rules for → write the parts of this connective, and never the whole.
        let has = |world: usize, part: Id| match store[part] {
            _ if store.sign_of(formula).is_none() || store.sign_of(part).is_some() => is_line(world, part),
            Node::And(a, b) => is_line(world, a) && is_line(world, b),
            either => either.parts().any(|side| is_line(world, side)),
        };
        let in_sight = |direction: Direction| {
            let sees = move |(earlier, later)| direction == Direction::Global || self.relation.sees(earlier, later);
            (0..self.relation.rows.len()).filter(move |&other| sees(direction.ends(world, other)))
        };
        let is_biconditional = matches!(store.rule_for(formula), Some(Rule::Iff | Rule::NotIff));
        match node {
            Node::And(a, b) => has(world, a) && has(world, b),
            Node::Or(..) if is_biconditional => {
                node.parts().any(|case| store[case].parts().all(|part| has(world, part)))
            }
            Node::Or(a, b) => has(world, a) || has(world, b),
            Node::At(name, body) => self.world_of.get(&name).is_none_or(|&there| has(there, body)),
            Node::Box(direction, body) => in_sight(direction).all(|other| has(other, body)),
            Node::Dia(direction, body) => {
                let named = store.nominal(body).and_then(|name| self.world_of.get(&name));
                in_sight(direction).any(|other| has(other, body) || named == Some(&other))
            }
            _ => true,
        }
    }
}

/// A use of a rule on edges that would add one. A nominal that equals another is left to that one.
fn missing_edge(sheet: &Sheet, branch: &[usize]) -> Option<Reply> {
    let (store, steps) = (&sheet.input.store, || branch.iter().map(|&line| (line, sheet.step(line))));
    let is_merged = |world: Name| {
        steps().any(|(_, step)| step.at == world && store.nominal(step.formula).is_some_and(|other| other != world))
    };
    let worlds: Vec<Name> = sheet.worlds(*branch.last()?).iter().copied().filter(|&world| !is_merged(world)).collect();
    let edges = steps().filter_map(|(line, step)| Some((line, step.at, successor(store, step)?)));
    let edges: Vec<(usize, Name, Name)> = edges.filter(|(_, a, b)| worlds.contains(a) && worlds.contains(b)).collect();
    let written: FxHashSet<(Name, Name)> = edges.iter().map(|&(_, a, b)| (a, b)).collect();
    let demand = |rule: Rule, edge: (Name, Name), lines: &[usize]| {
        (sheet.calculus.allows(rule) && !written.contains(&edge)).then(|| {
            let on = if lines.is_empty() { sheet.spell(edge.0).to_owned() } else { words::cite(lines) };
            Reply::wrong(format!("{} has not been used on {on}.", words::label(sheet, Action::Apply(rule))), lines)
        })
    };
    // In the paper's calculus a loop matters only to a box, and that has been seen to.
    if sheet.calculus.frame_rules() == FrameRules::AddEdges
        && let Some(reply) = worlds.iter().find_map(|&world| demand(Rule::Ref, (world, world), &[]))
    {
        return Some(reply);
    }
    let from_pair = |&(first, a, b): &(usize, Name, Name), &(second, c, d): &(usize, Name, Name)| {
        let transitive = (b == c).then(|| demand(Rule::Transitive, (a, d), &[first, second])).flatten();
        transitive.or_else(|| (a == c).then(|| demand(Rule::Euclidean, (b, d), &[first, second])).flatten())
    };
    edges.iter().find_map(|edge| {
        demand(Rule::Symmetric, (edge.2, edge.1), &[edge.0])
            .or_else(|| edges.iter().find_map(|other| from_pair(edge, other)))
    })
}
