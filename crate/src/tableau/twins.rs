//! The loop check: when two nominals are alike, and which of them are worlds.

use super::branch::{Branch, Nominal, mixed};
use super::quotient::Quotient;
use super::rules::Rules;
use super::tactic::Blocking;
use crate::base::{Budget, Direction, Stop};
use crate::logic::Rule;
use crate::syntax::{Id, Node};
use rustc_hash::FxHashMap;

/// For each nominal, the oldest of its twins, which may be itself. Twins have equal sets of formulas. In the classroom no
/// box moves, so they must also agree on what the edges around them would carry on.
pub fn oldest_twins(branch: &mut Branch, rules: &Rules, budget: &Budget) -> Result<Vec<Nominal>, Stop> {
    let mut oldest = Vec::with_capacity(branch.labels.len());
    let mut around: Vec<Vec<Id>> = Vec::with_capacity(branch.labels.len());
    let mut with_hash: FxHashMap<u64, Nominal> = FxHashMap::default();
    for nominal in 0..branch.labels.len() {
        around.push(surroundings(branch, rules, nominal, budget)?);
        let own = branch.labels[nominal].fingerprint;
        let mut hash = around[nominal].iter().fold(own, |hash, &formula| hash ^ mixed(formula).rotate_left(17));
        // The hash only finds the candidate. If that is no twin after all, the next hash is tried.
        oldest.push(loop {
            let other = *with_hash.entry(hash).or_insert(nominal);
            if other == nominal || around[other] == around[nominal] && have_same_formulas(branch, other, nominal) {
                break other;
            }
            hash = hash.wrapping_add(1);
        });
    }
    Ok(oldest)
}

fn have_same_formulas(branch: &Branch, a: Nominal, b: Nominal) -> bool {
    let formulas = |nominal: Nominal| branch.labels[nominal].formulas.iter().map(|&(_, formula)| formula);
    let is_within = |a, b| formulas(a).all(|formula| branch.has(b, formula) || !branch.tells_twins_apart(formula));
    // Twins have mostly got their formulas in the same order.
    formulas(a).eq(formulas(b)) || is_within(a, b) && is_within(b, a)
}

/// What twins must share beside their formulas, as a sorted set.
fn surroundings(branch: &mut Branch, rules: &Rules, nominal: Nominal, budget: &Budget) -> Result<Vec<Id>, Stop> {
    let mut found = if rules.allows(Rule::Euclidean) {
        cluster(branch, rules, nominal)
    } else if rules.allows(Rule::Transitive) {
        inherited(branch, rules, nominal)
    } else {
        return Ok(Vec::new());
    };
    budget.spend(found.len())?;
    found.sort_unstable();
    found.dedup();
    Ok(found)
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
pub fn quotient(branch: &Branch, rules: &Rules, oldest_twin: &[Nominal], blocking: Blocking) -> Quotient {
    let count = branch.labels.len();
    // Under the past, a blocked nominal may be a predecessor, so its own edges count too.
    let twins = vec![Vec::new(); if rules.allows(Rule::BridgePast) { count } else { 0 }];
    let mut quotient = Quotient { world_of: vec![None; count], worlds: Vec::new(), twins, blocked: Vec::new() };
    let mut first_met: Vec<Option<Nominal>> = vec![None; count];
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
                let twin = ancestors
                    .find(|&ancestor| ancestor >= branch.named && oldest_twin[ancestor] == oldest_twin[nominal]);
                if twin.is_some() && is_finished_leaf(branch, rules, nominal) { None } else { twin }
            }
            Blocking::AnyTwin => {
                (nominal >= branch.named).then(|| *first_met[oldest_twin[nominal]].get_or_insert(nominal))
            }
        };
        // The nominals that the walk starts from are worlds in any case.
        let world = if above.is_none() { nominal } else { twin.unwrap_or(nominal) };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Style;
    use crate::logic::{Calculus, Language, Logic};
    use crate::syntax::parse_printed;
    use crate::tableau::rules::Saturation;

    #[test]
    fn twins_have_equal_sets_even_where_all_hashes_collide() {
        let mut input = parse_printed("i ∧ j ∧ k ∧ p ∧ q").unwrap();
        let [p, q] = [0, 1].map(|index| input.store.add(Node::Prop(input.propositions[index])));
        let calculus = Calculus::new(Logic::K4, Style::Paper, Language::OfThePaper);
        let ignored = &Default::default();
        let rules = Rules { calculus, saturation: Saturation::AsNeeded, ignored, root_modalities: Default::default() };
        let mut branch = Branch::new(&mut input, calculus);
        for (nominal, formula) in [(0, p), (1, p), (1, q), (2, q), (2, p), (3, q)] {
            branch.conclude(nominal, formula, Rule::Root, &[]);
            branch.labels[nominal].fingerprint = 0;
        }
        assert_eq!(oldest_twins(&mut branch, &rules, &Budget::unlimited()), Ok(vec![0, 1, 1, 3]));
    }
}
