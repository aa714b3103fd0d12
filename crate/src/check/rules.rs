//! What each rule may conclude from its premises.

use crate::logic::Rule;
use crate::syntax::{Id, Name, Node, Store};

/// The line `@at formula`, with its premises as indices of other lines.
#[derive(Clone)]
pub struct Step {
    pub at: Name,
    pub formula: Id,
    pub rule: Rule,
    pub from: Vec<usize>,
    pub access: bool,
}

fn nominal(store: &Store, formula: Id) -> Option<Name> {
    if let Node::Nom(name) = store[formula] { Some(name) } else { None }
}

/// The `j` of a line `@i ◇j`.
pub fn successor(store: &Store, step: &Step) -> Option<Name> {
    if let Node::Dia(body) = store[step.formula] { nominal(store, body) } else { None }
}

/// Whether a line that does not split the branch follows by its rule. `is_used` tells which nominals occur above it.
pub fn follows(
    store: &mut Store,
    step: &Step,
    premises: &[&Step],
    above: &Step,
    is_used: impl Fn(Name) -> bool,
) -> bool {
    let (at, formula) = (step.at, step.formula);
    if !is_used(at) {
        return false;
    }
    if step.access {
        let Some(target) = successor(store, step) else { return false };
        return match (step.rule, premises) {
            (Rule::Dia, [diamond]) => {
                !is_used(target)
                    && diamond.at == at
                    && matches!(store[diamond.formula], Node::Dia(_))
                    && !diamond.access
            }
            (Rule::Ser, []) => !is_used(target),
            (Rule::Ref, []) => target == at,
            (Rule::Bridge, [edge, same]) => {
                edge.at == at && successor(store, edge) == Some(same.at) && nominal(store, same.formula) == Some(target)
            }
            _ => false,
        };
    }
    let here = store.add(Node::Nom(at));
    let is_edge =
        |store: &Store, edge: &Step, from: Name, to: Name| edge.at == from && successor(store, edge) == Some(to);
    let is_witness =
        |store: &Store, edge: &Step| edge.rule == Rule::Dia && edge.access && successor(store, edge) == Some(at);
    match (step.rule, premises) {
        (Rule::Eq, []) => formula == here,
        (Rule::Irr, []) => formula == store.never(at),
        (Rule::Asym, []) => formula == store.no_return(here),
        (Rule::Neg, [denial]) => formula == here && store[denial.formula] == Node::Not(here),
        (Rule::At, [jump]) => store[jump.formula] == Node::At(at, formula),
        (Rule::And, [both]) => {
            both.at == at && matches!(store[both.formula], Node::And(a, b) if formula == a || formula == b)
        }
        (Rule::Dia, [diamond]) => {
            is_witness(store, above) && above.from == step.from && store[diamond.formula] == Node::Dia(formula)
        }
        (Rule::Id, [source, same]) => {
            source.at == same.at && source.formula == formula && !source.access && same.formula == here
        }
        (Rule::Lob | Rule::Grz, [diamond, edge]) => {
            let Node::Dia(body) = store[diamond.formula] else { return false };
            let last = if step.rule == Rule::Lob { store.never_again(body) } else { store.no_return(body) };
            is_witness(store, edge) && edge.from == step.from[..1] && formula == last
        }
        (_, [necessity, edge]) => {
            let Node::Box(body) = store[necessity.formula] else { return false };
            let forward = is_edge(store, edge, necessity.at, at);
            let backward = is_edge(store, edge, at, necessity.at);
            let in_place = at == necessity.at && successor(store, edge) == Some(at);
            match step.rule {
                Rule::Box => forward && formula == body,
                Rule::Trs => forward && formula == necessity.formula,
                Rule::Sym => backward && formula == body,
                Rule::Euc => backward && formula == necessity.formula,
                Rule::Nest => (backward || in_place) && store[formula] == Node::Box(necessity.formula),
                _ => false,
            }
        }
        _ => false,
    }
}

/// Whether the siblings are exactly the alternatives of one use of a splitting rule, in the rule's order.
pub fn is_split(store: &Store, siblings: &[&Step], premises: &[&Step], is_used: impl Fn(Name) -> bool) -> bool {
    let first = siblings[0];
    if !siblings.iter().all(|step| step.rule == first.rule && step.from == first.from && is_used(step.at)) {
        return false;
    }
    let sees = |a: &Step, b: &Step| a.access && successor(store, a) == Some(b.at);
    match (first.rule, siblings, premises) {
        (Rule::Or, [a, b], [either]) => {
            store[either.formula] == Node::Or(a.formula, b.formula)
                && [a, b].iter().all(|side| side.at == either.at && !side.access)
        }
        (Rule::Tot, [a, b], []) => sees(a, b) && sees(b, a),
        (Rule::Tri, [a, same, b], []) => {
            let equated = (same.at, nominal(store, same.formula));
            sees(a, b) && sees(b, a) && !same.access && (equated == (a.at, Some(b.at)) || equated == (b.at, Some(a.at)))
        }
        _ => false,
    }
}
