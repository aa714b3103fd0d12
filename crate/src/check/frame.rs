//! The truth of a sentence on a finite frame, or on the infinite one that bulldozing makes of it.
//!
//! A point is a plain world, or a chain and a place in it. A quantifier need try only a few places: by the
//! Ehrenfeucht–Fraïssé game on a sum of orders, the rest of the sentence cannot tell the others from those.

use crate::base::{Budget, Stop};
use crate::logic::Relation;
use crate::report::Chain;
use crate::syntax::Sentence::{self, *};
use crate::syntax::Variable;

/// With more quantifiers to come, the places in a chain are too many to try.
const MAX_RANK_IN_CHAINS: usize = 16;
/// The distance between the first places of a dense chain, which can be halved once for each quantifier.
const DENSE_STEP: i64 = 1 << (MAX_RANK_IN_CHAINS + 1);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Point {
    /// For a chain, the first world of its cluster.
    pub world: usize,
    pub chain: Option<Chain>,
    pub place: i64,
}

/// The point of each variable. The last entry for a variable counts.
pub type Assignment = Vec<(Variable, Point)>;

pub struct Frame<'a> {
    relation: &'a Relation,
    /// Whether each point of a chain sees itself.
    is_reflexive: bool,
    /// The plain worlds and the chains.
    parts: Vec<(usize, Option<Chain>)>,
}

impl Point {
    pub fn of(variable: Variable, assignment: &[(Variable, Point)]) -> Option<Point> {
        assignment.iter().rfind(|(known, _)| *known == variable).map(|(_, point)| *point)
    }

    /// Whether it sees the other point, if both lie in one chain.
    pub fn sees_in_chain(self, other: Point, is_reflexive: bool) -> Option<bool> {
        (self.world == other.world && self.chain.is_some())
            .then_some(self.place < other.place || self == other && is_reflexive)
    }

    /// The points of a plain world or a chain that a quantifier must try, if it has `body` below it.
    pub fn tried(
        world: usize,
        chain: Option<Chain>,
        assignment: &Assignment,
        body: &Sentence,
    ) -> Result<impl DoubleEndedIterator<Item = Point> + use<>, Stop> {
        let places = chain.map_or(Ok(Vec::new()), |kind| places(world, kind, assignment, body))?;
        Ok(chain.is_none().then_some(0).into_iter().chain(places).map(move |place| Point { world, chain, place }))
    }
}

fn places(world: usize, kind: Chain, assignment: &Assignment, body: &Sentence) -> Result<Vec<i64>, Stop> {
    let rank = Some(body.rank()).filter(|&rank| rank < MAX_RANK_IN_CHAINS).ok_or(Stop::Memory)?;
    let mut chosen: Vec<i64> =
        assignment.iter().filter(|(_, point)| point.world == world).map(|(_, point)| point.place).collect();
    chosen.extend(matches!(kind, Chain::Forward | Chain::Backward).then_some(0));
    chosen.sort_unstable();
    let mut places: Vec<i64> = match (kind, &chosen[..]) {
        (_, []) => vec![0],
        (Chain::Dense, [first, ..]) => {
            let next = |index: usize| {
                chosen.get(index + 1).map_or(chosen[index] + DENSE_STEP, |next| (chosen[index] + next) / 2)
            };
            (0..chosen.len()).flat_map(|index| [chosen[index], next(index)]).chain([first - DENSE_STEP]).collect()
        }
        _ => chosen.iter().flat_map(|place| place - (1 << rank)..=place + (1 << rank)).collect(),
    };
    places.retain(|&place| (kind != Chain::Forward || place >= 0) && (kind != Chain::Backward || place <= 0));
    places.sort_unstable_by_key(|&place| (place.abs(), -place));
    places.dedup();
    Ok(places)
}

impl<'a> Frame<'a> {
    pub fn finite(relation: &'a Relation) -> Frame<'a> {
        Frame::bulldozed(relation, &[], &[], false)
    }

    pub fn bulldozed(
        relation: &'a Relation,
        clusters: &[Vec<usize>],
        chains: &[Chain],
        is_reflexive: bool,
    ) -> Frame<'a> {
        let part = |world: usize| match clusters.iter().position(|cluster| cluster.contains(&world)) {
            Some(at) => (clusters[at].iter().min() == Some(&world)).then_some((world, Some(chains[at]))),
            None => Some((world, None)),
        };
        Frame { relation, is_reflexive, parts: (0..relation.rows.len()).filter_map(part).collect() }
    }

    pub fn satisfies(&self, sentence: &Sentence, budget: &Budget) -> Result<bool, Stop> {
        self.holds(sentence, &mut Assignment::new(), budget)
    }

    /// Up to `most` ways in which a sentence fails: points for the ∀ in front of a conjunct, and what is false of them.
    pub fn failures<'s>(
        &self,
        sentence: &'s Sentence,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<(Assignment, &'s Sentence)>, Stop> {
        let (mut found, mut todo) = (Vec::new(), vec![(Assignment::new(), sentence)]);
        while found.len() < most
            && let Some((mut assignment, part)) = todo.pop()
        {
            match part {
                _ if self.holds(part, &mut assignment, budget)? => {}
                And(parts) => todo.extend(parts.iter().rev().map(|part| (assignment.clone(), part))),
                All(variable, body) => {
                    for &(world, chain) in self.parts.iter().rev() {
                        let points = Point::tried(world, chain, &assignment, body)?.rev();
                        todo.extend(points.map(|point| ([&assignment[..], &[(*variable, point)]].concat(), &**body)));
                    }
                }
                _ => found.push((assignment, part)),
            }
        }
        Ok(found)
    }

    fn holds(&self, sentence: &Sentence, assignment: &mut Assignment, budget: &Budget) -> Result<bool, Stop> {
        let value = self.value(sentence, assignment, Some(budget))?;
        Ok(value.expect("every free variable has its point"))
    }

    /// Without a budget no quantifier tries any point, and the value is missing if it depends on one.
    fn value(
        &self,
        sentence: &Sentence,
        assignment: &mut Assignment,
        budget: Option<&Budget>,
    ) -> Result<Option<bool>, Stop> {
        let points = |a, b| Point::of(a, assignment).zip(Point::of(b, assignment));
        Ok(match sentence {
            Constant(value) => Some(*value),
            Same(a, b) => points(*a, *b).map(|(a, b)| a == b),
            Sees(a, b) => points(*a, *b).map(|(a, b)| {
                a.sees_in_chain(b, self.is_reflexive).unwrap_or_else(|| self.relation.sees(a.world, b.world))
            }),
            Not(body) => self.value(body, assignment, budget)?.map(|value| !value),
            Iff(sides) => {
                let left = self.value(&sides[0], assignment, budget)?;
                left.zip(self.value(&sides[1], assignment, budget)?).map(|(a, b)| a == b)
            }
            And(_) | Or(_) | Imp(_) => {
                let (decisive, mut is_known) = (!matches!(sentence, And(_)), true);
                for (index, part) in sentence.parts().iter().enumerate() {
                    let is_denied = index == 0 && matches!(sentence, Imp(_));
                    match self.value(part, assignment, budget)? {
                        Some(value) if (value != is_denied) == decisive => return Ok(Some(decisive)),
                        value => is_known &= value.is_some(),
                    }
                }
                is_known.then_some(!decisive)
            }
            All(variable, body) | Exists(variable, body) => {
                // An edge that is missing often settles the body, whatever the variable stands for.
                let is_shadowing = Point::of(*variable, assignment).is_some();
                let at_a_glance = if is_shadowing { None } else { self.value(body, assignment, None)? };
                match (at_a_glance, budget) {
                    (None, Some(budget)) => Some(self.quantified(sentence, *variable, assignment, budget)?),
                    _ => at_a_glance,
                }
            }
        })
    }

    fn quantified(
        &self,
        sentence: &Sentence,
        variable: Variable,
        assignment: &mut Assignment,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (body, decisive) = (&sentence.parts()[0], matches!(sentence, Exists(..)));
        let steps = 2 + body.atoms();
        for &(world, chain) in &self.parts {
            for point in Point::tried(world, chain, assignment, body)? {
                budget.spend(steps)?;
                assignment.push((variable, point));
                let value = self.holds(body, assignment, budget);
                assignment.pop();
                if value? == decisive {
                    return Ok(decisive);
                }
            }
        }
        Ok(!decisive)
    }
}
