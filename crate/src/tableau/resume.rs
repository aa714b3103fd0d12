//! A branch that a reader has begun: the search can go on from it, and it can be read as a model.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use super::quotient::Quotient;
use super::rules::Rules;
use super::tactic::Blocking;
use super::twins;
use crate::base::{Budget, Stop};
use crate::check::Kripke;
use crate::check::Step;
use crate::logic::Rule;
use crate::report::{Blocked, Naming};
use crate::syntax::{Name, Node};
use rustc_hash::FxHashMap;

/// The lines of a branch without a clash, from the root down. Each cites its premises by their index here, and new
/// nominals have the names that a search would give them.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub steps: &'a [Step],
    /// How many of the branch's nominals are treated like the input's: none of them is blocked or lies in a cluster.
    pub named: usize,
}

/// A way to take a branch for a model.
pub struct Reading {
    pub model: Kripke,
    pub blocked: Vec<Blocked>,
    pub worlds: Vec<Naming>,
    /// The same as `worlds`, by number.
    pub world_of: FxHashMap<Name, usize>,
}

/// Writes the given lines on a new branch, and returns the position of each.
pub fn write(branch: &mut Branch, given: Given) -> Vec<Position> {
    branch.named = branch.named.max(given.named);
    branch.skips_the_evident = false;
    let mut positions = Vec::new();
    for step in given.steps {
        let successor = if step.access { branch.store.successor(step.formula) } else { None };
        let [at, other] = [step.at, successor.unwrap_or(step.at)].map(|name| branch.known(name));
        // The search looks back at no rule but [Dir].
        let rule = if step.rule == Rule::Dir { Rule::Dir } else { Rule::Root };
        let line = |new: Nominal| {
            let fact = if step.access { Fact::Access(other.unwrap_or(new)) } else { Fact::Formula(step.formula) };
            Line::new(at.unwrap_or(new), fact, rule, &[])
        };
        let written = line(branch.labels.len());
        match at.and(other) {
            Some(_) => branch.add(written),
            None if rule == Rule::Dir => _ = branch.generate(None, line),
            None => _ = branch.generate(at.or(other), line),
        }
        positions.push(branch.find(written.at, written.fact).unwrap_or_default());
    }
    positions
}

/// Adds what the search would have added at once with each new nominal.
pub fn catch_up(branch: &mut Branch, rules: &Rules, given: Given, positions: &[Position]) {
    for (step, &edge) in given.steps.iter().zip(positions) {
        if step.access && step.rule.unturned().0 == Rule::Dia {
            rules.make_last(branch, positions[step.from[0]], edge);
        }
    }
    (branch.root + 1..branch.labels.len()).for_each(|nominal| rules.introduce(branch, nominal));
}

/// The branch as it stands, then with a twin for each nominal that repeats an ancestor, and then with any twin.
pub fn readings(branch: &mut Branch, rules: &Rules, budget: &Budget) -> Result<Vec<Reading>, Stop> {
    let equalities: Vec<(Position, Nominal, Nominal)> = (0..branch.lines.len())
        .filter_map(|position| match branch.read(position) {
            (at, Node::Nom(name)) => Some((position, at, branch.index(name))),
            _ => None,
        })
        .collect();
    for &(position, at, alias) in &equalities {
        if branch.merged(at) == at && branch.merged(alias) != at {
            branch.labels[at].aliases.push((position, alias));
        }
    }
    let oldest_twin = twins::oldest_twins(branch, rules, budget)?;
    let with_twins = |blocking| twins::quotient(branch, rules, &oldest_twin, blocking);
    let read = |quotient: Quotient| {
        let (blocked, worlds) = quotient.describe(branch);
        let numbers = quotient.numbers(branch);
        let world_of = branch.names.iter().zip(numbers).filter_map(|(&name, number)| Some((name, number?))).collect();
        Reading { model: quotient.model(branch), blocked, worlds, world_of }
    };
    Ok([without_twins(branch, &equalities), with_twins(Blocking::Loops), with_twins(Blocking::AnyTwin)]
        .map(read)
        .into())
}

/// Each class of equal nominals is one world, whichever way formulas were copied between them.
fn without_twins(branch: &Branch, equalities: &[(Position, Nominal, Nominal)]) -> Quotient {
    let mut oldest: Vec<Nominal> = (0..branch.labels.len()).collect();
    for &(_, a, b) in equalities {
        let (kept, dropped) = (oldest[a].min(oldest[b]), oldest[a].max(oldest[b]));
        oldest.iter_mut().filter(|world| **world == dropped).for_each(|world| *world = kept);
    }
    let (mut worlds, mut twins) = (Vec::new(), vec![Vec::new(); oldest.len()]);
    for (nominal, &world) in oldest.iter().enumerate() {
        if world == nominal { &mut worlds } else { &mut twins[world] }.push(nominal);
    }
    Quotient { world_of: oldest.into_iter().map(Some).collect(), worlds, twins, blocked: Vec::new() }
}
