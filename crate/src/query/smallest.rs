//! Whether a finite countermodel exists, and the smallest countermodel.

use crate::budget::Stop;
use crate::decide::Problem;
use crate::model::Sketch;

/// The steps for asking whether there is a finite model: in passing, and when the smallest is wanted.
pub const IN_PASSING: u64 = 300_000;
pub const IN_EARNEST: u64 = 40_000_000;
const STEPS_PER_SIZE: u64 = 15_000_000;
/// The search gives up after this many sizes that it could not settle.
const MAX_UNSETTLED: usize = 3;
const MAX_SIZE: usize = 40;

/// A finite model, or `None` if every model is infinite. The finite orders decide it.
pub fn finite_model(problem: Problem, steps: u64) -> Result<Option<Sketch>, Stop> {
    if problem.logic.has_only_infinite_frames() {
        return Ok(None);
    }
    let logic = problem.logic.finite().unwrap_or(problem.logic);
    problem.budget.within(steps, || Problem { logic, ..problem }.model())
}

/// A model with the fewest worlds, given one that is known, and whether it is proved that none has fewer.
pub fn smallest(problem: Problem, mut known: Sketch) -> (Sketch, bool) {
    known.worlds.iter_mut().for_each(|world| world.id = None);
    let mut unsettled = 0;
    for worlds in 1..=known.worlds.len().min(MAX_SIZE) {
        match problem.budget.within(STEPS_PER_SIZE, || problem.model_of_size(worlds)) {
            Ok(Some(model)) => return (model, unsettled == 0),
            Ok(None) => {}
            Err(_) if worlds == known.worlds.len() => return (known, unsettled == 0),
            Err(_) if unsettled + 1 == MAX_UNSETTLED => break,
            Err(_) => unsettled += 1,
        }
    }
    (known, false)
}
