//! Whether one thing follows from another. "Yes" means that a proof was found and checked, and "no" only that none was.

use crate::base::{Budget, Style};
use crate::check::{Added, Class};
use crate::logic::{Condition, Logic};
use crate::query::prove_within;
use crate::report::options::Options;
use crate::report::{Report, Verdict};
use crate::syntax::{Input, Node, Sentence, Store};

/// The steps for what follows at once if it follows at all: one turn of each search.
pub const IN_PASSING: u64 = 150_000;

/// A checked proof of the formula, if one is found in so many steps.
pub fn proof(input: Input, class: &Class, style: Style, steps: u64, budget: &Budget) -> Option<Report> {
    let options = Options { style, copies: 1, ..Options::default() };
    let report = budget.within(steps, || prove_within(input, class, &options, budget));
    debug_assert!(report.is_ok(), "{report:?}");
    report.ok().filter(|report| report.verdict == Verdict::Valid && report.checked)
}

/// Whether every frame of the class meets the condition.
pub fn entails(class: &Class, condition: &Added, budget: &Budget) -> bool {
    let is_given = condition.named.is_some_and(|named| class.logic.has(named))
        || class.added.iter().any(|added| added.sentence == condition.sentence);
    is_given
        || condition.rules.iter().all(|rule| {
            let mut store = Store::default();
            let Some(violation) = rule.clause.violation(&mut store) else { return false };
            let never = store.add(Node::Not(violation));
            proof(Input::built(store, never), class, Style::Classroom, IN_PASSING, budget).is_some()
        })
}

/// Whether it is proved that the class has no frame.
pub fn is_empty(class: &Class, budget: &Budget) -> bool {
    Added::new(&Sentence::Constant(false)).is_some_and(|absurd| entails(class, &absurd, budget))
}

/// The frames of a logic that meet some conditions, with no attempt to recognise them. It must be no flow.
pub fn extended(logic: Logic, mut added: Vec<Added>) -> Class {
    assert!(!logic.is_flow());
    if logic.takes_conditions() || added.is_empty() {
        return Class { logic, added, asked: None };
    }
    // Beside a condition, directedness needs the plain rule, which brings in a new world each time.
    let rest: Vec<Condition> =
        logic.conditions().iter().copied().filter(|&condition| condition != Condition::Directed).collect();
    added.splice(0..0, Added::of(Condition::Directed));
    Class { logic: Logic::with(&rest).expect("the table has each directed logic without that"), added, asked: None }
}
