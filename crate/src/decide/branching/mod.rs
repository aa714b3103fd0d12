//! Frames that may branch: unnamed worlds are found from parent to child, and named ones all together.
//!
//! 1. `axioms` turns the frame conditions that look from a child to its parent into a formula that every world has.
//! 2. `named` settles the worlds that nominals name, if there are any, and asks for a witness of each of their diamonds.
//! 3. `unnamed` finds a witness and all below it. It guesses each world with `local`, and keeps them in `worlds`.
//! 4. `extract` reads the model off.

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
use crate::check::Kripke;
use crate::syntax::Name;
use unnamed::Answer;

pub fn decide(circuit: &mut Circuit, goal: Lit, nominals: &[Name], budget: &Budget) -> Result<Option<Kripke>, Stop> {
    search(circuit, goal, nominals, usize::MAX, budget)
}

/// Whether there is no model even if the unnamed worlds at this depth need no witnesses.
pub fn is_refuted_within(depth: usize, circuit: &mut Circuit, goal: Lit, nominals: &[Name], budget: &Budget) -> bool {
    matches!(search(circuit, goal, nominals, depth, budget), Ok(None))
}

fn search(
    circuit: &mut Circuit,
    goal: Lit,
    nominals: &[Name],
    depth: usize,
    budget: &Budget,
) -> Result<Option<Kripke>, Stop> {
    let axioms = axioms::axioms(circuit, goal, nominals.len() as Point);
    let mut unnamed = unnamed::Unnamed::new(circuit, axioms.goal, axioms.everywhere, depth, budget);
    unnamed.local.needs.grow(circuit);
    for ban in &axioms.bans {
        unnamed.local.needs.learn(ban.into());
    }
    if !axioms.needs_points {
        return Ok(match unnamed.solve(circuit, vec![goal])? {
            Answer::World(root) => Some(extract::unnamed_model(&unnamed.worlds, root)),
            Answer::Core(_) => None,
        });
    }
    named::decide(circuit, &mut unnamed, &axioms, nominals, budget)
}
