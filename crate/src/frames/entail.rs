//! Whether one thing follows from another. "Yes" means that a proof was found and checked, and "no" only that none was.

use crate::base::{Budget, Style, effort};
use crate::check::{Added, Answer, Class, MAX_ADDED};
use crate::logic::{Condition, Logic};
use crate::query::prove_within;
use crate::report::options::Options;
use crate::report::{Report, Verdict};
use crate::syntax::{Input, Node, Sentence, Store};

/// A checked proof of the formula, if one is found in so many steps.
pub fn proof(input: Input, class: &Class, style: Style, steps: u64, budget: &Budget) -> Option<Report> {
    // The cases of a long axiom can be more conditions than the checker takes.
    if class.added.len() > MAX_ADDED {
        return None;
    }
    let options = Options { style, copies: 1, ..Options::default() };
    match budget.within(steps, || prove_within(input, class, &options, budget)) {
        Ok(Answer { report, .. }) => (report.verdict == Verdict::Valid && report.checked).then_some(report),
        Err(fault) => {
            budget.record_fault(fault);
            None
        }
    }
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
            is_valid(&Input::built(store, never), &class.as_modal(), budget)
        })
}

/// Whether a short search proves the formula.
pub fn is_valid(input: &Input, class: &Class, budget: &Budget) -> bool {
    let is_proved = |style| proof(input.clone(), class, style, effort::ENTAILMENT, budget).is_some();
    // Only in the paper's calculus does a condition give a diamond, to which the rules for finite frames apply.
    is_proved(Style::Classroom) || class.logic.has(Condition::Finite) && is_proved(Style::Paper)
}

/// Whether it is proved that the class has no frame.
pub fn is_empty(class: &Class, budget: &Budget) -> bool {
    let absurd = Added::new(&Sentence::Constant(false)).expect("⊥ is a rule without alternatives");
    !class.added.is_empty() && class.small_frames(budget) == Ok(0) && entails(class, &absurd, budget)
}

/// The frames of a class that meet some more conditions.
pub fn narrowed(class: &Class, more: impl IntoIterator<Item = Added>) -> Class {
    extended(class.logic, class.added.iter().cloned().chain(more).collect())
}

/// The frames of a logic that meet some conditions, with no attempt to recognise them. It must be no flow.
pub fn extended(logic: Logic, mut added: Vec<Added>) -> Class {
    assert!(!logic.is_flow());
    if logic.takes_conditions() || added.is_empty() {
        return Class { logic, added, asked: None };
    }
    // Beside a condition, directedness needs the plain rule, which brings in a new world each time.
    added.splice(0..0, Added::of(Condition::Directed));
    Class {
        logic: logic.without(Condition::Directed).expect("the table has each directed logic without that"),
        added,
        asked: None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::{Frame, Kripke, Truth, small};
    use crate::syntax::parse_printed;

    /// Each logic as K with its conditions, which nothing here recognises, against its own decision procedure.
    #[test]
    fn a_logic_spelled_out_never_contradicts_the_table() {
        let cases = include_str!("../../../tests/cases/tense-random.tsv").lines().skip(1);
        let formulas: Vec<&str> = cases.filter_map(|row| row.split('\t').nth(1)).collect();
        let (budget, options, mut answered) = (Budget::unlimited(), Options::default(), 0);
        for (index, &logic) in Logic::ALL.iter().enumerate() {
            let Some(added) = logic.conditions().iter().map(|&condition| Added::of(condition)).collect() else {
                continue;
            };
            let spelled = extended(Logic::K, added);
            for (formula, style) in
                formulas.iter().skip(index % 9).step_by(9).zip([Style::Paper, Style::Classroom].iter().cycle())
            {
                let input = options.reader(None).unwrap().formula(formula).unwrap();
                let verdict = |class: &Class, steps| {
                    let options = Options { style: *style, ..Options::default() };
                    budget
                        .within(steps, || prove_within(input.clone(), class, &options, &budget))
                        .unwrap()
                        .report
                        .verdict
                };
                let found = verdict(&spelled, 4 * effort::ENTAILMENT);
                assert!([Verdict::Unknown, verdict(&logic.into(), u64::MAX)].contains(&found), "{formula} in {logic}");
                answered += usize::from(found != Verdict::Unknown);
            }
        }
        assert!(answered > 300, "only {answered} were answered");
    }

    #[test]
    fn too_many_conditions_for_a_proof_are_no_fault() {
        let (budget, serial) = (Budget::unlimited(), Added::of(Condition::Serial).unwrap());
        let follows_from = |copies| {
            entails(&extended(Logic::K, vec![serial.clone(); copies]), &Added::of(Condition::Dense).unwrap(), &budget)
        };
        assert!(!follows_from(MAX_ADDED + 1));
        assert_eq!(budget.recorded_fault(), Ok(()));
    }

    /// The rule on edges is held against the sentence by way of its clause.
    #[test]
    fn the_faces_of_each_condition_agree_on_all_small_frames() {
        let budget = Budget::unlimited();
        for (condition, frame) in
            Condition::ALL.iter().flat_map(|&each| small::FRAMES.iter().map(move |frame| (each, frame)))
        {
            let (Some(added), Some(axiom)) = (Added::of(condition), condition.axiom()) else { continue };
            let (axiom, size) = (parse_printed(axiom).unwrap(), frame.rows.len());
            let mut store = axiom.store.clone();
            let violation = added.rules[0].clause.violation(&mut store).unwrap();
            let values = |places: usize| {
                let mut model = Kripke::bare(frame);
                for (name, unit) in [("x", 1), ("y", 3), ("z", 9)] {
                    model.worlds[places / unit % 3 % size].nominals.extend(store.find_name(name));
                }
                let truth = Truth::new(&model, frame, &store, violation.max(axiom.formula));
                (truth.holds(axiom.formula, 0), truth.holds(violation, 0))
            };
            let values: Vec<(bool, bool)> = (0..27).map(values).collect();
            let holds = Frame::finite(frame).satisfies(&added.sentence, &budget).unwrap();
            assert!(!values.contains(&(true, true)), "{condition:?} has a true instance where it is broken");
            assert_eq!(values.iter().all(|(is_true, _)| *is_true), holds, "{condition:?}");
            assert_eq!(values.iter().any(|(_, is_broken)| *is_broken), !holds, "{condition:?}");
        }
    }
}
