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
pub mod verdict;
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
pub use verdict::{Wording, headline};

use crate::check::{Answer, Circle, Evaluation, Kripke};
use crate::present::diagram::{Clusters, Diagram};
use crate::report::view::View;
use crate::report::{Line, Report, Tableau};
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
    pub fn grounds(&self) -> Wording {
        let mut grounds = verdict::grounds(&self.report);
        if self.has_primes {
            grounds.say(PRIMES);
        }
        grounds
    }

    pub fn lines(&self) -> &[Line] {
        self.report.tableau.as_ref().map_or(&[], |tableau| &tableau.lines)
    }
}
