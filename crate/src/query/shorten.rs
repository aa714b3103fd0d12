//! A short proof for a formula that is known to have one.

use super::solve::Solver;
use crate::base::{Question, Stage, Stop, effort};
use crate::check::calculus;
use crate::decide::{End, Problem};
use crate::report::Tableau;
use crate::tableau::tactic::{self, Lines, Splits};
use crate::tableau::{self, NoTableau, Tactic, Task, Withheld};
use rustc_hash::FxHashSet;
/// A proof up to the first length is taken as it is, and one past the second is worth finding what to withhold.
const SHORT_PROOF: usize = 12;
const LONG_PROOF: usize = 40;

/// What is given up first. One way can leave a much harder formula than another.
#[derive(Clone, Copy)]
enum First {
    Conjuncts(End),
    /// The conditions, and then the conjuncts.
    Conditions(End),
    /// Nothing is given up. A conjunct that is not needed may still shorten the proof.
    Nothing,
}

const OTHER_WAYS: [First; 4] =
    [First::Conditions(End::Right), First::Conditions(End::Left), First::Conjuncts(End::Right), First::Nothing];

/// What is tried while there is no proof: which lines are taken apart, the steps for each tactic, and for how many of the
/// ways to withhold.
const LATER_ROUNDS: [(Lines, u64, usize); 3] = [
    (Lines::All, effort::BRIEF_TABLEAU, 1 + OTHER_WAYS.len()),
    (Lines::Core, effort::THOROUGH_TABLEAU, 3),
    (Lines::All, effort::THOROUGH_TABLEAU, 2),
];

/// All that is forced persists, so a core seldom stays small. Where it does, it gives by far the shortest proof.
const LATER_SIGNED_ROUNDS: [(Lines, u64, usize); 3] = [
    (Lines::All, effort::BRIEF_TABLEAU, 1 + OTHER_WAYS.len()),
    (Lines::Core, effort::FOCUSED_SIGNED_TABLEAU, 1),
    (Lines::All, effort::THOROUGH_TABLEAU, 1 + OTHER_WAYS.len()),
];

impl Solver<'_> {
    /// The shortest proof that several tactics find, for a formula that is known to have one. In the classroom, one that
    /// splits last is preferred to any other. `verdict_steps` is what it took to know that.
    pub fn proof(&mut self, quick: Result<Tableau, NoTableau>, verdict_steps: u64) -> Result<Tableau, NoTableau> {
        let expected = Tactic::orderly(self.task.style).splits;
        let is_orderly = self.first_tactic().splits == expected;
        if is_orderly && quick.as_ref().is_ok_and(|proof| proof.lines.len() <= SHORT_PROOF) {
            return quick;
        }
        let Task { logic, budget, .. } = self.task;
        budget.begin(Stage::Evidence);
        let per_question = effort::core_question(verdict_steps);
        let withheld = match &quick {
            Ok(proof) if proof.lines.len() <= LONG_PROOF => Withheld::default(),
            Ok(_) => budget
                .within(effort::TRIMMING, || self.needless(First::Conjuncts(End::Left), effort::TRIMMING_QUESTION)),
            Err(_) => self.needless(First::Conjuncts(End::Left), per_question),
        };
        let mut best = if is_orderly { quick.clone() } else { Err(NoTableau::NotSought) };
        if expected == Splits::None {
            best = self.shortest(
                best,
                Tactic::splitting_last(withheld.logic.unwrap_or(logic)),
                effort::QUICK_TABLEAU,
                &withheld,
            );
        }
        if expected != Splits::None || best.is_err() {
            best = self.shortest(quick, Tactic::FOR_PROOFS.into(), effort::QUICK_TABLEAU, &withheld);
        }
        best.or_else(|_| self.hard_proof(withheld, per_question))
    }

    /// Each round is tried with what was withheld, and then with what else might be.
    fn hard_proof(&mut self, withheld: Withheld, per_question: u64) -> Result<Tableau, NoTableau> {
        let Task { logic, style, .. } = self.task;
        let (mut found, mut untried) = (vec![withheld], OTHER_WAYS.into_iter());
        let mut best = Err(NoTableau::NotSought);
        let rounds = if logic.is_intuitionistic() { LATER_SIGNED_ROUNDS } else { LATER_ROUNDS };
        for (lines, steps, ways) in rounds {
            for index in 0..ways {
                if index == found.len() {
                    let mut others = untried.by_ref().map(|first| self.needless(first, per_question));
                    let Some(new) = others.find(|other| !found.contains(other)) else { break };
                    found.push(new);
                }
                let tactics = Tactic::for_hard_proofs(lines, found[index].logic.unwrap_or(logic), style);
                best = self.shortest(best, tactics, steps, &found[index]);
                if matches!(best, Ok(_) | Err(NoTableau::Stopped(Stop::Time))) {
                    return best;
                }
            }
        }
        best
    }

    /// The conjuncts and conditions that the decision procedure can do without, given so many steps for each question.
    fn needless(&mut self, first: First, steps: u64) -> Withheld {
        let Task { logic: asked, style, budget, .. } = self.task;
        let formula = if asked.is_intuitionistic() {
            self.input.store.nnf(self.task.start.root, true)
        } else {
            self.input.store.nnf(self.input.formula, self.question == Question::Satisfiable)
        };
        let goal =
            Problem { formula, positive: true, ..Problem::new(self.input, asked.companion(), self.question, budget) };
        let weaker = calculus(asked, &[], style, self.input).narrower_logics();
        budget.within(effort::CORE_QUESTIONS.saturating_mul(steps), || match first {
            First::Nothing => Withheld::default(),
            First::Conjuncts(end) => {
                let conjuncts = goal.needless_conjuncts(end, steps);
                Withheld { logic: goal.first_refuting(weaker, &conjuncts, steps), conjuncts }
            }
            First::Conditions(end) => {
                let logic = goal.first_refuting(weaker, &FxHashSet::default(), steps);
                let conjuncts =
                    Problem { logic: logic.unwrap_or(asked).companion(), ..goal }.needless_conjuncts(end, steps);
                Withheld { logic, conjuncts }
            }
        })
    }

    fn shortest(
        &mut self,
        best: Result<Tableau, NoTableau>,
        tactics: Vec<Tactic>,
        steps: u64,
        withheld: &Withheld,
    ) -> Result<Tableau, NoTableau> {
        tactic::shortest(best, tactics, steps, self.task.budget, |tactic| {
            let found = tableau::lean(self.input, self.task, tactic, withheld, None)?;
            // But on a flow, an open branch is a disagreement between the two procedures, which must fail the checker.
            if self.task.logic.is_flow() { found.proof() } else { Ok(found.tableau) }
        })
    }
}
