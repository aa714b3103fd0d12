//! `M ⊨ φ` and `F ⊨ φ`. Each comes down to truth at one world: the one, under the valuation, that suits φ least.

use crate::base::{Budget, Error, ErrorKind, Question, enumerate};
use crate::check::{Evaluation, Kripke};
use crate::decide::Problem;
use crate::logic::Logic;
use crate::syntax::Input;
use crate::syntax::model::Scope;

/// The search has a variable for each pair of worlds.
const MAX_WORLDS_OF_FRAME: usize = 256;

/// A world where the formula is false, if there is one.
pub fn worst_world(evaluation: &Evaluation) -> usize {
    let Evaluation { model, input, .. } = evaluation;
    let mut worlds = [model.root].into_iter().chain(0..model.worlds.len());
    worlds.find(|&world| !evaluation.truth().holds(input.formula, world)).unwrap_or(model.root)
}

/// The frame with a root and a valuation that make the formula false, unless it is valid there.
pub fn refuting_valuation(frame: &Kripke, problem: Problem) -> Result<Option<Kripke>, Error> {
    if problem.logic.is_temporal() {
        return Err(no_frames());
    }
    let (logic, relation) = (problem.logic, frame.relation(problem.logic));
    if !relation.clusters_to_bulldoze(logic).is_empty() {
        let problem = format!(
            "In {logic} this frame stands for an infinite one, and valuations are tried only on a finite frame."
        );
        return Err(Error::new(ErrorKind::Input, problem));
    } else if frame.worlds.len() > MAX_WORLDS_OF_FRAME {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("Valuations are tried on frames of up to {MAX_WORLDS_OF_FRAME} worlds."),
        ));
    }
    let ids: Vec<_> = frame.worlds.iter().filter_map(|world| world.id).collect();
    let found = problem.model_on(&relation, &ids);
    let found = found.map_err(|_| Error::new(ErrorKind::Limit, "The prover could not try all valuations in time."))?;
    Ok(found.map(|model| model.tidied(problem.input, Logic::K)))
}

/// The same, or else the frame with no atom true and all nominals at its root.
pub fn with_worst_valuation(mut frame: Kripke, input: &Input, logic: Logic, budget: &Budget) -> Result<Kripke, Error> {
    if let Some(refuting) = refuting_valuation(&frame, Problem::new(input, logic, Question::Valid, budget))? {
        return Ok(refuting);
    }
    for world in &mut frame.worlds {
        (world.propositions, world.nominals) = (Vec::new(), Vec::new());
    }
    frame.worlds[frame.root].nominals.clone_from(&input.nominals);
    Ok(frame)
}

/// What the value at such a root shows, as a clause.
pub fn what_is_the_case(evaluation: &Evaluation, scope: Scope) -> String {
    let Evaluation { model, input, .. } = evaluation;
    let (value, root) = (evaluation.truth().holds(input.formula, model.root), evaluation.id(model.root));
    let is_forcing = evaluation.logic.is_intuitionistic();
    match (scope, value) {
        (Scope::World, true) if is_forcing => format!("the formula is forced at {root}"),
        (Scope::World | Scope::Model, false) if is_forcing => format!("the formula is not forced at {root}"),
        (Scope::Model, true) if is_forcing => "the formula is forced at every world".to_owned(),
        (Scope::World, _) | (Scope::Model, false) => format!("the formula is {value} at {root}"),
        (Scope::Model, true) => "the formula is true at every world".to_owned(),
        (Scope::Frame, true) => "the formula is valid on this frame".to_owned(),
        (Scope::Frame, false) => {
            let extension = |&atom| {
                let has_it = |&world: &usize| {
                    model.worlds[world].propositions.contains(&atom) || model.worlds[world].nominals.contains(&atom)
                };
                let worlds: Vec<&str> =
                    (0..model.worlds.len()).filter(has_it).map(|world| evaluation.id(world)).collect();
                format!("V({}) = {{{}}}", input.store.spelling(atom), worlds.join(", "))
            };
            let valuation: Vec<String> = input.propositions.iter().chain(&input.nominals).map(extension).collect();
            let under = if valuation.is_empty() { String::new() } else { format!(" with {}", enumerate(valuation)) };
            let fails = if is_forcing { "not forced" } else { "false" };
            format!("the formula is not valid on this frame, since it is {fails} at {root}{under}")
        }
    }
}

pub fn no_frames() -> Error {
    Error::new(ErrorKind::Logic, "LTL speaks of traces, and not of frames with any valuation.")
        .with_help("Ask whether the formula is valid, or whether a trace satisfies it.")
}
