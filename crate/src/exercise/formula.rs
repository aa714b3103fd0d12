//! The exercise in which the formula is hidden, and the reader writes one that says the same.

use super::condition::{Judgement, Mark};
use crate::base::{Budget, Error, ErrorKind, ModelChoice, Question, enumerate, now};
use crate::check::{Answer, Evaluation, Kripke};
use crate::frames::question;
use crate::logic::Logic;
use crate::query::prove_within;
use crate::report::Verdict;
use crate::report::options::Options;
use crate::syntax::{Id, Input, Node};

/// A wrong answer gets a model in which just one of the two formulas holds.
pub fn judge(hidden: &str, logic: Logic, answer: &str, options: &Options) -> Result<Judgement, Error> {
    let (hidden, class) = question(hidden, logic, options)?;
    let (logic, budget) = (class.logic, Budget::until(now() + options.timeout_ms));
    let options = Options {
        question: Question::Valid,
        model: ModelChoice::Smallest,
        nominals: [options.nominals.clone(), hidden.store.spellings(&hidden.nominals)].concat(),
        conditions: Vec::new(),
        ..options.clone()
    };
    let own = options.reader(Some(logic))?.axiom(answer).map_err(|error| error.in_text(answer))?;
    refuse_other_names(&own, &hidden).map_err(|error| error.in_text(answer))?;
    let read = format!("Your formula is read as `{}`.", own.store.print(own.formula));
    let judgement = |mark, message: String, frame| {
        let message = [vec![message, read.clone()], own.warnings.clone()].concat().join(" ");
        Judgement { mark, message, frame, has_valuation: true, logic }
    };

    let mut store = hidden.store.clone();
    let (wanted, written) = (hidden.formula, store.copy(&own.store, own.formula));
    let mut undecided = None;
    for (holding, failing) in [(written, wanted), (wanted, written)] {
        let implication = store.add(Node::Imp(holding, failing));
        let input = Input::built(store.clone(), implication);
        let Answer { report, input, model, .. } = prove_within(input, &class, &options, &budget)?;
        if report.verdict == Verdict::Unknown {
            undecided = report.reason;
        } else if report.verdict == Verdict::Invalid {
            let model = model.map(|model| at_the_difference(model, &input, logic, (holding, failing)));
            let message = difference(logic, holding == written, model.is_some());
            return Ok(judgement(Mark::Wrong, message, model.map(|model| (model, input))));
        }
    }
    Ok(match undecided {
        Some(reason) => {
            judgement(Mark::CannotTell, format!("The prover cannot tell whether that is right. {reason}"), None)
        }
        None => judgement(Mark::Right, "It says just what was asked for.".to_owned(), None),
    })
}

/// A name that the task does not have is most likely a slip, and would make the model a riddle.
fn refuse_other_names(own: &Input, hidden: &Input) -> Result<(), Error> {
    for (theirs, ours) in [(&own.propositions, &hidden.propositions), (&own.nominals, &hidden.nominals)] {
        let known = hidden.store.spellings(ours);
        if let Some(other) = own.store.spellings(theirs).into_iter().find(|name| !known.contains(name)) {
            let all = hidden.store.spellings(&[hidden.propositions.clone(), hidden.nominals.clone()].concat());
            let help =
                if all.is_empty() { "It needs no name.".to_owned() } else { format!("Use only {}.", enumerate(all)) };
            return Err(
                Error::new(ErrorKind::Input, format!("`{other}` has no part in this exercise.")).with_help(help)
            );
        }
    }
    Ok(())
}

/// An implication that is not forced at the root fails at some world above it, which becomes the root.
fn at_the_difference(model: Kripke, input: &Input, logic: Logic, (holding, failing): (Id, Id)) -> Kripke {
    if !logic.is_intuitionistic() {
        return model;
    }
    let evaluation = Evaluation::new(&model, input, logic);
    let differs =
        |&world: &usize| evaluation.truth().holds(holding, world) && !evaluation.truth().holds(failing, world);
    let root = (0..model.worlds.len()).find(differs).expect("the implication is not forced");
    Kripke { root, ..model }
}

fn difference(logic: Logic, is_too_weak: bool, is_shown: bool) -> String {
    let place = match (logic.is_temporal(), is_shown) {
        (true, true) => "On this trace",
        (true, false) => "On some trace",
        (false, true) => "At the double ring of this model",
        (false, false) => "At some world",
    };
    let (holds, fails) = if logic.is_intuitionistic() { ("forced", "not forced") } else { ("true", "false") };
    if is_too_weak {
        format!("Not yet. {place}, your formula is {holds}, but the requirement is not met.")
    } else {
        format!("Not yet. {place}, the requirement is met, but your formula is {fails}.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judged(hidden: &str, logic: Logic, answer: &str) -> (Mark, String, usize) {
        let Judgement { mark, message, frame, .. } = judge(hidden, logic, answer, &Options::patient()).unwrap();
        (mark, message, frame.map_or(0, |(model, _)| model.worlds.len()))
    }

    #[test]
    fn an_answer_is_right_if_it_is_equivalent_in_the_logic() {
        assert_eq!(judged("G(r -> F a)", Logic::LTL, "~F(r & G ~a)").0, Mark::Right);
        assert_eq!(judged("[][]p", Logic::S4, "[]p").0, Mark::Right);
        assert_eq!(judged("[][]p", Logic::T, "[]p").0, Mark::Wrong);
        assert_eq!(judged("~~p", Logic::CPC, "p").0, Mark::Right);
    }

    #[test]
    fn a_wrong_answer_is_told_which_of_the_two_holds() {
        let (_, message, instants) = judged("G(r -> F a)", Logic::LTL, "r -> F a");
        assert!(message.contains("your formula is true, but the requirement is not met") && instants == 2, "{message}");
        let (_, message, _) = judged("G(r -> F a)", Logic::LTL, "G(r -> a)");
        assert!(message.contains("the requirement is met, but your formula is false"), "{message}");
        let (_, message, worlds) = judged("~~p", Logic::IPC, "p");
        assert!(message.contains("your formula is not forced") && worlds == 2, "{message}");
    }

    #[test]
    fn a_faulty_answer_is_refused_in_its_own_text() {
        for answer in ["G(r -> F", "G(r -> F b)", "(1) G r"] {
            let error = judge("G(r -> F a)", Logic::LTL, answer, &Options::patient()).err().unwrap();
            assert_eq!(error.text.as_deref(), Some(answer));
        }
    }
}
