//! Checks a result from outside, with the proof that it answers for the frames that it says were asked about. That proof
//! is not saved, so it is sought anew.

use super::entail::{entails, is_empty};
use super::sum::assembled;
use super::terms::conditions_of;
use crate::base::{Budget, Error, effort};
use crate::check::{self, Added, Answer, Class, faulty};
use crate::logic::Condition;
use crate::report::{Asked, Report};

const NOT_PROVED: &str = "It was not proved that the logic as it was asked has the frames of this answer.";

/// As [`check::verify`]. The answer does not count as checked unless its `asked` is proved too.
pub fn verify(saved: &Report) -> Result<Answer, Error> {
    let mut answer = check::verify(saved)?;
    let Some(asked) = &saved.asked else { return Ok(answer) };
    let (answered, budget) = (Class::read(saved.logic, &saved.frames).map_err(faulty)?, Budget::unlimited());
    let is_proved = budget.within(effort::TYING_A_SUM, || is_proved(asked, &answered, &budget))?;
    budget.recorded_fault()?;
    if !is_proved {
        answer.report.checked = false;
        answer.warn(NOT_PROVED.into());
    }
    Ok(answer)
}

fn is_proved(asked: &Asked, answered: &Class, budget: &Budget) -> Result<bool, Error> {
    let other_frames = || faulty("it answers for other frames than were asked about");
    if asked.logic.is_intuitionistic() != answered.logic.is_intuitionistic() {
        return Err(other_frames());
    } else if asked.logic.is_flow() {
        return if asked.terms.is_empty() && asked.logic == answered.logic {
            Ok(!asked.empty)
        } else {
            Err(other_frames())
        };
    }
    let added: Vec<Vec<Added>> = asked.terms.iter().map(conditions_of).collect::<Result<_, _>>()?;
    let (sum, is_sum_empty) =
        assembled(asked.logic, &asked.terms, added.concat(), budget).map_err(|_| other_frames())?;
    if is_sum_empty || asked.empty {
        return Ok(is_sum_empty && is_empty(answered, budget));
    }
    let mut unsaid = Condition::ALL.iter().filter(|condition| condition.sentence().is_none());
    if unsaid.any(|&condition| sum.logic.has(condition) != answered.logic.has(condition)) {
        return Err(other_frames());
    }
    Ok(is_among(&sum, answered, budget) && is_among(answered, &sum, budget))
}

/// Whether each frame of one class meets the first-order conditions of another.
fn is_among(class: &Class, other: &Class, budget: &Budget) -> bool {
    let of_the_logic: Vec<Added> = other.logic.conditions().iter().copied().flat_map(Added::of).collect();
    of_the_logic.iter().chain(&other.added).all(|condition| entails(class, condition, budget))
}
