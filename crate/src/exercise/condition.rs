//! The exercise in which the reader writes the condition that a formula defines.

use crate::base::{Budget, Error, ErrorKind, Question, effort, now};
use crate::check::{Added, Answer, Class, Kripke, MAX_ADDED, small};
use crate::decide::Problem;
use crate::frames::{correspond, narrowed, question, written_condition};
use crate::logic::Logic;
use crate::query::prove_within;
use crate::report::options::Options;
use crate::report::{Correspondence, Verdict};
use crate::syntax::sum::summands;
use crate::syntax::{Input, Node, Store, parse_printed_sentence};

const TOO_WEAK: &str = "Not yet. This frame meets your condition, but the formula is false at its root.";
const TOO_WEAK_TO_FORCE: &str = "Not yet. This frame meets your condition, but its root does not force the formula.";
const TOO_STRONG: &str = "Not yet. The formula is valid on this frame, but the frame does not meet your condition.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    Wrong,
    CannotTell,
}

#[cfg_attr(not(feature = "wasm"), allow(dead_code))]
pub struct Judgement {
    pub mark: Mark,
    pub message: String,
    /// A frame on which the condition and the formula differ. If it has a valuation, that is for the input's atoms.
    pub frame: Option<(Kripke, Input)>,
    pub has_valuation: bool,
    pub logic: Logic,
}

struct Judge<'a> {
    axiom: Input,
    class: &'a Class,
    budget: &'a Budget,
}

/// The answer is names and sentences with a `+` between two, or empty for "there is none".
pub fn judge(formula: &str, logic: Logic, answer: &str, options: &Options) -> Result<Judgement, Error> {
    let ((axiom, class), budget) = (question(formula, logic, options)?, Budget::until(now() + options.timeout_ms));
    let judge = Judge { axiom, class: &class, budget: &budget };
    let defined = correspond(judge.axiom.clone(), &class, options, &budget)?;
    if answer.trim().is_empty() {
        return Ok(judge.that_there_is_none(defined));
    }
    let mut added = Vec::new();
    for term in summands(answer) {
        let refusal = || {
            Error::new(ErrorKind::Syntax, "This is no name of a condition, and no first-order sentence.")
                .with_help("Write, for example, `reflexive` or `∀x xRx`.")
        };
        let read = written_condition(term, &options.reader(None)?).and_then(|read| {
            read.filter(|read| read.terms.iter().all(|term| term.sentence().is_some())).ok_or_else(refusal)
        });
        added.extend(read.map_err(|error| error.in_text(term).placed_in(answer))?.added);
    }
    if class.added.len() + added.len() >= MAX_ADDED {
        return Err(Error::new(ErrorKind::Limit, "This answer has too many conditions.").in_text(answer));
    }
    judge.on_small_frames(&added)?.map_or_else(|| judge.by_proofs(added, &defined), Ok)
}

impl Judge<'_> {
    fn is_about_all_frames(&self) -> bool {
        self.class.logic == Logic::K && self.class.added.is_empty()
    }

    fn saying(&self, mark: Mark, message: &str) -> Judgement {
        Judgement { mark, message: message.to_owned(), frame: None, has_valuation: false, logic: self.class.logic }
    }

    fn differing(&self, model: Kripke, input: Input, is_too_weak: bool) -> Judgement {
        let too_weak = if self.class.logic.is_intuitionistic() { TOO_WEAK_TO_FORCE } else { TOO_WEAK };
        Judgement {
            has_valuation: is_too_weak && !input.propositions.is_empty(),
            frame: Some((model, input)),
            ..self.saying(Mark::Wrong, if is_too_weak { too_weak } else { TOO_STRONG })
        }
    }

    fn that_there_is_none(&self, defined: Correspondence) -> Judgement {
        match (defined.checked, defined.known) {
            (true, _) => self.saying(Mark::Wrong, "Not so: it defines a first-order condition."),
            (_, Some(known)) if self.is_about_all_frames() => {
                self.saying(Mark::Right, &format!("That is known, and not checked here. {known}"))
            }
            _ => self
                .saying(Mark::CannotTell, "The prover finds no condition either, but cannot show that there is none."),
        }
    }

    fn on_small_frames(&self, added: &[Added]) -> Result<Option<Judgement>, Error> {
        let out_of_time = |_| Error::new(ErrorKind::Limit, "The condition could not be tried within the time limit.");
        let among = self.class.small_frames(self.budget).map_err(out_of_time)?;
        let meeting = added
            .iter()
            .try_fold(among, |among, added| small::meeting(&added.sentence, among, self.budget))
            .map_err(out_of_time)?;
        let refuting = Problem::new(&self.axiom, self.class.logic, Question::Valid, self.budget);
        for (index, frame) in small::each(among) {
            let (is_met, refuted) = (meeting >> index & 1 == 1, refuting.model_on(frame, &[]).map_err(out_of_time)?);
            if is_met == refuted.is_some() {
                let model = refuted.unwrap_or_else(|| Kripke::bare(frame)).tidied(&self.axiom, self.class.logic);
                return Ok(Some(self.differing(model, self.axiom.clone(), is_met)));
            }
        }
        Ok(None)
    }

    fn prove(&self, input: Input, class: &Class) -> Result<Answer, Error> {
        self.budget.within(effort::JUDGING_A_CONDITION, || prove_within(input, class, &Options::default(), self.budget))
    }

    /// The formula must be valid where the answer holds, and the formula's own condition must give the answer.
    fn by_proofs(&self, added: Vec<Added>, defined: &Correspondence) -> Result<Judgement, Error> {
        let own = match &defined.sentence {
            Some(sentence) if defined.checked => Some(parse_printed_sentence(sentence)?),
            _ => None,
        };
        let own = own.as_ref().and_then(Added::new).map(|own| narrowed(self.class, [own]).as_modal());
        let sufficient = self.prove(self.axiom.clone(), &narrowed(self.class, added.clone()))?;
        let mut is_proved = sufficient.report.verdict == Verdict::Valid;
        if let Some(model) = sufficient.model {
            return Ok(self.differing(model, sufficient.input, true));
        }
        for rule in added.iter().flat_map(|added| &added.rules) {
            let mut store = Store::default();
            let never = rule.clause.violation(&mut store).map(|violation| store.add(Node::Not(violation)));
            let necessary =
                never.zip(own.as_ref()).map(|(never, own)| self.prove(Input::built(store, never), own)).transpose()?;
            is_proved &= necessary.as_ref().is_some_and(|answer| answer.report.verdict == Verdict::Valid);
            if let Some(Answer { model: Some(mut model), input, .. }) = necessary {
                model.worlds.iter_mut().for_each(|world| world.nominals.clear());
                // It is a frame for a modal formula, and may have a chain.
                return Ok(Judgement {
                    logic: self.class.logic.on_its_frames().0,
                    ..self.differing(model, input, false)
                });
            }
        }
        Ok(match (is_proved, &defined.known) {
            (true, _) => self.saying(Mark::Right, "Your condition and the formula were proved to hold of the same frames."),
            (false, Some(known)) if self.is_about_all_frames() => self.saying(Mark::Wrong, &format!("Your condition is right on all frames of up to three worlds, but not on all frames. {known}")),
            (false, _) => self.saying(Mark::Right, "Your condition and the formula agree on all frames of up to three worlds. No proof for all frames was found."),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judged(formula: &str, answer: &str) -> (Mark, String, Option<usize>) {
        let found = judge(formula, Logic::K, answer, &Options::patient()).unwrap();
        (found.mark, found.message, found.frame.map(|(model, _)| model.worlds.len()))
    }

    #[test]
    fn a_wrong_condition_gets_a_frame_and_a_right_one_a_proof() {
        assert_eq!(judged("[]p -> [][]p", "reflexive"), (Mark::Wrong, TOO_STRONG.into(), Some(1)));
        assert_eq!(judged("[]p -> p", "serial"), (Mark::Wrong, TOO_WEAK.into(), Some(2)));
        assert!(judged("<>p <-> []p", "serial + Rab & Rac -> b = c").1.contains("were proved"));
        // These differ only where a world has four successors.
        assert!(judged("[]p | [](p -> q) | [](p & q -> r) | [](p & q & r -> s)", "x = x").2 >= Some(4));
        assert_eq!([judged("[]([]p -> p) -> []p", "").0, judged("[]p -> p", "").0], [Mark::Right, Mark::Wrong]);
        assert_eq!(judged("[]([]p -> p) -> []p", "transitive + irreflexive").0, Mark::Wrong);
    }

    #[test]
    fn an_intuitionistic_formula_is_judged_on_the_partial_orders() {
        let mark = |answer| judge("~p | ~~p", Logic::IPC, answer, &Options::patient()).unwrap().mark;
        assert_eq!(["convergent", "reflexive", "right-linear"].map(mark), [Mark::Right, Mark::Wrong, Mark::Wrong]);
    }

    #[test]
    fn the_formula_itself_is_no_answer() {
        let error = judge("[]p -> p", Logic::K, "serial + []p -> p", &Options::patient()).err().unwrap();
        assert_eq!((error.start, error.end), (9, 17));
    }

    #[test]
    fn an_answer_with_too_many_conditions_is_refused() {
        let error = judge("[]p -> p", Logic::K, &["reflexive"; 40].join(" + "), &Options::patient()).err().unwrap();
        assert_eq!(error.kind, ErrorKind::Limit);
    }
}
