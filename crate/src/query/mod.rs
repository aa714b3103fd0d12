//! What can be asked of a formula. Each question runs the searches, and has the checker go over what they found.

pub mod answer;
pub mod compare;
pub mod countermodel;
pub mod inspect;
mod shorten;
pub mod smallest;
pub mod solve;
pub mod turns;

use crate::base::{Budget, Error, Watcher};
use crate::check::Class;
use crate::report::options::Options;
use crate::report::{Report, Stats};
use crate::syntax::Input;

/// Decides a formula that has been read. The time limit counts from `start`.
pub fn prove(
    input: Input,
    class: &Class,
    options: &Options,
    start: f64,
    watcher: Option<Watcher>,
) -> Result<Report, Error> {
    let budget = Budget::until(start + options.timeout_ms).watched_by(watcher);
    let report = prove_within(input, class, options, &budget)?;
    Ok(Report { stats: Stats::since(start, budget.steps()), ..report })
}

/// The same as one part of a larger task. The report has no stats.
pub fn prove_within(mut input: Input, class: &Class, options: &Options, budget: &Budget) -> Result<Report, Error> {
    let (outcome, style) = match class.added[..] {
        [] => solve::solve(&mut input, class.logic, options, budget),
        _ => (turns::solve(&mut input, class, options, budget), class.style(options.style)),
    };
    let mut report = answer::Answer { input: &input, class, style, options, budget }.report(outcome)?;
    report.checked = crate::check::report(&mut input, &report).map_err(Error::internal)?;
    if !options.evidence {
        (report.formulas, report.input, report.tableau, report.countermodel) = (Vec::new(), None, None, None);
    }
    Ok(report)
}
