//! Why a formula has its value at a world of the bulldozed model, one operator at a time.

use super::Verified;
use crate::base::{Direction, enumerate};
use crate::check::{Evaluation, Truth};
use crate::logic::Condition;
use crate::present::diagram::node_name;
use crate::present::timeline::Timeline;
use crate::report::{Chain, LeafState, Line, World};
use crate::syntax::{Id, Node, Store};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// For a modality that speaks of all successors, this many are followed up.
pub(super) const MAX_SUCCESSORS: usize = 8;

/// A formula at a world, or at one copy of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Claim {
    pub formula: u32,
    /// An index into the model's worlds.
    pub world: usize,
    pub copy: i32,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Reason {
    pub value: bool,
    /// In an intuitionistic logic, "forces" or "does not force", to stand between the place and the formula.
    pub forces: Option<&'static str>,
    /// The name of the world or copy.
    pub place: String,
    /// A clause to follow "because", or nothing for an atom.
    pub because: String,
    pub rests_on: Vec<Claim>,
}

/// Why a connective has its value, and what that rests on. An atom has no reason.
pub(super) fn by_connective(node: Node, claim: Claim, holds: &dyn Fn(&Claim) -> bool) -> (String, Vec<Claim>) {
    let (value, parts) = (holds(&claim), Vec::from_iter(node.parts().map(|part| Claim { formula: part.0, ..claim })));
    let first_with = |value: bool| parts.iter().copied().filter(|part| holds(part) == value).take(1).collect();
    match (node, value) {
        (Node::Not(_), _) => (format!("what it denies is {}", !value), parts),
        (Node::And(..), true) | (Node::Or(..), false) => (format!("both sides are {value}"), parts),
        (Node::And(..) | Node::Or(..), _) => (format!("one side is {value}"), first_with(value)),
        (Node::Imp(..), false) => ("its left side is true and its right side false".into(), parts),
        (Node::Imp(..), true) if holds(&parts[1]) => ("its right side is true".into(), vec![parts[1]]),
        (Node::Imp(..), true) => ("its left side is false".into(), vec![parts[0]]),
        (Node::Iff(..), _) => (format!("its sides {}", if value { "agree" } else { "differ" }), parts),
        _ => (String::new(), Vec::new()),
    }
}

/// It keeps what it needs of an evaluation, since the page holds it from one question to the next.
pub struct Explainer {
    pub(super) truth: Truth,
    pub(super) worlds: Vec<World>,
    kinds: Vec<Chain>,
    successors: Vec<FixedBitSet>,
    /// For each world of a cluster, the cluster and the world's index in it.
    chains: Vec<Option<(usize, usize)>>,
    is_reflexive: bool,
    is_forcing: bool,
    timeline: Option<Timeline>,
}

impl Explainer {
    pub fn new(evaluation: Evaluation) -> Explainer {
        let mut chains = vec![None; evaluation.model.worlds.len()];
        for (cluster, members) in evaluation.clusters.iter().enumerate() {
            members.iter().enumerate().for_each(|(index, &world)| chains[world] = Some((cluster, index)));
        }
        Explainer {
            truth: evaluation.truth().clone(),
            worlds: evaluation.worlds().to_vec(),
            kinds: (0..evaluation.clusters.len()).map(|cluster| evaluation.chain(cluster)).collect(),
            chains,
            is_reflexive: evaluation.logic.has(Condition::Reflexive),
            is_forcing: evaluation.logic.is_intuitionistic(),
            timeline: Timeline::of(&evaluation),
            successors: evaluation.relation.rows,
        }
    }

    /// The worlds where a formula is true.
    pub fn where_true(&self, formula: Id) -> Vec<usize> {
        (0..self.successors.len()).filter(|&world| self.truth.holds(formula, world)).collect()
    }

    /// The same in words.
    pub fn where_true_in_words(&self, formula: Id) -> String {
        if let Some(timeline) = &self.timeline {
            return super::flow::when(timeline, &self.worlds, "It", &|world| self.truth.holds(formula, world));
        }
        let worlds = self.where_true(formula);
        let ids: Vec<&str> = worlds.iter().map(|&world| self.worlds[world].id.as_str()).collect();
        let has_copies = worlds.iter().any(|&world| self.chains[world].is_some());
        let list = if ids.is_empty() { "no world".to_owned() } else { ids.join(", ") };
        let holds = if self.is_forcing { "forced" } else { "true" };
        format!("It is {holds} at {list}{}.", if has_copies { ", in every copy" } else { "" })
    }

    /// The lines of the open branch that speak of a world: those of the nominals that it was made from, or for a model
    /// from elsewhere, of the nominals whose formulas are true there.
    pub fn lines_at(&mut self, result: &Verified, store: &mut Store, world: usize, is_from_branch: bool) -> Vec<usize> {
        let Some(tableau) = &result.report.tableau else { return Vec::new() };
        let line = |id: usize| &tableau.lines[id - 1];
        let open = tableau.leaves.iter().find(|leaf| leaf.state == LeafState::Open).map(|leaf| line(leaf.line));
        let branch: Vec<&Line> = std::iter::successors(open, |last| last.parent.map(line)).collect();
        let mut excluded: FxHashSet<&str> = branch.iter().map(|line| line.at.as_str()).collect();
        if is_from_branch {
            for naming in tableau.worlds.iter().filter(|naming| naming.world == self.worlds[world].id) {
                excluded.remove(naming.nominal.as_str());
            }
        } else if let Ok(ids) = store.import(&result.report.formulas) {
            let goal = ids[line(1).formula];
            let parts: FxHashSet<Id> = store.subformulas([goal]).into_iter().collect();
            self.truth.extend(store, goal);
            let fails = |line: &&&Line| {
                parts.contains(&ids[line.formula])
                    && self.truth.holds(ids[line.formula], world) != line.forced.unwrap_or(true)
            };
            excluded = branch.iter().filter(fails).map(|line| line.at.as_str()).collect();
        }
        branch.iter().filter(|line| !excluded.contains(line.at.as_str())).map(|line| line.id).collect()
    }

    pub(super) fn place(&self, claim: Claim) -> String {
        match &self.timeline {
            Some(timeline) => timeline.place(&self.worlds, claim.world, claim.copy),
            None if self.chains[claim.world].is_some_and(|(cluster, _)| self.kinds[cluster] == Chain::Dense) => {
                format!("a copy of {}", self.worlds[claim.world].id)
            }
            None => node_name(&self.worlds[claim.world].id, self.chains[claim.world].map(|_| claim.copy)),
        }
    }

    /// A copy of each world that lies in this direction from the claim's world, nearest first. Where a chain ends before
    /// it has another copy of a world, that world is left out.
    pub(super) fn in_sight(&self, claim: Claim, direction: Direction, body: Id) -> Vec<Claim> {
        let step = if direction == Direction::Past { -1 } else { 1 };
        let nearest_copy = |world: usize| {
            let (earlier, later) = direction.ends(claim.world, world);
            match (self.chains[claim.world], self.chains[world]) {
                _ if direction == Direction::Global => Some(0),
                _ if !self.successors[earlier].contains(later) => None,
                (Some((cluster, here)), Some((other, there))) if cluster == other => {
                    let is_behind = (there as i32 - here as i32) * step < 0 || there == here && !self.is_reflexive;
                    let copy = claim.copy + step * i32::from(is_behind);
                    (copy * step <= 0 || self.kinds[cluster].is_endless(direction)).then_some(copy)
                }
                _ => Some(0),
            }
        };
        let mut claims: Vec<Claim> = (0..self.successors.len())
            .filter_map(|world| Some(Claim { formula: body.0, world, copy: nearest_copy(world)? }))
            .collect();
        let lateness = |other: &Claim| {
            let (unseen, index) =
                (self.successors[other.world].count_zeroes(..), self.chains[other.world].unwrap_or_default().1);
            let is_after_a_point = self.successors[other.world].contains(other.world) && !self.is_reflexive;
            (unseen, is_after_a_point, other.copy, index)
        };
        match direction {
            Direction::Past => claims.sort_by_key(|other| Reverse(lateness(other))),
            _ => claims.sort_by_key(lateness),
        }
        claims
    }

    pub fn why(&self, store: &Store, claim: Claim) -> Reason {
        let holds = |claim: &Claim| self.truth.holds(Id(claim.formula), claim.world);
        let (node, value, place) = (store[Id(claim.formula)], holds(&claim), self.place(claim));
        let (because, rests_on) = match (node, value) {
            (Node::At(name, body), _) => {
                let name = store.spelling(name);
                let world = self.worlds.iter().position(|world| world.nominals.iter().any(|nominal| nominal == name));
                let there = world.map(|world| Claim { formula: body.0, world, copy: 0 });
                (format!("its body is {value} at the world that {name} names"), there.into_iter().collect())
            }
            (Node::Dia(way, body), true) | (Node::Box(way, body), false) => {
                let seen = self.in_sight(claim, way, body);
                let witness: Vec<Claim> = seen.into_iter().filter(|other| holds(other) == value).take(1).collect();
                let name = enumerate(witness.iter().map(|&witness| self.place(witness)));
                let because = match (way, self.timeline.is_some()) {
                    (Direction::Global, _) => format!("its body is {value} at {name}"),
                    (Direction::Future, true) => format!("its body is {value} later, at {name}"),
                    (Direction::Past, true) => format!("its body is {value} earlier, at {name}"),
                    (Direction::Future, false) => format!("{place} sees {name}, where its body is {value}"),
                    (Direction::Past, false) => format!("{place} is seen by {name}, where its body is {value}"),
                };
                (because, witness)
            }
            (Node::Dia(way, body) | Node::Box(way, body), _) => self.everywhere(claim, way, body, value),
            _ => by_connective(node, claim, &holds),
        };
        Reason { value, forces: None, place, because, rests_on }
    }

    fn everywhere(&self, claim: Claim, way: Direction, body: Id, value: bool) -> (String, Vec<Claim>) {
        let (place, mut seen) = (self.place(claim), self.in_sight(claim, way, body));
        if seen.is_empty() {
            let nothing = if way == Direction::Past {
                format!("no world sees {place}")
            } else {
                format!("{place} sees no world")
            };
            return (nothing, seen);
        }
        let worlds = match (way, self.timeline.is_some()) {
            (Direction::Global, _) => "every world".to_owned(),
            (Direction::Future, true) => "every later instant".to_owned(),
            (Direction::Past, true) => "every earlier instant".to_owned(),
            (Direction::Future, false) => format!("every world that {place} sees"),
            (Direction::Past, false) => format!("every world that sees {place}"),
        };
        let alike = match &self.timeline {
            _ if seen.iter().all(|other| self.chains[other.world].is_none()) => "",
            Some(timeline) if timeline.is_dense => " (instants of one kind agree)",
            Some(_) => " (the rest repeat these)",
            None => " (all copies of a world agree)",
        };
        let rest = seen.len().checked_sub(MAX_SUCCESSORS + 1).map(|_| format!(", of which {MAX_SUCCESSORS} are shown"));
        seen.truncate(MAX_SUCCESSORS);
        (format!("its body is {value} at {worlds}{alike}{}", rest.unwrap_or_default()), seen)
    }
}
