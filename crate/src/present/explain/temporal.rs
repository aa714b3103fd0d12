//! A proof in LTL in words: its rules, its repeats and its circles.

use super::Verified;
use crate::base::enumerate;
use crate::check::Circle;
use crate::logic::{Condition, Rule};
use crate::report::{Line, Op};
use crate::syntax::{Id, plain};

/// A formula that a sentence names is cut off after so many symbols.
const MAX_QUOTED: usize = 30;
/// So many instants of a circle are named, and so many circles get a sentence.
const MAX_NAMED: usize = 6;

pub fn sentence(verified: &Verified, line: &Line) -> String {
    let (at, premise) = (&line.at, line.from.first().map(|&id| &verified.lines()[id - 1]));
    let (number, formula) = (premise.map_or(0, |premise| premise.id), &verified.report.formulas[line.formula]);
    // Whether the line hands its premise on to another instant, as `XFφ` does.
    let hands_on = premise.is_some_and(|premise| formula.args == [premise.formula]);
    let is_awaited =
        premise.is_some_and(|premise| verified.report.formulas[premise.formula].args.last() == Some(&line.formula));
    let by = |what: &str| format!("By line {number}, {what}");
    match line.rule {
        Rule::Eventually if hands_on => by(&format!("its body holds at {at} or later. This branch puts it off.")),
        Rule::Eventually => by(&format!("its body holds at {at} or later. In this branch it holds now.")),
        Rule::Until if is_awaited => {
            by(&format!("its right side holds at {at} or later. In this branch it holds now."))
        }
        Rule::Until => {
            by(&format!("its right side holds at {at} or later. This branch puts it off, so the left side holds now."))
        }
        Rule::Always if hands_on => by("its body holds from now on, and so from the next instant on."),
        Rule::Always => by(&format!("its body holds from now on, and so at {at}.")),
        Rule::Historically if hands_on => {
            by("its body has always held, and so up to the instant before, if there is one.")
        }
        Rule::Historically => by(&format!("its body has always held, and so holds at {at}.")),
        Rule::Once if hands_on => {
            by(&format!("its body holds at {at} or held earlier. In this branch it held earlier."))
        }
        Rule::Once => by(&format!("its body holds at {at} or held earlier. In this branch it holds now.")),
        Rule::Since if is_awaited => {
            by(&format!("its right side holds at {at} or held earlier. In this branch it holds now."))
        }
        Rule::Since => by(&format!(
            "its right side holds at {at} or held earlier. In this branch it held earlier, so the left side holds now."
        )),
        Rule::Release | Rule::Trigger if is_awaited => by(&format!("its right side holds at {at} in any case.")),
        Rule::Release if hands_on => by("its left side releases it now, or it goes on. In this branch it goes on."),
        Rule::Release => by("its left side releases it now, or it goes on. In this branch it is released."),
        Rule::Trigger if hands_on => {
            by("its left side holds now, or it held the instant before. In this branch it held before.")
        }
        Rule::Trigger => {
            by("its left side holds now, or it held the instant before. In this branch the left side holds.")
        }
        Rule::Named => by("its body holds wherever the nominal does, be that earlier, now or later."),
        Rule::Nominal => by(&format!("the nominal names {at}, and so no later instant.")),
        Rule::Next => {
            let before = premise.map_or("", |premise| &premise.at);
            format!("{at} is the instant after {before}, so what line {number} asks of that holds here.")
        }
        Rule::Recall => {
            let is_first_side = line.parent == Some(line.id - 1);
            let taken = if is_first_side { "it holds" } else { "it fails, which the next instant remembers" };
            format!("A past operator will ask whether a formula held at {at}. In this branch {taken}.")
        }
        Rule::First if formula.op == Op::Wprev => format!("{at} is the first instant, so every Z formula holds there."),
        _ => format!("The nominal names some instant, which is {at} or a later one."),
    }
}

impl Verified {
    fn quoted(&self, formula: Id) -> String {
        plain(&self.input.store.pieces(formula, MAX_QUOTED))
    }

    /// Why no trace can go round each circle of the proof.
    pub fn circles_in_words(&self) -> Vec<String> {
        let mut sentences: Vec<String> =
            self.circles.iter().take(MAX_NAMED).map(|circle| self.circle_in_words(circle)).collect();
        if self.circles.len() > MAX_NAMED {
            sentences.push(format!("The same goes for the {} other circles.", self.circles.len() - MAX_NAMED));
        }
        sentences
    }

    fn circle_in_words(&self, Circle { instants, eventuality }: &Circle) -> String {
        let mut names = self.input.store.spellings(&instants[..instants.len().min(MAX_NAMED)]);
        if instants.len() > MAX_NAMED {
            names.push(format!("{} more", instants.len() - MAX_NAMED));
        }
        let (names, is_one) = (enumerate(names), instants.len() == 1);
        let leads = if is_one { "leads back to itself" } else { "lead back to each other" };
        match *eventuality {
            Some(eventuality) if !self.report.logic.has(Condition::Finite) => {
                let awaited = self.input.store[eventuality].awaited().expect("only an eventuality is put off");
                let (puts, eventuality) = (if is_one { "puts" } else { "put" }, self.quoted(eventuality));
                format!(
                    "{names} {leads}, but {puts} off {eventuality} each time. So {} never comes.",
                    self.quoted(awaited)
                )
            }
            _ => format!("{names} {leads}, but a finite trace cannot go round for ever."),
        }
    }

    /// Why a branch may end at the instant of this line.
    pub(super) fn repeat_in_words(&self, line: &Line, target: &str) -> String {
        let repeat = format!("{} has all that {target} was given, so it goes on as {target} does.", line.at);
        let is_target = |&instant: &_| self.input.store.spelling(instant) == target;
        let before = line.from.first().map(|&id| &*self.lines()[id - 1].at);
        let is_before = |&instant: &_| Some(self.input.store.spelling(instant)) == before;
        match self
            .circles
            .iter()
            .find(|circle| circle.instants.iter().any(is_target) && circle.instants.iter().any(is_before))
        {
            Some(circle) => format!("{repeat} {}", self.circle_in_words(circle)),
            None => repeat,
        }
    }
}
