//! The signed rules of intuitionistic logic. `T φ` at a world says that it forces φ, and `F φ` that it does not.
//!
//! Each arm is a clause of the definition of forcing. Gödel's translation has no part in it.

use super::rules::{Step, successor};
use crate::logic::Rule;
use crate::syntax::{Id, Name, Node, Store};

/// Whether the siblings are the alternatives of one use of a signed rule, or one line of its only alternative.
pub fn follows(
    store: &mut Store,
    siblings: &[&Step],
    premises: &[&Step],
    above: &Step,
    is_used: &dyn Fn(Name) -> bool,
) -> bool {
    let (first, Some(source)) = (siblings[0], premises.first()) else { return false };
    let Some(forced) = source.forced else { return false };
    let is_its_rule = match first.rule {
        Rule::Persist => forced,
        rule => store.signed_rule(forced, source.formula) == Some(rule),
    };
    if !is_its_rule || siblings.iter().any(|line| line.rule != first.rule || line.from != first.from) {
        return false;
    }
    // Where the conclusions stand.
    let place = match (first.rule, premises) {
        (Rule::TAnd | Rule::FAnd | Rule::TOr | Rule::FOr | Rule::TIff | Rule::FIff, [_]) => Some(source.at),
        // These speak of every later world.
        (Rule::TImp | Rule::TNot | Rule::Persist, [_, edge]) if edge.at == source.at && edge.forced.is_none() => {
            successor(store, edge)
        }
        // These speak of some later world, and a new nominal can name it.
        (Rule::FImp | Rule::FNot, [_]) if first.access => {
            let is_new = successor(store, first).is_some_and(|later| !is_used(later));
            return is_new && siblings.len() == 1 && first.at == source.at && first.forced.is_none();
        }
        // The line above is of the same use, so nothing else is said of that world yet.
        (Rule::FImp | Rule::FNot, [_]) if above.rule == first.rule && above.from == first.from => {
            if above.access {
                successor(store, above)
            } else {
                Some(above.at)
            }
        }
        _ => None,
    };
    let alternatives = conclusions(store, first.rule, source.formula);
    let is_among = |(line, allowed): (&&Step, &Vec<(bool, Id)>)| {
        Some(line.at) == place
            && !line.access
            && line.forced.is_some_and(|sign| allowed.contains(&(sign, line.formula)))
    };
    siblings.len() == alternatives.len() && siblings.iter().zip(&alternatives).all(is_among)
}

/// The signed formulas of each alternative.
fn conclusions(store: &mut Store, rule: Rule, formula: Id) -> Vec<Vec<(bool, Id)>> {
    let (t, f) = (|part| (true, part), |part| (false, part));
    match (rule, store[formula]) {
        // What is forced stays forced. For an atom the model must see to that, and the rest follows by induction.
        (Rule::Persist, _) => vec![vec![t(formula)]],
        (Rule::TAnd, Node::And(a, b)) => vec![vec![t(a), t(b)]],
        (Rule::FAnd, Node::And(a, b)) => vec![vec![f(a)], vec![f(b)]],
        (Rule::TOr, Node::Or(a, b)) => vec![vec![t(a)], vec![t(b)]],
        (Rule::FOr, Node::Or(a, b)) => vec![vec![f(a), f(b)]],
        (Rule::TImp, Node::Imp(a, b)) => vec![vec![f(a)], vec![t(b)]],
        (Rule::FImp, Node::Imp(a, b)) => vec![vec![t(a), f(b)]],
        (Rule::TNot, Node::Not(a)) => vec![vec![f(a)]],
        (Rule::FNot, Node::Not(a)) => vec![vec![t(a)]],
        (Rule::TIff, Node::Iff(a, b)) => vec![vec![t(store.add(Node::Imp(a, b))), t(store.add(Node::Imp(b, a)))]],
        (Rule::FIff, Node::Iff(a, b)) => vec![vec![f(store.add(Node::Imp(a, b)))], vec![f(store.add(Node::Imp(b, a)))]],
        _ => Vec::new(),
    }
}

/// Whether lines of which some have a sign close a branch: `T φ` and `F φ` at one world, `T ⊥`, or `F ⊤`.
pub fn closes(store: &Store, lines: &[&Step]) -> bool {
    match lines {
        [alone] => matches!((alone.forced, store[alone.formula]), (Some(true), Node::Bot) | (Some(false), Node::Top)),
        [a, b] => (a.at, a.formula) == (b.at, b.formula) && a.forced.zip(b.forced).is_some_and(|(a, b)| a != b),
        _ => false,
    }
}
