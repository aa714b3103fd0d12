//! The checker, offered for a model that a user brings.

use crate::base::{Budget, Error, ErrorKind, Stop, now};
use crate::check::{Class, Evaluation, Fault, Kripke};
use crate::logic::Logic;
use crate::model::{Reduction, bulldoze, chains, is_checkable, usual_chains};
use crate::report::options::Options;
use crate::report::spelling::respell;
use crate::report::{Chain, Countermodel, MAX_WORLDS, Model, SCHEMA};
use crate::syntax::{Gloss, Input, Reader};
use serde::Serialize;

/// What [`check`](crate::check) finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Inspection {
    /// The version of this format.
    pub schema: u32,
    /// Whether it is a countermodel, or a model if satisfiability was asked.
    pub ok: bool,
    /// Whether the formula was `M, w ⊨ φ` or `M, w ⊭ φ`. Then `ok` tells whether that is so.
    pub pointed: bool,
    /// Why not, as a sentence.
    pub reason: Option<String>,
    /// Why not, with the condition and the worlds at fault.
    pub fault: Option<Fault>,
    /// The model without implied edges, with its clusters and its graph. It is missing if the model is malformed.
    /// A graph that would be too large has one copy of each cluster. In N and Z, the rounds of a chain that the formula
    /// can tell from the later ones are written out, as further worlds.
    pub countermodel: Option<Countermodel>,
    /// What in the formula or the model might have been meant otherwise.
    pub warnings: Vec<String>,
    /// How each sign with more than one use was read.
    pub glosses: Vec<Gloss>,
}

/// An inspection, with the model as it is shown. The page draws and explains that.
#[cfg_attr(not(feature = "wasm"), allow(dead_code))]
pub struct Inspected {
    pub inspection: Inspection,
    /// It is missing if the model is malformed.
    pub model: Option<Kripke>,
    /// The same before any round of a chain was written out.
    pub given: Option<Kripke>,
    /// Whether it is a model of the logic, so that truth in it means something.
    pub is_a_model: bool,
}

pub fn inspect(
    input: &mut Input,
    reader: &Reader,
    class: &Class,
    given: &Model,
    options: &Options,
) -> Result<Inspected, Error> {
    let (logic, budget) = (class.logic, Budget::until(now() + options.timeout_ms));
    let (mut given, mut warnings) = (given.clone(), input.warnings.clone());
    check_size(given.worlds.len(), input, "")?;
    warnings.extend(respell(&mut given.worlds, input, reader)?);
    let given = Kripke::read(&given, &mut input.store);
    let (fault, shown, is_a_model) = match given.clone() {
        Err(malformed) => (Some(malformed), None, false),
        Ok(model) => {
            let model = model.unrolled_with_names(input, logic);
            check_size(model.worlds.len(), input, " with the rounds that the formula can tell apart")?;
            let evaluation = Evaluation::new(&model, input, logic).with(&class.added);
            let (chains, unmet) = best_chains(&evaluation, &budget)?;
            let shown = Some(as_shown(&evaluation, &chains));
            match evaluation.check_some_bulldozing().err().or(unmet) {
                Some(fault) => (Some(fault), shown, false),
                None => (evaluation.refutes(options.question).err(), shown, true),
            }
        }
    };
    let inspection = Inspection {
        schema: SCHEMA,
        ok: fault.is_none(),
        pointed: false,
        reason: fault
            .as_ref()
            .map(|fault| format!("This is not a {}: {}.", options.question.model_noun(), fault.message)),
        fault,
        countermodel: shown.as_ref().and_then(|model| drawn(model, input, logic, options.copies)),
        warnings,
        glosses: input.glosses.clone(),
    };
    Ok(Inspected { inspection, model: shown, given: given.ok(), is_a_model })
}

/// Chains under which the frame meets the added conditions, or else the usual ones with the fault that those have.
pub fn best_chains(evaluation: &Evaluation, budget: &Budget) -> Result<(Vec<Chain>, Option<Fault>), Error> {
    let too_costly = |stop: Stop| {
        let bound = if stop == Stop::Time { "the time limit" } else { "the bounds on a check" };
        Error::new(ErrorKind::Limit, format!("The conditions could not be evaluated on this model within {bound}."))
            .with_help("Try a model with fewer worlds or clusters, or a sentence with fewer quantifiers.")
    };
    if let Some(kinds) = chains(evaluation, budget).map_err(too_costly)? {
        return Ok((kinds, None));
    }
    let usual = usual_chains(evaluation);
    let fault = evaluation.unmet(&usual, budget).map_err(too_costly)?;
    Ok((usual, fault))
}

fn check_size(worlds: usize, input: &Input, when: &str) -> Result<(), Error> {
    if is_checkable(worlds, input) {
        return Ok(());
    }
    let problem =
        format!("The model has {worlds} worlds{when}, and the limit is {MAX_WORLDS}, or less for a very long formula.");
    Err(Error::new(ErrorKind::Limit, problem))
}

/// The model with these chains, and without implied edges.
fn as_shown(evaluation: &Evaluation, chains: &[Chain]) -> Kripke {
    let edges = Reduction::of(&evaluation.relation, evaluation.logic).edges(true);
    Kripke { edges, ..evaluation.model.clone() }.with_chains(evaluation.clusters.clone(), chains)
}

fn drawn(model: &Kripke, input: &Input, logic: Logic, copies: usize) -> Option<Countermodel> {
    let evaluation = Evaluation::new(model, input, logic);
    bulldoze(&evaluation, copies).or_else(|| bulldoze(&evaluation, 1))
}
