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
    let Some(frames) = small_frames(&given, budget) else { return given };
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
        let mut rest: Vec<Added> = Vec::new();
        for added in given.added.iter().filter(|added| !is_implied(added)) {
            rest.extend(rest.iter().all(|earlier| earlier.sentence != added.sentence).then(|| added.clone()));
        }
        (logic.takes_conditions() || rest.is_empty()).then(|| extended(logic, rest))
    };
    let candidates = Logic::below(&holding).into_iter().filter(|logic| !logic.is_flow() && logic.includes(given.logic));
    candidates.into_iter().find_map(with_rest).unwrap_or(given)
}

pub fn small_frames(class: &Class, budget: &Budget) -> Option<small::Frames> {
    let among = small::of_conditions(class.logic.conditions());
    class.added.iter().try_fold(among, |among, added| small::meeting(&added.sentence, among, budget)).ok()
}
