//! Whether a finite countermodel exists, and the smallest countermodel.

use super::inspect::is_a_countermodel;
use super::turns;
use crate::base::{Question, Stop};
use crate::check::{Class, Relation, Structure};
use crate::decide::Problem;
use crate::model::Sketch;
use crate::report::options::Options;

/// The steps for asking whether there is a finite model: in passing, and when the smallest is wanted.
pub const IN_PASSING: u64 = 300_000;
pub const IN_EARNEST: u64 = 40_000_000;
const STEPS_PER_SIZE: u64 = 15_000_000;
/// The search gives up after this many sizes that it could not settle.
const MAX_UNSETTLED: usize = 3;
const MAX_SIZE: usize = 40;
/// Longer rows, and those of longer formulas, are left as they are found.
const MAX_TIDIED: (usize, usize) = (32, 2000);

/// A finite model, or `None` if every model is infinite. The finite orders decide it.
pub fn finite_model(problem: Problem, steps: u64) -> Result<Option<Sketch>, Stop> {
    if problem.logic.has_only_infinite_frames() {
        return Ok(None);
    }
    let logic = problem.logic.finite().unwrap_or(problem.logic);
    if problem.added.is_empty() {
        return problem.budget.within(steps, || Problem { logic, ..problem }.model());
    }
    let class = Class { logic, added: problem.added.to_vec(), asked: None };
    let options = Options {
        question: if problem.positive { Question::Satisfiable } else { Question::Valid },
        ..Options::default()
    };
    let found =
        problem.budget.within(steps, || turns::solve(&mut problem.input.clone(), &class, &options, problem.budget))?;
    // Its worlds have names that only the copy of the input knows.
    Ok(found.model.map(Sketch::unnamed))
}

/// A model with the fewest worlds, given one that is known, and whether it is proved that none has fewer.
pub fn smallest(problem: Problem, known: Sketch) -> (Sketch, bool) {
    let known = known.unnamed();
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

/// A row without each world, and each pair of neighbours, that it can do without.
pub fn without_needless_instants(problem: Problem, question: Question, row: Sketch) -> Sketch {
    let Problem { input, logic, .. } = problem;
    if row.worlds.len() > MAX_TIDIED.0 || input.store.len() > MAX_TIDIED.1 {
        return row;
    }
    let row = row.unrolled(input, logic);
    let relation = Relation::closure(row.worlds.len(), &row.edges, logic);
    let part = |kept: &[usize]| {
        let pairs = (0..kept.len()).flat_map(|a| (0..kept.len()).map(move |b| (a, b)));
        let edges = pairs.filter(|&(a, b)| relation.sees(kept[a], kept[b])).collect();
        Sketch { worlds: kept.iter().map(|&world| row.worlds[world].clone()).collect(), edges }
    };
    let serves = |kept: &[usize]| {
        let model = part(kept).to_model(input, logic);
        Structure::new(&model, logic).is_ok_and(|structure| is_a_countermodel(&structure, input, question).is_ok())
    };
    let (order, mut kept) = (relation.row().concat(), (0..row.worlds.len()).collect::<Vec<usize>>());
    for needless in order.windows(1).chain(order.windows(2)).filter(|_| problem.budget.check_time().is_ok()) {
        let fewer: Vec<usize> = kept.iter().copied().filter(|world| *world == 0 || !needless.contains(world)).collect();
        if fewer.len() < kept.len() && serves(&fewer) {
            kept = fewer;
        }
    }
    part(&kept)
}
