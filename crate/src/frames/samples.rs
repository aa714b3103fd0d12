//! What is shown of an axiom whose condition was not found: its smallest frames.

use crate::base::{Budget, Question, effort};
use crate::check::{Class, Kripke, small};
use crate::decide::Problem;
use crate::query::countermodel::drawn;
use crate::report::Sample;
use crate::report::options::Options;
use crate::syntax::Input;

/// How many frames of each kind are shown.
const SAMPLES: usize = 3;

/// The smallest frames of the class on which the axiom is valid, and those on which it is not.
pub fn samples(axiom: &Input, class: &Class, budget: &Budget) -> Vec<Sample> {
    let (among, mut samples) = (class.small_frames(budget).unwrap_or(0), Vec::<Sample>::new());
    let refuting = Problem { added: &class.added, ..Problem::new(axiom, class.logic, Question::Valid, budget) };
    for (_, frame) in small::each(among) {
        // A frame in several pieces shows nothing that the pieces do not, unless the axiom can jump between them.
        if !axiom.has_global && axiom.nominals.is_empty() && !frame.is_in_one_piece() {
            continue;
        }
        let Ok(refuted) = budget.within(effort::SAMPLE_FRAME, || refuting.model_on(frame, &[])) else { break };
        let valid = refuted.is_none();
        if samples.iter().filter(|sample| sample.valid == valid).count() < SAMPLES {
            let model = refuted.unwrap_or_else(|| Kripke::bare(frame));
            samples.extend(drawn(refuting, model, Options::default().copies).map(|model| Sample { valid, model }));
        }
        if samples.len() == 2 * SAMPLES {
            break;
        }
    }
    samples.sort_by_key(|sample| !sample.valid);
    samples
}
