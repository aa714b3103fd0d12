//! What a reader must pick for each rule, and which rules an exercise offers.

use crate::base::Direction;
use crate::check::{Step, successor};
use crate::logic::{Calculus, Condition, Rule};
use crate::syntax::{Input, Node, Store};

/// What a premise must look like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A formula that this is the operator's rule for.
    Taken(Rule),
    /// A diamond, or in the classroom a denied box.
    Diamond(Direction),
    Edge,
    Equality,
    DeniedNominal,
    Formula,
}

pub struct Needs {
    pub premises: Vec<Form>,
    /// How many worlds of the branch are picked.
    pub worlds: usize,
    /// Whether a new world is picked after those.
    pub new_world: bool,
}

pub fn needs(rule: Rule) -> Needs {
    use Form::{DeniedNominal, Diamond, Edge, Equality, Formula, Taken};
    let (kind, direction) = rule.pattern().unwrap_or(rule).unturned();
    let necessity = Taken(Rule::Box.toward(direction));
    let (premises, worlds) = match kind {
        Rule::Box if direction == Direction::Global => (vec![Taken(rule)], 1),
        Rule::Box => (vec![Taken(rule), Edge], 0),
        Rule::Trs | Rule::Sym | Rule::Euc | Rule::Nest => (vec![necessity, Edge], 0),
        Rule::SymPast => (vec![Taken(Rule::Hist)], 0),
        Rule::EucPast => (vec![Taken(Rule::Hist), Edge], 0),
        Rule::Id => (vec![Formula, Equality], 0),
        Rule::Neg => (vec![DeniedNominal], 0),
        Rule::Bridge => (vec![Edge, Equality], 0),
        Rule::Lob | Rule::Grz => (vec![Diamond(direction), Edge], 0),
        Rule::Z | Rule::Sup => (vec![Diamond(direction)], 0),
        Rule::Symmetric | Rule::Dense => (vec![Edge], 0),
        Rule::Transitive | Rule::Euclidean | Rule::Antisymmetric => (vec![Edge, Edge], 0),
        Rule::Eq | Rule::Irr | Rule::Asym | Rule::Ref | Rule::Ser | Rule::Dir => (vec![], 1),
        Rule::Tot | Rule::Tri => (vec![], 2),
        _ => (vec![Taken(rule)], 0),
    };
    Needs { premises, worlds, new_world: matches!(kind, Rule::Dia | Rule::Ser | Rule::Dense) }
}

impl Form {
    pub fn suits(self, store: &mut Store, step: &Step) -> bool {
        match self {
            Form::Edge => successor(store, step).is_some(),
            _ if step.access => false,
            Form::Taken(rule) => store.rule_for(step.formula) == Some(rule),
            Form::Diamond(direction) => matches!(store.one_step(step.formula), Node::Dia(way, _) if way == direction),
            Form::Equality => matches!(store[step.formula], Node::Nom(_)),
            Form::DeniedNominal => {
                matches!(store[step.formula], Node::Not(atom) if matches!(store[atom], Node::Nom(_)))
            }
            Form::Formula => true,
        }
    }
}

/// The condition that a rule expresses, for the rules that every course has.
pub fn condition(rule: Rule) -> Option<(Condition, &'static str)> {
    Some(match rule {
        Rule::Ref => (Condition::Reflexive, "reflexivity"),
        Rule::Ser => (Condition::Serial, "seriality"),
        Rule::Sym | Rule::Symmetric => (Condition::Symmetric, "symmetry"),
        Rule::Trs | Rule::Transitive => (Condition::Transitive, "transitivity"),
        Rule::Euc | Rule::Euclidean => (Condition::Euclidean, "the Euclidean condition"),
        _ => return None,
    })
}

/// The rules for the operators, and then the others. Those for signs that cannot occur are left out. The usual frame
/// rules are there even if the logic lacks their condition, since to know that is part of the exercise.
pub fn offered(input: &Input, calculus: Calculus) -> [Vec<Rule>; 2] {
    let logic = calculus.logic;
    let has_equalities = !input.nominals.is_empty()
        || [Rule::Tri, Rule::Irr, Rule::Asym, Rule::Antisymmetric].into_iter().any(|rule| calculus.allows(rule));
    let can_occur = |rule: Rule| match rule.pattern().unwrap_or(rule).unturned() {
        (Rule::At, _) => !input.nominals.is_empty(),
        (Rule::Id | Rule::Eq | Rule::Neg | Rule::Bridge, _) => has_equalities,
        (Rule::Ser, _) => true,
        (Rule::SymPast | Rule::EucPast, _) | (_, Direction::Past) => input.has_past || logic.has(Condition::Complete),
        (_, Direction::Global) => input.has_global,
        _ => true,
    };
    let is_a_trap = |rule: Rule| {
        let is_of_this_calculus = calculus.is_classroom() != matches!(rule, Rule::Sym | Rule::Trs | Rule::Euc);
        condition(rule).is_some_and(|(condition, _)| !logic.has(condition))
            && (is_of_this_calculus || matches!(rule, Rule::Ref | Rule::Ser))
    };
    let is_offered = |&rule: &Rule| !rule.supposes() && can_occur(rule) && (calculus.allows(rule) || is_a_trap(rule));
    let others = Rule::ALL.iter().copied().filter(|rule| rule.pattern().is_none());
    [OPERATORS.into_iter().filter(is_offered).collect(), others.filter(is_offered).collect()]
}

/// Each rule beside the one for its negation.
const OPERATORS: [Rule; 23] = {
    use Rule::*;
    [
        NotNot, And, NotAnd, Or, NotOr, Imp, NotImp, Iff, NotIff, Box, NotBox, Dia, NotDia, Hist, NotHist, Past,
        NotPast, All, NotAll, Some, NotSome, At, NotAt,
    ]
};
