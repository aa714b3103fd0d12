//! One branch of a sheet, in the forms that the searches take.

use super::sheet::{MAX_LINES, Sheet};
use crate::base::{Budget, Stop, effort};
use crate::check::Kripke;
use crate::check::Step;
use crate::decide::Problem;
use crate::syntax::{Input, Node, Start};
use crate::tableau::Task;

/// The lines of a branch, citing each other by their index.
pub fn steps(sheet: &mut Sheet, end: usize) -> Vec<Step> {
    let branch = sheet.branch(end);
    let index = |line: &usize| branch.partition_point(|other| other < line);
    let mut renumbered = |line: usize| {
        let (formula, step) = (sheet.says(line), sheet.step(line));
        Step { formula, forced: None, from: step.from.iter().map(index).collect(), ..step.clone() }
    };
    branch.iter().map(|&line| renumbered(line)).collect()
}

/// The task in the logic alone, as is the problem below.
pub fn task<'a>(sheet: &Sheet, start: &'a Start, budget: &'a Budget) -> Task<'a> {
    Task {
        start,
        logic: sheet.calculus.logic,
        added: &[],
        style: sheet.calculus.style,
        budget,
        max_lines: MAX_LINES,
        given: None,
    }
}

/// All that a branch says, as one formula in which each of its worlds is a nominal.
pub fn as_formula(sheet: &mut Sheet, end: usize) -> Input {
    let root = sheet.step(1).at;
    let mut formula = sheet.input.store.add(Node::Nom(root));
    for line in sheet.branch(end) {
        let (at, body) = (sheet.step(line).at, sheet.says(line));
        let line = sheet.input.store.add(Node::At(at, body));
        formula = sheet.input.store.add(Node::And(formula, line));
    }
    let mut all = sheet.input.clone();
    (all.formula, all.nominals) = (formula, sheet.worlds(end).to_vec());
    // [Sup] speaks of the past, whatever the input does.
    all.has_past |= sheet.calculus.logic.is_flow();
    // So may an added condition, and of all worlds.
    (all.has_past, all.has_global) =
        (all.has_past || !sheet.class.added.is_empty(), all.has_global || !sheet.class.added.is_empty());
    all
}

pub fn problem<'a>(sheet: &Sheet, all: &'a Input, budget: &'a Budget) -> Problem<'a> {
    Problem {
        input: all,
        formula: all.formula,
        positive: true,
        logic: sheet.calculus.logic.companion(),
        added: &[],
        budget,
    }
}

/// A model of all lines of the branch, or `None` if the branch can be closed.
pub fn model(problem: Problem) -> Result<Option<Kripke>, Stop> {
    problem.budget.within(effort::DECIDING_A_BRANCH, || problem.model())
}
