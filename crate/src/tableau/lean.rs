//! The default strategy. It may skip or delay any use of a rule, and never invents one.
//!
//! `docs/search.md` has the argument that it terminates and that each open branch gives a model.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use super::guide::Guide;
use super::lookahead::Lookahead;
use super::quotient::Quotient;
use super::rules::Rules;
use super::search::{Choice, Chooser, Progress};
use super::tactic::{Fates, Splits, Tactic, Ties};
use super::{frame, twins};
use crate::base::{Budget, Direction, Stop};
use crate::logic::{Condition, FrameRules, Rule};
use crate::syntax::Node;
use fixedbitset::FixedBitSet;

/// How many open splits are compared to find one with at most one live alternative. Without a bound, each choice on a
/// long conjunction of disjunctions would cost as much as the whole branch.
const SPLITS_COMPARED: usize = 128;

pub struct Lean {
    tactic: Tactic,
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

/// The lines and the worlds that a choice is made among.
pub struct Attention {
    pub lines: FixedBitSet,
    pub worlds: FixedBitSet,
}

fn attends_to_world(attention: Option<&Attention>, world: Nominal) -> bool {
    attention.is_none_or(|attention| attention.worlds[world])
}

fn attends_to_line(attention: Option<&Attention>, branch: &Branch, line: Position) -> bool {
    attention.is_none_or(|attention| attention.lines[line]) && attends_to_world(attention, branch.lines[line].at)
}

impl Chooser for Lean {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        self.choose_among(branch, rules, progress, None, budget)
    }

    fn generated(&mut self, branch: &mut Branch, child: Nominal) {
        if let Some(guide) = &mut self.guide {
            guide.place(branch, child);
        }
    }
}

impl Lean {
    pub fn new(tactic: Tactic, guide: Option<Guide>) -> Lean {
        Lean { tactic, guide }
    }

    /// The next move. With an attention, an open branch only means that nothing is left to do there.
    pub fn choose_among(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        attention: Option<&Attention>,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        debug_assert!(branch.clash.is_none(), "a closed branch is taken back before the next choice");
        let is_urgent = |candidate: &mut Candidate| match self.tactic.splits {
            Splits::All => true,
            Splits::Forced => candidate.live() <= 1,
            Splits::None => false,
        };
        // 1. Disjunctions, which need no knowledge of the worlds.
        let mut disjunction = self.disjunction(branch, rules, progress, attention, budget)?;
        if let Some(urgent) = disjunction.take_if(is_urgent) {
            return Ok(self.split(branch, urgent));
        }
        // 2. The loop check. Sets of formulas grow after a nominal has generated, so it is made anew each time.
        // From here on, only the worlds count.
        let oldest_twin = twins::oldest_twins(branch, rules, budget)?;
        let quotient = twins::quotient(branch, rules, &oldest_twin, self.tactic.blocking);
        budget.spend(branch.labels.len() * 2)?;
        // 3. In a total order, worlds are compared before they generate, since that passes boxes between them.
        let mut pair = self.incomparable_pair(branch, rules, &quotient, attention, budget)?;
        if let Some(urgent) = pair.take_if(is_urgent) {
            return Ok(self.split(branch, urgent));
        }
        if self.tactic.fates == Fates::BeforeWitnesses
            && let Some(fates) = undecided_fate(branch, rules, &quotient, attention, budget)?
        {
            return Ok(self.split(branch, fates));
        }
        // 4. Witnesses, and then the splits that have waited for them.
        let order = diamonds_in_order(branch, progress, self.tactic.ties);
        if let Some(diamond) = unfulfilled_diamond(branch, rules, &quotient, order, progress, attention, budget)? {
            return Ok(Choice::Witness(diamond));
        }
        if let Some(delayed) = disjunction.or(pair) {
            return Ok(self.split(branch, delayed));
        }
        // 5. Each formula of a world is now true there. What is left is the shape of the frame.
        for direction in Direction::BOTH.into_iter().filter(|&direction| rules.allows(Rule::Ser.toward(direction))) {
            let is_dead_end = |&&world: &&Nominal| quotient.edges(branch, world, direction).next().is_none();
            if let Some(&world) =
                quotient.worlds.iter().filter(|&&world| attends_to_world(attention, world)).find(is_dead_end)
            {
                return Ok(Choice::Neighbour(world, direction));
            }
        }
        if self.tactic.fates == Fates::Never && rules.calculus.logic.is_flow() {
            return Ok(Choice::Open(quotient));
        }
        match undecided_fate(branch, rules, &quotient, attention, budget)? {
            Some(fates) => Ok(self.split(branch, fates)),
            None => frame::complete(branch, rules, quotient, budget),
        }
    }

    /// A split of a disjunction that has at most one live side.
    pub fn forced_split(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Option<Choice>, Stop> {
        let best = self.disjunction(branch, rules, progress, None, budget)?;
        Ok(best.filter(|best| best.live() <= 1).map(|forced| self.split(branch, forced)))
    }

    /// Tries the dead alternatives first, then those that the guide approves, then those that ask for least.
    fn split(&mut self, branch: &mut Branch, Candidate { alternatives, dead }: Candidate) -> Choice {
        let mut rank = |(line, dead): (&Line, bool)| {
            let approved = self.guide.as_mut().is_none_or(|guide| guide.approves(branch, line));
            let demand = match line.fact {
                Fact::Access(_) => 0,
                Fact::Formula(formula) => match branch.store.one_step(formula) {
                    Node::Not(_) | Node::Prop(_) => 0,
                    Node::Box(..) => 1,
                    Node::Dia(..) => 3,
                    Node::Nom(_) => 4,
                    _ => 2,
                },
            };
            (!dead).then_some((!approved, demand))
        };
        let ranks: Vec<_> = alternatives.iter().zip(dead).map(&mut rank).collect();
        let mut order: Vec<usize> = (0..ranks.len()).collect();
        order.sort_by_key(|&index| ranks[index]);
        Choice::Split(alternatives, order)
    }

    /// Keeps the candidate with fewer live alternatives. Returns whether no better one is worth looking for.
    fn consider(&self, best: &mut Option<Candidate>, candidate: Candidate) -> bool {
        let live = candidate.live();
        if best
            .as_ref()
            .is_none_or(|best| live < best.live() || live == best.live() && self.tactic.ties == Ties::Newest)
        {
            *best = Some(candidate);
        }
        live == 0 || live == 1 && self.tactic.ties == Ties::Oldest
    }

    /// The unsettled disjunction with the fewest live alternatives. All before `progress.disjunctions` are settled.
    fn disjunction(
        &self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        attention: Option<&Attention>,
        budget: &Budget,
    ) -> Result<Option<Candidate>, Stop> {
        let (mut best, mut compared) = (None, 0);
        for index in progress.disjunctions..branch.disjunctions.len() {
            let position = branch.disjunctions[index];
            if !attends_to_line(attention, branch, position) {
                continue;
            }
            let (at, node) = branch.read(position);
            let is_merged = branch.merged(at) != at;
            let cases = rules.cases(branch, position);
            let is_taken = cases.iter().any(|case| branch.has_taken(case));
            let (may_skip, mut lookahead) = (branch.skips_the_evident, Lookahead::new(branch));
            let is_settled = is_merged || is_taken || may_skip && node.parts().any(|side| lookahead.is_true(at, side));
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
        quotient: &Quotient,
        attention: Option<&Attention>,
        budget: &Budget,
    ) -> Result<Option<Candidate>, Stop> {
        let worlds = if rules.calculus.logic.has(Condition::Connected) { &quotient.worlds[..] } else { &[] };
        let worlds: Vec<Nominal> = worlds.iter().copied().filter(|&world| attends_to_world(attention, world)).collect();
        let mut reach: Vec<FixedBitSet> = Vec::new();
        let (mut best, mut compared) = (None, 0);
        for (index, &later) in worlds.iter().enumerate() {
            let (reached, edges) = quotient.reach(branch, later, Direction::Future);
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

/// The split by [Z] or [Sup] with the fewest live alternatives, among those that no world has settled.
fn undecided_fate(
    branch: &mut Branch,
    rules: &Rules,
    quotient: &Quotient,
    attention: Option<&Attention>,
    budget: &Budget,
) -> Result<Option<Candidate>, Stop> {
    if !rules.calculus.logic.is_flow() {
        return Ok(None);
    }
    let mut best: Option<Candidate> = None;
    for index in 0..branch.diamonds.len() {
        let (diamond, at) = (branch.diamonds[index], branch.lines[branch.diamonds[index]].at);
        let is_due = quotient.world_of[at] == Some(at) && attends_to_line(attention, branch, diamond);
        let (Some(fates), true) = (rules.fates(branch, diamond), is_due) else { continue };
        budget.spend(8)?;
        if fates.iter().all(|fate| branch.find(at, fate.fact).is_none()) {
            let candidate = Candidate::of(fates, &mut Lookahead::new(branch));
            best = best.filter(|best| best.live() <= candidate.live()).or(Some(candidate));
        }
    }
    Ok(best)
}

/// The indices of all diamonds. A witness can drop out when blocking changes, so they go all the way round.
fn diamonds_in_order(branch: &Branch, progress: &Progress, ties: Ties) -> impl Iterator<Item = usize> + use<> {
    let (count, next) = (branch.diamonds.len(), progress.diamonds);
    // What is forced piles up along a path, so a signed proof often lies at the end of one long path.
    let is_depth_first = branch.calculus.is_signed() && ties == Ties::Newest;
    (0..count).map(move |turn| if is_depth_first { count - 1 - turn } else { (next + turn) % count })
}

/// The next diamond of a world that has no witness among the worlds that it looks at.
fn unfulfilled_diamond(
    branch: &mut Branch,
    rules: &Rules,
    quotient: &Quotient,
    order: impl Iterator<Item = usize>,
    progress: &mut Progress,
    attention: Option<&Attention>,
    budget: &Budget,
) -> Result<Option<Position>, Stop> {
    let mut seen: Option<((Nominal, Direction), Vec<Nominal>)> = None;
    for index in order {
        let diamond = branch.diamonds[index];
        let (at, Node::Dia(direction, body)) = branch.read(diamond) else { continue };
        let is_edge = direction == Direction::Future && branch.as_nominal(body).is_some();
        let is_due = quotient.world_of[at] == Some(at) && attends_to_line(attention, branch, diamond);
        if !is_due || is_edge || has_last_time(branch, rules, diamond) {
            continue;
        }
        // The worlds in sight are kept from one diamond to the next, since those of one nominal stand together.
        let worlds = match seen.take() {
            Some((view, worlds)) if view == (at, direction) => worlds,
            _ if direction == Direction::Global => quotient.worlds.clone(),
            _ if rules.calculus.frame_rules() == FrameRules::AddEdges => {
                branch.labels[at].edges(direction).iter().filter_map(|&(_, end)| quotient.world_of[end]).collect()
            }
            _ if rules.calculus.logic.has(Condition::Transitive) => {
                let (reached, edges) = quotient.reach(branch, at, direction);
                budget.spend(edges)?;
                reached.ones().collect()
            }
            _ => quotient.edges(branch, at, direction).map(|(_, world)| world).collect(),
        };
        // In a finite partial order a witness must be a last one, or its cluster could not be made a row. Where time
        // has a beginning it must be a first one, or a cluster could stand for a past without one.
        let last = match direction {
            Direction::Global => None,
            _ if rules.allows(Rule::Grz) => Some(branch.store.no_return(direction, body, rules.calculus.style)),
            Direction::Past if rules.calculus.logic.has(Condition::Beginning) => {
                Some(branch.store.never_again(direction, body, rules.calculus.style))
            }
            _ => None,
        };
        let witnesses: Vec<Nominal> =
            worlds.iter().copied().filter(|&world| last.is_none_or(|last| branch.has(world, last))).collect();
        let itself = rules.calculus.logic.has(Condition::Reflexive).then_some(at);
        let mut lookahead = Lookahead::new(branch);
        let is_fulfilled = itself.into_iter().chain(witnesses).any(|world| lookahead.is_true(world, body));
        budget.spend(2 + lookahead.steps)?;
        if !is_fulfilled {
            progress.diamonds = index + 1;
            return Ok(Some(diamond));
        }
        seen = Some(((at, direction), worlds));
    }
    Ok(None)
}

/// Whether [Z] has given this diamond a last time, whose witness serves both.
fn has_last_time(branch: &mut Branch, rules: &Rules, diamond: Position) -> bool {
    rules.allows(Rule::Z)
        && rules.fates(branch, diamond).is_some_and(|fates| branch.find(fates[1].at, fates[1].fact).is_some())
}
