//! Proofs in LTL, for a formula that is known to have no model.
//!
//! The search goes depth first from instant to instant. `instant` builds the tableau of one until a branch stays open,
//! which is a step to the next. Once a strongly connected part is finished, each of its instants is cut down to the
//! formulas that it needs, and any later instant that has those repeats it. `write` then numbers the lines.

mod instant;
mod tree;
mod write;

pub use tree::Use;

use crate::base::{Budget, Stop};
use crate::decide::Parts;
use crate::logic::Traces;
use crate::report::Tableau;
use crate::syntax::{Id, Input, Node, Shift};
use instant::{Expander, Expansion};
use rustc_hash::{FxHashMap, FxHashSet};
use tree::{Exit, Tree};

/// In a part of up to so many instants, each may repeat any other. In a larger one, only those that it has led to.
const SMALL_PART: usize = 24;

/// What a search may write.
pub enum Allowed<'a> {
    /// All but these conjuncts.
    Without(&'a FxHashSet<Id>),
    Only(&'a FxHashSet<Use>),
}

pub enum Attempt {
    Proved(Proof),
    /// What was allowed has a model.
    Open,
}

pub struct Proof {
    pub tableau: Tableau,
    /// In the order of their first lines.
    pub uses: Vec<Use>,
}

/// An instant whose part is unfinished.
struct Visit {
    given: Vec<Id>,
    exits: Vec<Exit>,
}

/// An instant that has no model, with its tableau. Each exit of that leads to a refuted instant.
struct Refuted {
    given: Vec<Id>,
    tree: Tree,
}

struct Search<'a> {
    expander: Expander<'a>,
    visits: Vec<Visit>,
    refuted: Vec<Refuted>,
    /// One exit for each refuted instant.
    to_refuted: Vec<Exit>,
    root: Id,
}

/// The proof that `root`, which is in negation normal form, is true at the first instant of no trace.
pub fn prove(
    input: &mut Input,
    root: Id,
    allowed: Allowed,
    max_lines: usize,
    budget: &Budget,
) -> Result<Attempt, Stop> {
    let letter = input.letter_for(["t", "s", "u"]);
    let store = &mut input.store;
    let mut given = vec![root];
    given.extend(input.nominals.iter().map(|&nominal| store.named_sometime(nominal)));
    let mut expander = Expander::new(store, allowed, max_lines, budget);
    for past in expander.past_of(root)? {
        if matches!(expander.store[past], Node::Shift(Shift::Previous, _)) {
            given.push(expander.store.nnf(past, false));
        }
    }
    given.retain(|&formula| formula == root || expander.allows(formula, formula));
    let mut search = Search { expander, visits: Vec::new(), refuted: Vec::new(), to_refuted: Vec::new(), root };
    let Some(first) = search.run(given)? else { return Ok(Attempt::Open) };
    write::write(search.expander.store, &search.refuted, (first, root), &letter, max_lines).map(Attempt::Proved)
}

fn sorted(formulas: &[Id]) -> Vec<Id> {
    let mut sorted = formulas.to_vec();
    sorted.sort_unstable();
    sorted
}

impl Search<'_> {
    /// The number of the first instant among the refuted ones, unless it has a model.
    fn run(&mut self, given: Vec<Id>) -> Result<Option<usize>, Stop> {
        let is_finite = self.expander.store.traces == Some(Traces::Finite);
        let mut numbers = FxHashMap::from_iter([(sorted(&given), 0)]);
        let (mut path, mut parts) = (vec![0], Parts::new());
        self.visits.push(Visit { given, exits: Vec::new() });
        while let Some(&here) = path.last() {
            let Visit { given, exits } = &self.visits[here];
            let (next, put_off) = match self.expander.expand(given, &[&self.to_refuted, exits])? {
                Expansion::Ends => return Ok(None),
                Expansion::Open { next, put_off } => (next, put_off),
                Expansion::Closed(_) => {
                    path.pop();
                    let Some(never_met) = parts.leave(here) else { continue };
                    let first = self.refuted.len();
                    self.finish(here, if is_finite { None } else { never_met.first().copied() })?;
                    for visit in self.visits.drain(here..) {
                        numbers.remove(&sorted(&visit.given));
                    }
                    let Some(&parent) = path.last() else { return Ok(Some(first)) };
                    // Its way to this instant is now among those to the refuted ones.
                    self.visits[parent].exits.pop();
                    continue;
                }
            };
            let new = self.visits.len();
            let target = *numbers.entry(sorted(&next)).or_insert(new);
            if target == new {
                parts.enter(new, &put_off);
                path.push(new);
                self.visits.push(Visit { given: next.clone(), exits: Vec::new() });
            } else if parts.return_to(target, &put_off).is_some() && !is_finite {
                return Ok(None);
            }
            self.visits[here].exits.push(Exit {
                target,
                given: next,
                put_off: if is_finite { Vec::new() } else { put_off },
            });
        }
        unreachable!("the first instant finishes the last part")
    }

    /// Refutes the instants of a finished part, each with as few formulas as will do. Every exit that stays inside the
    /// part puts off the one `eventuality`, so any circle that they form passes the test.
    fn finish(&mut self, first: usize, eventuality: Option<Id>) -> Result<(), Stop> {
        let (members, offset) = (&self.visits[first..], self.refuted.len());
        let exits_of = |member: usize, needed: &[Vec<Id>]| {
            let own = members[member].exits.iter().map(|exit| exit.target - first);
            let targets = if members.len() <= SMALL_PART && own.len() > 0 {
                Vec::from_iter(0..members.len())
            } else {
                own.collect()
            };
            let exit = |target: usize| Exit {
                target: offset + target,
                given: needed[target].clone(),
                put_off: Vec::from_iter(eventuality),
            };
            Vec::from_iter(targets.into_iter().map(exit))
        };
        // The first instant has its root whether it needs it or not.
        let is_root = |member: usize, formula: &Id| first + member == 0 && *formula == self.root;
        let mut needed = vec![Vec::new(); members.len()];
        let mut trees = Vec::new();
        // What is needed grows from nothing until it is enough. Then what was needed only on the way there goes again.
        for is_growing in [true, false] {
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                trees.clear();
                for (member, visit) in members.iter().enumerate().rev() {
                    let given = if is_growing { &visit.given } else { &needed[member] };
                    let exits = exits_of(member, &needed);
                    let tree = self.expander.close_again(given, &[&self.to_refuted, &exits])?;
                    let is_kept = |formula: &&Id| {
                        tree.needs.contains(formula)
                            || is_root(member, formula)
                            || is_growing && needed[member].contains(formula)
                    };
                    let now: Vec<Id> = given.iter().filter(is_kept).copied().collect();
                    has_changed |= now != needed[member];
                    needed[member] = now;
                    trees.push(tree);
                }
                // An instant that is in no circle needs what it needs.
                has_changed &= !members[0].exits.is_empty();
            }
        }
        for (given, tree) in needed.into_iter().zip(trees.into_iter().rev()) {
            self.to_refuted.push(Exit { target: self.refuted.len(), given: given.clone(), put_off: Vec::new() });
            self.refuted.push(Refuted { given, tree });
        }
        Ok(())
    }
}
