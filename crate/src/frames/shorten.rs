//! Makes a condition as short as it can be found to be, by leaving out what the rest and the logic already say.

use super::entail::{entails, is_valid, narrowed};
use super::translate::Violation;
use crate::base::{Budget, Question, effort};
use crate::check::{Added, Class, Pure, name_of, small};
use crate::decide::Problem;
use crate::syntax::Sentence::{self, *};
use crate::syntax::{Input, Node, Store, Variable};

/// Violations that are found on the same frames of the class as these. Each of them still refutes the axiom.
pub fn shortened(violations: Vec<Violation>, class: &Class, budget: &Budget) -> Vec<Violation> {
    let Ok(among) = class.small_frames(budget) else { return violations };
    let mut kept: Vec<(Violation, Option<small::Frames>)> = Vec::new();
    for mut violation in violations.into_iter().filter(|violation| !is_impossible(&violation.facts, class, budget)) {
        let spared = budget.within(effort::SHORTENING_A_CASE, || {
            let spared = small::meeting(&violation.denial(), among, budget).ok()?;
            while let Some(shorter) = one_step(&violation, (among, spared), class, budget) {
                violation = shorter;
            }
            if spared == 0
                && let Some(unavoidable) = at_every_world(&violation, class, budget)
            {
                violation = unavoidable;
            }
            Some(spared)
        });
        kept.push((violation.in_standard_letters(), spared));
    }
    budget.within(effort::DROPPING_CASES, || {
        // The longest are the first to be left out, and the last to be stated.
        let mut order: Vec<usize> = (0..kept.len()).collect();
        order.sort_by_key(|&index| kept[index].0.facts.atoms());
        let mut is_kept = vec![true; kept.len()];
        for &index in order.iter().rev() {
            let others = || (0..kept.len()).filter(|&other| other != index && is_kept[other]).map(|other| &kept[other]);
            let (violation, spared) = &kept[index];
            let spared_by_others = others().filter_map(|(_, spared)| *spared).fold(among, |all, spared| all & spared);
            let is_implied = || {
                let added: Vec<Added> =
                    others().map(|(other, _)| Added::new(&other.denial())).collect::<Option<_>>()?;
                Some(entails(&narrowed(class, added), &Added::new(&violation.denial())?, budget))
            };
            is_kept[index] = !(others().any(|(other, _)| other.facts == violation.facts)
                || spared.is_some_and(|spared| spared_by_others & !spared == 0) && is_implied() == Some(true));
        }
        order.into_iter().filter(|&index| is_kept[index]).map(|index| kept[index].0.clone()).collect()
    })
}

/// Whether no worlds of any frame of the class are like that.
pub fn is_impossible(facts: &Sentence, class: &Class, budget: &Budget) -> bool {
    let (facts, mut store) = (facts.renamed_apart(), Store::default());
    let mut named = facts.free();
    named.push(Variable::fresh(&mut facts.variables()));
    let Some(formula) = (Pure { store: &mut store, named: &named }).at(named[0], &facts) else { return false };
    let here = name_of(named[0], &mut store);
    let formula = store.add(Node::At(here, formula));
    if !class.added.is_empty() {
        let never = store.add(Node::Not(formula));
        return is_valid(&Input::built(store, never), class, budget);
    }
    let input = Input::built(store, formula);
    let problem = Problem::new(&input, class.logic, Question::Satisfiable, budget);
    budget.within(effort::SHORTENING_A_CASE, || matches!(problem.model(), Ok(None)))
}

/// The violation with one world for all, if every world is like that. So `xRy` becomes ⊤ on reflexive frames.
fn at_every_world(violation: &Violation, class: &Class, budget: &Budget) -> Option<Violation> {
    let root = violation.places[0].1;
    let free = violation.facts.free();
    let instance = free.into_iter().fold(violation.clone(), |instance, other| instance.identifying(other, root));
    is_impossible(&instance.facts.nnf(false), class, budget).then_some(Violation { facts: Constant(true), ..instance })
}

/// A shorter violation: with one world for two, or without some part. The small frames spare most of the proofs.
fn one_step(
    violation: &Violation,
    (among, spared): (small::Frames, small::Frames),
    class: &Class,
    budget: &Budget,
) -> Option<Violation> {
    let (facts, free) = (&violation.facts, violation.facts.free());
    let implies = |a: &Sentence, b: &Sentence| is_impossible(&Sentence::and([a.clone(), b.nnf(false)]), class, budget);
    let serves = |shorter: &Violation| {
        let tidied = shorter.clone().tidied();
        tidied.facts.atoms() < facts.atoms()
            && small::agrees(&tidied.denial(), among, spared, budget)
            && implies(facts, &shorter.facts)
    };
    let pairs = free.iter().flat_map(|&old| free.iter().filter(move |&&new| new != old).map(move |&new| (old, new)));
    // An instance of a violation is one too. Any other must be shown to be.
    let mut identified = pairs
        .rev()
        .map(|(old, new)| violation.identifying(old, new))
        .take_while(|_| budget.spend(facts.atoms()).is_ok());
    let thinned = thinned(facts).into_iter().map(|facts| Violation { facts, ..violation.clone() });
    let mut thinned = thinned.take_while(|_| budget.spend(facts.atoms()).is_ok());
    let shorter =
        identified.find(serves).or_else(|| thinned.find(|shorter| serves(shorter) && implies(&shorter.facts, facts)));
    shorter.map(Violation::tidied)
}

/// Each way to leave out one part of a conjunction or a disjunction, with the outer ones first.
fn thinned(sentence: &Sentence) -> Vec<Sentence> {
    let replaced = |index: usize, new: Sentence| {
        let mut place = 0..;
        sentence.with_parts(|part| if place.next() == Some(index) { new.clone() } else { part.clone() })
    };
    let indices = (0..sentence.parts().len()).rev();
    let outer: Vec<Sentence> = match sentence {
        And(_) | Or(_) => indices.clone().map(|index| replaced(index, Constant(matches!(sentence, And(_))))).collect(),
        _ => Vec::new(),
    };
    let inner = indices.flat_map(|index| thinned(&sentence.parts()[index]).into_iter().map(move |new| (index, new)));
    outer.into_iter().chain(inner.map(|(index, new)| replaced(index, new))).collect()
}
