//! How the effort is divided beside added conditions. Nothing decides those, so three searches take turns, with ever
//! more steps: the logic's own procedure, a fair tableau, and the search for a model of each size.

use super::solve::{Finding, MAX_LINES, premises, problem, solve_in};
use crate::base::{Budget, Stage, Stop, Strategy};
use crate::check::{Class, Structure};
use crate::decide::Problem;
use crate::model::{Sketch, chains, is_checkable};
use crate::report::options::Options;
use crate::syntax::Input;
use crate::tableau::tactic::{QUICK, length};
use crate::tableau::{self, Finished, Pace, Task};

/// Each turn has so many times the steps of the one before.
const GROWTH: u64 = 4;
const MAX_WORLDS: usize = 64;
/// A proof up to this length is taken as it is.
const SHORT_PROOF: usize = 16;

struct Turns<'a> {
    input: &'a mut Input,
    class: &'a Class,
    options: Options,
    budget: &'a Budget,
    /// Whether the formula is known to have a model in the logic alone, or to be too large for its procedure.
    is_logic_done: bool,
    /// The paces at which the tableau has not outgrown its bounds.
    paces: Vec<Pace>,
    /// The least size that is not ruled out, unless the search for models has outgrown its bounds.
    next_size: Option<usize>,
}

pub fn solve(input: &mut Input, class: &Class, options: &Options, budget: &Budget) -> Result<Finding, Stop> {
    let (style, question) = (class.style(options.style), options.question);
    let options = Options { style, question, strategy: Strategy::Default, ..Options::default() };
    let mut turns =
        Turns { input, class, options, budget, is_logic_done: false, paces: Pace::ALL.into(), next_size: Some(1) };
    for turn in 0.. {
        if let Some(finding) = turns.take(turn)? {
            return Ok(finding);
        }
        if turns.is_logic_done && turns.paces.is_empty() && turns.next_size.is_none() {
            break;
        }
    }
    Err(Stop::Memory)
}

impl Turns<'_> {
    fn take(&mut self, turn: u32) -> Result<Option<Finding>, Stop> {
        let steps = QUICK.saturating_mul(GROWTH.saturating_pow(turn));
        let searches: [fn(&mut Self, u64) -> Option<Finding>; 4] = [
            Self::in_the_logic_alone,
            |turns, steps| turns.tableau(..1, steps),
            Self::small_model,
            |turns, steps| turns.tableau(1.., steps),
        ];
        for search in searches {
            // This fails once the time or the caller's steps are used up.
            self.budget.check_time().and_then(|()| self.budget.spend(1))?;
            if let Some(finding) = search(self, steps) {
                return Ok(Some(finding));
            }
        }
        Ok(None)
    }

    /// What has no model in the logic has none here, and a model serves if its frame happens to meet the conditions.
    fn in_the_logic_alone(&mut self, steps: u64) -> Option<Finding> {
        let (logic, budget) = (self.class.logic, self.budget);
        let mut solve =
            |steps| budget.within(steps, || solve_in(self.options.style, self.input, logic, &self.options, budget));
        let finding = match (!self.is_logic_done).then(|| solve(steps.saturating_mul(GROWTH)))? {
            Ok(unproved @ Finding { tableau: Err(_), model: None }) => Ok(solve(u64::MAX).unwrap_or(unproved)),
            finding => finding,
        };
        self.is_logic_done = !matches!(finding, Err(Stop::Steps));
        finding.ok().filter(|found| {
            found
                .model
                .as_ref()
                .is_none_or(|model| budget.within(steps.saturating_mul(GROWTH), || self.is_met_by(model)))
        })
    }

    fn is_met_by(&self, sketch: &Sketch) -> bool {
        let Class { logic, added, .. } = self.class;
        let model = is_checkable(sketch.worlds.len(), self.input).then(|| sketch.to_model(self.input, *logic));
        let structure = model.as_ref().and_then(|model| Structure::new(model, *logic).ok());
        structure.is_some_and(|structure| {
            matches!(chains(&structure.with(added), self.input, None, self.budget), Ok(Some(_)))
        })
    }

    /// Tries some of the paces. Once there is a proof, the others may find a shorter one.
    fn tableau(&mut self, tried: impl std::slice::SliceIndex<[Pace], Output = [Pace]>, steps: u64) -> Option<Finding> {
        self.budget.begin(Stage::Tableau);
        let paces = self.paces.get(tried)?.to_vec();
        let (pace, mut best) = paces.into_iter().find_map(|pace| Some((pace, self.fair(pace, steps)?)))?;
        for other in Pace::ALL.into_iter().filter(|&other| other != pace) {
            if best.model.is_none() && best.tableau.lines.len() > SHORT_PROOF {
                let rival = self.fair(other, steps).ok_or(Stop::Steps).and_then(Finished::proof);
                if length(&rival) < best.tableau.lines.len() {
                    best.tableau = rival.ok()?;
                }
            }
        }
        Some(best.into())
    }

    fn fair(&mut self, pace: Pace, steps: u64) -> Option<Finished> {
        let (question, style, Class { logic, added, .. }) = (self.options.question, self.options.style, self.class);
        let start = self.input.start(question, style, premises(self.input, question, style))?;
        let task =
            Task { start: &start, logic: *logic, added, style, budget: self.budget, max_lines: MAX_LINES, given: None };
        let found = self.budget.within(steps, || tableau::fair(self.input, task, pace));
        self.paces.retain(|&other| other != pace || !matches!(found, Err(Stop::Memory)));
        found.ok()
    }

    /// Goes on through the sizes. To rule one out can be much harder than to find a larger model, so where it is stuck
    /// it also tries one further on.
    fn small_model(&mut self, steps: u64) -> Option<Finding> {
        self.budget.begin(Stage::Deciding);
        let problem = Problem {
            added: &self.class.added,
            ..problem(self.input, self.class.logic, self.options.question, self.budget)
        };
        let in_order = || loop {
            let size = self.next_size?;
            match problem.model_of_size(size) {
                Ok(None) => problem.budget.most_worlds.set(size),
                Ok(found) => return found,
                Err(Stop::Memory) => self.next_size = None,
                Err(_) => return None,
            }
            self.next_size = self.next_size.map(|size| size + 1).filter(|&size| size <= MAX_WORLDS);
        };
        let found = problem.budget.within(steps, in_order).or_else(|| {
            let leap = (steps / QUICK).ilog2() as usize;
            let further = self.next_size.filter(|_| leap > 2)? + leap;
            problem.budget.within(steps, || problem.model_of_size(further)).ok()?
        });
        found.map(|model| Finding { tableau: Err(Stop::Steps), model: Some(model) })
    }
}
