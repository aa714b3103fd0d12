//! The default strategy. It may skip or delay any use of a rule, and never invents one.
//!
//! `docs/search.md` has the argument that it terminates and that each open branch gives a model.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use super::guide::Guide;
use super::lookahead::Lookahead;
use super::rules::Rules;
use super::search::{Move, Progress, Strategy};
use super::standing::Standing;
use crate::budget::{Budget, Stop};
use crate::logic::Condition;
use crate::logic::Rule;
use crate::syntax::Node;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// How many open splits are compared to find one with at most one live alternative.
const SPLITS_COMPARED: usize = 128;

/// The choices on which the length of a proof depends most. No setting is best for every formula.
#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Take the newest of the disjunctions and pairs, instead of the oldest.
    pub newest_first: bool,
    /// Generate all witnesses before a split that has two live alternatives.
    pub witnesses_first: bool,
}

pub struct Lean {
    style: Style,
    guide: Option<Guide>,
}

/// A split, with whether each alternative closes at once.
struct Candidate {
    alternatives: Vec<Line>,
    dead: Vec<bool>,
}

impl Candidate {
    fn of(alternatives: Vec<Line>, lookahead: &mut Lookahead) -> Candidate {
        Candidate { dead: alternatives.iter().map(|line| lookahead.is_dead(line)).collect(), alternatives }
    }

    fn live(&self) -> usize {
        self.dead.iter().filter(|dead| !**dead).count()
    }
}

impl Strategy for Lean {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Move, Stop> {
        let is_urgent = |candidate: &mut Candidate| candidate.live() <= 1 || !self.style.witnesses_first;
        let mut disjunction = self.disjunction(branch, rules, progress, budget)?;
        if let Some(urgent) = disjunction.take_if(is_urgent) {
            return Ok(self.split(branch, urgent));
        }
        let standing = standing(branch);
        budget.spend(branch.labels.len() * 2)?;
        let mut pair = self.incomparable_pair(branch, rules, &standing, budget)?;
        if let Some(urgent) = pair.take_if(is_urgent) {
            return Ok(self.split(branch, urgent));
        }
        if let Some(diamond) = unfulfilled_diamond(branch, rules, &standing, progress, budget)? {
            return Ok(Move::Witness(diamond));
        }
        if let Some(delayed) = disjunction.or(pair) {
            return Ok(self.split(branch, delayed));
        }
        let is_dead_end =
            |&world: &Nominal| rules.logic.allows(Rule::Ser) && standing.successors(branch, world).next().is_none();
        Ok(standing.sources.iter().copied().find(is_dead_end).map_or(Move::Open(standing), Move::Successor))
    }

    fn generated(&mut self, branch: &mut Branch, child: Nominal) {
        if let Some(guide) = &mut self.guide {
            guide.place(branch, child);
        }
    }
}

impl Lean {
    pub fn new(style: Style, guide: Option<Guide>) -> Lean {
        Lean { style, guide }
    }

    /// Tries the dead alternatives first, then those that the guide approves, then those that ask for least.
    fn split(&mut self, branch: &Branch, Candidate { alternatives, dead }: Candidate) -> Move {
        let mut rank = |(line, dead): (&Line, bool)| {
            let approved = self.guide.as_mut().is_none_or(|guide| guide.approves(branch, line));
            let demand = match line.fact {
                Fact::Access(_) => 0,
                Fact::Formula(formula) => match branch.store[formula] {
                    Node::Not(_) | Node::Prop(_) => 0,
                    Node::Box(_) => 1,
                    Node::Dia(_) => 3,
                    Node::Nom(_) => 4,
                    _ => 2,
                },
            };
            if dead { 0 } else { 1 + demand + 8 * u8::from(!approved) }
        };
        let ranks: Vec<u8> = alternatives.iter().zip(dead).map(&mut rank).collect();
        let mut order: Vec<usize> = (0..ranks.len()).collect();
        order.sort_unstable_by_key(|&index| (ranks[index], index));
        Move::Split(alternatives, order)
    }

    /// Keeps the candidate with fewer live alternatives. Returns whether no better one is worth looking for.
    fn consider(&self, best: &mut Option<Candidate>, candidate: Candidate) -> bool {
        let live = candidate.live();
        if best.as_ref().is_none_or(|best| live < best.live() || live == best.live() && self.style.newest_first) {
            *best = Some(candidate);
        }
        live == 0 || live == 1 && !self.style.newest_first
    }

    fn disjunction(
        &self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Option<Candidate>, Stop> {
        let (mut best, mut compared) = (None, 0);
        for index in progress.disjunctions..branch.disjunctions.len() {
            let position = branch.disjunctions[index];
            let (at, node) = branch.read(position);
            let is_merged = branch.merged(at) != at;
            let cases = rules.cases(branch, position);
            let mut lookahead = Lookahead::new(branch);
            let is_settled = is_merged || node.parts().any(|side| lookahead.is_true(at, side));
            let is_enough = !is_settled && self.consider(&mut best, Candidate::of(cases, &mut lookahead));
            budget.spend(2 + lookahead.steps)?;
            progress.disjunctions += usize::from(is_settled && index == progress.disjunctions);
            compared += usize::from(!is_settled);
            if is_enough || compared == SPLITS_COMPARED {
                break;
            }
        }
        Ok(best)
    }

    /// [Tot] and [Tri] are used only for two worlds that the order so far leaves incomparable.
    fn incomparable_pair(
        &self,
        branch: &mut Branch,
        rules: &Rules,
        standing: &Standing,
        budget: &Budget,
    ) -> Result<Option<Candidate>, Stop> {
        let worlds = if rules.logic.has(Condition::Connected) { &standing.sources[..] } else { &[] };
        let mut reach: Vec<FixedBitSet> = Vec::new();
        let (mut best, mut compared) = (None, 0);
        for (index, &later) in worlds.iter().enumerate() {
            let (reached, edges) = standing.reach(branch, later);
            reach.push(reached);
            budget.spend(edges + index)?;
            for (&earlier, from_earlier) in worlds[..index].iter().zip(&reach).rev() {
                if !from_earlier.contains(later) && !reach[index].contains(earlier) {
                    let orders = rules.orders(branch, earlier, later);
                    let mut lookahead = Lookahead::new(branch);
                    let is_enough = self.consider(&mut best, Candidate::of(orders, &mut lookahead));
                    budget.spend(lookahead.steps)?;
                    compared += 1;
                    if is_enough || compared == SPLITS_COMPARED {
                        return Ok(best);
                    }
                }
            }
        }
        Ok(best)
    }
}

/// Walks from the root and the named worlds to the nominals that they generated. A nominal with the same formulas as
/// an unnamed one that was met before is blocked, and the walk does not go below it.
fn standing(branch: &Branch) -> Standing {
    let count = branch.labels.len();
    let mut standing = Standing { world_of: vec![None; count], sources: Vec::new(), blocked: Vec::new() };
    let mut twins: FxHashMap<u64, Nominal> = FxHashMap::default();
    let (mut queue, mut next): (Vec<Nominal>, usize) = ((0..=branch.root).collect(), 0);
    while let Some(nominal) = queue.get(next).map(|&nominal| branch.merged(nominal)) {
        next += 1;
        if standing.world_of[nominal].is_some() {
            continue;
        }
        let label = &branch.labels[nominal];
        let world = if nominal < branch.root { nominal } else { *twins.entry(label.fingerprint).or_insert(nominal) };
        standing.world_of[nominal] = Some(world);
        if world == nominal {
            standing.sources.push(nominal);
            queue.extend(&label.children);
        } else {
            standing.blocked.push(nominal);
        }
    }
    for nominal in 0..count {
        standing.world_of[nominal] = standing.world_of[branch.merged(nominal)];
    }
    standing.sources.sort_unstable();
    standing
}

/// The next diamond of a world that has no witness among the worlds that it sees.
fn unfulfilled_diamond(
    branch: &mut Branch,
    rules: &Rules,
    standing: &Standing,
    progress: &mut Progress,
    budget: &Budget,
) -> Result<Option<Position>, Stop> {
    let count = branch.diamonds.len();
    let mut seen: Option<(Nominal, Vec<Nominal>)> = None;
    // A witness can drop out when blocking changes, so the search goes all the way round before it gives up.
    for index in (progress.diamonds..count).chain(0..progress.diamonds) {
        let diamond = branch.diamonds[index];
        let (at, Node::Dia(body)) = branch.read(diamond) else { continue };
        if standing.world_of[at] != Some(at) || branch.as_nominal(body).is_some() {
            continue;
        }
        let worlds = match seen.take() {
            Some((source, worlds)) if source == at => worlds,
            _ if rules.logic.has(Condition::Transitive) => {
                let (reached, edges) = standing.reach(branch, at);
                budget.spend(edges)?;
                reached.ones().collect()
            }
            _ => standing.successors(branch, at).collect(),
        };
        // In a finite partial order a witness must be a last one, or its cluster could not be made a row.
        let last = rules.logic.allows(Rule::Grz).then(|| branch.store.no_return(body));
        let witnesses: Vec<Nominal> =
            worlds.iter().copied().filter(|&world| last.is_none_or(|last| branch.has(world, last))).collect();
        let itself = rules.logic.has(Condition::Reflexive).then_some(at);
        let mut lookahead = Lookahead::new(branch);
        let is_fulfilled = itself.into_iter().chain(witnesses).any(|world| lookahead.is_true(world, body));
        budget.spend(2 + lookahead.steps)?;
        if !is_fulfilled {
            progress.diamonds = index + 1;
            return Ok(Some(diamond));
        }
        seen = Some((at, worlds));
    }
    Ok(None)
}
