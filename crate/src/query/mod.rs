//! What can be asked of a formula. Each question runs the searches, and has the checker go over what they found.

pub mod answer;
pub mod compare;
pub mod countermodel;
pub mod inspect;
pub mod pointed;
mod shorten;
pub mod smallest;
pub mod solve;
pub mod turns;

use crate::base::{Budget, Error, ModelChoice, Watcher};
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
    let (finding, style) = match class.added[..] {
        [] => solve::solve(&mut input, class.logic, options, budget),
        _ => (turns::solve(&mut input, class, options, budget), class.style(options.style)),
    };
    let mut report = answer::Answer { input: &input, class, style, options, budget }.report(finding)?;
    report.finite_proof = finite_proof(&input, class, &report, options, budget)?.map(Box::new);
    report.checked = crate::check::report(&mut input, &report).map_err(Error::internal)?;
    if !options.evidence {
        (report.formulas, report.input, report.tableau, report.countermodel) = (Vec::new(), None, None, None);
    }
    Ok(report)
}

/// For a report that says that every model is infinite: the proof that there is none on the finite frames.
fn finite_proof(
    input: &Input,
    class: &Class,
    report: &Report,
    options: &Options,
    budget: &Budget,
) -> Result<Option<Report>, Error> {
    let is_claimed = options.evidence && report.verdict.has_model() && report.finite_countermodel == Some(false);
    let Some(logic) = class.logic.finite().filter(|_| is_claimed) else { return Ok(None) };
    let finite = Class { logic, added: class.added.clone(), asked: None };
    let steps = if options.model == ModelChoice::Smallest { smallest::IN_EARNEST } else { 2 * smallest::IN_PASSING };
    let options = Options { question: options.question, style: options.style, ..Options::default() };
    let proof = budget.within(steps, || prove_within(input.clone(), &finite, &options, budget))?;
    // A model here would contradict the claim, and is kept so that the checker says so.
    Ok(proof.checked.then(|| Report { warnings: Vec::new(), glosses: Vec::new(), ..proof }))
}
