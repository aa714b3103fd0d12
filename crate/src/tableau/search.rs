//! Depth-first search over branches, with backjumping.
//!
//! When a branch closes, its lines are taken back from the bottom up, and only those that the clash rests on are kept.
//! If that does not include the alternative of a split, the same lines close the other alternatives too, so the
//! split itself is dropped. Pruning and backjumping are thus one pass.

use super::branch::{Branch, Line, Nominal, Position};
use super::quotient::Quotient;
use super::rules::{Rules, Saturation};
use super::tree::{Below, Finished, Tree};
use super::{Task, resume, signed};
use crate::base::{Budget, Direction, Stop};
use crate::logic::{FrameRules, Rule};
use crate::syntax::Input;
use std::collections::BinaryHeap;

/// The most lines, kept or discarded, that a search may hold: about 200 MB.
const MAX_STORED_LINES: usize = 2_000_000;
const STEPS_PER_LINE: usize = 4;

/// What to do once the rules that neither split nor generate are exhausted.
pub enum Choice {
    /// Split into these alternatives, and try them in this order.
    Split(Vec<Line>, Vec<usize>),
    Witness(Position),
    Neighbour(Nominal, Direction),
    /// Let this nominal see the one that all see.
    Meet(Nominal),
    /// Let the ends of these two edges, which start at one world, see a new nominal.
    Join([Position; 2]),
    /// Put a new nominal on this edge, as a child of this one.
    Between(Position, Nominal),
    /// Nothing is left to do, so the branch describes a model.
    Open(Quotient),
}

/// How far a strategy has worked through the branch's disjunctions, diamonds, and nominals to compare.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub disjunctions: usize,
    pub diamonds: usize,
    pub nominals: usize,
    /// How far a fair strategy has let the branch grow.
    pub horizon: usize,
    /// How often it has used a condition's rule on the way here.
    pub uses: usize,
    /// How many cores a focused strategy has found on the way here.
    pub cores: usize,
}

/// The part of the search in which the strategies differ.
pub trait Chooser {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Choice, Stop>;

    fn generated(&mut self, _branch: &mut Branch, _child: Nominal) {}
}

struct Split {
    position: Position,
    alternatives: Vec<Line>,
    order: Vec<usize>,
    /// What lies below each alternative that has closed, in the order of trying.
    closed: Vec<Below>,
    /// The lines above the split that those alternatives rest on.
    needed: Vec<Position>,
    progress: Progress,
}

/// Which lines of a closed branch are dropped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pruning {
    Nothing,
    /// The same as `Needless`, but a line that brings in a nominal stays. The gap that it would leave among the
    /// nominals could not be closed inside formulas, where full saturation puts them.
    KeepingNominals,
    /// Those that the clash does not rest on.
    Needless,
}

/// The invariant: each split is at a position of the branch, in rising order, and its alternative stands there.
struct Search<'a> {
    branch: Branch<'a>,
    splits: Vec<Split>,
    tree: Tree,
    pruning: Pruning,
    /// The lines before this one were given, and are never pruned.
    kept: Position,
    /// The lines before this one have been expanded.
    expanded: Position,
    /// The nominals from this one on have come with an alternative, and have yet to be introduced.
    arrivals: Option<Nominal>,
    progress: Progress,
}

pub fn run(input: &mut Input, task: Task, rules: &Rules, strategy: impl Chooser) -> Result<Finished, Stop> {
    let mut finished = search(input, task, rules, strategy)?;
    if task.start.argument.is_some() && task.given.is_none() {
        finished.tableau.put_root_above_argument(task.start.root.index());
    }
    Ok(if rules.calculus.is_signed() { signed::with_signs(finished, input, rules.calculus) } else { finished })
}

fn search(input: &mut Input, task: Task, rules: &Rules, mut strategy: impl Chooser) -> Result<Finished, Stop> {
    let mut branch = Branch::new(input, rules.calculus);
    let positions = task.given.map(|given| resume::write(&mut branch, given)).unwrap_or_default();
    let kept = branch.lines.len();
    match &task.start.argument {
        _ if kept > 0 => {}
        None => branch.conclude(branch.root, task.start.root, Rule::Root, &[]),
        Some((premises, denial)) => {
            premises.iter().for_each(|&premise| branch.conclude(branch.root, premise, Rule::Premise, &[]));
            branch.conclude(branch.root, *denial, Rule::Conclusion, &[]);
        }
    }
    for nominal in std::iter::once(branch.root).chain(0..branch.root) {
        rules.introduce(&mut branch, nominal);
    }
    if let Some(given) = task.given {
        resume::catch_up(&mut branch, rules, given, &positions);
    }
    let (tree, progress) = (Tree::default(), Progress::default());
    let (pruning, most_stored) = match (rules.saturation, task.given) {
        (Saturation::Full, None) => (Pruning::Nothing, task.max_lines),
        (Saturation::Full, Some(_)) => (Pruning::KeepingNominals, MAX_STORED_LINES),
        (Saturation::AsNeeded, _) => (Pruning::Needless, MAX_STORED_LINES),
    };
    let mut search = Search { branch, splits: Vec::new(), tree, pruning, kept, expanded: 0, arrivals: None, progress };
    loop {
        let branch = &mut search.branch;
        let stored = search.tree.len() + branch.lines.len() + branch.instances.len();
        task.budget.most_lines.update(|most| most.max(stored));
        if branch.lines.len() > task.max_lines || stored > most_stored {
            return Err(Stop::Memory);
        }
        // A closed branch is taken back, or what is new on it is worked off, or the strategy chooses.
        if let Some(clash) = branch.clash {
            task.budget.count_dead_end();
            task.budget.spend(search.splits.last().map_or(0, |split| split.needed.len()))?;
            if let Some(top) = search.close(clash) {
                return search.tree.finish(top, &mut search.branch, None, task.max_lines);
            }
        } else if let Some(first) = search.arrivals.take() {
            (first..branch.labels.len()).for_each(|nominal| rules.introduce(branch, nominal));
        } else if search.expanded < branch.lines.len() {
            let before = branch.lines.len();
            rules.expand(branch, search.expanded);
            search.expanded += 1;
            let edges_tried =
                if rules.calculus.frame_rules() == FrameRules::AddEdges { branch.labels.len() / 2 } else { 0 };
            task.budget.spend(STEPS_PER_LINE * (1 + branch.lines.len() - before) + edges_tried)?;
        } else {
            let child = match strategy.choose(branch, rules, &mut search.progress, task.budget)? {
                Choice::Split(alternatives, order) => {
                    search.split(alternatives, order);
                    continue;
                }
                Choice::Witness(diamond) => Some(rules.witness(branch, diamond)),
                Choice::Neighbour(at, direction) => Some(rules.neighbour(branch, at, direction)),
                Choice::Meet(at) => rules.meet(branch, at),
                Choice::Join(edges) => Some(rules.join(branch, edges)),
                Choice::Between(edge, parent) => Some(rules.between(branch, edge, parent)),
                Choice::Open(quotient) => {
                    let top = search.leave_open();
                    return search.tree.finish(top, &mut search.branch, Some(quotient), task.max_lines);
                }
            };
            if let Some(child) = child {
                rules.introduce(branch, child);
                strategy.generated(branch, child);
            }
        }
    }
}

impl Search<'_> {
    fn split(&mut self, alternatives: Vec<Line>, order: Vec<usize>) {
        debug_assert!(order.len() == alternatives.len() && self.expanded == self.branch.lines.len());
        let (position, first) = (self.branch.lines.len(), alternatives[order[0]]);
        self.splits.push(Split {
            position,
            alternatives,
            order,
            closed: Vec::new(),
            needed: Vec::new(),
            progress: self.progress,
        });
        self.take(first);
    }

    fn take(&mut self, alternative: Line) {
        self.arrivals = alternative.instance.map(|_| self.branch.labels.len());
        self.branch.take(alternative);
    }

    /// The lines without which `line` could not stand: its premises, those that brought its nominals in, and the first
    /// line of its alternative.
    fn supports(&self, line: &Line) -> impl Iterator<Item = Position> {
        let mentioned = self.branch.instance(line).into_iter().flat_map(|instance| instance.nominals.iter().copied());
        let origins =
            line.nominals().into_iter().chain(mentioned).filter_map(|nominal| self.branch.labels.get(nominal)?.origin);
        let is_second = matches!(line.rule, Rule::Iff | Rule::NotIff) && line.second.is_none();
        let goes_on = self.branch.instance(line).is_some_and(|instance| instance.start < self.branch.lines.len());
        self.branch.premises(line).chain((is_second || goes_on).then(|| self.branch.lines.len() - 1)).chain(origins)
    }

    /// Takes back a closed branch as far as the next alternative. Returns the tableau if there is none left.
    fn close(&mut self, clash: [Option<Position>; 2]) -> Option<Below> {
        self.arrivals = None;
        let mut below = Below::Clash(clash);
        let mut needed: BinaryHeap<Position> = clash.into_iter().flatten().collect();
        while let Some(line) = self.branch.pop() {
            let position = self.branch.lines.len();
            // `below` closes what is left of the branch with this line, and `needed` has the lines that it rests on.
            debug_assert!(needed.peek().is_none_or(|&latest| latest <= position));
            let mut is_needed = match self.pruning {
                _ if line.rule.supposes() || position < self.kept => true,
                Pruning::Nothing => true,
                Pruning::KeepingNominals => line.is_origin,
                Pruning::Needless => false,
            };
            is_needed |= self.branch.instance(&line).is_some_and(|instance| needed.peek() >= Some(&instance.start));
            while needed.peek() == Some(&position) {
                needed.pop();
                is_needed = true;
            }
            let split = self.splits.pop_if(|split| split.position == position);
            // If this drops an alternative, `below` closes the others too, so they are never tried.
            if !is_needed {
                continue;
            }
            needed.extend(self.supports(&line));
            let Some(mut split) = split else {
                below = self.tree.join(position, &[(line, below)]);
                continue;
            };
            split.closed.push(below);
            split.needed.extend(needed.drain());
            split.needed.sort_unstable();
            split.needed.dedup();
            if let Some(&next) = split.order.get(split.closed.len()) {
                (self.expanded, self.progress) = (position, split.progress);
                self.take(split.alternatives[next]);
                self.splits.push(split);
                return None;
            }
            // All alternatives have closed, so the split rests on whatever any of them does.
            below = self.tree.join(position, &split.siblings());
            needed = split.needed.into();
        }
        Some(below)
    }

    /// The tableau whose last branch is the present one.
    fn leave_open(&mut self) -> Below {
        let mut below = Below::Open;
        for (position, &line) in self.branch.lines.iter().enumerate().rev() {
            below = match self.splits.pop_if(|split| split.position == position) {
                Some(mut split) => {
                    split.closed.push(below);
                    self.tree.join(position, &split.siblings())
                }
                None => self.tree.join(position, &[(line, below)]),
            };
        }
        below
    }
}

impl Split {
    fn siblings(&self) -> Vec<(Line, Below)> {
        let mut siblings: Vec<_> = self.alternatives.iter().map(|&line| (line, Below::Unexplored)).collect();
        self.order.iter().zip(&self.closed).for_each(|(&index, &below)| siblings[index].1 = below);
        siblings
    }
}
