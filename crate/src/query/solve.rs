//! How the effort is divided between the tableau and the decision procedure. All bounds here are counted steps.

use crate::budget::{Budget, Stop};
use crate::check::Structure;
use crate::decide::Problem;
use crate::logic::Logic;
use crate::model::{Sketch, is_checkable, steps_to_check};
use crate::report::Tableau;
use crate::report::options::{Options, Question, Strategy};
use crate::syntax::{Id, Input};
use crate::tableau::{self, Finished, Guide, Style, Task};
use rustc_hash::FxHashSet;

/// The most lines of a default tableau, and of a textbook one.
const MAX_LINES: usize = 50_000;
const MAX_TEXTBOOK_LINES: usize = 200_000;

/// A try at a tableau that is over in about a millisecond.
const QUICK: u64 = 40_000;
/// A try at a tableau once the verdict is known.
const THOROUGH: u64 = 6_000_000;
/// The decision procedure's turn before a thorough try at a tableau has one.
const FIRST_DECISION: u64 = 50_000_000;
const FINDING_A_CORE: u64 = 1_000_000;
/// A proof up to the first length is taken as it is, and one past the second is worth a core.
const SHORT_PROOF: usize = 12;
const LONG_PROOF: usize = 40;

const STYLES: [Style; 4] = [
    Style { newest_first: false, witnesses_first: false, fates_first: false },
    Style { newest_first: false, witnesses_first: true, fates_first: true },
    Style { newest_first: true, witnesses_first: true, fates_first: false },
    Style { newest_first: true, witnesses_first: false, fates_first: true },
];

pub struct Outcome {
    /// The tableau, or why there is none.
    pub tableau: Result<Tableau, Stop>,
    /// A model of the root formula, or `None` if it has none.
    pub model: Option<Sketch>,
}

impl From<Finished> for Outcome {
    fn from(finished: Finished) -> Outcome {
        Outcome { tableau: Ok(finished.tableau), model: finished.model }
    }
}

pub fn problem<'a>(input: &'a Input, logic: Logic, question: Question, budget: &'a Budget) -> Problem<'a> {
    Problem { input, formula: input.formula, positive: question == Question::Satisfiable, logic, budget }
}

pub fn solve(input: &mut Input, logic: Logic, options: &Options, budget: &Budget) -> Result<Outcome, Stop> {
    budget.check_time()?;
    if !options.evidence && options.strategy == Strategy::Default {
        match problem(input, logic, options.question, budget).model() {
            Err(Stop::Memory) => {}
            decided => return Ok(Outcome { tableau: Err(Stop::Steps), model: decided? }),
        }
    }
    let goal = input.store.nnf(input.formula, options.question == Question::Satisfiable);
    let task = Task { goal, logic, budget, max_lines: MAX_LINES };
    let textbook = |input| tableau::textbook(input, Task { max_lines: MAX_TEXTBOOK_LINES, ..task });
    let question = options.question;
    if !logic.is_flow() {
        return match options.strategy {
            Strategy::Textbook => Ok(textbook(input)?.into()),
            Strategy::Default => Solver { input, task, question }.run(),
        };
    }
    // An open branch need not have the shape of the flow, so a tableau is sought only for what is known to have no model.
    let model = problem(input, logic, question, budget).model()?;
    let tableau = match options.strategy {
        _ if model.is_some() => Err(Stop::Steps),
        Strategy::Textbook => budget.within(4 * THOROUGH, || textbook(input)).and_then(closed),
        Strategy::Default => {
            let mut solver = Solver { input, task, question };
            let quick = solver.tableau(QUICK, STYLES[0], &FxHashSet::default(), None).and_then(closed);
            solver.proof(quick)
        }
    };
    Ok(Outcome { tableau, model })
}

fn closed(finished: Finished) -> Result<Tableau, Stop> {
    if finished.model.is_none() { Ok(finished.tableau) } else { Err(Stop::Steps) }
}

struct Solver<'a> {
    input: &'a mut Input,
    task: Task<'a>,
    question: Question,
}

impl Solver<'_> {
    fn run(&mut self) -> Result<Outcome, Stop> {
        let nothing = FxHashSet::default();
        match self.tableau(QUICK, STYLES[0], &nothing, None) {
            Ok(open) if open.model.is_some() => return Ok(open.into()),
            Ok(closed) => return Ok(Outcome { tableau: self.proof(Ok(closed.tableau)), model: None }),
            Err(_) => {}
        }
        let mut decided = self.decide(FIRST_DECISION);
        if let Err(stop) = decided {
            let steps = if stop == Stop::Memory { u64::MAX } else { THOROUGH };
            match self.tableau(steps, STYLES[0], &nothing, None) {
                Ok(finished) => return Ok(finished.into()),
                Err(last) if stop == Stop::Memory => return Err(last),
                Err(_) => decided = self.decide(u64::MAX),
            }
        }
        Ok(match decided? {
            None => Outcome { tableau: self.proof(Err(Stop::Steps)), model: None },
            Some(model) => self
                .follow(&model)
                .map_or_else(|stop| Outcome { tableau: Err(stop), model: Some(model) }, Outcome::from),
        })
    }

    fn decide(&self, steps: u64) -> Result<Option<Sketch>, Stop> {
        let Task { logic, budget, .. } = self.task;
        budget.within(steps, || problem(self.input, logic, self.question, budget).model())
    }

    fn tableau(
        &mut self,
        steps: u64,
        style: Style,
        ignored: &FxHashSet<Id>,
        guide: Option<Guide>,
    ) -> Result<Finished, Stop> {
        self.task.budget.check_time()?;
        self.task.budget.within(steps, || tableau::lean(self.input, self.task, style, ignored, guide))
    }

    /// The tableau whose open branch a known model picks.
    fn follow(&mut self, sketch: &Sketch) -> Result<Finished, Stop> {
        if !is_checkable(sketch.worlds.len(), self.input) {
            return Err(Stop::Memory);
        }
        if !self.task.budget.has_time_for(2 * steps_to_check(sketch.worlds.len(), self.input)) {
            return Err(Stop::Time);
        }
        let model = sketch.to_model(self.input, self.task.logic);
        let guide = Structure::new(&model, self.task.logic)
            .ok()
            .map(|structure| Guide::new(structure, self.input, self.task.goal));
        let finished = self.tableau(THOROUGH, STYLES[0], &FxHashSet::default(), guide)?;
        // Keeping the model makes a disagreement between the two procedures fail the checker.
        Ok(Finished { model: finished.model.or_else(|| Some(sketch.clone())), ..finished })
    }

    /// The shortest proof that several styles find, for a formula that is known to have one.
    fn proof(&mut self, mut best: Result<Tableau, Stop>) -> Result<Tableau, Stop> {
        let length = |proof: &Result<Tableau, Stop>| proof.as_ref().map_or(usize::MAX, |proof| proof.lines.len());
        if length(&best) <= SHORT_PROOF {
            return best;
        }
        let Task { goal, logic, budget, .. } = self.task;
        let ignored = match length(&best) > LONG_PROOF {
            true => budget.within(FINDING_A_CORE, || {
                Problem { input: self.input, formula: goal, positive: true, logic, budget }.needless_conjuncts()
            }),
            false => FxHashSet::default(),
        };
        for steps in [QUICK, THOROUGH / 16, THOROUGH] {
            for style in STYLES {
                let found = self.tableau(steps, style, &ignored, None);
                // Elsewhere an open branch is a disagreement between the two procedures, which must fail the checker.
                let found = if logic.is_flow() { found.and_then(closed) } else { found.map(|found| found.tableau) };
                if length(&found) < length(&best) || best.is_err() {
                    best = found;
                }
            }
            if best.is_ok() {
                break;
            }
        }
        best
    }
}
