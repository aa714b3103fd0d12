//! The condition that a formula defines, as a lecturer would explain it.

use super::{MAX_SYMBOLS, Wording};
use crate::base::{Direction, Error, enumerate};
use crate::check::{CheckedCorrespondence, Clause, Evaluation, Kripke, verify_correspondence};
use crate::logic::{Condition, Logic, Speech};
use crate::present::diagram::{Clusters, Diagram};
use crate::report::view::View;
use crate::report::{Correspondence, Countermodel, Refutation};
use crate::syntax::Sentence::{self, *};
use crate::syntax::{Id, Input, Node, Piece, Store, parse_printed, plain};

pub const IF_IT_HOLDS: &str = "On such a frame it is valid";
pub const IF_IT_FAILS: &str = "On any other frame it is not";
pub const VALID_ON: &str = "The smallest frames on which it is valid";
pub const NOT_VALID_ON: &str = "The smallest frames on which it is not valid, each with a valuation that shows it";

/// A result that the checker has gone over.
pub struct Lecture<'a> {
    pub result: &'a Correspondence,
    pub checked: CheckedCorrespondence,
}

/// How to make the formula false where the condition fails in one way.
pub struct Counterexample<'a> {
    pub recipe: String,
    pub frame: Option<Diagram<'a>>,
    /// What a reader must be told about the frame.
    pub caption: String,
}

impl<'a> Lecture<'a> {
    pub fn new(result: &'a Correspondence) -> Result<Self, Error> {
        let mut checked = verify_correspondence(result)?;
        checked.axiom.store.in_letters |= result.tense;
        Ok(Lecture { result, checked })
    }

    pub fn axiom(&self) -> &Input {
        &self.checked.axiom
    }

    pub fn headline(&self) -> Wording {
        let mut headline = Wording::default();
        headline.say(&self.where_valid());
        headline
    }

    fn where_valid(&self) -> String {
        let Correspondence { logic, frames, names, .. } = self.result;
        let class = match *logic {
            _ if !frames.is_empty() => Some(format!("frames of {}", self.result.class())),
            Logic::K => None,
            _ => Some(format!("{} ({logic})", logic.frames())),
        };
        let (opening, frames, none) = match &class {
            None => ("Valid".to_owned(), "frames", "no frame"),
            Some(class) => (format!("Among the {class}, valid"), "ones", "none"),
        };
        match self.checked.condition.as_ref().map(|condition| &condition.sentence) {
            None => "No condition was found.".to_owned(),
            Some(Constant(true)) => format!("Valid on all {}.", class.as_deref().unwrap_or("frames")),
            Some(Constant(false)) => format!("{opening} on {none}."),
            Some(_) if names.is_empty() => format!("{opening} on just the {frames} that meet this condition."),
            Some(_) => {
                format!("{opening} on just the {frames} that are {}.", Condition::in_words(names, Speech::Adjective))
            }
        }
    }

    pub fn grounds(&self) -> Wording {
        let mut grounds = Wording::default();
        match (self.checked.is_proved, self.result.reason.as_deref()) {
            (true, _) => grounds.say_aside("Both directions were proved and checked."),
            // The headline has said the rest.
            (false, Some(Correspondence::METHOD_FAILS)) => grounds.say("That does not show that there is none."),
            (false, Some(reason)) => grounds.say(reason),
            (false, None) => grounds.say("This was not checked."),
        }
        if let Some(known) = &self.result.known {
            grounds.say(&format!("Known, and not checked here: {known}"));
        }
        grounds
    }

    pub fn refutations(&self, view: View) -> Vec<Counterexample<'_>> {
        let rules = self.checked.condition.iter().flat_map(|condition| &condition.rules);
        let mut found = Vec::new();
        for ((refutation, (_, model)), rule) in self.result.refutations.iter().zip(&self.checked.refutations).zip(rules)
        {
            let frame =
                model.as_ref().zip(refutation.model.as_ref()).map(|(model, shown)| self.diagram(model, shown, view));
            found.push(Counterexample {
                recipe: self.recipe(refutation, &rule.clause),
                frame,
                caption: Lecture::naming(refutation),
            });
        }
        found
    }

    fn recipe(&self, refutation: &Refutation, clause: &Clause) -> String {
        let values = refutation
            .valuation
            .iter()
            .map(|(proposition, value)| format!("{proposition} be {}", self.extension(value)));
        let names = refutation.nominals.iter().map(|(nominal, variable)| format!("{nominal} name {variable}"));
        let choices: Vec<String> = values.chain(names).collect();
        let choices = if choices.is_empty() { String::new() } else { format!(" Let {}.", choices.join(", and let ")) };
        let fails = if self.result.logic.is_intuitionistic() { "not forced" } else { "false" };
        format!("{}{choices} Then the formula is {fails} at {}.", supposition(clause), refutation.root)
    }

    /// Where a proposition with this value is true.
    fn extension(&self, value: &str) -> String {
        let Ok(Input { mut store, formula, .. }) = parse_printed(value) else {
            return format!("true just where {value} is");
        };
        let denial = store.nnf(formula, false);
        if self.result.logic.is_intuitionistic() {
            // The translation puts a box before each atom, so it is forced where its value is true from there on.
            return match (store[formula], worlds_of(&store, formula), worlds_of(&store, denial)) {
                (Node::Top, ..) => "forced everywhere".to_owned(),
                (Node::Bot, ..) => "forced nowhere".to_owned(),
                (_, Some(worlds), _) if is_upward_closed(&store, formula) => format!("forced at just {worlds}"),
                (_, _, Some(worlds)) => {
                    format!("forced at just the worlds that have none of these at or above them: {worlds}")
                }
                _ => format!("forced just where □({value}) is true"),
            };
        }
        match (store[formula], worlds_of(&store, formula), worlds_of(&store, denial)) {
            (Node::Top, ..) => "true everywhere".to_owned(),
            (Node::Bot, ..) => "true nowhere".to_owned(),
            (_, Some(worlds), _) => format!("true at just {worlds}"),
            (_, _, Some(worlds)) => format!("false at just {worlds}"),
            _ => {
                store.in_letters = self.axiom().store.in_letters;
                let as_world = |piece| if let Piece::Nom(name) = piece { Piece::World(name) } else { piece };
                format!(
                    "true just where {} is",
                    plain(&Vec::from_iter(store.pieces(formula, MAX_SYMBOLS).into_iter().map(as_world)))
                )
            }
        }
    }

    fn naming(refutation: &Refutation) -> String {
        let others: Vec<String> = refutation
            .worlds
            .iter()
            .filter(|naming| naming.nominal != naming.world)
            .map(|naming| format!("{} is {}", naming.nominal, naming.world))
            .collect();
        if others.is_empty() {
            "A smallest such frame.".to_owned()
        } else {
            format!("A smallest such frame, in which {}.", enumerate(others))
        }
    }

    fn diagram<'b>(&'b self, model: &'b Kripke, shown: &Countermodel, view: View) -> Diagram<'b> {
        Diagram::new(Evaluation::new(model, self.axiom(), self.result.logic), Clusters::Bulldozed(shown.copies()), view)
    }

    /// The samples of one kind under their heading, unless there are none.
    pub fn samples(&self, valid: bool, view: View) -> Option<(&'static str, Vec<Diagram<'_>>)> {
        let samples = self.result.samples.iter().zip(&self.checked.samples).filter(|(sample, _)| sample.valid == valid);
        let diagrams = samples.map(|(sample, model)| self.diagram(model, &sample.model, view));
        let diagrams: Vec<Diagram> = if valid { diagrams.map(Diagram::bare).collect() } else { diagrams.collect() };
        (!diagrams.is_empty()).then_some((if valid { VALID_ON } else { NOT_VALID_ON }, diagrams))
    }
}

/// The worlds where a pure formula is true, if plain words can say that.
fn worlds_of(store: &Store, formula: Id) -> Option<String> {
    Some(match store[formula] {
        Node::Nom(name) => store.spelling(name).to_owned(),
        Node::Dia(_, body) if matches!(store[body], Node::Or(..) | Node::And(..)) => return None,
        Node::Dia(Direction::Past, body) => format!("the successors of {}", worlds_of(store, body)?),
        Node::Dia(Direction::Future, body) => format!("the predecessors of {}", worlds_of(store, body)?),
        Node::Or(a, b) => format!("{} and at {}", worlds_of(store, a)?, worlds_of(store, b)?),
        Node::And(a, b) if matches!(store[b], Node::Not(_)) && !matches!(store[a], Node::Or(..)) => {
            format!("{} other than {}", worlds_of(store, a)?, worlds_of(store, store[b].parts().next()?)?)
        }
        _ => return None,
    })
}

/// Whether its form shows that a pure formula stays true along a partial order.
fn is_upward_closed(store: &Store, formula: Id) -> bool {
    match store[formula] {
        Node::Dia(Direction::Past, _) | Node::Box(Direction::Future, _) => true,
        Node::And(a, b) | Node::Or(a, b) => is_upward_closed(store, a) && is_upward_closed(store, b),
        _ => false,
    }
}

/// That some worlds break a clause.
fn supposition(clause: &Clause) -> String {
    let edges = enumerate(clause.premises.iter().map(|&(a, b)| Sees(a, b)));
    let denials = enumerate(clause.alternatives.iter().map(denial));
    match (edges.is_empty(), denials.is_empty()) {
        (true, true) => format!("Take any world {}.", clause.variables[0]),
        (false, false) => format!("Suppose that {edges}, but {denials}."),
        _ => format!("Suppose that {edges}{denials}."),
    }
}

fn denial(alternative: &Sentence) -> String {
    let Exists(new, body) = alternative else {
        return match *alternative {
            Sees(a, b) if a == b => format!("{a} does not see itself"),
            Sees(a, b) => format!("{a} does not see {b}"),
            Same(a, b) => format!("{a} is not {b}"),
            _ => format!("it is false that {alternative}"),
        };
    };
    let conjuncts = (**body).clone().conjuncts();
    match conjuncts[..] {
        [Sees(a, b)] if b == *new && a != b => format!("{a} has no successor"),
        [Sees(a, b)] if a == *new && a != b => format!("{b} has no predecessor"),
        [Sees(a, b), Sees(c, d)] if b == *new && d == *new && a != b && c != d => {
            format!("{a} and {c} have no common successor")
        }
        _ => format!(
            "no {new} has {}",
            enumerate(conjuncts.iter().map(|part| if matches!(part, Or(_)) {
                format!("({part})")
            } else {
                part.to_string()
            }))
        ),
    }
}
