//! Frames that may branch: unnamed worlds are found from parent to child, and named ones all together.

mod axioms;
mod extract;
mod local;
mod named;
mod needs;
mod unnamed;
mod worlds;

use super::sat::circuit::{Circuit, Lit};
use crate::budget::{Budget, Stop};
use crate::model::Sketch;
use crate::syntax::Name;

pub fn decide(circuit: &mut Circuit, goal: Lit, nominals: &[Name], budget: &Budget) -> Result<Option<Sketch>, Stop> {
    let (axioms, bans) = axioms::axioms(circuit, goal);
    let mut unnamed = unnamed::Unnamed::new(circuit, goal, axioms, budget);
    unnamed.local.needs.grow(circuit);
    bans.into_iter().for_each(|ban| _ = unnamed.local.needs.learn(ban.into()));
    if nominals.is_empty() {
        let root = unnamed.solve(circuit, vec![goal])?;
        return Ok(root.ok().map(|root| extract::unnamed_sketch(&unnamed.worlds, root)));
    }
    named::decide(circuit, &mut unnamed, goal, axioms, nominals, budget)
}
