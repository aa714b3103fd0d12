//! The paper's strategy: every rule to saturation, with [◇] and [Ser] under restriction (D).

use super::branch::{Branch, Fact, Line, Nominal, Position};
use super::frame;
use super::quotient::Quotient;
use super::rules::Rules;
use super::search::{Choice, Chooser, Progress};
use super::twins::oldest_twins;
use crate::base::{Budget, Direction, Stop};
use crate::logic::{Condition, Rule};
use crate::syntax::Node;
use rustc_hash::FxHashMap;

pub struct Textbook;

impl Chooser for Textbook {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        while let Some(&disjunction) = branch.disjunctions.get(progress.disjunctions) {
            progress.disjunctions += 1;
            let cases = rules.cases(branch, disjunction);
            if let Some(split) = split(branch, cases) {
                return Ok(split);
            }
        }
        if let Some(split) = split_by_fates(branch, rules) {
            return Ok(split);
        }
        let nominals = branch.labels.len();
        budget.spend(nominals * 8 + branch.diamonds.len())?;
        // K has no loop check. It terminates because [Id] runs one way.
        let has_loop_check = rules.allows(Rule::Eq);
        let oldest_twin = oldest_twins(branch, rules, budget)?;
        let may_generate = if has_loop_check { quasi_urfathers(branch, &oldest_twin) } else { vec![true; nominals] };
        let is_due = |&&diamond: &&Position| may_generate[branch.lines[diamond].at] && !has_witness(branch, diamond);
        if let Some(&diamond) = branch.diamonds.iter().find(is_due) {
            return Ok(Choice::Witness(diamond));
        }
        if let Some(split) = split_by_order(branch, rules, progress, budget)? {
            return Ok(split);
        }
        let quotient = if has_loop_check { by_twins(branch, &oldest_twin, &may_generate) } else { by_equality(branch) };
        let last = frame::complete(branch, rules, quotient, budget)?;
        if !matches!(last, Choice::Open(_)) {
            return Ok(last);
        }
        for direction in Direction::BOTH {
            let rule = Rule::Ser.toward(direction);
            let is_due = |&at: &Nominal| {
                may_generate[at] && !origins(branch, &branch.labels[at].children).any(|line| line.rule == rule)
            };
            if rules.allows(rule)
                && let Some(at) = (0..nominals).find(is_due)
            {
                return Ok(Choice::Neighbour(at, direction));
            }
        }
        Ok(last)
    }
}

/// The first use of [Z] or [Sup] that is due.
fn split_by_fates(branch: &mut Branch, rules: &Rules) -> Option<Choice> {
    if !rules.calculus.logic.is_flow() {
        return None;
    }
    (0..branch.diamonds.len()).find_map(|index| {
        let fates = rules.fates(branch, branch.diamonds[index])?;
        split(branch, fates)
    })
}

/// The first use of [Tot] or [Tri] that is due. The nominals before `progress.nominals` have all been compared.
fn split_by_order(
    branch: &mut Branch,
    rules: &Rules,
    progress: &mut Progress,
    budget: &Budget,
) -> Result<Option<Choice>, Stop> {
    if !rules.calculus.logic.has(Condition::Connected) {
        return Ok(None);
    }
    for later in progress.nominals..branch.labels.len() {
        progress.nominals = later;
        budget.spend(later * 4)?;
        for earlier in 0..later {
            let orders = rules.orders(branch, earlier, later);
            if let Some(split) = split(branch, orders) {
                return Ok(Some(split));
            }
        }
    }
    Ok(None)
}

fn origins<'a>(branch: &'a Branch, nominals: &'a [Nominal]) -> impl Iterator<Item = Line> + 'a {
    nominals.iter().filter_map(|&nominal| branch.origin(nominal))
}

/// Whether the diamond's rule has been used on it. For `Eφ`, one use serves all nominals.
fn has_witness(branch: &Branch, diamond: Position) -> bool {
    match branch.read(diamond) {
        (_, Node::Dia(Direction::Global, body)) => {
            origins(branch, &branch.anchors).any(|line| line.fact == Fact::Formula(body))
        }
        (at, _) => origins(branch, &branch.labels[at].children)
            .any(|line| line.rule != Rule::Dense && line.premises().next() == Some(diamond)),
    }
}

/// The split, unless the branch has one of its alternatives already.
fn split(branch: &Branch, alternatives: Vec<Line>) -> Option<Choice> {
    let order = (0..alternatives.len()).collect();
    alternatives.iter().all(|line| !branch.has_taken(line)).then_some(Choice::Split(alternatives, order))
}

/// For each nominal, whether there are no twins among it and its ancestors.
fn quasi_urfathers(branch: &Branch, oldest_twin: &[Nominal]) -> Vec<bool> {
    let mut found: Vec<bool> = Vec::with_capacity(branch.labels.len());
    for (label, oldest) in branch.labels.iter().zip(oldest_twin) {
        let parent = label.parent;
        let mut ancestors = std::iter::successors(parent, |&ancestor| branch.labels[ancestor].parent);
        let inherits = parent.is_none_or(|parent| found[parent]);
        found.push(inherits && ancestors.all(|ancestor| oldest_twin[ancestor] != *oldest));
    }
    found
}

/// A nominal's world is its identity urfather: the earliest of its twins that is a quasi-urfather.
fn by_twins(branch: &Branch, oldest_twin: &[Nominal], is_quasi_urfather: &[bool]) -> Quotient {
    let nominals = 0..branch.labels.len();
    let mut urfathers = FxHashMap::default();
    for nominal in nominals.clone().filter(|&nominal| is_quasi_urfather[nominal]) {
        urfathers.entry(oldest_twin[nominal]).or_insert(nominal);
    }
    let world_of: Vec<_> = oldest_twin.iter().map(|oldest| urfathers.get(oldest).copied()).collect();
    let mut twins = vec![Vec::new(); world_of.len()];
    for nominal in nominals.clone() {
        if let Some(world) = world_of[nominal]
            && world != nominal
        {
            twins[world].push(nominal);
        }
    }
    Quotient {
        worlds: nominals.clone().filter(|&nominal| world_of[nominal] == Some(nominal)).collect(),
        blocked: nominals.filter(|&nominal| !is_quasi_urfather[nominal]).collect(),
        world_of,
        twins,
    }
}

/// In K, a nominal's world is the earliest nominal that it is said to equal. Those have all of its formulas.
fn by_equality(branch: &Branch) -> Quotient {
    let earliest = |at: Nominal| branch.labels[at].formulas.iter().filter_map(|&(_, id)| branch.as_nominal(id)).min();
    let world = |at: Nominal| earliest(at).map_or(at, |alias| earliest(alias).unwrap_or(alias));
    let nominals = 0..branch.labels.len();
    Quotient {
        world_of: nominals.clone().map(|at| Some(world(at))).collect(),
        worlds: nominals.filter(|&at| world(at) == at).collect(),
        twins: Vec::new(),
        blocked: Vec::new(),
    }
}
