//! What a branch still lacks to be a directed, a convergent or a dense frame.

use super::branch::{Branch, Nominal};
use super::edges::line_of_edge;
use super::quotient::Quotient;
use super::rules::Rules;
use super::search::Choice;
use crate::base::{Budget, Direction, Stop};
use crate::logic::Rule;
use fixedbitset::FixedBitSet;

/// The use of [Dir], [Conv] or [Dense] that is due, or else the open branch.
pub fn complete(branch: &Branch, rules: &Rules, quotient: Quotient, budget: &Budget) -> Result<Choice, Stop> {
    if ![Rule::Dir, Rule::Convergent, Rule::Dense].into_iter().any(|rule| rules.allows(rule)) {
        return Ok(Choice::Open(quotient));
    }
    let mut later = vec![FixedBitSet::new(); branch.labels.len()];
    for &world in &quotient.worlds {
        let (reached, edges) = quotient.reach(branch, world, Direction::Future);
        budget.spend(edges + quotient.worlds.len())?;
        later[world] = reached;
    }
    let due = if rules.allows(Rule::Dir) {
        stray(branch, &quotient, &later)
    } else if rules.allows(Rule::Convergent) {
        fork(branch, &quotient, &later)
    } else {
        jump(branch, &quotient, &later)
    };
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

/// Two last worlds that see no world in common. The root sees all, so without such a pair the frame is convergent.
fn fork(branch: &Branch, quotient: &Quotient, later: &[FixedBitSet]) -> Option<Choice> {
    let is_last = |&world: &Nominal| later[world].ones().all(|other| later[other].contains(world));
    let mut last = quotient.worlds.iter().copied().filter(is_last);
    let left = last.next()?;
    let right = last.find(|&other| !later[left].contains(other))?;
    // The fork itself is nearer than the root, and spares the proof some uses of [Trans].
    let edges = |start| Some([line_of_edge(branch, start, left)?, line_of_edge(branch, start, right)?]);
    let nearest = (0..branch.labels.len()).rev().find_map(edges);
    Some(Choice::Join(nearest.expect("[Trans] has led from the root to each nominal")))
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
