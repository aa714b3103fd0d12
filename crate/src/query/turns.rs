//! How the effort is divided beside added conditions. Nothing decides those, so three searches take turns, with ever
//! more steps: the logic's own procedure, a fair tableau, and the search for a model of each size.

use super::solve::{Finding, MAX_LINES, premises, solve_in};
use crate::base::{Budget, Question, Stage, Stop, Strategy, Style, effort};
use crate::check::{Class, Evaluation, Kripke};
use crate::decide::{BySize, Problem};
use crate::model::{chains, is_checkable};
use crate::report::options::Options;
use crate::syntax::Input;
use crate::tableau::{self, Finished, NoTableau, Pace, Task};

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

/// The finding, and the calculus of its tableau.
pub fn solve(input: &mut Input, class: &Class, options: &Options, budget: &Budget) -> (Result<Finding, Stop>, Style) {
    let (style, question) = (class.style(options.style), options.question);
    // That no finite frame is serial is shown with ◇⊤, which the classroom's rule for that condition never writes.
    if style == Style::Classroom && class.has_no_frame() && class.style(Style::Paper) == Style::Paper {
        return match budget.within(effort::ENTAILMENT, || solve_by_turns(style, input, class, question, budget)) {
            Err(_) => (solve_by_turns(Style::Paper, input, class, question, budget), Style::Paper),
            found => (found, style),
        };
    }
    (solve_by_turns(style, input, class, question, budget), style)
}

fn solve_by_turns(
    style: Style,
    input: &mut Input,
    class: &Class,
    question: Question,
    budget: &Budget,
) -> Result<Finding, Stop> {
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
        let steps = effort::FIRST_TURN.saturating_mul(effort::GROWTH_OF_TURNS.saturating_pow(turn));
        let searches: [fn(&mut Self, u64) -> Option<Finding>; 4] = [
            Self::in_the_logic_alone,
            |turns, steps| turns.tableau(..1, steps),
            Self::small_model,
            |turns, steps| turns.tableau(1.., steps),
        ];
        for search in searches {
            // This fails once the time or the caller's steps are used up.
            self.budget.check_time()?;
            self.budget.spend(1)?;
            if let Some(finding) = search(self, steps) {
                return Ok(Some(finding));
            }
        }
        Ok(None)
    }

    /// What has no model in the logic has none here, and a model serves if its frame happens to meet the conditions.
    fn in_the_logic_alone(&mut self, steps: u64) -> Option<Finding> {
        if self.is_logic_done {
            return None;
        }
        // Only this search is sure to end, so it is one turn ahead of the others.
        let (logic, budget, steps) = (self.class.logic, self.budget, steps.saturating_mul(effort::GROWTH_OF_TURNS));
        let mut solve =
            |steps| budget.within(steps, || solve_in(self.options.style, self.input, logic, &self.options, budget));
        let finding = match solve(steps) {
            Ok(unproved @ Finding { tableau: Err(_), model: None }) => Ok(solve(u64::MAX).unwrap_or(unproved)),
            other => other,
        };
        self.is_logic_done = !matches!(finding, Err(Stop::Steps));
        let finding = finding.ok()?;
        match &finding.model {
            Some(model) if !budget.within(steps, || self.is_met_by(model)) => None,
            _ => Some(finding),
        }
    }

    fn is_met_by(&self, model: &Kripke) -> bool {
        let Class { logic, added, .. } = self.class;
        if !is_checkable(model.worlds.len(), self.input) {
            return false;
        }
        let model = model.clone().tidied(self.input, *logic);
        matches!(chains(&Evaluation::new(&model, self.input, *logic).with(added), self.budget), Ok(Some(_)))
    }

    /// Tries some of the paces. Once there is a proof, the others may find a shorter one.
    fn tableau(&mut self, tried: impl std::slice::SliceIndex<[Pace], Output = [Pace]>, steps: u64) -> Option<Finding> {
        self.budget.begin(Stage::Tableau);
        let paces = self.paces.get(tried)?.to_vec();
        let (pace, mut best) = paces.into_iter().find_map(|pace| Some((pace, self.fair(pace, steps)?)))?;
        for other in Pace::ALL.into_iter().filter(|&other| other != pace) {
            if best.model.is_none()
                && best.tableau.lines.len() > SHORT_PROOF
                && let Some(Finished { tableau: rival, model: None }) = self.fair(other, steps)
                && rival.lines.len() < best.tableau.lines.len()
            {
                best.tableau = rival;
            }
        }
        Some(best.into())
    }

    fn fair(&mut self, pace: Pace, steps: u64) -> Option<Finished> {
        let (question, style, Class { logic, added, .. }) = (self.options.question, self.options.style, self.class);
        let start = self.input.start(*logic, question, style, premises(self.input, *logic, question, style))?;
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
        let Turns { class, budget, .. } = *self;
        let problem =
            Problem { added: &class.added, ..Problem::new(self.input, class.logic, self.options.question, budget) };
        let with_model = |model| Finding { tableau: Err(NoTableau::NotSought), model: Some(model) };
        let from = self.next_size?;
        let (stuck_at, stop) = match budget.within(steps, || problem.by_size(from..=MAX_WORLDS, u64::MAX)) {
            BySize::Found(model) => return Some(with_model(model)),
            BySize::AllRuledOut => (MAX_WORLDS + 1, Stop::Memory),
            BySize::StuckAt(size, stop) => (size, stop),
        };
        budget.most_worlds.set(stuck_at - 1);
        self.next_size = if stop == Stop::Memory { None } else { Some(stuck_at) };
        let leap = (steps / effort::FIRST_TURN).ilog2() as usize;
        if leap <= 2 {
            return None;
        }
        let further = self.next_size? + leap;
        problem.by_size(further..=further, steps).found().map(with_model)
    }
}
