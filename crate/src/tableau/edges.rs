//! Finds the worlds that a rule on edges applies to.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use crate::base::Direction;
use crate::logic::Rule;
use crate::syntax::{Assertion, Name, Schema};
use std::ops::ControlFlow;

/// The relation that premises are looked for in.
pub trait Edges {
    fn worlds(&self) -> impl Iterator<Item = Nominal>;
    fn neighbours(&self, near: Nominal, direction: Direction) -> impl Iterator<Item = Nominal>;
    fn sees(&self, earlier: Nominal, later: Nominal) -> bool;
}

/// The world of each variable of a schema, by the number of its name.
pub type Worlds = [Option<Nominal>];

pub fn world_of(worlds: &Worlds, variable: Name) -> Option<Nominal> {
    worlds[variable.0 as usize]
}

/// Calls `found` for each way to give worlds to the variables that have none, such that all the edges among the
/// patterns exist. It leaves `worlds` as they were.
pub fn each_match<T>(
    schema: &Schema,
    patterns: &[Assertion],
    edges: &impl Edges,
    worlds: &mut Worlds,
    found: &mut dyn FnMut(&mut Worlds) -> ControlFlow<T>,
) -> ControlFlow<T> {
    let Some((&pattern, rest)) = patterns.split_first() else { return found(worlds) };
    let (a, b) = schema.edge(pattern).unwrap_or((pattern.at, pattern.at));
    let ends = (world_of(worlds, a), world_of(worlds, b));
    let mut with = |variable: Name, world: Nominal, patterns: &[Assertion]| {
        worlds[variable.0 as usize] = Some(world);
        let outcome = each_match(schema, patterns, edges, worlds, found);
        worlds[variable.0 as usize] = None;
        outcome
    };
    match ends {
        (None, None) => edges.worlds().try_for_each(|world| with(a, world, patterns)),
        (Some(near), None) => edges.neighbours(near, Direction::Future).try_for_each(|far| with(b, far, rest)),
        (None, Some(near)) => edges.neighbours(near, Direction::Past).try_for_each(|far| with(a, far, rest)),
        (Some(earlier), Some(later)) if schema.edge(pattern).is_some() && !edges.sees(earlier, later) => {
            ControlFlow::Continue(())
        }
        _ => each_match(schema, rest, edges, worlds, found),
    }
}

/// The edges that are written down to a line.
struct Written<'a, 'b> {
    branch: &'a Branch<'b>,
    last: Position,
    /// Whether those to a nominal that has been merged into another are left out.
    skips_merged: bool,
}

impl Edges for Written<'_, '_> {
    fn worlds(&self) -> impl Iterator<Item = Nominal> {
        0..self.branch.labels.len()
    }

    fn neighbours(&self, near: Nominal, direction: Direction) -> impl Iterator<Item = Nominal> {
        let edges = self.branch.labels[near].edges(direction).iter().take_while(|(edge, _)| *edge <= self.last);
        edges.map(|(_, far)| *far).filter(|&far| !self.skips_merged || self.branch.labels[far].aliases.is_empty())
    }

    fn sees(&self, earlier: Nominal, later: Nominal) -> bool {
        self.neighbours(earlier, Direction::Future).any(|far| far == later)
    }
}

/// The first line `@earlier ◇later`.
pub fn line_of_edge(branch: &Branch, earlier: Nominal, later: Nominal) -> Option<Position> {
    branch.labels[earlier].edges(Direction::Future).iter().find(|(_, far)| *far == later).map(|(edge, _)| *edge)
}

/// The rules that neither split nor generate, and so are used at once. None has more than three variables.
const EAGER: [Rule; 4] = [Rule::Symmetric, Rule::Transitive, Rule::Euclidean, Rule::Antisymmetric];

/// Adds what follows from an edge together with the edges above it.
pub fn close(branch: &mut Branch, skips_merged: bool, edge: Position, (source, target): (Nominal, Nominal)) {
    let calculus = branch.calculus;
    for rule in EAGER.into_iter().filter(|&rule| calculus.allows(rule)) {
        let schema = Schema::of(rule);
        for slot in (0..schema.premises.len()).rev() {
            let (mut worlds, mut matches) = ([None; 3], Vec::new());
            let (a, b) = schema.edge(schema.premises[slot]).expect("its premises are edges");
            (worlds[a.0 as usize], worlds[b.0 as usize]) = (Some(source), Some(target));
            let (written, other) = (
                Written { branch, last: edge, skips_merged },
                &schema.premises[usize::from(slot == 0)..][..schema.premises.len() - 1],
            );
            _ = each_match::<()>(schema, other, &written, &mut worlds, &mut |found| {
                let is_old = ends(schema, schema.alternatives[0][0], found)
                    .is_some_and(|(a, b)| branch.find(a, Fact::Access(b)).is_some());
                matches.extend((!is_old).then(|| [found[0], found[1], found[2]]));
                ControlFlow::Continue(())
            });
            matches.iter().for_each(|worlds| conclude(branch, rule, worlds));
        }
    }
}

/// The worlds of a pattern `@i ◇j`.
pub fn ends(schema: &Schema, pattern: Assertion, worlds: &Worlds) -> Option<(Nominal, Nominal)> {
    schema.edge(pattern).and_then(|(a, b)| world_of(worlds, a).zip(world_of(worlds, b)))
}

fn conclude(branch: &mut Branch, rule: Rule, worlds: &Worlds) {
    let (schema, mut from) = (Schema::of(rule), [0; 2]);
    for (cited, (a, b)) in
        from.iter_mut().zip(schema.premises.iter().filter_map(|&premise| ends(schema, premise, worlds)))
    {
        *cited =
            branch.find(a, Fact::Access(b)).or_else(|| line_of_edge(branch, a, b)).expect("the premise was matched");
    }
    let (from, conclusion) = (&from[..schema.premises.len()], schema.alternatives[0][0]);
    if let Some((earlier, later)) = ends(schema, conclusion, worlds) {
        return branch.add(Line::new(earlier, Fact::Access(later), rule, from));
    }
    // The newer nominal is merged into the older. The match with the two the other way round adds nothing.
    let sides = schema.equality(conclusion).and_then(|(a, b)| world_of(worlds, a).zip(world_of(worlds, b)));
    if let Some((newer, older)) = sides.filter(|(a, b)| a > b) {
        let older = branch.nominal_formula(older);
        branch.conclude(newer, older, rule, from);
    }
}
