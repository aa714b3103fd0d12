//! The exercises. Most of this is the one in which a reader builds the tableau: the checker judges each step, and the
//! search gives hints.

mod branch;
#[cfg(any(feature = "wasm", test))]
pub mod condition;
#[cfg(any(feature = "wasm", test))]
pub mod formula;
mod offer;
mod open;
mod plan;
mod play;
mod propose;
mod reply;
mod saturation;
mod sheet;
mod tool;
mod typed;
#[cfg(any(feature = "wasm", test))]
pub mod valuation;
mod words;

pub use reply::{Outcome, Reply};

use crate::base::{Error, ErrorKind, enumerate};
use crate::check::Answer;
use crate::logic::{Logic, Rule};
use crate::present::explain::schema_in_words;
use crate::query::answer::{tabulate, unanswered};
use crate::report::options::Options;
use crate::report::work::{Action, Move};
use crate::report::{Report, Verdict};
use sheet::Sheet;
use tool::Tool;

pub(crate) const NO_PLAN: &str = "No way to finish this branch was found that is short enough to write by hand.";

/// A tableau that a reader builds step by step.
///
/// ```
/// use hybrid_tableau::{Action, Logic, Move, Options, Outcome, Rule, Worksheet};
/// let mut sheet = Worksheet::new("[]p -> p", Logic::K, &Options::default())?;
/// let reflect = Move { branch: 1, action: Action::Apply(Rule::Ref), lines: vec![], worlds: vec![0] };
/// assert_eq!(sheet.attempt(&reflect, None).outcome, Outcome::Wrong);
/// while let Some(branch) = sheet.branch() {
///     sheet.hint(branch);
/// }
/// assert!(sheet.result()?.is_some_and(|report| report.countermodel.is_some()));
/// # Ok::<(), hybrid_tableau::Error>(())
/// ```
#[derive(Clone)]
pub struct Worksheet {
    /// A report without a verdict.
    question: Report,
    blank: Sheet,
    sheet: Sheet,
    moves: Vec<Move>,
    /// The moves that hints will suggest, with the next one last. It is kept for as long as the reader follows it, since
    /// a plan that was made anew at each step might never end.
    plan: Vec<Move>,
    /// How much has been said of the plan's next move.
    told: usize,
    next: Option<usize>,
}

fn as_text(moves: &[Move]) -> String {
    moves.iter().map(Move::to_string).collect::<Vec<_>>().join(".")
}

impl Worksheet {
    /// A tableau with only what is supposed. Of the options, `strategy`, `evidence` and `model` do not apply.
    ///
    /// # Errors
    /// If the text is not a formula, or an option is out of bounds.
    pub fn new(formula: &str, logic: Logic, options: &Options) -> Result<Worksheet, Error> {
        if logic.is_temporal() {
            return Err(Error::new(ErrorKind::Logic, format!("A tableau cannot be built by hand in {logic}."))
                .with_help("The exercises there are `countermodel`, `truth` and `formula`."));
        }
        let (mut input, class) = crate::frames::question(formula, logic, options)?;
        let question = unanswered(&input, &class, class.style(options.style), options);
        input.store.in_letters |= input.is_tense;
        let sheet = Sheet::new(input, class, options);
        Ok(Worksheet {
            question,
            next: Some(sheet.len()),
            blank: sheet.clone(),
            sheet,
            moves: Vec::new(),
            plan: Vec::new(),
            told: 0,
        })
    }

    /// The rules to choose from: those for operators, and the others. The logic may lack some of those.
    pub fn rules(&self) -> [Vec<Rule>; 2] {
        offer::offered(&self.sheet.input, &self.sheet.class, self.sheet.calculus)
    }

    /// The label and the schema of each rule of the added conditions. [`Action::Frame`] uses one.
    pub fn frame_rules(&self) -> Vec<(String, String)> {
        let style = self.sheet.calculus.style;
        let describe = |tool: Tool| (tool.name, schema_in_words(tool.schema, style));
        Tool::of_conditions(&self.sheet.class, style).into_iter().map(describe).collect()
    }

    /// The last line of each unfinished branch, from left to right. There is none once the exercise is solved.
    pub fn branches(&self) -> Vec<usize> {
        if self.sheet.is_solved() { Vec::new() } else { self.sheet.unfinished() }
    }

    /// The last line of the branch on which work would go on, unless the exercise is solved.
    pub fn branch(&self) -> Option<usize> {
        if self.sheet.is_solved() { None } else { self.next }
    }

    /// Makes a move if it is right and complete. With `typed`, those texts must be its conclusions.
    pub fn attempt(&mut self, step: &Move, typed: Option<&[String]>) -> Reply {
        self.try_to_play(step, typed).unwrap_or_else(|refusal| refusal)
    }

    fn try_to_play(&mut self, step: &Move, typed: Option<&[String]>) -> Result<Reply, Reply> {
        let judged = play::judge(&mut self.sheet, step)?;
        if let Some(typed) = typed
            && !judged.conclusions.is_empty()
        {
            typed::check(&mut self.sheet, &judged, typed)?;
        }
        let (tidy, before, has_split) = (judged.tidy.clone(), self.sheet.len(), judged.conclusions.len() > 1);
        let place = self.sheet.unfinished().iter().position(|&end| end == tidy.branch).unwrap_or(0);
        play::make(&mut self.sheet, judged)?;
        if self.plan.pop().as_ref() != Some(&tidy) {
            self.plan.clear();
        }
        let unfinished = self.sheet.unfinished();
        let nearest = unfinished.get(place).or(unfinished.last()).copied();
        (self.next, self.told) = (self.plan.last().map(|next| next.branch).or(nearest), 0);
        let reply = self.confirmation(&tidy, (before + 1..=self.sheet.len()).collect(), has_split);
        self.moves.push(tidy);
        Ok(reply)
    }

    fn confirmation(&self, step: &Move, written: Vec<usize>, has_split: bool) -> Reply {
        let going_on = self.branch().map(|end| format!(" Go on below line {end}.")).unwrap_or_default();
        let message = match step.action {
            Action::Apply(_) | Action::Frame(_) => {
                let (label, lines) = (words::label(&self.sheet, step.action), words::cite(&written));
                if has_split {
                    format!("{label} splits the branch, into {lines}.{going_on}")
                } else {
                    format!("{label} gives {lines}.")
                }
            }
            Action::Close if self.sheet.is_solved() => "That closes the last branch.".to_owned(),
            Action::Close => format!("The branch closes on {}.{going_on}", words::cite(&step.lines)),
            Action::Open => format!("The branch is open, and gives a {}.", self.sheet.options.question.model_noun()),
        };
        Reply::new(Outcome::Done, message, if written.is_empty() { &step.lines } else { &written })
    }

    /// The next hint for the branch that ends in this line: where to look, then which rule, and then the step is made.
    pub fn hint(&mut self, branch: usize) -> Reply {
        if !self.branches().contains(&branch) {
            return Reply::note("No unfinished branch ends there.");
        }
        if !self.has_plan(branch) {
            let plan = self.make_plan(branch);
            self.adopt(&plan);
        }
        let Some(step) = self.plan.last().cloned() else {
            return Reply::note(NO_PLAN);
        };
        self.told += 1;
        let (first, worlds) = (&step.lines[..step.lines.len().min(1)], self.sheet.worlds(branch));
        let old_worlds = || {
            enumerate(step.worlds.iter().filter_map(|&index| worlds.get(index)).map(|&world| self.sheet.spell(world)))
        };
        let (message, lines) = match (self.told, step.action) {
            (1, Action::Open) => ("No line of this branch needs more work.".to_owned(), first),
            (2, Action::Open) => ("Nothing clashes, so claim that the branch is open.".to_owned(), first),
            (1, _) if first.is_empty() => (format!("Look at {}. The next step needs no line.", old_worlds()), first),
            (1, _) => (format!("Look at {}.", words::cite(first)), first),
            (2, Action::Close) => (format!("Close the branch on {}.", words::cite(&step.lines)), &step.lines[..]),
            (2, Action::Apply(_) | Action::Frame(_)) => {
                let on = if first.is_empty() { old_worlds() } else { words::cite(&step.lines) };
                (format!("Use {} on {on}.", words::label(&self.sheet, step.action)), &step.lines[..])
            }
            _ => return self.attempt(&step, None),
        };
        Reply::new(Outcome::Note, message, lines)
    }

    pub(crate) fn has_plan(&self, branch: usize) -> bool {
        self.plan.last().is_some_and(|next| next.branch == branch)
    }

    /// The moves that finish a branch, as text. This is the slow part of a hint, and a copy of the sheet can do it.
    pub(crate) fn make_plan(&mut self, branch: usize) -> String {
        let plan = self.branches().contains(&branch).then(|| plan::plan(&mut self.sheet, branch)).flatten();
        as_text(&plan.unwrap_or_default())
    }

    pub(crate) fn adopt(&mut self, plan: &str) {
        (self.plan, self.told) = (plan.rsplit('.').filter_map(Move::read).collect(), 0);
    }

    /// Takes the last move back. Returns whether there was one.
    pub fn undo(&mut self) -> bool {
        let Some(last) = self.moves.pop() else { return false };
        let moves = std::mem::take(&mut self.moves);
        self.replay(moves.into_iter().map(Some));
        self.next = Some(last.branch);
        true
    }

    /// The moves so far, as text.
    pub fn save(&self) -> String {
        as_text(&self.moves)
    }

    /// Starts again, and makes the saved moves as far as they are right. Returns whether all were.
    pub fn restore(&mut self, saved: &str) -> bool {
        self.replay(saved.split_terminator('.').map(Move::read))
    }

    fn replay(&mut self, mut moves: impl Iterator<Item = Option<Move>>) -> bool {
        (self.sheet, self.next) = (self.blank.clone(), Some(self.blank.len()));
        (self.moves, self.plan, self.told) = (Vec::new(), Vec::new(), 0);
        self.sheet.is_restoring = true;
        let are_right = moves.all(|step| step.is_some_and(|step| self.try_to_play(&step, None).is_ok()));
        self.sheet.is_restoring = false;
        are_right
    }

    #[cfg(feature = "wasm")]
    pub(crate) fn input(&self) -> &crate::syntax::Input {
        &self.sheet.input
    }

    #[cfg(feature = "wasm")]
    pub(crate) fn calculus(&self) -> crate::logic::Calculus {
        self.sheet.calculus
    }

    /// The tableau as it stands, without a verdict. Its table of formulas belongs to [`Worksheet::input`].
    #[cfg(feature = "wasm")]
    pub(crate) fn draft(&self) -> Report {
        let (mut report, input) = (self.question.clone(), &self.sheet.input);
        report.tableau = Some(self.sheet.tableau());
        tabulate(input, &mut report);
        report
    }

    /// Once the exercise is solved, the verdict with the reader's proof, or with the model of the open branch. The lines
    /// of the proof are in the order of writing.
    ///
    /// # Errors
    /// If the checker rejects as a whole what it accepted step by step, which would be a bug.
    pub fn result(&self) -> Result<Option<Report>, Error> {
        if !self.sheet.is_solved() {
            return Ok(None);
        }
        let Sheet { input, options, start, found, .. } = &self.sheet;
        let mut report = self.question.clone();
        report.verdict = Verdict::of(options.question, found.is_some());
        report.countermodel = found.as_ref().map(|found| found.model.clone());
        report.tableau = found.is_none().then(|| self.sheet.tableau());
        if let (Some(proof), Some(_)) = (&mut report.tableau, &start.argument) {
            proof.put_root_above_argument(start.root.index());
        }
        tabulate(input, &mut report);
        Ok(Some(Answer::check(input.clone(), report).map_err(Error::internal)?.report))
    }
}
