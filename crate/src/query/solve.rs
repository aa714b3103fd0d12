//! How the effort is divided between the tableau and the decision procedure. All bounds here are counted steps.

use crate::base::{Budget, Question, Stage, Stop, Strategy, Style};
use crate::check::Structure;
use crate::decide::Problem;
use crate::logic::Logic;
use crate::model::{Sketch, is_checkable, steps_to_check};
use crate::report::Tableau;
use crate::report::options::Options;
use crate::syntax::Input;
use crate::tableau::tactic::QUICK;
use crate::tableau::{self, Finished, Guide, Tactic, Task, Withheld};

/// The most lines of a default tableau, and of a textbook one.
pub const MAX_LINES: usize = 50_000;
const MAX_TEXTBOOK_LINES: usize = 200_000;

/// A try at a tableau once the verdict is known.
pub const THOROUGH: u64 = 6_000_000;
/// The decision procedure's turn before a thorough try at a tableau has one.
const FIRST_DECISION: u64 = 50_000_000;

pub struct Finding {
    /// The tableau, or why there is none.
    pub tableau: Result<Tableau, Stop>,
    /// A model of the root formula, or `None` if it has none.
    pub model: Option<Sketch>,
}

/// How many of the input's premises a tableau in this style starts from.
pub fn premises(input: &Input, question: Question, style: Style) -> Option<usize> {
    input.premises.filter(|_| style == Style::Classroom && question == Question::Valid)
}

impl From<Finished> for Finding {
    fn from(finished: Finished) -> Finding {
        Finding { tableau: Ok(finished.tableau), model: finished.model }
    }
}

pub fn problem<'a>(input: &'a Input, logic: Logic, question: Question, budget: &'a Budget) -> Problem<'a> {
    Problem { input, formula: input.formula, positive: question == Question::Satisfiable, logic, added: &[], budget }
}

/// The finding, and the calculus of its tableau. Where the classroom's is too large, the paper's may still be found.
pub fn solve(input: &mut Input, logic: Logic, options: &Options, budget: &Budget) -> (Result<Finding, Stop>, Style) {
    let finding = solve_in(options.style, input, logic, options, budget);
    let is_too_large = match &finding {
        Ok(Finding { tableau, model }) => model.is_none() && matches!(tableau, Err(Stop::Steps | Stop::Memory)),
        Err(stop) => *stop != Stop::Time,
    };
    if options.style == Style::Classroom && options.evidence && is_too_large {
        let in_the_paper = solve_in(Style::Paper, input, logic, options, budget);
        if in_the_paper.as_ref().is_ok_and(|found| found.tableau.is_ok()) {
            return (in_the_paper, Style::Paper);
        }
    }
    (finding, options.style)
}

pub fn solve_in(
    style: Style,
    input: &mut Input,
    logic: Logic,
    options: &Options,
    budget: &Budget,
) -> Result<Finding, Stop> {
    budget.check_time()?;
    if !options.evidence && options.strategy == Strategy::Default {
        match problem(input, logic, options.question, budget).model() {
            Err(Stop::Memory) => {}
            decided => return Ok(Finding { tableau: Err(Stop::Steps), model: decided? }),
        }
    }
    let start = input.start(options.question, style, premises(input, options.question, style));
    let start = start.expect("the reader has counted the premises");
    let task = Task { start: &start, logic, added: &[], style, budget, max_lines: MAX_LINES, given: None };
    let textbook = |input| {
        budget.begin(Stage::Tableau);
        tableau::textbook(input, Task { max_lines: MAX_TEXTBOOK_LINES, ..task })
    };
    let question = options.question;
    if !logic.is_flow() {
        return match options.strategy {
            Strategy::Textbook => Ok(textbook(input)?.into()),
            Strategy::Default => Solver { input, task, question }.run(),
        };
    }
    // An open branch need not have the shape of the flow, so a tableau is sought only for what is known to have no model.
    let before = budget.steps();
    let model = problem(input, logic, question, budget).model()?;
    let verdict_steps = budget.steps() - before;
    let tableau = match options.strategy {
        _ if model.is_some() => Err(Stop::Steps),
        Strategy::Textbook => budget.within(4 * THOROUGH, || textbook(input)).and_then(Finished::proof),
        Strategy::Default => {
            let mut solver = Solver { input, task, question };
            let quick =
                solver.tableau(QUICK, solver.first_tactic(), &Withheld::default(), None).and_then(Finished::proof);
            solver.proof(quick, verdict_steps)
        }
    };
    Ok(Finding { tableau, model })
}

pub struct Solver<'a> {
    pub input: &'a mut Input,
    pub task: Task<'a>,
    pub question: Question,
}

impl Solver<'_> {
    fn run(&mut self) -> Result<Finding, Stop> {
        let nothing = Withheld::default();
        match self.tableau(QUICK, self.first_tactic(), &nothing, None) {
            Ok(open) if open.model.is_some() => return Ok(open.into()),
            Ok(closed) => return Ok(Finding { tableau: self.proof(Ok(closed.tableau), 0), model: None }),
            Err(_) => {}
        }
        let before = self.task.budget.steps();
        let mut decided = self.decide(FIRST_DECISION);
        if let Err(stop) = decided {
            let steps = if stop == Stop::Memory { u64::MAX } else { THOROUGH };
            self.task.budget.begin(Stage::Tableau);
            match self.tableau(steps, Tactic::PLAIN, &nothing, None) {
                Ok(finished) => return Ok(finished.into()),
                Err(last) if stop == Stop::Memory => return Err(last),
                Err(_) => decided = self.decide(u64::MAX),
            }
        }
        Ok(match decided? {
            None => Finding { tableau: self.proof(Err(Stop::Steps), self.task.budget.steps() - before), model: None },
            Some(model) => self
                .follow(&model)
                .map_or_else(|stop| Finding { tableau: Err(stop), model: Some(model) }, Finding::from),
        })
    }

    pub fn first_tactic(&self) -> Tactic {
        Tactic::first(self.task.style, self.input)
    }

    fn decide(&self, steps: u64) -> Result<Option<Sketch>, Stop> {
        let Task { logic, budget, .. } = self.task;
        budget.begin(Stage::Deciding);
        budget.within(steps, || problem(self.input, logic, self.question, budget).model())
    }

    pub fn tableau(
        &mut self,
        steps: u64,
        tactic: Tactic,
        withheld: &Withheld,
        guide: Option<Guide>,
    ) -> Result<Finished, Stop> {
        self.task.budget.check_time()?;
        self.task.budget.within(steps, || tableau::lean(self.input, self.task, tactic, withheld, guide))
    }

    /// The tableau whose open branch a known model picks.
    fn follow(&mut self, sketch: &Sketch) -> Result<Finished, Stop> {
        if !is_checkable(sketch.worlds.len(), self.input) {
            return Err(Stop::Memory);
        }
        if !self.task.budget.has_time_for(2 * steps_to_check(sketch.worlds.len(), self.input)) {
            return Err(Stop::Time);
        }
        self.task.budget.begin(Stage::Evidence);
        let model = sketch.to_model(self.input, self.task.logic);
        let guided = |solver: &mut Self, steps, tactic| {
            let structure = Structure::new(&model, solver.task.logic).ok();
            let guide = structure.map(|structure| Guide::new(structure, solver.input, solver.task.start.root));
            solver.tableau(steps, tactic, &Withheld::default(), guide)
        };
        let expected = Tactic::for_open_branch(self.task.style);
        let by_the_book =
            if expected == Tactic::PLAIN { Err(Stop::Steps) } else { guided(self, THOROUGH / 64, expected) };
        let finished = by_the_book.or_else(|_| guided(self, THOROUGH, Tactic::PLAIN))?;
        // Keeping the model makes a disagreement between the two procedures fail the checker.
        Ok(Finished { model: finished.model.or_else(|| Some(sketch.clone())), ..finished })
    }
}
