//! What each rule may conclude from its premises, but for those that `instance` judges.
//! A rule and its mirror image are stated once, with a direction.
//!
//! A rule is sound if a model of the branch, on one of the logic's frames, gives a model of one of its alternatives. The
//! model may be changed at a new nominal, of which the branch says nothing.

use crate::base::{Direction, Style};
use crate::logic::{Calculus, Condition, Rule};
use crate::syntax::{Id, Name, Node, Store};

/// The line `@at formula`, with its premises as indices of other lines.
#[derive(Clone)]
pub struct Step {
    pub at: Name,
    pub formula: Id,
    /// For the rule of an operator, this is its pattern, and `written` has its name.
    pub rule: Rule,
    pub written: Rule,
    /// For the rule of an added condition, the index of that.
    pub condition: Option<usize>,
    pub from: Vec<usize>,
    pub access: bool,
    /// The sign, in an intuitionistic logic. A line about the frame has none.
    pub forced: Option<bool>,
}

/// The `j` of a line `@i ◇j`.
pub fn successor(store: &Store, step: &Step) -> Option<Name> {
    store.successor(step.formula)
}

/// The near and the far end of a line `@i ◇j`, for a rule that looks this way.
fn ends(store: &Store, step: &Step, direction: Direction) -> Option<(Name, Name)> {
    successor(store, step).map(|later| direction.ends(step.at, later))
}

/// Whether a line that does not split the branch follows by its rule. `is_used` tells which nominals occur above it.
pub fn follows(
    store: &mut Store,
    calculus: Calculus,
    step: &Step,
    premises: &[&Step],
    above: &Step,
    is_used: &dyn Fn(Name) -> bool,
) -> bool {
    match (step.access, step.rule, premises) {
        (true, ..) => edge_follows(store, step, premises, is_used),
        // The body holds at some world, and the new nominal can name it.
        (false, Rule::Some, [diamond]) => {
            !is_used(step.at) && store[diamond.formula] == Node::Dia(Direction::Global, step.formula)
        }
        _ => is_used(step.at) && formula_follows(store, calculus, step, premises, above),
    }
}

fn edge_follows(store: &Store, step: &Step, premises: &[&Step], is_used: &dyn Fn(Name) -> bool) -> bool {
    let (rule, direction) = step.rule.unturned();
    let Some((near, far)) = ends(store, step, direction).filter(|(near, _)| is_used(*near)) else { return false };
    let ends = |edge: &Step| ends(store, edge, direction);
    match (rule, premises) {
        // The diamond has a witness, and the new nominal can name it. Its body follows in the next line.
        (Rule::Dia, [diamond]) if direction != Direction::Global => {
            let is_diamond = matches!(store[diamond.formula], Node::Dia(way, _) if way == direction);
            !is_used(far) && diamond.at == near && is_diamond && !diamond.access
        }
        // What has a directed model has a finite one, and there some world is seen by all. The new nominal can name it.
        (Rule::Dir, []) => !is_used(far),
        // That nominal was taken to be seen by all.
        (Rule::Dir, [earlier]) => earlier.rule == Rule::Dir && successor(store, earlier) == Some(far),
        // The two nominals name one world.
        (Rule::Bridge, [edge, same]) => ends(edge) == Some((near, same.at)) && store.nominal(same.formula) == Some(far),
        _ => false,
    }
}

fn formula_follows(store: &mut Store, calculus: Calculus, step: &Step, premises: &[&Step], above: &Step) -> bool {
    let (at, formula, (rule, direction)) = (step.at, step.formula, step.rule.unturned());
    let (here, style) = (store.add(Node::Nom(at)), calculus.style);
    let is_witness = |store: &Store, edge: &Step| {
        edge.rule == Rule::Dia.toward(direction)
            && edge.access
            && ends(store, edge, direction).is_some_and(|(_, far)| far == at)
    };
    match (rule, premises) {
        // A nominal is true at the world that it names.
        (Rule::Eq, []) => formula == here,
        // As [Eq]. The premise only keeps K from using it everywhere.
        (Rule::Neg, [denial]) => formula == here && store[denial.formula] == Node::Not(here),
        // These two are the truth conditions of @ and ∧.
        (Rule::At, [jump]) => store[jump.formula] == Node::At(at, formula),
        (Rule::And, [both]) => {
            both.at == at && matches!(store[both.formula], Node::And(a, b) if formula == a || formula == b)
        }
        // The line above has just named the witness, so nothing else is said of it yet.
        (Rule::Dia, [diamond]) => {
            is_witness(store, above)
                && above.from == step.from
                && store[diamond.formula] == Node::Dia(direction, formula)
        }
        // What holds everywhere holds here.
        (Rule::Box, [all]) => direction == Direction::Global && store[all.formula] == Node::Box(direction, formula),
        // In a symmetric frame, the predecessors of a world are its successors.
        (Rule::SymPast, [past]) => match (store[past.formula], store[formula]) {
            (Node::Box(Direction::Past, body), Node::Box(Direction::Future, same)) => past.at == at && body == same,
            _ => false,
        },
        // The two nominals name one world. An accessibility formula is left to [Bridge], which keeps its star.
        (Rule::Id, [source, same]) => {
            source.at == same.at && source.formula == formula && !source.access && same.formula == here
        }
        // In a finite order a diamond with a witness has a last one, and the new world may be taken to be that. In a
        // reflexive order "last" is □(φ ∨ □¬φ): each later world has φ, and then is this one, or has none in sight.
        (Rule::Lob | Rule::Grz, [diamond, edge]) => {
            let Node::Dia(_, body) = store.one_step(diamond.formula) else { return false };
            let last = if rule == Rule::Lob {
                store.never_again(direction, body, style)
            } else {
                store.no_return(direction, body, style)
            };
            is_witness(store, edge) && edge.from == step.from[..1] && formula == last
        }
        // The second line of an alternative stands directly below the first.
        (Rule::Iff, [choice]) => {
            let is_below_first = above.rule == Rule::Iff && above.from == step.from && above.at == at;
            is_below_first && store[choice.formula].parts().any(|both| store[both] == Node::And(above.formula, formula))
        }
        (_, [necessity, edge]) => crosses(store, calculus, step, necessity, edge),
        _ => false,
    }
}

/// The rules that take a box and an edge.
fn crosses(store: &Store, calculus: Calculus, step: &Step, necessity: &Step, edge: &Step) -> bool {
    let (at, formula, (rule, direction)) = (step.at, step.formula, step.rule.unturned());
    let (Node::Box(way, body), Some((near, far))) = (store[necessity.formula], ends(store, edge, direction)) else {
        return false;
    };
    let (along, against, in_place) =
        ((near, far) == (necessity.at, at), (near, far) == (at, necessity.at), at == necessity.at && far == at);
    let is_box_of = |inner: Id| store[formula] == Node::Box(Direction::Future, inner);
    match rule {
        // A world with a predecessor lies in one cluster with all that it sees, so those are predecessors too. Under
        // transitivity they have the same predecessors as it has.
        Rule::EucPast => {
            let passes_itself = calculus.logic.has(Condition::Transitive) && is_box_of(necessity.formula);
            way == Direction::Past && in_place && (is_box_of(body) || passes_itself)
        }
        _ if way != direction || way == Direction::Global => false,
        // The truth condition of a box.
        Rule::Box => along && formula == body,
        // The far end sees only what the near end sees.
        Rule::Trs => along && formula == necessity.formula,
        // The edge also runs the other way.
        Rule::Sym => against && formula == body,
        // The end of an edge sees all that its start sees.
        Rule::Euc => against && formula == necessity.formula,
        // The end of an edge also sees all that is two steps from its start, or from itself.
        Rule::Nest => (against || in_place) && is_box_of(necessity.formula),
        _ => false,
    }
}

/// Whether the siblings are exactly the alternatives of one use of a splitting rule, in the rule's order.
pub fn is_split(
    store: &mut Store,
    style: Style,
    siblings: &[&Step],
    premises: &[&Step],
    is_used: &dyn Fn(Name) -> bool,
) -> bool {
    let first = siblings[0];
    if !siblings.iter().all(|step| step.written == first.written && step.from == first.from && is_used(step.at)) {
        return false;
    }
    // The witnesses of a diamond go on for ever, or are bounded. Then in discrete time they have a last one, and on the
    // reals a least upper bound.
    if let ((rule @ (Rule::Z | Rule::Sup), direction), [a, b], [diamond]) = (first.rule.unturned(), siblings, premises)
    {
        let stay_there = [a, b].iter().all(|side| side.at == diamond.at && !side.access);
        let fates = store.recurs_or_ends(diamond.formula, direction, rule == Rule::Sup, style);
        return stay_there && fates == Some([a.formula, b.formula]);
    }
    match (first.rule, siblings, premises) {
        // These two are the truth conditions of ∨ and ↔.
        (Rule::Or, [a, b], [either]) => {
            store[either.formula] == Node::Or(a.formula, b.formula)
                && [a, b].iter().all(|side| side.at == either.at && !side.access)
        }
        (Rule::Iff, [a, b], [choice]) => {
            let firsts = store[choice.formula].parts().flat_map(|both| store[both].parts().next());
            firsts.eq([a.formula, b.formula]) && [a, b].iter().all(|side| side.at == choice.at && !side.access)
        }
        _ => false,
    }
}
