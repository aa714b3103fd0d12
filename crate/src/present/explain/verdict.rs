//! The verdict, and what it rests on.

use crate::report::{Asked, Report, Verdict};
use serde::Serialize;
use std::fmt;

/// A text in stretches, so that the page can leave out those that it shows in another way.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Wording(Vec<Phrase>);

#[derive(Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct Phrase {
    text: String,
    /// Whether it only names the logic's frames, or only says that the evidence was checked.
    is_aside: bool,
}

impl Wording {
    /// Adds a sentence, or nothing if it is empty.
    pub fn say(&mut self, sentence: &str) {
        self.add(sentence, false);
    }

    pub fn say_aside(&mut self, sentence: &str) {
        self.add(sentence, true);
    }

    fn add(&mut self, text: &str, is_aside: bool) {
        if !text.is_empty() {
            let space = if self.0.is_empty() { "" } else { " " };
            self.0.push(Phrase { text: format!("{space}{text}"), is_aside });
        }
    }
}

impl fmt::Display for Wording {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|phrase| out.write_str(&phrase.text))
    }
}

pub fn verdict_words(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Valid => "Valid",
        Verdict::Invalid => "Not valid",
        Verdict::Satisfiable => "Satisfiable",
        Verdict::Unsatisfiable => "Not satisfiable",
        Verdict::Unknown => "Unknown",
    }
}

/// The sum as it was asked, if the answer is about a class that is written otherwise.
fn asked_otherwise(report: &Report) -> Option<String> {
    report.asked.as_ref().map(Asked::text).filter(|asked| *asked != report.class())
}

/// The logic that was asked about, with its frames.
pub fn class_name(report: &Report) -> String {
    let class =
        if report.frames.is_empty() { format!("{} ({})", report.logic, report.logic.title()) } else { report.class() };
    match asked_otherwise(report) {
        Some(asked) if report.has_no_frame() => asked,
        // The line on the axiom has its sentence.
        Some(asked) if report.frames.iter().any(|added| added.name.is_none()) => asked,
        Some(asked) => format!("{asked}, which is {class}"),
        None => class,
    }
}

/// The verdict as a sentence.
pub fn headline(report: &Report) -> Wording {
    let (class, verdict, mut headline) = (class_name(report), verdict_words(report.verdict), Wording::default());
    match report.verdict {
        Verdict::Valid if report.has_no_frame() => {
            headline.say(&format!("{class} has no frame, so every formula is valid there."));
        }
        Verdict::Unsatisfiable if report.has_no_frame() => {
            headline.say(&format!("{class} has no frame, so no formula is satisfiable there."));
        }
        _ if report.frames.is_empty() && asked_otherwise(report).is_none() => {
            headline.say(&format!("{verdict} in {}", report.logic));
            headline.say_aside(&format!("({}).", report.logic.title()));
        }
        _ => headline.say(&format!("{verdict} in {class}.")),
    }
    headline
}

pub fn grounds(report: &Report) -> Wording {
    let (noun, has_model, mut grounds) = (report.question.model_noun(), report.verdict.has_model(), Wording::default());
    let repeats = report.tableau.iter().flat_map(|tableau| &tableau.leaves).any(|leaf| leaf.repeats.is_some());
    match (report.checked, has_model) {
        _ if report.verdict == Verdict::Unknown => {}
        (true, true) => grounds.say_aside(&format!("There is a {noun}, and it was checked.")),
        (true, false) => {
            let ends = if repeats { "closes or repeats an instant" } else { "closes" };
            grounds.say_aside(&format!("Every branch of the tableau {ends}, and the proof was checked."));
        }
        (false, true) => grounds.say(&format!("This was not checked: the result holds no {noun}.")),
        (false, false) => grounds.say("This was not checked: the result holds no proof."),
    }
    if has_model && !report.logic.is_temporal() && report.finite_countermodel == Some(false) {
        grounds.say(&format!("Every {noun} is infinite."));
        if let Some(proof) = &report.finite_proof {
            grounds.say_aside(&format!("A proof in {} shows that, and was checked too.", proof.class()));
        } else if !report.logic.has_only_infinite_frames() {
            grounds.say("That rests on the search alone.");
        }
    }
    grounds.say(report.reason.as_deref().unwrap_or_default());
    grounds
}
