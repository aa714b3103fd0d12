//! Frames in which any two worlds are comparable, in one SAT encoding.
//!
//! A satisfiable formula has a model that is a row of points and clusters. It is enough to keep the root, the named
//! worlds, and for each modal subformula `◇φ` or `□¬φ` its pivot: the last world where φ is true. Then `◇φ` says that
//! the pivot is in sight, and `□¬φ` that it is not. For the past the pivot is the first such world, and for the global
//! modality any. Pivots are placed by order variables, which unlike numbered positions have no symmetry.

mod first;
mod flows;
mod linear;
mod order;
mod plan;
mod row;

use super::sat::circuit::{Circuit, Lit};
use super::sat::cnf::Solved;
use crate::base::{Budget, Stop, effort};
use crate::check::Kripke;
use crate::syntax::Name;

/// The conflicts of the search before it first pauses for the argument in `first`.
const FIRST_TURN: usize = 1000;

pub fn decide(circuit: &mut Circuit, goal: Lit, nominals: &[Name], budget: &Budget) -> Result<Option<Kripke>, Stop> {
    let plan = plan::Plan::new(circuit, goal, nominals.len())?;
    let mut linear = linear::Linear::new(circuit, &plan, budget)?;
    linear.encode(goal)?;
    linear.add_shape()?;
    let (mut conflicts, start) = (FIRST_TURN, budget.steps());
    loop {
        match linear.cnf.solve_with(&mut linear.order, &[], conflicts)? {
            Solved::Impossible => return Ok(None),
            // Points at one position may still disagree. If so, the clauses against that are added now.
            Solved::Model => {
                let row = linear.row();
                if !linear.separate_or_merge(&row)? {
                    return Ok(Some(linear.kripke(&row, nominals)));
                }
            }
            // A long search may be stuck on the lack of a first point. If not, it goes on with more patience.
            Solved::Undecided
                if linear
                    .has_points_without_an_end(effort::SHARE_OF_FIRST_POINT * (budget.steps() - start), budget) =>
            {
                return Ok(None);
            }
            Solved::Undecided => conflicts = conflicts.saturating_mul(4),
        }
    }
}
