//! Frame conditions that a search from parent to child cannot see, turned into what every world must have.
//!
//! In a symmetric or Euclidean frame, a box at a successor says something about the world before it. So each world
//! either has that consequence of a box, or bans the box from its successors.

use crate::decide::sat::circuit::{Circuit, Gate, Lit};
use crate::logic::Rule;

/// The axioms for `goal`, and each ban with the box that it forbids.
pub fn axioms(circuit: &mut Circuit, goal: Lit) -> (Lit, Vec<[Lit; 2]>) {
    let logic = circuit.logic;
    let (mut axioms, mut bans) = (Vec::new(), Vec::new());
    if logic.allows(Rule::Ser) {
        axioms.push(!circuit.atom(Gate::Box(Lit::FALSE)));
    }
    let looks_back = logic.allows(Rule::Sym) || logic.allows(Rule::Euc);
    let parts = if looks_back { circuit.modal_parts(goal) } else { Vec::new() };
    for necessity in parts.into_iter().filter(|lit| lit.is_positive()) {
        let ban = circuit.atom(Gate::Ban(necessity));
        bans.push([ban, necessity]);
        let mut consequences = Vec::new();
        consequences.extend(circuit.body(necessity).filter(|_| logic.allows(Rule::Sym)));
        consequences.extend(logic.allows(Rule::Euc).then_some(necessity));
        if logic.allows(Rule::Nest) {
            let nested = circuit.atom(Gate::Box(necessity));
            let either = circuit.or([ban, nested]);
            consequences.push(nested);
            axioms.push(circuit.atom(Gate::Box(either)));
        }
        let alternatives = [circuit.and(consequences), circuit.atom(Gate::Box(ban))];
        axioms.push(circuit.or(alternatives));
    }
    (circuit.and(axioms), bans)
}
