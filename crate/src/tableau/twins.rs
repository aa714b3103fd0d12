//! The loop check: when two nominals are alike, and which of them are worlds.

use super::branch::{Branch, Nominal, mixed};
use super::quotient::Quotient;
use super::rules::Rules;
use super::tactic::Blocking;
use crate::base::{Budget, Direction, Stop};
use crate::logic::{FrameRules, Rule};
use crate::syntax::{Id, Node};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each nominal a hash that its twins share. In the classroom no box moves, so twins must also agree on what the
/// edges around them would carry on.
pub fn fingerprints(branch: &mut Branch, rules: &Rules, budget: &Budget) -> Result<Vec<u64>, Stop> {
    let mut prints: Vec<u64> = branch.labels.iter().map(|label| label.fingerprint).collect();
    for (nominal, print) in
        prints.iter_mut().enumerate().filter(|_| rules.calculus.frame_rules() == FrameRules::AddEdges)
    {
        let surroundings = match (rules.allows(Rule::Euclidean), rules.allows(Rule::Transitive)) {
            (true, _) => cluster(branch, rules, nominal),
            (_, true) => inherited(branch, rules, nominal),
            _ => continue,
        };
        budget.spend(surroundings.len())?;
        let distinct: FxHashSet<Id> = surroundings.into_iter().collect();
        *print = distinct.into_iter().fold(*print, |print, formula| print ^ mixed(formula).rotate_left(17));
    }
    Ok(prints)
}

fn neighbours(branch: &Branch, rules: &Rules, nominal: Nominal, direction: Direction) -> Vec<Nominal> {
    let ends = branch.labels[nominal].edges(direction).iter().map(|&(_, end)| end);
    ends.filter(|&end| !rules.is_retired(branch, end)).collect()
}

/// The boxes that reach past a nominal, and the named worlds before it, to which no loop may lead back.
fn inherited(branch: &mut Branch, rules: &Rules, nominal: Nominal) -> Vec<Id> {
    let mut named = neighbours(branch, rules, nominal, Direction::Past);
    named.retain(|&before| before < branch.named);
    let mut formulas: Vec<Id> = named.into_iter().map(|before| branch.nominal_formula(before)).collect();
    for direction in Direction::BOTH {
        for behind in neighbours(branch, rules, nominal, direction.opposite()).into_iter().chain([nominal]) {
            formulas.extend(branch.labels[behind].boxes(direction).iter().map(|&(_, formula)| formula));
        }
    }
    formulas
}

/// In a Euclidean frame, the oldest nominal of the cluster that this one sees, and whether it is inside that.
fn cluster(branch: &mut Branch, rules: &Rules, nominal: Nominal) -> Vec<Id> {
    let seen = neighbours(branch, rules, nominal, Direction::Future);
    let oldest = seen.first().and_then(|&inner| neighbours(branch, rules, inner, Direction::Future).into_iter().min());
    let inside = seen.contains(&nominal).then(|| branch.store.add(Node::Top));
    oldest.map(|oldest| branch.nominal_formula(oldest)).into_iter().chain(inside).collect()
}

/// Whether a nominal has all the neighbours that it needs, and generated none of them.
fn is_finished_leaf(branch: &Branch, rules: &Rules, nominal: Nominal) -> bool {
    let label = &branch.labels[nominal];
    let is_met = |&(position, _): &(usize, Id)| match branch.read(position).1 {
        Node::Dia(direction @ (Direction::Future | Direction::Past), body) => {
            label.edges(direction).iter().any(|&(_, end)| branch.has(end, body) || branch.as_nominal(body) == Some(end))
        }
        _ => true,
    };
    let is_dead_end = |direction| rules.allows(Rule::Ser.toward(direction)) && label.edges(direction).is_empty();
    label.children.is_empty() && label.formulas.iter().all(is_met) && !Direction::BOTH.into_iter().any(is_dead_end)
}

/// Walks from the named worlds, the root and the anchors to the nominals that they generated. A twin of an unnamed one
/// that was met before is blocked, and the walk does not go below it.
pub fn quotient(branch: &Branch, rules: &Rules, prints: &[u64], blocking: Blocking) -> Quotient {
    let count = branch.labels.len();
    // Under the past, a blocked nominal may be a predecessor, so its own edges count too.
    let twins = vec![Vec::new(); if rules.allows(Rule::BridgePast) { count } else { 0 }];
    let mut quotient = Quotient { world_of: vec![None; count], worlds: Vec::new(), twins, blocked: Vec::new() };
    let mut first_with: FxHashMap<u64, Nominal> = FxHashMap::default();
    // Each entry has the index of the one that led to it.
    let mut queue: Vec<(Nominal, Option<usize>)> = (0..branch.named.max(branch.root + 1))
        .chain(branch.anchors.iter().copied())
        .map(|start| (branch.merged(start), None))
        .collect();
    let mut next = 0;
    while let Some(&(nominal, above)) = queue.get(next) {
        next += 1;
        if quotient.world_of[nominal].is_some() {
            continue;
        }
        let twin = match blocking {
            Blocking::Loops => {
                let mut ancestors = std::iter::successors(above, |&entry| queue[entry].1).map(|entry| queue[entry].0);
                let twin = ancestors.find(|&ancestor| ancestor >= branch.named && prints[ancestor] == prints[nominal]);
                twin.filter(|_| !is_finished_leaf(branch, rules, nominal))
            }
            Blocking::AnyTwin => {
                (nominal >= branch.named).then(|| *first_with.entry(prints[nominal]).or_insert(nominal))
            }
        };
        // The nominals that the walk starts from are worlds in any case.
        let world = twin.filter(|_| above.is_some()).unwrap_or(nominal);
        quotient.world_of[nominal] = Some(world);
        if world == nominal {
            quotient.worlds.push(nominal);
            queue.extend(branch.labels[nominal].children.iter().map(|&child| (branch.merged(child), Some(next - 1))));
        } else {
            quotient.blocked.push(nominal);
            quotient.twins.get_mut(world).into_iter().for_each(|twins| twins.push(nominal));
        }
    }
    // A merged nominal shares the fate of the one that took over. Those below a blocked one have no world.
    for nominal in 0..count {
        quotient.world_of[nominal] = quotient.world_of[branch.merged(nominal)];
    }
    quotient.worlds.sort_unstable();
    debug_assert!(quotient.is_well_formed());
    quotient
}
