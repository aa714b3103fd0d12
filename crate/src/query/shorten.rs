//! A short proof for a formula that is known to have one.

use super::solve::{Solver, THOROUGH};
use crate::base::{Question, Stage, Stop};
use crate::decide::Problem;
use crate::report::Tableau;
use crate::syntax::Id;
use crate::tableau::tactic::{self, QUICK, Splits, length};
use crate::tableau::{self, Tactic, Task};
use rustc_hash::FxHashSet;

const FINDING_A_CORE: u64 = 300_000;
/// A proof up to the first length is taken as it is, and one past the second is worth a core.
const SHORT_PROOF: usize = 12;
const LONG_PROOF: usize = 40;

impl Solver<'_> {
    /// The shortest proof that several tactics find, for a formula that is known to have one. In the classroom, one that
    /// splits last is preferred to any other.
    pub fn proof(&mut self, quick: Result<Tableau, Stop>) -> Result<Tableau, Stop> {
        let expected = Tactic::orderly(self.task.style).splits;
        let is_orderly = self.first_tactic().splits == expected;
        if is_orderly && length(&quick) <= SHORT_PROOF {
            return quick;
        }
        let Task { logic, budget, .. } = self.task;
        budget.begin(Stage::Evidence);
        let goal = self.input.store.nnf(self.input.formula, self.question == Question::Satisfiable);
        let ignored = match length(&quick) > LONG_PROOF {
            true => budget.within(FINDING_A_CORE, || {
                Problem { input: self.input, formula: goal, positive: true, logic, added: &[], budget }
                    .needless_conjuncts()
            }),
            false => FxHashSet::default(),
        };
        let mut best = if is_orderly { quick.clone() } else { Err(Stop::Steps) };
        for steps in [QUICK, THOROUGH / 16, THOROUGH] {
            if expected == Splits::None {
                best = self.shortest(best, Tactic::splitting_last(logic), steps, &ignored);
            }
            if expected != Splits::None || best.is_err() {
                best = self.shortest(quick.clone(), Tactic::FOR_PROOFS.into(), steps, &ignored);
            }
            if best.is_ok() {
                break;
            }
        }
        best
    }

    fn shortest(
        &mut self,
        best: Result<Tableau, Stop>,
        tactics: Vec<Tactic>,
        steps: u64,
        ignored: &FxHashSet<Id>,
    ) -> Result<Tableau, Stop> {
        tactic::shortest(best, tactics, steps, self.task.budget, |tactic| {
            let found = tableau::lean(self.input, self.task, tactic, ignored, None)?;
            // But on a flow, an open branch is a disagreement between the two procedures, which must fail the checker.
            if self.task.logic.is_flow() { found.proof() } else { Ok(found.tableau) }
        })
    }
}
