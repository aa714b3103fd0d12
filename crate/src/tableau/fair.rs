//! The strategy beside added conditions. It blocks nothing, so it may go on for ever, but it puts nothing off for ever.
//!
//! Each world has the horizon at which it was made. A step that may make worlds is due some way past the newest world
//! that it speaks of, and the horizon moves on only when nothing is due. `docs/search.md` has the argument.

use super::branch::{Branch, Line, Nominal, Position};
use super::demand::{BranchFrame, Demand};
use super::edges::{Edges, Worlds};
use super::lookahead::Lookahead;
use super::quotient::Quotient;
use super::rules::Rules;
use super::search::{Choice, Chooser, Progress};
use crate::base::{Budget, Stop};
use crate::syntax::Node;
use rustc_hash::FxHashSet;
use std::ops::ControlFlow;

/// How many breaches of one rule are compared to find one with at most one live alternative.
const BREACHES_COMPARED: usize = 48;

/// How long after its newest world each kind of step is due. A diamond's witness is due after 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pace {
    /// A split with more than one live alternative.
    splits: usize,
    /// A rule that may lead to new worlds.
    generating_rules: usize,
    /// The same for a use that seldom helps: see [`is_idle`].
    idle_rules: usize,
}

impl Pace {
    /// The first puts off splits and rules, as a course would. The next two suit formulas whose diamonds never end,
    /// and the last those with deep boxes, which must be carried through many worlds that the rules make.
    pub const ALL: [Pace; 4] = [
        Pace { splits: 4, generating_rules: 6, idle_rules: 6 },
        Pace { splits: 0, generating_rules: 3, idle_rules: 3 },
        Pace { splits: 2, generating_rules: 1, idle_rules: 1 },
        Pace { splits: 2, generating_rules: 2, idle_rules: 24 },
    ];
}

pub struct Fair<'a> {
    demands: Vec<Demand<'a>>,
    pace: Pace,
    /// The horizon at which each nominal was made.
    made_at: Vec<usize>,
    /// Each use of a rule on the branch: the index of its demand, and its worlds.
    uses: Vec<Use>,
}

type Use = (usize, Vec<Option<Nominal>>);

enum Job {
    Witness(Position),
    /// The alternatives, and whether each closes at once.
    Split(Vec<Line>, Vec<bool>),
    /// The index of a demand, its worlds, and whether each of its alternatives on edges closes at once.
    Meet(usize, Vec<Option<Nominal>>, Vec<bool>),
}

/// The best step so far: the one that is due first, and among those the one with the fewest live alternatives.
struct Agenda {
    horizon: usize,
    best: Option<((usize, usize), Job)>,
}

impl Agenda {
    fn offer(&mut self, due: usize, live: usize, job: impl FnOnce() -> Job) {
        if self.best.as_ref().is_none_or(|(rank, _)| (due, live) < *rank) {
            self.best = Some(((due, live), job()));
        }
    }

    /// Nothing that is due later than this can be the best.
    fn due(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |((due, _), _)| *due)
    }

    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(|((due, live), _)| *due == 0 && *live <= 1)
    }
}

fn live(dead: &[bool]) -> usize {
    dead.iter().filter(|dead| !**dead).count()
}

/// Whether a rule would be used on one world twice, or on worlds without a box that could reach the new ones.
fn is_idle(branch: &Branch, worlds: &Worlds) -> bool {
    let repeats = |(index, world): (usize, &Option<Nominal>)| world.is_some() && worlds[..index].contains(world);
    worlds.iter().enumerate().any(repeats) || !worlds.iter().flatten().any(|&world| branch.labels[world].has_boxes())
}

impl Chooser for Fair<'_> {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        self.made_at.truncate(progress.nominals);
        self.made_at.resize(branch.labels.len(), progress.horizon);
        progress.nominals = branch.labels.len();
        self.uses.truncate(progress.uses);
        // A world is as old as its oldest nominal.
        let mut ages = self.made_at.clone();
        (0..ages.len()).rev().for_each(|nominal| ages[branch.merged(nominal)] = self.made_at[nominal]);

        let mut agenda = Agenda { horizon: progress.horizon, best: None };
        self.offer_disjunctions(branch, rules, &ages, progress, &mut agenda, budget)?;
        if !agenda.is_settled() {
            let frame = BranchFrame::of(branch, budget)?;
            offer_diamonds(branch, &frame, &ages, progress, &mut agenda, budget)?;
            self.offer_breaches(branch, &frame, &ages, &mut agenda, budget)?;
        }
        let Some(((due, _), job)) = agenda.best else { return Ok(Choice::Open(Quotient::without_blocking(branch))) };
        progress.horizon = agenda.horizon.max(due);
        let (alternatives, dead) = match job {
            Job::Witness(diamond) => return Ok(Choice::Witness(diamond)),
            Job::Split(alternatives, dead) => (alternatives, dead),
            Job::Meet(demand, worlds, dead) => {
                let alternatives = self.demands[demand].instantiate(branch, &worlds);
                self.uses.push((demand, worlds));
                progress.uses = self.uses.len();
                (alternatives, dead)
            }
        };
        // What closes at once comes first, and then what makes no world.
        let mut order: Vec<usize> = (0..alternatives.len()).collect();
        order.sort_by_key(|&index| (!dead[index], alternatives[index].is_origin));
        Ok(Choice::Split(alternatives, order))
    }
}

impl<'a> Fair<'a> {
    pub fn new(demands: Vec<Demand<'a>>, pace: Pace) -> Self {
        Fair { demands, pace, made_at: Vec::new(), uses: Vec::new() }
    }

    fn split_is_due(&self, age: usize, live: usize) -> usize {
        if live <= 1 || self.pace.splits == 0 { 0 } else { age + self.pace.splits }
    }

    fn offer_disjunctions(
        &self,
        branch: &mut Branch,
        rules: &Rules,
        ages: &[usize],
        progress: &mut Progress,
        agenda: &mut Agenda,
        budget: &Budget,
    ) -> Result<(), Stop> {
        for index in progress.disjunctions..branch.disjunctions.len() {
            let position = branch.disjunctions[index];
            let ((at, node), cases) = (branch.read(position), rules.cases(branch, position));
            let is_done = branch.merged(at) != at || cases.iter().any(|case| branch.has_taken(case));
            let (may_skip, mut lookahead) = (branch.skips_the_evident, Lookahead::new(branch));
            if is_done || may_skip && node.parts().any(|side| lookahead.is_true(at, side)) {
                progress.disjunctions += usize::from(index == progress.disjunctions);
            } else {
                let dead: Vec<bool> = cases.iter().map(|case| lookahead.is_dead(case)).collect();
                agenda.offer(self.split_is_due(ages[at], live(&dead)), live(&dead), || Job::Split(cases, dead));
            }
            budget.spend(4 + lookahead.steps)?;
            if agenda.is_settled() {
                break;
            }
        }
        Ok(())
    }

    fn offer_breaches(
        &self,
        branch: &mut Branch,
        frame: &BranchFrame,
        ages: &[usize],
        agenda: &mut Agenda,
        budget: &Budget,
    ) -> Result<(), Stop> {
        // What a rule has written may name a world that was merged since, and then no longer looks like what it asks for.
        // To use it there again would gain nothing, and could go on for ever at one horizon.
        let merged =
            |worlds: &[Option<Nominal>]| worlds.iter().map(|world| world.map(|world| branch.merged(world))).collect();
        let used: FxHashSet<Use> = self.uses.iter().map(|(demand, worlds)| (*demand, merged(worlds))).collect();
        budget.spend(used.len())?;
        for (index, demand) in self.demands.iter().enumerate() {
            let wait = if demand.generates { self.pace.generating_rules } else { 0 };
            // The oldest worlds are tried first, and newer ones only while a breach among them could still be the best.
            let mut limits: Vec<usize> = frame.worlds().map(|world| ages[world]).collect();
            limits.sort_unstable();
            limits.dedup();
            for &limit in &limits[if demand.generates { 0 } else { limits.len() - 1 }..] {
                if agenda.is_settled() || demand.generates && limit + wait > agenda.due() {
                    break;
                }
                let (mut among, mut compared) = (frame.clone(), 0);
                frame.worlds().filter(|&world| ages[world] > limit).for_each(|world| among.worlds.remove(world));
                let mut consider = |branch: &mut Branch, worlds: &Worlds| {
                    if used.contains(&(index, worlds.to_vec())) {
                        return ControlFlow::Continue(());
                    }
                    let (dead, age) = (
                        demand.dead_ends(branch, worlds),
                        worlds.iter().flatten().map(|&world| ages[world]).max().unwrap_or(0),
                    );
                    let due = if demand.generates && live(&dead) > 0 {
                        age + if is_idle(branch, worlds) { self.pace.idle_rules } else { wait }
                    } else {
                        self.split_is_due(age, live(&dead))
                    };
                    let live = live(&dead);
                    agenda.offer(due, live, || Job::Meet(index, worlds.to_vec(), dead));
                    compared += 1;
                    let is_put_off = demand.generates && due > age + wait;
                    if live <= 1 && !is_put_off || compared >= BREACHES_COMPARED && due <= agenda.horizon {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                };
                demand.each_breach(branch, [frame, &among], budget, &mut consider)?;
                budget.spend(ages.len() + 16 * compared)?;
            }
        }
        Ok(())
    }
}

/// Offers the diamonds that have no witness. All before `progress.diamonds` have one, or have moved to another nominal.
fn offer_diamonds(
    branch: &mut Branch,
    frame: &BranchFrame,
    ages: &[usize],
    progress: &mut Progress,
    agenda: &mut Agenda,
    budget: &Budget,
) -> Result<(), Stop> {
    for index in progress.diamonds..branch.diamonds.len() {
        let diamond = branch.diamonds[index];
        let (at, Node::Dia(direction, body)) = branch.read(diamond) else { unreachable!("it is listed as a diamond") };
        // The witness of a nominal is merged at once, so it is no new world, and the edge to it may mend a breach.
        let due = ages[at] + usize::from(branch.as_nominal(body).is_none());
        if due >= agenda.due() {
            continue;
        }
        let is_done = branch.merged(at) != at || branch.edge_target(branch.lines[diamond].fact).is_some();
        let mut lookahead = Lookahead::new(branch);
        if is_done || frame.neighbours(at, direction).any(|world| lookahead.is_true(world, body)) {
            progress.diamonds += usize::from(index == progress.diamonds);
        } else {
            agenda.offer(due, 1, || Job::Witness(diamond));
        }
        budget.spend(2 + lookahead.steps)?;
    }
    Ok(())
}
