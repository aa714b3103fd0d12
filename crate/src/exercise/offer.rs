//! Which rules an exercise offers.

use crate::base::Direction;
use crate::check::Class;
use crate::logic::{Calculus, Condition, FrameRules, Rule};
use crate::syntax::{Id, Input, Node};

/// The condition that a rule expresses, for the rules that every course has.
pub fn condition(rule: Rule) -> Option<Condition> {
    match rule {
        Rule::Sym => Some(Condition::Symmetric),
        Rule::Trs => Some(Condition::Transitive),
        Rule::Euc => Some(Condition::Euclidean),
        Rule::Ref | Rule::Ser | Rule::Symmetric | Rule::Transitive | Rule::Euclidean => rule.states(),
        _ => None,
    }
}

/// The rules for the operators, and then the others. Those for signs that cannot occur are left out. The usual frame
/// rules are there even if the logic lacks their condition, since to know that is part of the exercise.
pub fn offered(input: &Input, class: &Class, calculus: Calculus) -> [Vec<Rule>; 2] {
    let logic = calculus.logic;
    let schemas = || class.added.iter().flat_map(|added| added.schemas(calculus.style));
    let is_written = |wanted: &dyn Fn(Node) -> bool| {
        schemas().any(|schema| (0..schema.store.len() as u32).any(|id| wanted(schema.store[Id(id)])))
    };
    let looks = |direction| is_written(&|node| node.direction() == Some(direction));
    let has_equalities = !input.nominals.is_empty()
        || !class.added.is_empty()
        || [Rule::Tri, Rule::Irr, Rule::Asym, Rule::Antisymmetric].into_iter().any(|rule| calculus.allows(rule));
    let can_occur = |rule: Rule| match rule.pattern().unwrap_or(rule).unturned() {
        (Rule::Frame, _) => false,
        (Rule::At, _) => !input.nominals.is_empty() || is_written(&|node| matches!(node, Node::At(..))),
        (Rule::Id | Rule::Eq | Rule::Neg | Rule::Bridge, _) => has_equalities,
        (Rule::Ser, _) => true,
        (Rule::SymPast | Rule::EucPast, _) | (_, Direction::Past) => {
            input.has_past || looks(Direction::Past) || logic.has(Condition::Complete)
        }
        (_, Direction::Global) => input.has_global || looks(Direction::Global),
        _ => true,
    };
    let is_a_trap = |rule: Rule| {
        let is_of_this_calculus = match calculus.frame_rules() {
            FrameRules::MoveBoxes => !matches!(rule, Rule::Symmetric | Rule::Transitive | Rule::Euclidean),
            FrameRules::AddEdges => !matches!(rule, Rule::Sym | Rule::Trs | Rule::Euc),
        };
        is_of_this_calculus
            && !calculus.is_signed()
            && class.added.is_empty()
            && condition(rule).is_some_and(|condition| !logic.has(condition))
    };
    let is_offered = |&rule: &Rule| !rule.supposes() && can_occur(rule) && (calculus.allows(rule) || is_a_trap(rule));
    let signed = Rule::ALL.iter().copied().filter(|&rule| rule.is_signed() && rule != Rule::Persist);
    let others = Rule::ALL.iter().copied().filter(|&rule| rule.pattern().is_none() && !rule.is_signed());
    let others = [Rule::Persist].into_iter().chain(others);
    // Beside the signed rules, the classical ones serve only the pure formulas that a condition may write.
    let writes_formulas = schemas().any(|schema| {
        schema.alternatives.iter().flatten().any(|&line| schema.edge(line).or(schema.equality(line)).is_none())
    });
    let classical = if calculus.is_signed() && !writes_formulas { &[][..] } else { &OPERATORS };
    [signed.chain(classical.iter().copied()).filter(is_offered).collect(), others.filter(is_offered).collect()]
}

/// Each rule beside the one for its negation.
const OPERATORS: [Rule; 23] = {
    use Rule::*;
    [
        NotNot, And, NotAnd, Or, NotOr, Imp, NotImp, Iff, NotIff, Box, NotBox, Dia, NotDia, Hist, NotHist, Past,
        NotPast, All, NotAll, Some, NotSome, At, NotAt,
    ]
};
