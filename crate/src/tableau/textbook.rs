//! The paper's strategy: every rule to saturation, with [◇] and [Ser] under restriction (D).

use super::branch::{Branch, Line, Nominal, Position};
use super::rules::Rules;
use super::search::{Move, Progress, Strategy};
use super::standing::Standing;
use crate::budget::{Budget, Stop};
use crate::logic::Condition;
use crate::logic::Rule;
use rustc_hash::FxHashMap;

pub struct Textbook;

impl Strategy for Textbook {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Move, Stop> {
        while let Some(&disjunction) = branch.disjunctions.get(progress.disjunctions) {
            progress.disjunctions += 1;
            let cases = rules.cases(branch, disjunction);
            if let Some(split) = split(branch, cases) {
                return Ok(split);
            }
        }
        let nominals = branch.labels.len();
        budget.spend(nominals * 8 + branch.diamonds.len())?;
        // K has no loop check. It terminates because [Id] runs one way.
        let has_loop_check = rules.logic.allows(Rule::Eq);
        let may_generate = if has_loop_check { quasi_urfathers(branch) } else { vec![true; nominals] };
        let has_child = |at: Nominal, premise: Option<Position>| {
            let origins = branch.labels[at].children.iter().filter_map(|&child| branch.labels[child].origin);
            origins.into_iter().any(|origin| branch.lines[origin].premises().next() == premise)
        };
        let is_due = |at: Nominal, premise| may_generate[at] && !has_child(at, premise);
        if let Some(&diamond) = branch.diamonds.iter().find(|&&diamond| is_due(branch.lines[diamond].at, Some(diamond)))
        {
            return Ok(Move::Witness(diamond));
        }
        if let Some(at) = (0..nominals).find(|&at| rules.logic.allows(Rule::Ser) && is_due(at, None)) {
            return Ok(Move::Successor(at));
        }
        for later in (0..nominals).filter(|_| rules.logic.has(Condition::Connected)) {
            budget.spend(later * 4)?;
            for earlier in 0..later {
                let orders = rules.orders(branch, earlier, later);
                if let Some(split) = split(branch, orders) {
                    return Ok(split);
                }
            }
        }
        Ok(Move::Open(if has_loop_check { by_twins(branch, &may_generate) } else { by_equality(branch) }))
    }
}

/// The split, unless the branch has one of its alternatives already.
fn split(branch: &Branch, alternatives: Vec<Line>) -> Option<Move> {
    let order = (0..alternatives.len()).collect();
    alternatives
        .iter()
        .all(|line| branch.find(line.at, line.fact).is_none())
        .then_some(Move::Split(alternatives, order))
}

/// For each nominal, whether there are no twins among it and its ancestors.
fn quasi_urfathers(branch: &Branch) -> Vec<bool> {
    let mut found: Vec<bool> = Vec::with_capacity(branch.labels.len());
    for (nominal, label) in branch.labels.iter().enumerate() {
        let parent = branch.parent(nominal);
        let mut ancestors = std::iter::successors(parent, |&ancestor| branch.parent(ancestor));
        let inherits = parent.is_none_or(|parent| found[parent]);
        found.push(inherits && ancestors.all(|ancestor| branch.labels[ancestor].fingerprint != label.fingerprint));
    }
    found
}

/// A nominal's world is its identity urfather: the earliest of its twins that is a quasi-urfather.
fn by_twins(branch: &Branch, is_quasi_urfather: &[bool]) -> Standing {
    let nominals = 0..branch.labels.len();
    let mut urfathers = FxHashMap::default();
    for nominal in nominals.clone().filter(|&nominal| is_quasi_urfather[nominal]) {
        urfathers.entry(branch.labels[nominal].fingerprint).or_insert(nominal);
    }
    Standing {
        world_of: branch.labels.iter().map(|label| urfathers.get(&label.fingerprint).copied()).collect(),
        sources: nominals.clone().collect(),
        blocked: nominals.filter(|&nominal| !is_quasi_urfather[nominal]).collect(),
    }
}

/// In K, a nominal's world is the earliest nominal that it is said to equal. Those have all of its formulas.
fn by_equality(branch: &Branch) -> Standing {
    let earliest = |at: Nominal| branch.labels[at].formulas.iter().filter_map(|&(_, id)| branch.as_nominal(id)).min();
    let world = |at: Nominal| earliest(at).map_or(at, |alias| earliest(alias).unwrap_or(alias));
    let nominals = 0..branch.labels.len();
    Standing {
        world_of: nominals.clone().map(|at| Some(world(at))).collect(),
        sources: nominals.filter(|&at| world(at) == at).collect(),
        blocked: Vec::new(),
    }
}
