//! What can be asked of a formula. Each question runs the searches, and has the checker go over what they found.

pub mod answer;
pub mod compare;
pub mod countermodel;
pub mod inspect;
mod on_a_trace;
pub mod pointed;
mod shorten;
pub mod smallest;
pub mod solve;
pub mod thesis;
mod traces;
pub mod turns;

use crate::base::{Budget, Error, VerdictWatcher, Watcher};
use crate::check::{Answer, Class};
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
    verdict_watcher: Option<VerdictWatcher>,
) -> Result<Answer, Error> {
    // Beside added conditions, the first verdict that is found may be that of a wider class.
    let verdict_watcher = if class.added.is_empty() { verdict_watcher } else { None };
    let budget = Budget::until(start + options.timeout_ms).watched_by(watcher).announcing_to(verdict_watcher);
    let mut answer = prove_within(input, class, options, &budget)?;
    answer.report.stats = Stats::since(start, budget.steps());
    Ok(answer)
}

/// The same as one part of a larger task. The report has no stats.
pub fn prove_within(mut input: Input, class: &Class, options: &Options, budget: &Budget) -> Result<Answer, Error> {
    let mut report = if class.logic.is_temporal() {
        traces::search(&mut input, class, options, budget)?
    } else {
        search(&mut input, class, options, budget)
    };
    report.finite_proof = finite_proof(&input, class, &report, options, budget).map(Box::new);
    let mut answer = Answer::check(input, report).map_err(Error::internal)?;
    if !options.evidence {
        let Answer { report, model, .. } = &mut answer;
        (report.formulas, report.input, report.tableau) = (Vec::new(), None, None);
        (report.countermodel, *model) = (None, None);
    }
    Ok(answer)
}

/// The verdict, with evidence that has not been checked yet.
fn search(input: &mut Input, class: &Class, options: &Options, budget: &Budget) -> Report {
    let (finding, style) = if class.added.is_empty() {
        solve::solve(input, class.logic, options, budget)
    } else {
        turns::solve(input, class, options, budget)
    };
    if let Ok(found) = &finding {
        budget.announce(found.model.is_some());
    }
    answer::Reporter { input, class, style, options, budget }.report(finding)
}

/// For a report that says that every model is infinite: the proof that there is none on the finite frames.
fn finite_proof(input: &Input, class: &Class, report: &Report, options: &Options, budget: &Budget) -> Option<Report> {
    if !options.evidence || !report.verdict.has_model() || report.finite_countermodel != Some(false) {
        return None;
    }
    let finite = Class { logic: class.logic.finite()?, added: class.added.clone(), asked: None };
    let plain = Options { question: options.question, style: options.style, ..Options::default() };
    let steps = countermodel::effort_on_finiteness(options).proof;
    let proof = budget.within(steps, || search(&mut input.clone(), &finite, &plain, budget));
    // It is checked with the report around it. A model would contradict that, and is kept so that the checker says so.
    let has_evidence = proof.tableau.is_some() || proof.countermodel.is_some();
    has_evidence.then(|| Report { checked: true, warnings: Vec::new(), glosses: Vec::new(), ..proof })
}
