//! What a branch still lacks to be a directed or a dense frame.

use super::branch::{Branch, Nominal};
use super::quotient::Quotient;
use super::rules::Rules;
use super::search::Choice;
use crate::base::{Budget, Direction, Stop};
use crate::logic::Rule;
use fixedbitset::FixedBitSet;

/// The use of [Dir] or [Dense] that is due, or else the open branch.
pub fn complete(branch: &Branch, rules: &Rules, quotient: Quotient, budget: &Budget) -> Result<Choice, Stop> {
    if !rules.allows(Rule::Dir) && !rules.allows(Rule::Dense) {
        return Ok(Choice::Open(quotient));
    }
    let mut later = vec![FixedBitSet::new(); branch.labels.len()];
    for &world in &quotient.worlds {
        let (reached, edges) = quotient.reach(branch, world, Direction::Future);
        budget.spend(edges + quotient.worlds.len())?;
        later[world] = reached;
    }
    let due = if rules.allows(Rule::Dir) { stray(branch, &quotient, &later) } else { jump(branch, &quotient, &later) };
    Ok(due.unwrap_or(Choice::Open(quotient)))
}

/// Unless all worlds see one world already, a latest of those that do not see the nominal of [Dir].
fn stray(branch: &Branch, quotient: &Quotient, later: &[FixedBitSet]) -> Option<Choice> {
    let worlds = || quotient.worlds.iter().copied();
    let sees = |world: Nominal, other: Nominal| world == other || later[world].contains(other);
    if worlds().any(|last| worlds().all(|world| sees(world, last))) {
        return None;
    }
    let top = branch.top().and_then(|(_, top)| quotient.world_of[top]);
    let strays = worlds().filter(|&world| top.is_none_or(|top| !sees(world, top)));
    strays.min_by_key(|&world| later[world].ones().filter(|&other| other != world).count()).map(Choice::Meet)
}

/// An edge with no world between its ends. An end that is in a cluster lies between them itself.
fn jump(branch: &Branch, quotient: &Quotient, later: &[FixedBitSet]) -> Option<Choice> {
    let jumps = quotient.worlds.iter().flat_map(|&start| {
        let is_next = move |end: Nominal| later[start].ones().all(|middle| !later[middle].contains(end));
        quotient
            .edges(branch, start, Direction::Future)
            .filter(move |&(_, end)| is_next(end))
            .map(move |(edge, _)| (edge, start))
    });
    jumps.min().map(|(edge, start)| Choice::Between(edge, start))
}
