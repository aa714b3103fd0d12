//! Whether a finite countermodel exists, and the smallest countermodel.

use super::turns;
use crate::base::{Question, Stop, effort};
use crate::check::{Class, Evaluation, Kripke};
use crate::decide::{BySize, Problem};
use crate::report::options::Options;
/// The search gives up after this many sizes that it could not settle.
const MAX_UNSETTLED: usize = 3;
const MAX_SIZE: usize = 40;
/// Longer rows, and those of longer formulas, are left as they are found.
const MAX_TIDIED: (usize, usize) = (32, 2000);

/// A finite model, or `None` if every model is infinite. The finite orders decide it.
pub fn finite_model(problem: Problem, steps: u64) -> Result<Option<Kripke>, Stop> {
    let logic = problem.logic.finite().unwrap_or(problem.logic);
    if problem.added.is_empty() {
        return problem.budget.within(steps, || Problem { logic, ..problem }.model());
    }
    let class = Class { logic, added: problem.added.to_vec(), asked: None };
    let options = Options {
        question: if problem.positive { Question::Satisfiable } else { Question::Valid },
        ..Options::default()
    };
    let found = problem
        .budget
        .within(steps, || turns::solve(&mut problem.input.clone(), &class, &options, problem.budget).0)?;
    // Its worlds have names that only the copy of the input knows.
    Ok(found.model.map(Kripke::unnamed))
}

/// A model with the fewest worlds, given one that is known, and whether it is proved that none has fewer.
pub fn smallest(problem: Problem, known: Kripke) -> (Kripke, bool) {
    let known = known.unnamed();
    let (mut from, most) = (1, known.worlds.len().min(MAX_SIZE));
    for unsettled in 0..MAX_UNSETTLED {
        match problem.by_size(from..=most, effort::EACH_SIZE) {
            BySize::Found(model) => return (model, unsettled == 0),
            BySize::StuckAt(worlds, _) if worlds == known.worlds.len() => return (known, unsettled == 0),
            BySize::StuckAt(worlds, _) => from = worlds + 1,
            BySize::AllRuledOut => break,
        }
    }
    (known, false)
}

/// A row without each world, and each pair of neighbours, that it can do without.
pub fn without_needless_instants(problem: Problem, question: Question, row: Kripke) -> Kripke {
    let Problem { input, logic, .. } = problem;
    if row.worlds.len() > MAX_TIDIED.0 || input.store.len() > MAX_TIDIED.1 {
        return row;
    }
    let row = row.unrolled(input, logic);
    let relation = row.relation(logic);
    let part = |kept: &[usize]| {
        let pairs = (0..kept.len()).flat_map(|a| (0..kept.len()).map(move |b| (a, b)));
        let edges = pairs.filter(|&(a, b)| relation.sees(kept[a], kept[b])).collect();
        Kripke::new(kept.iter().map(|&world| row.worlds[world].clone()).collect(), edges)
    };
    let serves = |kept: &[usize]| {
        let model = part(kept);
        let evaluation = Evaluation::new(&model, input, logic);
        evaluation.check_some_bulldozing().is_ok() && evaluation.refutes(question).is_ok()
    };
    let (order, mut kept) = (relation.row().concat(), (0..row.worlds.len()).collect::<Vec<usize>>());
    for needless in order.windows(1).chain(order.windows(2)) {
        if problem.budget.check_time().is_err() {
            break;
        }
        let fewer: Vec<usize> = kept.iter().copied().filter(|world| *world == 0 || !needless.contains(world)).collect();
        if fewer.len() < kept.len() && serves(&fewer) {
            kept = fewer;
        }
    }
    part(&kept)
}
