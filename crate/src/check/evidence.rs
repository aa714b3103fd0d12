//! Holds the evidence of a report against its verdict.

use super::class::Class;
use super::{Chains, Structure, Truth, graph, proof};
use crate::base::{Budget, Question};
use crate::report::{Chain, Countermodel, Model, Report, Verdict};
use crate::syntax::Input;

/// The most steps for evaluating the conditions on a model: a few seconds' worth.
pub const STEPS_TO_EVALUATE: u64 = 200_000_000;

/// Checks all the evidence in a report. Returns whether any of it settles the verdict.
pub fn report(input: &mut Input, report: &Report) -> Result<bool, String> {
    let (class, has_model) = (Class::read(report.logic, &report.frames)?, report.verdict.has_model());
    if report.verdict != Verdict::Unknown && report.verdict != Verdict::of(report.question, has_model) {
        return Err("the verdict answers another question".into());
    }
    let mut settled = false;
    if let Some(tableau) = &report.tableau {
        let closed = proof::replay(input, &class, report, tableau)?;
        if report.verdict == Verdict::Unknown || closed == has_model {
            return Err(format!(
                "the tableau is {}, against the verdict",
                if closed { "closed" } else { "not closed" }
            ));
        }
        settled = closed;
    }
    if let Some(model) = &report.countermodel {
        if !has_model {
            return Err("there is a model, against the verdict".into());
        }
        countermodel(input, &class, report.question, model)?;
        settled = true;
    }
    if let Some(row) = report.input
        && input.store.import(&report.formulas)?.get(row) != Some(&input.formula)
    {
        return Err("`input` is not the row of the reading".into());
    }
    finiteness(report)?;
    report.finite_proof.iter().try_for_each(|proof| finite_proof(input, report, proof))?;
    Ok(settled)
}

/// Holds the claim that a finite model exists, or that none does, against the verdict, the logic and the model.
fn finiteness(report: &Report) -> Result<(), String> {
    let (logic, has_model) = (report.logic, report.verdict.has_model());
    let is_shown = report.countermodel.as_ref().is_some_and(|model| model.clusters.is_empty());
    match report.finite_countermodel {
        Some(false) if is_shown || has_model && logic.has_finite_models() && report.frames.is_empty() => {
            Err("it says that there is no finite model, but there is one".into())
        }
        Some(true) if !has_model || logic.has_only_infinite_frames() => {
            Err("it says that there is a finite model, but there can be none".into())
        }
        _ => Ok(()),
    }
}

/// Checks that `proof` rules out every model on the finite ones among the frames of `claim`.
fn finite_proof(input: &mut Input, claim: &Report, proof: &Report) -> Result<(), String> {
    if !claim.verdict.has_model() || claim.finite_countermodel != Some(false) {
        return Err("it has a proof for the finite frames, but does not say that every model is infinite".into());
    }
    let is_same_question = proof.reading == claim.reading && proof.question == claim.question;
    if !is_same_question || Some(proof.logic) != claim.logic.finite() || proof.frames != claim.frames {
        return Err("the proof for the finite frames answers another question".into());
    }
    if proof.verdict.has_model() || !report(input, proof)? {
        return Err("the proof for the finite frames has no closed tableau".into());
    }
    Ok(())
}

/// Checks a countermodel and its picture.
pub fn countermodel(input: &Input, class: &Class, question: Question, model: &Countermodel) -> Result<(), String> {
    let plain = Model::from(model);
    let structure = Structure::new(&plain, class.logic).map_err(|fault| fault.message)?.with(&class.added);
    structure.is_model_for(input).map_err(|fault| fault.message)?;
    if !model.chains.is_empty() && model.chains.len() != model.clusters.len() {
        return Err("`chains` does not run parallel to `clusters`".into());
    }
    let truth = Truth::new(&structure, &input.store, input.formula);
    let numbered = |ids: &Vec<String>| ids.iter().flat_map(|id| structure.number(id)).collect();
    let clusters: Vec<Vec<usize>> = model.clusters.iter().map(numbered).collect();
    let chains: Vec<Chain> = (0..clusters.len()).map(|cluster| model.chain(cluster)).collect();
    Chains { structure: &structure, input, truth: &truth }.check(&clusters, &chains).map_err(|fault| fault.message)?;
    let budget = Budget::unlimited();
    let unmet = budget.within(STEPS_TO_EVALUATE, || structure.unmet(&clusters, &chains, &budget));
    if let Some(fault) = unmet.map_err(|_| "the model is too large to evaluate the conditions on")? {
        return Err(fault.message);
    }
    structure.refutes(input, &truth, question).map_err(|fault| fault.message)?;
    graph::check(&structure, model)
}
