//! A Euclidean model is flat: below the root lies one cluster, in which each modal formula has one value.
//!
//! So a modal formula under a modality is replaced by an atom. The root either makes the formula true of the cluster,
//! or bans that atom from it. What is left has depth one, and is solved in K. Where the root need not see the whole
//! cluster, one more atom marks the worlds that it sees.

use super::branching;
use super::sat::circuit::{Circuit, Gate, Lit};
use crate::base::Direction::Future;
use crate::base::{Budget, Stop};
use crate::check::Kripke;
use crate::logic::{Condition, Logic};
use crate::syntax::Name;

/// No input has so many names.
const SEEN: Name = Name(u32::MAX);

/// A model, or `None` if there is none. Nominals, `@`, the past and the global modality are taken for plain atoms, so
/// if the formula has those, only `None` counts.
pub fn decide(source: &Circuit, goal: Lit, budget: &Budget) -> Result<Option<Kripke>, Stop> {
    let mut flat = Circuit::new(Logic::K);
    flat.merges_boxes = false;
    let sees_all = source.logic.has(Condition::Transitive);
    let seen = if sees_all { Lit::TRUE } else { flat.atom(Gate::Prop(SEEN)) };
    // What each literal becomes in the cluster, and at the root.
    let (mut inner, mut outer) = (vec![Lit::TRUE; source.lit_count()], vec![Lit::TRUE; source.lit_count()]);
    let mut at_root = Vec::new();
    for (lit, is_nested) in source.occurrences(goal) {
        let (in_cluster, at_the_root) = match source.gate(lit) {
            Gate::True => (lit, lit),
            Gate::Prop(name) => [flat.atom(Gate::Prop(name)).signed_as(lit); 2].into(),
            Gate::And(..) => {
                let join = |became: &Vec<Lit>| {
                    flat.and(source.parts(lit).map(|part| became[part.index()].signed_as(lit)).collect()).signed_as(lit)
                };
                [&inner, &outer].map(join).into()
            }
            Gate::Box(Future, body) => {
                let body = inner[body.signed_as(lit).index()].signed_as(lit);
                let (of_cluster, ban) = (flat.necessarily(Future, body).signed_as(lit), flat.atom(Gate::Ban(lit)));
                if is_nested {
                    let banned = flat.necessarily(Future, ban);
                    at_root.push(flat.or([of_cluster, banned]));
                }
                let where_seen = flat.or([!seen, body]);
                (!ban, flat.necessarily(Future, where_seen).signed_as(lit))
            }
            _ => [flat.atom(Gate::Ban(lit.positive())).signed_as(lit); 2].into(),
        };
        (inner[lit.index()], outer[lit.index()]) = (in_cluster, at_the_root);
        budget.spend(8)?;
    }
    at_root.push(outer[goal.index()]);
    at_root.extend(source.logic.has(Condition::Serial).then(|| flat.possibly(Future, seen)));
    let goal = flat.and(at_root);
    Ok(branching::decide(&mut flat, goal, &[], budget)?.map(|found| with_cluster(found, sees_all)))
}

/// The root keeps its edges to the worlds that it sees, and the first of those gets an edge to each.
fn with_cluster(mut kripke: Kripke, sees_all: bool) -> Kripke {
    let is_seen = |world: usize| sees_all || kripke.worlds[world].propositions.contains(&SEEN);
    let (seen, unseen): (Vec<_>, Vec<_>) = kripke.edges.iter().partition(|(_, world)| is_seen(*world));
    kripke.edges = seen;
    if let Some(&(_, entry)) = kripke.edges.first() {
        kripke.edges.extend(unseen.into_iter().map(|(_, world)| (entry, world)));
    } else {
        kripke.worlds.truncate(1);
    }
    kripke.worlds.iter_mut().for_each(|world| world.propositions.retain(|&name| name != SEEN));
    kripke
}
