//! Three famous axioms, and their mirror images, that define no first-order condition. What is said of them here is not checked.

use crate::base::{Budget, Error, Question, effort};
use crate::decide::Problem;
use crate::logic::{Condition, Logic};
use crate::syntax::{Input, Node, Store, parse_printed};

const MAX_PARTS: usize = 1000;

struct Known {
    axiom: &'static str,
    fact: &'static str,
    /// The logic to use instead, and the one for frames that are connected too.
    logics: Option<[&'static str; 2]>,
}

pub const MCKINSEY: &str = "□◇p → ◇□p";

const KNOWN: [Known; 6] = [
    Known {
        axiom: "□(□p → p) → □p",
        fact: "This is Löb's axiom. It is valid on just the transitive frames that have no endless ascending chain, and \
               no first-order sentence says that.",
        logics: Some(["GL", "GL.3"]),
    },
    Known {
        axiom: "□(□(p → □p) → p) → p",
        fact: "This is Grzegorczyk's axiom. It is valid on just the partial orders that have no endless strictly \
               ascending chain, and no first-order sentence says that.",
        logics: Some(["Grz", "Grz.3"]),
    },
    Known {
        axiom: MCKINSEY,
        fact: "This is McKinsey's axiom, which defines no first-order condition. Among the transitive frames, it is \
               valid on just the final ones: every world sees one that sees no other.",
        logics: Some(["S4.1", "S4.3 + final"]),
    },
    Known {
        axiom: "H(Hp → p) → Hp",
        fact: "This is Löb's axiom for the past. It is valid on just the transitive frames that have no endless \
               descending chain, and no first-order sentence says that.",
        logics: None,
    },
    Known {
        axiom: "H(H(p → Hp) → p) → p",
        fact: "This is Grzegorczyk's axiom for the past. It is valid on just the partial orders that have no endless \
               strictly descending chain, and no first-order sentence says that.",
        logics: None,
    },
    Known {
        axiom: "HPp → PHp",
        fact: "This is McKinsey's axiom for the past, which defines no first-order condition. Among the transitive \
               frames, it is valid on just those in which every world is seen by one that no other sees.",
        logics: None,
    },
];

/// The axiom that this one is equivalent to in K, with its proposition renamed or denied.
fn find(input: &Input, budget: &Budget) -> Option<&'static Known> {
    let is_equivalent = |known: &Known, proposition, is_denied: bool| {
        let (mut store, axiom): (Store, _) =
            (input.store.clone(), parse_printed(known.axiom).expect("it is a formula"));
        let (copy, atom) = (store.copy(&axiom.store, axiom.formula), store.add(Node::Prop(proposition)));
        let value = if is_denied { store.add(Node::Not(atom)) } else { atom };
        let instance = store.substituted(copy, &|node| matches!(node, Node::Prop(_)).then_some(value), &|name| name);
        let claim = store.add(Node::Iff(input.formula, instance));
        let claim = Input::built(store, claim);
        matches!(
            budget.within(effort::KNOWN_AXIOM, || Problem::new(&claim, Logic::K, Question::Valid, budget).model()),
            Ok(None)
        )
    };
    // Each try copies the formula, so a long one is not taken for an axiom in disguise.
    if input.store.len() > MAX_PARTS {
        return None;
    }
    let renamings =
        input.propositions.iter().take(4).flat_map(|&proposition| [(proposition, false), (proposition, true)]);
    KNOWN
        .iter()
        .filter(|known| known.logics.is_some() || input.has_past)
        .find(|known| renamings.clone().any(|(proposition, is_denied)| is_equivalent(known, proposition, is_denied)))
}

pub fn fact(input: &Input, budget: &Budget) -> Option<String> {
    find(input, budget).map(|known| known.fact.to_owned())
}

pub fn is_mckinsey(input: &Input, budget: &Budget) -> bool {
    find(input, budget).is_some_and(|known| known.axiom == MCKINSEY)
}

/// The refusal of an axiom as a condition, with what to do instead.
pub fn with_advice(error: Error, axiom: &Input, logic: Logic, budget: &Budget) -> Error {
    let Some(known) = find(axiom, budget) else {
        return error.with_help("If you know its condition, add that as a first-order sentence.");
    };
    let Some(logics) = known.logics else { return error.with_help(known.fact) };
    let instead = logics[usize::from(logic.has(Condition::Connected))];
    error.with_help(format!("{} The usual logic with it is {instead}.", known.fact)).suggesting(instead)
}
