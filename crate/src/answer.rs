//! From what a search found to a report.

use crate::budget::{Budget, Stop};
use crate::check::{MAX_WORLDS, Structure};
use crate::error::Error;
use crate::logic::Logic;
use crate::model::{MAX_DRAWN, Sketch, bulldoze, is_checkable, steps_to_check};
use crate::options::{ModelChoice, Options, Strategy};
use crate::report::{Countermodel, Report, SCHEMA, Stats, Tableau, Verdict};
use crate::smallest::{IN_EARNEST, IN_PASSING, finite_model, smallest};
use crate::solve::{Outcome, problem};
use crate::syntax::{Id, Input, Name};

const STEPS_PER_ROW: u64 = 30;

pub struct Answer<'a> {
    pub input: &'a Input,
    pub logic: Logic,
    pub options: &'a Options,
    pub budget: &'a Budget,
}

impl Answer<'_> {
    /// The report, with evidence that has not been checked yet.
    pub fn report(&self, outcome: Result<Outcome, Stop>) -> Result<Report, Error> {
        let Answer { input, logic, options, .. } = *self;
        let spell = |names: &[Name]| names.iter().map(|&name| input.store.spelling(name).to_owned()).collect();
        let mut report = Report {
            schema: SCHEMA,
            logic,
            question: options.question,
            strategy: options.strategy,
            verdict: Verdict::Unknown,
            reason: None,
            checked: false,
            reading: input.store.print(input.formula),
            warnings: input.warnings.clone(),
            propositions: spell(&input.propositions),
            nominals: spell(&input.nominals),
            formulas: Vec::new(),
            input: None,
            tableau: None,
            countermodel: None,
            finite_countermodel: None,
            minimal: None,
            stats: Stats::default(),
        };
        match outcome {
            Err(stop) => report.reason = Some(self.why_unknown(stop)),
            Ok(outcome) => self.fill(&mut report, outcome)?,
        }
        let table_steps = STEPS_PER_ROW * input.store.len() as u64;
        if report.tableau.is_some()
            || options.evidence && (report.countermodel.is_some() || self.budget.has_time_for(table_steps))
        {
            self.tabulate(&mut report);
        }
        Ok(report)
    }

    fn why_unknown(&self, stop: Stop) -> String {
        match (stop, self.options.strategy) {
            (Stop::Time, _) => format!("The time limit of {} ms was reached.", self.options.timeout_ms.ceil() as u64),
            (_, Strategy::Default) => "The search reached its bound on memory.".into(),
            (_, Strategy::Textbook) => {
                "The textbook tableau outgrew its bound on memory. The default strategy may answer.".into()
            }
        }
    }

    fn fill(&self, report: &mut Report, Outcome { tableau, model }: Outcome) -> Result<(), Error> {
        report.verdict = Verdict::of(self.options.question, model.is_some());
        let mut missing = Vec::new();
        match tableau {
            Ok(tableau) => report.tableau = Some(tableau),
            Err(Stop::Time) => missing.push("The time limit was reached before a tableau was found.".to_owned()),
            Err(_) => missing.push("No tableau of a size to show was found.".to_owned()),
        }
        report.finite_countermodel = Some(false);
        if let Some(sketch) = model {
            let worlds = sketch.worlds.len();
            let is_late =
                is_checkable(worlds, self.input) && !self.budget.has_time_for(steps_to_check(worlds, self.input));
            if is_late {
                report.finite_countermodel = self.logic.has_finite_models().then_some(true);
                missing.push(format!("The time limit left no time to check a model of {worlds} worlds."));
            } else {
                self.add_model(report, sketch)?;
            }
            if report.countermodel.is_none() && !is_late {
                missing.push(format!(
                    "The model has {worlds} worlds, which is too large to check and draw: the limits are {MAX_WORLDS} worlds \
                     and {MAX_DRAWN} with copies, and fewer for a very long formula."
                ));
            }
        }
        report.reason = (self.options.evidence && !missing.is_empty()).then(|| missing.join(" "));
        Ok(())
    }

    fn add_model(&self, report: &mut Report, mut sketch: Sketch) -> Result<(), Error> {
        let problem = problem(self.input, self.logic, self.options.question, self.budget);
        if self.options.evidence
            && !is_checkable(sketch.worlds.len(), self.input)
            && let Some(tiny) = problem.tiny_model()
        {
            sketch = tiny;
            report.tableau.iter_mut().for_each(|tableau| tableau.worlds.clear());
        }
        // Without evidence a model is still checked, if that takes next to no time.
        let is_cheap = sketch.worlds.len() <= 256 && self.input.store.len() <= 20_000;
        report.countermodel = if self.options.evidence || is_cheap { self.countermodel(&sketch)? } else { None };
        let is_finite = self.logic.has_finite_models()
            || report.countermodel.as_ref().is_some_and(|model| model.clusters.is_empty());
        let wants_smallest = self.options.evidence && self.options.model == ModelChoice::Smallest;
        let steps = if wants_smallest { IN_EARNEST } else { IN_PASSING * u64::from(self.options.evidence) };
        let finite = if is_finite { Ok(None) } else { finite_model(problem, steps) };
        report.finite_countermodel = finite.as_ref().ok().map(|found| is_finite || found.is_some());
        if !wants_smallest {
            return Ok(());
        }
        let logic = self.logic.finite().filter(|_| report.finite_countermodel == Some(true)).unwrap_or(self.logic);
        let known = finite.ok().flatten().unwrap_or(sketch);
        let (least, is_proved) = smallest(crate::decide::Problem { logic, ..problem }, known);
        report.countermodel = Answer { logic, ..*self }.countermodel(&least)?;
        report.minimal = Some(is_proved && report.finite_countermodel.is_some());
        if report.countermodel.as_ref().is_some_and(|model| model.clusters.is_empty()) {
            report.finite_countermodel = Some(true);
        }
        report.tableau.iter_mut().for_each(|tableau| tableau.worlds.clear());
        Ok(())
    }

    fn countermodel(&self, sketch: &Sketch) -> Result<Option<Countermodel>, Error> {
        if !is_checkable(sketch.worlds.len(), self.input) {
            return Ok(None);
        }
        let model = sketch.to_model(self.input, self.logic);
        let structure = Structure::new(&model, self.logic).map_err(|fault| Error::internal(fault.message))?;
        Ok(bulldoze(&structure, self.options.copies))
    }

    /// Writes the table of formulas, and points the lines at its rows.
    fn tabulate(&self, report: &mut Report) {
        let lines = report.tableau.as_mut().map_or(&mut [][..], |Tableau { lines, .. }| lines);
        let table =
            self.input.store.table(lines.iter().map(|line| Id(line.formula as u32)).chain([self.input.formula]));
        lines.iter_mut().for_each(|line| line.formula = table.row(Id(line.formula as u32)));
        report.input = Some(table.row(self.input.formula));
        report.formulas = table.formulas;
    }
}
