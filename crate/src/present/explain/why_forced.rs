//! Why a world of an intuitionistic model forces a formula, or does not.

use super::signed::forces;
use super::why::{Claim, Explainer, MAX_SUCCESSORS, Reason};
use crate::base::Direction;
use crate::syntax::{Id, Node, Store, plain};

/// A part that a reason names is cut off after so many symbols.
const MAX_QUOTED: usize = 24;

impl Explainer {
    pub fn why_forced(&self, store: &Store, claim: Claim) -> Reason {
        let value = self.truth.holds(Id(claim.formula), claim.world);
        let (because, rests_on) = self.clause(store, claim, value);
        Reason { value, forces: Some(forces(value)), place: self.place(claim), because, rests_on }
    }

    /// The clause of the definition of forcing that settles the claim.
    fn clause(&self, store: &Store, claim: Claim, value: bool) -> (String, Vec<Claim>) {
        let holds = |part: Id, world: usize| self.truth.holds(part, world);
        let at = |world: usize, parts: &[Id]| {
            Vec::from_iter(parts.iter().map(|part| Claim { formula: part.0, world, copy: 0 }))
        };
        let text = |part: Id| plain(&store.pieces(part, MAX_QUOTED));
        let (here, node) = (claim.world, store[Id(claim.formula)]);
        // The world itself comes first, and then the nearest ones.
        let above: Vec<usize> = self.in_sight(claim, Direction::Future, Id(0)).iter().map(|seen| seen.world).collect();
        let witness = |is_it: &dyn Fn(usize) -> bool| {
            let world = above.iter().copied().find(|&world| is_it(world)).expect("what is not forced fails somewhere");
            let who =
                if world == here { "it".to_owned() } else { format!("{} lies above it and", self.worlds[world].id) };
            (world, who)
        };
        let shown = || above.iter().copied().take(MAX_SUCCESSORS);
        let rest =
            if above.len() > MAX_SUCCESSORS { format!(", of which {MAX_SUCCESSORS} are shown") } else { String::new() };
        match (node, value) {
            (Node::And(a, b), true) => ("it forces both sides".to_owned(), at(here, &[a, b])),
            (Node::Or(a, b), false) => ("it forces neither side".to_owned(), at(here, &[a, b])),
            (Node::And(a, b) | Node::Or(a, b), _) => {
                let side = if holds(a, here) == value { a } else { b };
                (format!("it {} {}", forces(value), text(side)), at(here, &[side]))
            }
            (Node::Not(a), false) => {
                let (world, who) = witness(&|world| holds(a, world));
                (format!("{who} forces {}", text(a)), at(world, &[a]))
            }
            (Node::Imp(a, b) | Node::Iff(a, b), false) => {
                let is_equivalence = matches!(node, Node::Iff(..));
                let (world, who) =
                    witness(&|world| holds(a, world) != holds(b, world) && (is_equivalence || holds(a, world)));
                let (forced, unforced) = if holds(a, world) { (a, b) } else { (b, a) };
                (format!("{who} forces {} but not {}", text(forced), text(unforced)), at(world, &[forced, unforced]))
            }
            (Node::Not(a), true) => (
                format!("no world at or above it forces {}{rest}", text(a)),
                shown().flat_map(|world| at(world, &[a])).collect(),
            ),
            (Node::Imp(_, b), true) if holds(b, here) => {
                (format!("it forces {}, which persists", text(b)), at(here, &[b]))
            }
            (Node::Imp(a, b), true) => {
                let telling = |world| at(world, &[if holds(b, world) { b } else { a }]);
                let because =
                    format!("each world at or above it that forces {} also forces {}{rest}", text(a), text(b));
                (because, shown().flat_map(telling).collect())
            }
            (Node::Iff(a, b), true) => {
                let because = format!("each world at or above it forces both sides or neither{rest}");
                (because, shown().flat_map(|world| at(world, &[a, b])).collect())
            }
            _ => (String::new(), Vec::new()),
        }
    }
}
