//! A short proof for a formula that is known to have one.

use super::solve::{QUICK, Solver, THOROUGH, closed};
use crate::base::{Question, Stage, Stop, Style};
use crate::decide::Problem;
use crate::report::Tableau;
use crate::syntax::Id;
use crate::tableau::{TACTICS, Tactic, Task};
use rustc_hash::FxHashSet;

const FINDING_A_CORE: u64 = 300_000;
/// A proof up to the first length is taken as it is, and one past the second is worth a core.
const SHORT_PROOF: usize = 12;
const LONG_PROOF: usize = 40;

impl Solver<'_> {
    /// The shortest proof that several tactics find, for a formula that is known to have one. In the classroom, one that
    /// splits last is preferred to any other.
    pub fn proof(&mut self, quick: Result<Tableau, Stop>) -> Result<Tableau, Stop> {
        let is_classroom = self.task.style == Style::Classroom;
        let is_orderly = !is_classroom || self.first_tactic().splits_last;
        if is_orderly && length(&quick) <= SHORT_PROOF {
            return quick;
        }
        let Task { logic, budget, .. } = self.task;
        budget.begin(Stage::Evidence);
        let goal = self.input.store.nnf(self.input.formula, self.question == Question::Satisfiable);
        let ignored = match length(&quick) > LONG_PROOF {
            true => budget.within(FINDING_A_CORE, || {
                Problem { input: self.input, formula: goal, positive: true, logic, budget }.needless_conjuncts()
            }),
            false => FxHashSet::default(),
        };
        let mut best = if is_orderly { quick.clone() } else { Err(Stop::Steps) };
        for steps in [QUICK, THOROUGH / 16, THOROUGH] {
            best = self.shortest(best, steps, is_classroom, &ignored);
            if is_classroom && best.is_err() {
                best = self.shortest(quick.clone(), steps, false, &ignored);
            }
            if best.is_ok() {
                break;
            }
        }
        best
    }

    fn shortest(
        &mut self,
        mut best: Result<Tableau, Stop>,
        mut steps: u64,
        splits_last: bool,
        ignored: &FxHashSet<Id>,
    ) -> Result<Tableau, Stop> {
        let is_flow = self.task.logic.is_flow();
        // Where splits come last, every second tactic differs from the one before only on a flow.
        for (_, tactic) in
            TACTICS.into_iter().enumerate().filter(|(index, _)| !splits_last || is_flow || index % 2 == 0)
        {
            let before = self.task.budget.steps();
            let found = self.tableau(steps, Tactic { splits_last, ..tactic }, ignored, None);
            // Elsewhere an open branch is a disagreement between the two procedures, which must fail the checker.
            let found = if is_flow { found.and_then(closed) } else { found.map(|found| found.tableau) };
            // A search that takes longer than one that has succeeded seldom finds a shorter proof.
            if found.is_ok() {
                steps = steps.min(QUICK.max(self.task.budget.steps() - before));
            }
            if length(&found) < length(&best) || best.is_err() {
                best = found;
            }
        }
        best
    }
}

fn length(proof: &Result<Tableau, Stop>) -> usize {
    proof.as_ref().map_or(usize::MAX, |proof| proof.lines.len())
}
