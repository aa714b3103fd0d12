//! Which rules an exercise offers.

use crate::base::Direction;
use crate::logic::{Calculus, Condition, FrameRules, Rule};
use crate::syntax::Input;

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
        let is_of_this_calculus = match calculus.frame_rules() {
            FrameRules::MoveBoxes => !matches!(rule, Rule::Symmetric | Rule::Transitive | Rule::Euclidean),
            FrameRules::AddEdges => !matches!(rule, Rule::Sym | Rule::Trs | Rule::Euc),
        };
        is_of_this_calculus && condition(rule).is_some_and(|(condition, _)| !logic.has(condition))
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
