//! What ties an axiom to its condition, in the direction from the axiom to the condition.
//!
//! On a frame that fails the sentence, some worlds break one of its clauses. If that makes an instance of the axiom
//! false, then the axiom is not valid on the frame, since every instance of a valid formula is valid.

use super::clause::Clause;
use crate::syntax::{Id, Input, Node, Store, parse_printed};

/// Where the axiom is to be false, and what is put in for its propositions and nominals.
pub struct Recipe<'a> {
    pub root: &'a str,
    pub valuation: &'a [(String, String)],
    pub nominals: &'a [(String, String)],
}

/// The formula that says: where the clause is broken, the instance is false at the root.
pub fn refuting_claim(axiom: &Input, clause: &Clause, recipe: &Recipe) -> Option<Input> {
    let mut store = Store::default();
    let violation = clause.violation(&mut store)?;
    let whole = store.copy(&axiom.store, axiom.formula);
    let mut valuation: Vec<(Node, Id)> = Vec::new();
    for (proposition, text) in recipe.valuation {
        let read = parse_printed(text).ok()?;
        valuation.push((Node::Prop(store.name(proposition)), store.copy(&read.store, read.formula)));
    }
    let places: Vec<_> =
        recipe.nominals.iter().map(|(nominal, variable)| (store.name(nominal), store.name(variable))).collect();
    let instance = store.substituted(
        whole,
        &|node| valuation.iter().find(|(proposition, _)| *proposition == node).map(|(_, formula)| *formula),
        &|name| places.iter().find(|(nominal, _)| *nominal == name).map_or(name, |(_, variable)| *variable),
    );
    let (root, denial) = (store.name(recipe.root), store.add(Node::Not(instance)));
    let conclusion = store.add(Node::At(root, denial));
    let claim = store.add(Node::Imp(violation, conclusion));
    Some(Input::built(store, claim))
}
