//! Which model a result shows: the one that was found, a tiny one if that is too large, or the smallest.

use super::smallest::{IN_EARNEST, IN_PASSING, finite_model, smallest, without_needless_instants};
use crate::base::{Error, ModelChoice, Stage};
use crate::check::Structure;
use crate::decide::Problem;
use crate::logic::Logic;
use crate::model::{MAX_DRAWN, Sketch, bulldoze, chains, is_checkable, steps_to_check, usual_chains};
use crate::present::timeline::Timeline;
use crate::report::options::Options;
use crate::report::{Countermodel, MAX_WORLDS};

pub struct Chosen {
    /// The model, or why there is none to show.
    pub model: Result<Countermodel, String>,
    /// Whether it is not the one that the search found.
    pub is_another: bool,
    pub finite_exists: Option<bool>,
    pub minimal: Option<bool>,
}

/// On the rationals, a model has a gap only if none without one is found.
pub fn choose(problem: Problem, options: &Options, found: Sketch) -> Result<Chosen, Error> {
    let chosen = choose_any(problem, options, found)?;
    let has_gap = |model: &&Countermodel| {
        Timeline::of(model, problem.logic)
            .is_some_and(|line| (0..line.parts.len()).any(|part| line.has_gap_before(part)))
    };
    let Some(with_gap) = chosen.model.as_ref().ok().filter(|_| options.evidence).filter(has_gap) else {
        return Ok(chosen);
    };
    let on_the_reals = Problem { logic: Logic::R, ..problem };
    let Ok(Some(found)) = problem.budget.within(IN_EARNEST, || on_the_reals.model()) else { return Ok(chosen) };
    let gapless = choose_any(on_the_reals, options, found)?;
    let Ok(model) = &gapless.model else { return Ok(chosen) };
    let minimal = chosen.minimal.map(|minimal| minimal && model.worlds.len() <= with_gap.worlds.len());
    Ok(Chosen { minimal, ..gapless })
}

fn choose_any(problem: Problem, options: &Options, found: Sketch) -> Result<Chosen, Error> {
    let (input, worlds) = (problem.input, found.worlds.len());
    problem.budget.begin(Stage::Shrinking);
    let always_finite = problem.logic.has_finite_models();
    if is_checkable(worlds, input) && !problem.budget.has_time_for(steps_to_check(worlds, input)) {
        let model = Err(format!("The time limit left no time to check a model of {worlds} worlds."));
        return Ok(Chosen { model, is_another: false, finite_exists: always_finite.then_some(true), minimal: None });
    }
    let tiny = match options.evidence {
        true if !is_checkable(worlds, input) => problem.tiny_model(),
        // No branch is shown beside it, and the row as found may have gaps and points that nothing needs.
        true if problem.logic.is_flow() => {
            let tiny = problem.budget.within(IN_PASSING, || problem.tiny_model());
            Some(tiny.unwrap_or_else(|| without_needless_instants(problem, options.question, found.clone())))
        }
        _ => None,
    };
    let (is_another, sketch) = (tiny.is_some(), tiny.unwrap_or(found));
    // Without evidence a model is still checked, if that takes next to no time.
    let is_cheap = sketch.worlds.len() <= 256 && input.store.len() <= 20_000;
    let model = if options.evidence || is_cheap { drawn(problem, &sketch, options)? } else { Err(String::new()) };

    let wants_smallest = options.evidence && options.model == ModelChoice::Smallest;
    let steps = if wants_smallest { IN_EARNEST } else { IN_PASSING * u64::from(options.evidence) };
    let is_finite = always_finite || has_no_chain(&model);
    let finite = if is_finite { Ok(None) } else { finite_model(problem, steps) };
    let finite_exists = finite.as_ref().ok().map(|found| is_finite || found.is_some());
    if !wants_smallest {
        return Ok(Chosen { model, is_another, finite_exists, minimal: None });
    }
    let logic = problem.logic.finite().filter(|_| finite_exists == Some(true)).unwrap_or(problem.logic);
    let problem = Problem { logic, ..problem };
    let (least, is_proved) = smallest(problem, finite.ok().flatten().unwrap_or(sketch));
    let model = drawn(problem, &least, options)?;
    let has_grown = model.as_ref().is_ok_and(|model| model.worlds.len() > least.worlds.len());
    let minimal = Some(is_proved && !has_grown && finite_exists.is_some());
    Ok(Chosen {
        finite_exists: has_no_chain(&model).then_some(true).or(finite_exists),
        model,
        is_another: true,
        minimal,
    })
}

fn has_no_chain(model: &Result<Countermodel, String>) -> bool {
    model.as_ref().is_ok_and(|model| model.clusters.is_empty())
}

/// The model with its names and its graph, or why it is too large for that.
pub fn drawn(problem: Problem, sketch: &Sketch, options: &Options) -> Result<Result<Countermodel, String>, Error> {
    let sketch = sketch.clone().unrolled(problem.input, problem.logic);
    let worlds = sketch.worlds.len();
    let too_large = || {
        format!(
            "The model has {worlds} worlds, which is too large to check and draw: the limits are {MAX_WORLDS} worlds and \
             {MAX_DRAWN} with copies, and fewer for a very long formula."
        )
    };
    if !is_checkable(worlds, problem.input) {
        return Ok(Err(too_large()));
    }
    let model = sketch.to_model(problem.input, problem.logic);
    let structure =
        Structure::new(&model, problem.logic).map_err(|fault| Error::internal(fault.message))?.with(problem.added);
    // The verdict is known, so this gets a moment even after the time limit.
    let budget = problem.budget.with_grace();
    let Ok(kinds) = chains(&structure, problem.input, sketch.chosen_chains(&structure.clusters()), &budget) else {
        return Ok(Err(format!(
            "The model has {worlds} worlds, which is too many to check the conditions on in time."
        )));
    };
    // Where no kinds will do, the checker says why.
    let kinds = kinds.unwrap_or_else(|| usual_chains(&structure, problem.input));
    Ok(bulldoze(&structure, kinds, options.copies).ok_or_else(too_large))
}
