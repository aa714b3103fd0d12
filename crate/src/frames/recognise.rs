//! Finds the strongest logic of the table within a class, so that its decision procedure does as much as it can.

use super::entail::{entails, extended};
use crate::base::Budget;
use crate::check::{Added, Class, small};
use crate::logic::Condition::{self, *};
use crate::logic::Logic;

/// What tells the logics of the table apart, but for finiteness and the flows.
const TELLING: [Condition; 9] =
    [Reflexive, Serial, Transitive, Symmetric, Euclidean, Irreflexive, Antisymmetric, Connected, Directed];

/// The same frames, as a strongest logic of the table with the conditions that it does not imply.
pub fn recognise(given: Class, budget: &Budget) -> Class {
    if given.added.is_empty() {
        return given;
    }
    if given.logic.is_intuitionistic() {
        return intermediate(given, budget);
    }
    let Ok(frames) = given.small_frames(budget) else { return given };
    let mut holding: Vec<Condition> = given.logic.conditions().to_vec();
    holding.extend(given.added.iter().filter_map(|added| added.named));
    for condition in TELLING {
        let is_plausible =
            frames & !small::of_conditions(&[condition]) == 0 && !Condition::follows(condition, &holding);
        if is_plausible && Added::of(condition).is_some_and(|added| entails(&given, &added, budget)) {
            holding.push(condition);
        }
    }
    let with_rest = |logic: Logic| {
        let is_implied = |added: &Added| {
            let own = small::of_conditions(logic.conditions());
            small::meeting(&added.sentence, own, budget) == Ok(own) && entails(&logic.into(), added, budget)
        };
        let rest: Vec<Added> = given.added.iter().filter(|added| !is_implied(added)).cloned().collect();
        (logic.takes_conditions() || rest.is_empty()).then(|| extended(logic, rest))
    };
    let candidates = Logic::below(&holding).into_iter().filter(|logic| !logic.is_flow() && logic.includes(given.logic));
    candidates.into_iter().find_map(with_rest).unwrap_or(given)
}

/// The intuitionistic logic with just these frames, or else the class without the conditions that its logic implies.
fn intermediate(mut given: Class, budget: &Budget) -> Class {
    let implies = |logic: Logic, added: &Added| entails(&logic.into(), added, budget);
    for &logic in Logic::INTUITIONISTIC.iter().filter(|logic| logic.includes(given.logic)) {
        let mut own = logic.conditions().iter().copied().flat_map(Added::of);
        if given.small_frames(budget) == Ok(small::of_conditions(logic.conditions()))
            && given.added.iter().all(|added| implies(logic, added))
            && own.all(|condition| entails(&given, &condition, budget))
        {
            return logic.into();
        }
    }
    let logic = given.logic;
    given.added.retain(|added| !implies(logic, added));
    given
}
