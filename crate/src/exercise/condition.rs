//! The exercise in which the reader writes the condition that a formula defines.

use crate::base::{Budget, Error, ErrorKind, Question, now};
use crate::check::{Added, Class, small};
use crate::frames::{correspond, extended, question, split_logic, written_condition};
use crate::logic::Logic;
use crate::model::{Sketch, SketchWorld};
use crate::query::countermodel::drawn;
use crate::query::prove_within;
use crate::query::solve::{THOROUGH, problem};
use crate::report::options::Options;
use crate::report::{Correspondence, Countermodel, Report, Verdict};
use crate::syntax::{Input, Node, Store, parse_printed_sentence};

const TOO_WEAK: &str = "Not yet. This frame meets your condition, but the formula is false at its root.";
const TOO_STRONG: &str = "Not yet. The formula is valid on this frame, but the frame does not meet your condition.";

pub struct Judgement {
    /// It is missing where the prover cannot tell.
    pub is_right: Option<bool>,
    pub message: String,
    /// A frame on which the condition and the formula differ, with the propositions that are shown on it.
    pub frame: Option<(Countermodel, Vec<String>)>,
    #[cfg_attr(not(feature = "wasm"), allow(dead_code))]
    pub logic: Logic,
}

struct Judge<'a> {
    axiom: Input,
    logic: Logic,
    budget: &'a Budget,
}

/// The answer is names and sentences with a `+` between two, or empty for "there is none".
pub fn judge(formula: &str, logic: Logic, answer: &str, options: &Options) -> Result<Judgement, Error> {
    let ((axiom, class), budget) = (question(formula, logic, options)?, Budget::until(now() + options.timeout_ms));
    let judge = Judge { axiom, logic: class.logic, budget: &budget };
    let defined = correspond(judge.axiom.clone(), class.logic, options, &budget)?;
    if answer.trim().is_empty() {
        return Ok(judge.that_there_is_none(defined));
    }
    let (mut added, whole) = (Vec::new(), format!("K + {answer}"));
    let in_answer = |error: Error| {
        let error = error.placed_in(&whole);
        Error {
            start: error.start.saturating_sub(4),
            end: error.end.saturating_sub(4),
            text: Some(answer.to_owned()),
            ..error
        }
    };
    for term in split_logic(&whole).map_err(in_answer)?.1 {
        let refusal = || {
            Error::new(ErrorKind::Syntax, "This is no name of a condition, and no first-order sentence.")
                .with_help("Write, for example, `reflexive` or `∀x xRx`.")
        };
        let read = written_condition(&term, &options.reader(None)?)
            .and_then(|read| read.filter(|(_, added)| !added.is_empty()).ok_or_else(refusal));
        added.extend(read.map_err(|error| in_answer(error.in_text(&term)))?.1);
    }
    judge.on_small_frames(&added)?.map_or_else(|| judge.by_proofs(added, &defined), Ok)
}

impl Judge<'_> {
    fn saying(&self, is_right: Option<bool>, message: &str) -> Judgement {
        Judgement { is_right, message: message.to_owned(), frame: None, logic: self.logic }
    }

    fn differing(&self, model: Countermodel, is_too_weak: bool) -> Judgement {
        let propositions = if is_too_weak { self.axiom.store.spellings(&self.axiom.propositions) } else { Vec::new() };
        Judgement {
            frame: Some((model, propositions)),
            ..self.saying(Some(false), if is_too_weak { TOO_WEAK } else { TOO_STRONG })
        }
    }

    fn that_there_is_none(&self, defined: Correspondence) -> Judgement {
        match (defined.checked, defined.known) {
            (true, _) => self.saying(Some(false), "Not so: it defines a first-order condition."),
            (_, Some(known)) if self.logic == Logic::K => {
                self.saying(Some(true), &format!("That is known, and not checked here. {known}"))
            }
            _ => self.saying(None, "The prover finds no condition either, but cannot show that there is none."),
        }
    }

    fn on_small_frames(&self, added: &[Added]) -> Result<Option<Judgement>, Error> {
        let out_of_time = |_| Error::new(ErrorKind::Limit, "The condition could not be tried within the time limit.");
        let among = small::of_conditions(self.logic.conditions());
        let meeting = added
            .iter()
            .try_fold(among, |among, added| small::meeting(&added.sentence, among, self.budget))
            .map_err(out_of_time)?;
        let refuting = problem(&self.axiom, self.logic, Question::Valid, self.budget);
        for (index, frame) in small::FRAMES.iter().enumerate().filter(|(index, _)| among >> index & 1 == 1) {
            let (is_met, refuted) = (meeting >> index & 1 == 1, refuting.model_on(frame, &[]).map_err(out_of_time)?);
            if is_met == refuted.is_some() {
                let bare = || Sketch {
                    worlds: vec![SketchWorld::default(); frame.rows.len()],
                    edges: frame.pairs().collect(),
                };
                return Ok(drawn(refuting, &refuted.unwrap_or_else(bare), &Options::default())?
                    .ok()
                    .map(|model| self.differing(model, is_met)));
            }
        }
        Ok(None)
    }

    fn prove(&self, input: Input, class: &Class) -> Result<Report, Error> {
        self.budget.within(2 * THOROUGH, || prove_within(input, class, &Options::default(), self.budget))
    }

    /// The formula must be valid where the answer holds, and the formula's own condition must give the answer.
    fn by_proofs(&self, added: Vec<Added>, defined: &Correspondence) -> Result<Judgement, Error> {
        let own = defined.sentence.as_deref().filter(|_| defined.checked).map(parse_printed_sentence).transpose()?;
        let own = own.as_ref().and_then(Added::new).map(|own| extended(self.logic, vec![own]));
        let sufficient = self.prove(self.axiom.clone(), &extended(self.logic, added.clone()))?;
        let mut is_proved = sufficient.verdict == Verdict::Valid;
        if let Some(model) = sufficient.countermodel {
            return Ok(self.differing(model, true));
        }
        for rule in added.iter().flat_map(|added| &added.rules) {
            let mut store = Store::default();
            let never = rule.clause.violation(&mut store).map(|violation| store.add(Node::Not(violation)));
            let necessary =
                never.zip(own.as_ref()).map(|(never, own)| self.prove(Input::built(store, never), own)).transpose()?;
            is_proved &= necessary.as_ref().is_some_and(|report| report.verdict == Verdict::Valid);
            if let Some(mut model) = necessary.and_then(|report| report.countermodel) {
                model.worlds.iter_mut().for_each(|world| world.nominals.clear());
                return Ok(self.differing(model, false));
            }
        }
        Ok(match (is_proved, &defined.known) {
            (true, _) => self.saying(Some(true), "Your condition and the formula were proved to hold of the same frames."),
            (false, Some(known)) if self.logic == Logic::K => self.saying(Some(false), &format!("Your condition is right on all frames of up to three worlds, but not on all frames. {known}")),
            (false, _) => self.saying(Some(true), "Your condition and the formula agree on all frames of up to three worlds. No proof for all frames was found."),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judged(formula: &str, answer: &str) -> (Option<bool>, String, Option<usize>) {
        let found = judge(formula, Logic::K, answer, &Options::default()).unwrap();
        (found.is_right, found.message, found.frame.map(|(model, _)| model.worlds.len()))
    }

    #[test]
    fn a_wrong_condition_gets_a_frame_and_a_right_one_a_proof() {
        assert_eq!(judged("[]p -> [][]p", "reflexive"), (Some(false), TOO_STRONG.into(), Some(1)));
        assert_eq!(judged("[]p -> p", "serial"), (Some(false), TOO_WEAK.into(), Some(2)));
        assert!(judged("<>p <-> []p", "serial + Rab & Rac -> b = c").1.contains("were proved"));
        // These differ only where a world has four successors.
        assert!(judged("[]p | [](p -> q) | [](p & q -> r) | [](p & q & r -> s)", "x = x").2 >= Some(4));
        assert_eq!([judged("[]([]p -> p) -> []p", "").0, judged("[]p -> p", "").0], [Some(true), Some(false)]);
        assert_eq!(judged("[]([]p -> p) -> []p", "transitive + irreflexive").0, Some(false));
    }

    #[test]
    fn the_formula_itself_is_no_answer() {
        let error = judge("[]p -> p", Logic::K, "serial + []p -> p", &Options::default()).err().unwrap();
        assert_eq!((error.start, error.end), (9, 17));
    }
}
