//! Frames that may branch: unnamed worlds are found from parent to child, and named ones all together.

mod axioms;
mod expand;
mod extract;
mod local;
mod named;
mod needs;
mod unnamed;
mod worlds;

use super::sat::circuit::{Circuit, Lit, Point};
use crate::base::{Budget, Stop};
use crate::model::Sketch;
use crate::syntax::Name;

pub fn decide(circuit: &mut Circuit, goal: Lit, nominals: &[Name], budget: &Budget) -> Result<Option<Sketch>, Stop> {
    let axioms = axioms::axioms(circuit, goal, nominals.len() as Point);
    let mut unnamed = unnamed::Unnamed::new(circuit, axioms.goal, axioms.everywhere, budget);
    unnamed.local.needs.grow(circuit);
    axioms.bans.iter().for_each(|ban| _ = unnamed.local.needs.learn(ban.into()));
    if !axioms.needs_points {
        let root = unnamed.solve(circuit, vec![goal])?;
        return Ok(root.ok().map(|root| extract::unnamed_sketch(&unnamed.worlds, root)));
    }
    named::decide(circuit, &mut unnamed, &axioms, nominals, budget)
}
