//! What a reader is asked to do, and is told on having done it.

use super::verdict::{class_name, verdict_words};
use crate::base::Question;
use crate::logic::Condition;
use crate::report::Report;

pub fn guess_task(report: &Report) -> String {
    let question = if report.question == Question::Valid { "valid" } else { "satisfiable" };
    format!("Is it {question} in {}?", class_name(report))
}

pub fn model_task(report: &Report) -> String {
    let (logic, value) = (report.logic, report.question == Question::Satisfiable);
    let chains = match (logic.has_finite_models(), logic.has(Condition::Reflexive)) {
        (true, _) => "",
        _ if logic.is_flow() => "",
        (false, true) => " A cycle stands for an endless chain.",
        (false, false) => " A loop or a cycle stands for an endless chain.",
    };
    if logic.is_temporal() {
        let kind = if logic.has(Condition::Finite) { "a finite" } else { "an infinite" };
        return format!("Build {kind} trace on which it is {value}, or say that there is none.");
    } else if logic.is_intuitionistic() {
        let forces = super::signed::forces(value);
        return format!("Build a model for {} whose root {forces} it, or say that there is none.", class_name(report));
    }
    format!(
        "Build a model for {} that makes it {value} at the root, or say that there is none.{chains}",
        class_name(report)
    )
}

/// What a reader's finished tableau shows.
pub fn tableau_finding(report: &Report) -> String {
    let grounds = match report.countermodel {
        Some(_) => format!("The open branch gives a {}, and it was checked.", report.question.model_noun()),
        None => "Every branch closes, and your proof was checked.".to_owned(),
    };
    format!("It is {} in {}. {grounds}", verdict_words(report.verdict).to_lowercase(), class_name(report))
}
