//! Results in words. The page, the command line and the exports all take their sentences from here.

mod apart;
mod flow;
mod line;
mod model;
mod notation;
mod opening;
mod step;
#[cfg(feature = "wasm")]
pub mod why;

pub use line::{justification, leaf_note, line_sentence, twin_words};
#[cfg(feature = "wasm")]
pub use model::where_true;
pub use model::{implying_conditions, model_as_text, node_name};
pub use opening::{Opening, opening};

use crate::model::respell;
use crate::report::error::{Error, ErrorKind};
use crate::report::options::Question;
use crate::report::{Line, Report, SCHEMA, Tableau, Verdict};
use crate::syntax::{Id, Input, Reader, parse_printed};

/// A formula is cut off after this many symbols: written out, an NNF can be exponentially long.
pub const MAX_SYMBOLS: usize = 400;

/// A report that the checker has gone over, so that its lines and rows can be trusted to fit together.
pub struct Verified {
    pub report: Report,
    pub input: Input,
    formulas: Vec<Id>,
    /// Whether lines are written `φ, w0` and `w0 R w1`.
    pub has_labels: bool,
    /// Whether it is a reader's tableau, in which a branch that is not explored is still to be finished.
    pub is_exercise: bool,
}

impl Verified {
    pub fn new(report: &Report) -> Result<Verified, Error> {
        Verified::beside(report, &apart::foreign_worlds(report))
    }

    /// For a tableau that is shown beside a model with these worlds, which is not that of its open branch.
    pub fn beside(report: &Report, worlds: &[String]) -> Result<Verified, Error> {
        let faulty = |fault: String| Error::new(ErrorKind::Input, format!("This result is faulty: {fault}."));
        if report.schema != SCHEMA {
            return Err(faulty(format!("its schema is {}, and only {SCHEMA} is known", report.schema)));
        }
        let (mut input, mut report) = (parse_printed(&report.reading)?, report.clone());
        if let Some(model) = &mut report.countermodel {
            respell(&mut model.worlds, &input, &Reader::default())?;
        }
        // What a saved result says of itself counts for nothing.
        report.checked = crate::check::report(&mut input, &report).map_err(faulty)?;
        report.propositions = input.store.spellings(&input.propositions);
        report.nominals = input.store.spellings(&input.nominals);
        if report.premises.is_some() && !report.tableau.as_mut().is_some_and(Tableau::start_from_premises) {
            report.premises = None;
        }
        apart::rename_apart(&mut report, worlds);
        let formulas = input.store.import(&report.formulas).map_err(faulty)?;
        Ok(Verified { report, input, formulas, has_labels: false, is_exercise: false })
    }

    /// A reader's tableau, whose steps the checker has accepted one by one.
    #[cfg(feature = "wasm")]
    pub fn exercise(report: Report, mut input: Input) -> Result<Verified, Error> {
        let formulas = input.store.import(&report.formulas).map_err(Error::internal)?;
        Ok(Verified { report, input, formulas, has_labels: false, is_exercise: true })
    }

    pub fn lines(&self) -> &[Line] {
        self.report.tableau.as_ref().map_or(&[], |tableau| &tableau.lines)
    }
}

pub fn model_noun(question: Question) -> &'static str {
    if question == Question::Valid { "countermodel" } else { "model" }
}

/// The verdict as a sentence.
pub fn headline(report: &Report) -> String {
    let verdict = match report.verdict {
        Verdict::Valid => "Valid",
        Verdict::Invalid => "Not valid",
        Verdict::Satisfiable => "Satisfiable",
        Verdict::Unsatisfiable => "Not satisfiable",
        Verdict::Unknown => "Unknown",
    };
    format!("{verdict} in {} ({}).", report.logic, report.logic.frames())
}

/// What the verdict rests on, and whether that was checked.
pub fn grounds(report: &Report) -> String {
    let noun = model_noun(report.question);
    let grounds = match (report.verdict, report.checked) {
        (Verdict::Unknown, _) => String::new(),
        (verdict, true) if verdict.has_model() => format!("There is a {noun}, and it was checked."),
        (_, true) => "Every branch of the tableau closes, and the proof was checked.".into(),
        (verdict, false) if verdict.has_model() => format!("This was not checked: the result holds no {noun}."),
        (_, false) => "This was not checked: the result holds no proof.".into(),
    };
    let infinite = report.verdict.has_model() && report.finite_countermodel == Some(false);
    let source = if report.logic.has_only_infinite_frames() { "" } else { " That rests on the search alone." };
    let sentences =
        [Some(grounds), infinite.then(|| format!("Every {noun} is infinite.{source}")), report.reason.clone()];
    sentences.into_iter().flatten().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}

/// "a", "a and b", "a, b and c".
pub fn enumerate<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
