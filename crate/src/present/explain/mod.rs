//! Results in words. The page, the command line and the exports all take their sentences from here.

mod apart;
mod condition;
mod flow;
pub mod frames;
mod line;
mod model;
mod notation;
mod opening;
mod signed;
mod step;
#[cfg(feature = "wasm")]
pub mod task;
mod temporal;
mod uses;
#[cfg(feature = "wasm")]
pub mod why;
#[cfg(feature = "wasm")]
mod why_forced;
#[cfg(feature = "wasm")]
mod why_then;

pub use condition::{condition_label, conditions_in_words, schema_in_words};
pub use flow::kinds;
#[cfg(feature = "wasm")]
pub use flow::when;
pub use line::{justification, leaf_note, leaf_words, line_sentence, twin_words};
pub use model::{implying_conditions, model_as_text};
pub use opening::{Opening, opening};

use crate::check::{Answer, Circle, Evaluation, Kripke};
use crate::present::diagram::{Clusters, Diagram};
use crate::report::view::View;
use crate::report::{Asked, Line, Report, Tableau, Verdict};
use crate::syntax::{Id, Input};

/// A formula is cut off after this many symbols: written out, an NNF can be exponentially long.
pub const MAX_SYMBOLS: usize = 400;

pub const PRIMES: &str = "The tableau's worlds have primes, since they are not those of the model beside it.";

/// An [`Answer`] as it is shown. Its lines and rows can be trusted to fit together.
pub struct Verified {
    pub report: Report,
    pub input: Input,
    model: Option<Kripke>,
    /// The formula in each row of the report's table.
    formulas: Vec<Id>,
    /// Whether the tableau's worlds were renamed, since those of the model beside it had their names.
    pub has_primes: bool,
    uses: Option<uses::Uses>,
    circles: Vec<Circle>,
    /// Whether lines are written `φ, w0` and `w0 R w1`.
    pub has_labels: bool,
    /// Whether it is a reader's tableau, in which a branch that is not explored is still to be finished.
    pub is_exercise: bool,
}

impl Verified {
    pub fn new(answer: Answer) -> Verified {
        let worlds = apart::foreign_worlds(&answer.report);
        Verified::beside(answer, &worlds)
    }

    /// For a tableau that is shown beside a model with these worlds, which is not that of its open branch.
    pub fn beside(Answer { mut report, input, model, circles }: Answer, worlds: &[String]) -> Verified {
        // Where evidence was declined, the reader has nothing that was checked.
        report.checked &= report.tableau.is_some() || model.is_some();
        if report.premises.is_some() && !report.tableau.as_mut().is_some_and(Tableau::start_from_premises) {
            report.premises = None;
        }
        let model = model.map(|model| model.settled(&input));
        let has_primes = apart::rename_apart(&mut report, worlds);
        let mut verified =
            Verified { model, circles, has_primes, is_exercise: false, ..Verified::exercise(report, input) };
        verified.uses = uses::Uses::of(&verified.report, &mut verified.input, &verified.formulas);
        verified
    }

    /// A reader's tableau, whose steps the checker has accepted one by one.
    pub fn exercise(report: Report, mut input: Input) -> Verified {
        let formulas = input.store.import(&report.formulas).expect("the table is ours, or has been checked");
        Verified {
            report,
            input,
            model: None,
            formulas,
            has_primes: false,
            uses: None,
            circles: Vec::new(),
            has_labels: false,
            is_exercise: true,
        }
    }

    pub fn diagram(&self, view: View) -> Option<Diagram<'_>> {
        let evaluation = Evaluation::new(self.model.as_ref()?, &self.input, self.report.logic);
        Some(Diagram::new(evaluation, Clusters::Bulldozed(self.report.countermodel.as_ref()?.copies()), view))
    }

    /// What the verdict rests on, and whether that was checked.
    pub fn grounds(&self) -> String {
        let grounds = grounds(&self.report);
        if self.has_primes { format!("{grounds} {PRIMES}") } else { grounds }
    }

    pub fn lines(&self) -> &[Line] {
        self.report.tableau.as_ref().map_or(&[], |tableau| &tableau.lines)
    }
}

fn verdict_words(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Valid => "Valid",
        Verdict::Invalid => "Not valid",
        Verdict::Satisfiable => "Satisfiable",
        Verdict::Unsatisfiable => "Not satisfiable",
        Verdict::Unknown => "Unknown",
    }
}

/// The logic that was asked about, with its frames.
pub fn class_name(report: &Report) -> String {
    let class =
        if report.frames.is_empty() { format!("{} ({})", report.logic, report.logic.title()) } else { report.class() };
    match report.asked.as_ref().map(Asked::text).filter(|asked| *asked != report.class()) {
        Some(asked) if report.has_no_frame() => asked,
        // The line on the axiom has its sentence.
        Some(asked) if report.frames.iter().any(|added| added.name.is_none()) => asked,
        Some(asked) => format!("{asked}, which is {class}"),
        None => class,
    }
}

/// The verdict as a sentence.
pub fn headline(report: &Report) -> String {
    let class = class_name(report);
    match report.verdict {
        Verdict::Valid if report.has_no_frame() => format!("{class} has no frame, so every formula is valid there."),
        Verdict::Unsatisfiable if report.has_no_frame() => {
            format!("{class} has no frame, so no formula is satisfiable there.")
        }
        verdict => format!("{} in {class}.", verdict_words(verdict)),
    }
}

fn grounds(report: &Report) -> String {
    let noun = report.question.model_noun();
    let grounds = match (report.verdict, report.checked) {
        (Verdict::Unknown, _) => String::new(),
        (verdict, true) if verdict.has_model() => format!("There is a {noun}, and it was checked."),
        (_, true) if report.tableau.iter().flat_map(|tableau| &tableau.leaves).any(|leaf| leaf.repeats.is_some()) => {
            "Every branch of the tableau closes or repeats an instant, and the proof was checked.".into()
        }
        (_, true) => "Every branch of the tableau closes, and the proof was checked.".into(),
        (verdict, false) if verdict.has_model() => format!("This was not checked: the result holds no {noun}."),
        (_, false) => "This was not checked: the result holds no proof.".into(),
    };
    let infinite =
        report.verdict.has_model() && !report.logic.is_temporal() && report.finite_countermodel == Some(false);
    let source = match &report.finite_proof {
        Some(proof) => format!(" A proof in {} shows that, and was checked too.", proof.class()),
        None if report.logic.has_only_infinite_frames() => String::new(),
        None => " That rests on the search alone.".to_owned(),
    };
    let sentences =
        [Some(grounds), infinite.then(|| format!("Every {noun} is infinite.{source}")), report.reason.clone()];
    sentences.into_iter().flatten().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}
