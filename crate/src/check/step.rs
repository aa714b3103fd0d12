//! One use of a rule, and the end of a branch. The replay of a proof and an exercise both ask these functions.

use super::rules::{Step, follows, is_split, successor};
use super::signed;
use crate::logic::{Calculus, Rule};
use crate::syntax::{Id, Name, Node, Store};
use rustc_hash::FxHashMap;

/// Whether the siblings may stand directly below `above`. `is_used` tells which nominals occur on the branch so far.
pub fn fits(
    store: &mut Store,
    calculus: Calculus,
    siblings: &[&Step],
    premises: &[&Step],
    above: &Step,
    is_used: &dyn Fn(Name) -> bool,
) -> bool {
    let taken_apart;
    let (first, mut premises) = (siblings[0], premises.to_vec());
    if first.written.is_signed() {
        return calculus.allows(first.written) && signed::follows(store, siblings, &premises, above, is_used);
    }
    // No other rule takes or gives a sign, but [Id] keeps that of the line that it copies.
    let copied = if first.rule == Rule::Id { premises.first() } else { None };
    if siblings.iter().any(|line| line.forced != copied.and_then(|source| source.forced))
        || premises.iter().skip(usize::from(copied.is_some())).any(|premise| premise.forced.is_some())
    {
        return false;
    }
    // An operator's rule must be that of its premise, and then works on it as its pattern does.
    if let (Some(_), Some(&whole)) = (first.written.pattern(), premises.first()) {
        if store.rule_for(whole.formula) != Some(first.written) {
            return false;
        }
        let node = store.one_step(whole.formula);
        taken_apart = Step { formula: store.add(node), ..whole.clone() };
        premises[0] = &taken_apart;
    }
    calculus.allows(first.written)
        && match siblings {
            [_] => follows(store, calculus, first, &premises, above, is_used),
            _ => is_split(store, calculus.style, siblings, &premises, is_used),
        }
}

/// Whether the lines close a branch: ψ and ¬ψ at one world, or ⊥, ¬⊤, or in the classroom a loop in an irreflexive frame.
pub fn closes(store: &mut Store, calculus: Calculus, lines: &[&Step]) -> bool {
    match lines {
        _ if lines.iter().any(|line| line.forced.is_some()) => signed::closes(store, lines),
        [alone] => {
            store.one_step(alone.formula) == Node::Bot
                || calculus.closes_on_loops() && successor(store, alone) == Some(alone.at)
        }
        [a, b] => {
            let mut denies = |a: &Step, b: &Step| a.formula == store.negation(b.formula, calculus.style);
            a.at == b.at && (denies(a, b) || denies(b, a))
        }
        _ => false,
    }
}

/// The indices of some lines of a branch that close it.
pub fn find_clash(store: &mut Store, calculus: Calculus, branch: &[&Step]) -> Option<Vec<usize>> {
    let facts: FxHashMap<(Name, Id, Option<bool>), usize> =
        branch.iter().map(|step| (step.at, step.formula, step.forced)).zip(0..).collect();
    branch.iter().enumerate().find_map(|(index, step)| {
        let denial = facts.get(&match step.forced {
            Some(forced) => (step.at, step.formula, Some(!forced)),
            None => (step.at, store.negation(step.formula, calculus.style), None),
        });
        let pair = denial.map(|&other| vec![index.min(other), index.max(other)]);
        closes(store, calculus, &[step]).then(|| vec![index]).or(pair)
    })
}
