//! What can be asked of a formula. Each question runs the searches, and has the checker go over what they found.

pub mod answer;
pub mod compare;
pub mod countermodel;
pub mod inspect;
mod shorten;
pub mod smallest;
pub mod solve;

use crate::base::{Budget, Error, Watcher, now};
use crate::logic::Logic;
use crate::report::options::Options;
use crate::report::{Report, Stats};
use crate::syntax::Input;

/// Decides a formula that has been read. The time limit counts from `start`.
pub fn prove(
    mut input: Input,
    logic: Logic,
    options: &Options,
    start: f64,
    watcher: Option<Watcher>,
) -> Result<Report, Error> {
    let budget = Budget::until(start + options.timeout_ms).watched_by(watcher);
    let (outcome, style) = solve::solve(&mut input, logic, options, &budget);
    let mut report = answer::Answer { input: &input, logic, style, options, budget: &budget }.report(outcome)?;
    report.checked = crate::check::report(&mut input, &report).map_err(Error::internal)?;
    if !options.evidence {
        (report.formulas, report.input, report.tableau, report.countermodel) = (Vec::new(), None, None, None);
    }
    report.stats = Stats { steps: budget.steps(), microseconds: ((now() - start) * 1000.0) as u64 };
    Ok(report)
}
