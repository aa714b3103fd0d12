//! The moves that finish a reader's branch.
//!
//! The search goes on from the reader's lines, and its tableau is turned into moves by making them on a copy of the
//! sheet. So a plan is known to work before its first hint is given.

use super::branch;
use super::play::{judge, make, play};
use super::sheet::Sheet;
use super::tool::Tool;
use crate::base::{Budget, Stop, effort, now};
use crate::check::Kripke;
use crate::check::{Step, instance, successor};
use crate::logic::Rule;
use crate::report::work::{Action, Move};
use crate::report::{LeafState, Line, Tableau};
use crate::syntax::{Id, Input};
use crate::tableau::tactic::{self, Fates};
use crate::tableau::{self, Finished, Given, Guide, NoTableau, Pace, Tactic, Task};

/// The moves that close the branch, or that lead to an open one below it.
pub fn plan(sheet: &mut Sheet, end: usize) -> Option<Vec<Move>> {
    if let Some(lines) = sheet.clash(end) {
        return Some(vec![Move { branch: end, action: Action::Close, lines, worlds: Vec::new() }]);
    }
    let (budget, start, steps) =
        (Budget::until(now() + sheet.options.timeout_ms), sheet.start.clone(), branch::steps(sheet, end));
    let (all, task) = (branch::as_formula(sheet, end), branch::task(sheet, &start, &budget));
    let model = branch::model(branch::problem(sheet, &all, &budget)).ok()?;
    let mut planner = Planner { sheet, end, steps: &steps, task, all: &all };
    effort::PLANS.into_iter().find_map(|steps| match &model {
        Some(model) => planner.leave_open(model, steps).or_else(|| planner.with_conditions(steps)),
        None => planner.close(steps).or_else(|| planner.with_conditions(steps)),
    })
}

struct Planner<'a> {
    sheet: &'a mut Sheet,
    end: usize,
    steps: &'a [Step],
    task: Task<'a>,
    all: &'a Input,
}

impl Planner<'_> {
    fn search(&mut self, tactic: Tactic, named: usize, guide: Option<Guide>) -> Result<Finished, Stop> {
        let task = Task { given: Some(Given { steps: self.steps, named }), ..self.task };
        tableau::lean(&mut self.sheet.input, task, tactic, &tableau::Withheld::default(), guide)
    }

    /// The fewest moves that a fair search finds, if there are added conditions. The other searches leave their rules out.
    fn with_conditions(&mut self, effort: u64) -> Option<Vec<Move>> {
        let class = Some(self.sheet.class.clone()).filter(|class| !class.added.is_empty())?;
        let task = Task { added: &class.added, given: Some(Given { steps: self.steps, named: 0 }), ..self.task };
        let moves = |pace| {
            let found = task.budget.within(effort, || tableau::fair(&mut self.sheet.input, task, pace)).ok()?;
            follow(self.sheet.clone(), self.end, &found.tableau)
        };
        Pace::ALL.into_iter().filter_map(moves).min_by_key(Vec::len)
    }

    /// The shortest of several proofs. The default search may pass over what closes a reader's branch: it blocks
    /// the reader's worlds, unless they count as named, and it drops the edges that leave a merged nominal.
    fn close(&mut self, effort: u64) -> Option<Vec<Move>> {
        let (budget, orderly) = (self.task.budget, Tactic::orderly(self.task.style));
        let shortest = [0, self.all.nominals.len()].into_iter().find_map(|named| {
            let tactics = [orderly].into_iter().chain(Tactic::FOR_PROOFS);
            tactic::shortest(Err(NoTableau::NotSought), tactics, effort, budget, |tactic| {
                self.search(tactic, named, None)?.proof()
            })
            .ok()
        });
        let task = Task { given: Some(Given { steps: self.steps, named: 0 }), ..self.task };
        let saturated = || budget.within(effort, || tableau::textbook(&mut self.sheet.input, task)?.proof()).ok();
        let proof = shortest.or_else(saturated)?;
        follow(self.sheet.clone(), self.end, &proof)
    }

    /// The branch that a model of the reader's lines picks.
    fn leave_open(&mut self, model: &Kripke, effort: u64) -> Option<Vec<Move>> {
        let logic = self.task.logic.companion();
        let model = model.clone().unrolled(self.all, logic).tidied(self.all, logic);
        let tries = [
            (Tactic::for_open_branch(self.task.style), 0),
            (Tactic::PLAIN, 0),
            (Tactic::PLAIN, self.all.nominals.len()),
        ];
        tries.into_iter().find_map(|(tactic, named)| {
            let guide = Guide::new(&model, logic, self.all, self.all.formula);
            let (tactic, budget) = (Tactic { fates: Fates::Never, ..tactic }, self.task.budget);
            let found = budget.within(effort, || self.search(tactic, named, Some(guide))).ok()?.tableau;
            follow(self.sheet.clone(), self.end, &found)
        })
    }
}

/// Makes the moves that write a tableau below `end`, as far as its open branch.
fn follow(mut sheet: Sheet, end: usize, found: &Tableau) -> Option<Vec<Move>> {
    let mut below = vec![Vec::new(); found.lines.len() + 1];
    found.lines.iter().for_each(|line| below[line.parent.unwrap_or(0)].push(line));
    // Each entry has a line of the found tableau, and the end of the sheet's branch that has all above it.
    let (mut moves, mut todo) = (Vec::new(), vec![(0, end)]);
    while let Some((above, branch)) = todo.pop() {
        let state = || found.leaves.iter().find(|leaf| leaf.line == above).map(|leaf| leaf.state);
        let (action, lines) = match (&below[above][..], sheet.clash(branch)) {
            (_, Some(clash)) => (Action::Close, clash),
            ([], _) if state() == Some(LeafState::Unexplored) => continue,
            ([], _) => (Action::Open, Vec::new()),
            (next, _) => {
                let (step, ends) = write(&mut sheet, branch, found, next, &below)?;
                moves.extend(step);
                todo.extend(next.iter().map(|line| line.id).zip(ends).rev());
                continue;
            }
        };
        moves.push(Move { branch, action, lines, worlds: Vec::new() });
        play(&mut sheet, &moves[moves.len() - 1]).ok()?;
        if sheet.found.is_some() {
            break;
        }
    }
    Some(moves)
}

fn as_step(sheet: &Sheet, line: &Line) -> Option<Step> {
    let at = sheet.input.store.find_name(&line.at)?;
    Some(Step {
        at,
        formula: Id(line.formula as u32),
        access: line.access,
        forced: line.forced,
        ..sheet.step(1).clone()
    })
}

/// Makes the move that writes these siblings, unless the branch has the one line already. Returns the end for each.
fn write(
    sheet: &mut Sheet,
    branch: usize,
    found: &Tableau,
    siblings: &[&Line],
    below: &[Vec<&Line>],
) -> Option<(Option<Move>, Vec<usize>)> {
    let (above, line) = (sheet.branch(branch), siblings[0]);
    let wanted = as_step(sheet, line)?;
    let unchanged = (siblings.len() == 1 && sheet.find(&above, &wanted).is_some()).then(|| (None, vec![branch]));
    // The first line of a condition's rule may be old where the others are not.
    if unchanged.is_some() && line.rule != Rule::Frame {
        return unchanged;
    }
    let premise = |&id: &usize| sheet.find(&above, &as_step(sheet, &found.lines[id - 1])?);
    let lines: Vec<usize> = line.from.iter().map(premise).collect::<Option<_>>()?;
    let index = |name| sheet.worlds_and_new(branch).iter().position(|&world| world == name);
    let tries = match line.rule {
        Rule::Frame => Vec::from_iter(frame_move(sheet, branch, &lines, siblings, below)),
        // The worlds that a rule needs are those of its first line, in one order or the other.
        rule => {
            let (near, far) = (index(wanted.at)?, index(successor(&sheet.input.store, &wanted).unwrap_or(wanted.at))?);
            vec![(Action::Apply(rule), vec![near, far]), (Action::Apply(rule), vec![far, near])]
        }
    };
    let judged = tries.into_iter().find_map(|(action, worlds)| {
        let judged = judge(sheet, &Move { branch, action, lines: lines.clone(), worlds }).ok()?;
        judged.conclusions[0]
            .iter()
            .any(|step| (step.at, step.formula, step.forced) == (wanted.at, wanted.formula, wanted.forced))
            .then_some(judged)
    });
    let Some(judged) = judged else { return unchanged };
    Some((Some(judged.tidy.clone()), make(sheet, judged).ok()?))
}

/// The rule of an added condition that these siblings start a use of, and the worlds that a reader would pick for it.
fn frame_move(
    sheet: &Sheet,
    branch: usize,
    lines: &[usize],
    siblings: &[&Line],
    below: &[Vec<&Line>],
) -> Option<(Action, Vec<usize>)> {
    let run = |&first: &&Line| {
        let lines = std::iter::successors(Some(first), |line| below[line.id].first().copied());
        lines.take_while(|line| line.rule == Rule::Frame).map_while(|line| as_step(sheet, line)).collect()
    };
    let runs: Vec<Vec<Step>> = siblings.iter().map(run).collect();
    let runs: Vec<Vec<&Step>> = runs.iter().map(|run| run.iter().collect()).collect();
    let (premises, worlds) = (Vec::from_iter(lines.iter().map(|&line| sheet.step(line))), sheet.worlds(branch));
    let tools = Tool::of_conditions(&sheet.class, sheet.calculus.style).into_iter().enumerate();
    let uses = tools.filter(|(_, tool)| tool.condition == siblings[0].condition).filter_map(|(index, tool)| {
        let (lengths, binding) =
            instance(tool.schema, &sheet.input.store, &premises, &runs, &|name| worlds.contains(&name))?;
        Some((lengths.iter().sum::<usize>(), index, tool, binding))
    });
    // Two rules may begin alike, so take the first of those that account for the most lines.
    let (_, index, tool, binding) = uses.min_by_key(|&(lines, ..)| std::cmp::Reverse(lines))?;
    let picked = |&variable| worlds.iter().position(|&world| Some(world) == binding.world(variable)).unwrap_or(0);
    Some((Action::Frame(index), tool.schema.any.iter().map(picked).chain([worlds.len()]).collect()))
}
