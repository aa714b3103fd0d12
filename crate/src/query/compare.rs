//! One formula in every logic.

use crate::budget::{Watcher, now};
use crate::logic::Logic;
use crate::report::error::Error;
use crate::report::options::Options;
use crate::report::{SCHEMA, Verdict};
use crate::syntax::Input;
use serde::{Deserialize, Serialize};

/// What [`compare`](crate::compare) finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Comparison {
    /// The version of this format.
    pub schema: u32,
    /// How the input was understood.
    pub reading: String,
    /// What in the input might have been meant otherwise.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// One entry for each logic, in the order of the table of logics.
    pub results: Vec<Standing>,
    /// The logics that prove the formula, or refute it if satisfiability was asked, and include no other that does.
    #[cfg_attr(feature = "wasm", tsify(type = "string[]"))]
    pub weakest: Vec<Logic>,
}

/// A formula's verdict in one logic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Standing {
    /// The logic.
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub logic: Logic,
    /// The verdict.
    pub verdict: Verdict,
    /// Whether the checker accepted evidence for it.
    pub checked: bool,
}

impl Standing {
    fn is_proved(&self) -> bool {
        matches!(self.verdict, Verdict::Valid | Verdict::Unsatisfiable)
    }
}

fn naming(logic: Logic, watcher: Watcher) -> Watcher {
    std::rc::Rc::new(move |progress: &str| watcher(&format!("In {logic}: {progress}")))
}

pub fn compare(input: &Input, options: &Options, start: f64, watcher: Option<Watcher>) -> Result<Comparison, Error> {
    let deadline = start + options.timeout_ms;
    let options = Options { question: options.question, evidence: options.evidence, copies: 1, ..Options::default() };
    let mut results = Vec::new();
    for (done, &logic) in Logic::ALL.iter().enumerate() {
        if now() >= deadline {
            results.push(Standing { logic, verdict: Verdict::Unknown, checked: false });
            continue;
        }
        // A logic may take up to three fair shares of the time that is left.
        let share = (3.0 / (Logic::ALL.len() - done) as f64).min(1.0);
        let options = Options { timeout_ms: (deadline - now()).max(0.0) * share, ..options.clone() };
        let report =
            super::prove(input.clone(), logic, &options, now(), watcher.clone().map(|watcher| naming(logic, watcher)))?;
        results.push(Standing { logic, verdict: report.verdict, checked: report.checked });
    }
    // A proof holds in every stronger logic, and a model in every weaker one.
    let found = results.clone();
    for result in &mut results {
        let carries_over = |other: &&Standing| {
            other.is_proved() && result.logic.includes(other.logic)
                || other.verdict.has_model() && other.logic.includes(result.logic)
        };
        for other in found.iter().filter(carries_over).collect::<Vec<_>>() {
            if ![Verdict::Unknown, other.verdict].contains(&result.verdict) {
                return Err(Error::internal(format!(
                    "the verdicts in {} and {} contradict each other",
                    result.logic, other.logic
                )));
            }
            (result.verdict, result.checked) = (other.verdict, result.checked || other.checked);
        }
    }
    let proving: Vec<Logic> = results.iter().filter(|result| result.is_proved()).map(|result| result.logic).collect();
    let weakest = proving
        .iter()
        .copied()
        .filter(|&logic| proving.iter().all(|&other| other == logic || !logic.includes(other)))
        .collect();
    let (reading, warnings) = (input.store.print(input.formula), input.warnings.clone());
    Ok(Comparison { schema: SCHEMA, reading, warnings, results, weakest })
}
