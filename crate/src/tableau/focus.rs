//! A strategy for a branch that is known to close. Before each real choice, the decision procedure picks a few lines
//! that have no model together, and only those are taken apart.
//!
//! The oldest lines are given up first, so the core moves down with the branch: from a box to what it says of one
//! successor, and from a disjunction to the side that was taken. Where the core leaves nothing to do, the default
//! strategy chooses among all lines, so this never leaves a branch open that the default would close.

use super::branch::{Branch, Fact, Nominal, Position};
use super::lean::{Attention, Lean};
use super::lookahead::Lookahead;
use super::rules::Rules;
use super::search::{Choice, Chooser, Progress};
use crate::base::{Budget, Direction, Stop, effort};
use crate::decide::Problem;
use crate::logic::{Condition, Rule};
use crate::syntax::{Id, Input, Node};
use fixedbitset::FixedBitSet;

pub struct Focused {
    lean: Lean,
    /// For each choice so far on this branch, the lines of its core, in their order.
    cores: Vec<Vec<Position>>,
}

impl Focused {
    pub fn new(lean: Lean) -> Focused {
        Focused { lean, cores: Vec::new() }
    }
}

impl Chooser for Focused {
    fn choose(
        &mut self,
        branch: &mut Branch,
        rules: &Rules,
        progress: &mut Progress,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        if let Some(forced) = self.lean.forced_split(branch, rules, progress, budget)? {
            return Ok(forced);
        }
        self.cores.truncate(progress.cores);
        budget.spend(4 * branch.lines.len())?;
        let all: Vec<Position> = (0..branch.lines.len()).filter(|&line| !is_spent(branch, rules, line)).collect();
        let last = self.cores.last().map(|last| (last.iter().max().copied().unwrap_or(0), attention(branch, last)));
        let is_recent =
            |&line: &Position| last.as_ref().is_none_or(|(newest, last)| line > *newest || last.lines[line]);
        let recent: Vec<Position> = all.iter().copied().filter(is_recent).collect();
        // A spent line may have left its work to an old one, and then the recent ones are not enough.
        let core = core(branch, rules, &recent, budget).or_else(|| core(branch, rules, &all, budget));
        if let Some(core) = core {
            let attention = attention(branch, &core);
            let chosen = self.lean.choose_among(branch, rules, progress, Some(&attention), budget)?;
            self.cores.push(core);
            progress.cores = self.cores.len();
            if !matches!(chosen, Choice::Open(_)) {
                return Ok(chosen);
            }
        }
        self.lean.choose(branch, rules, progress, budget)
    }
}

/// Whether other lines of the branch say all that this one does.
fn is_spent(branch: &mut Branch, rules: &Rules, line: Position) -> bool {
    let (at, node) = branch.read(line);
    if branch.edge_target(branch.lines[line].fact).is_some() {
        return false;
    }
    match node {
        Node::Nom(name) => branch.index(name) == at,
        _ if rules.is_retired(branch, at) => true,
        Node::Top | Node::And(..) | Node::At(..) => true,
        Node::Or(..) => {
            rules.cases(branch, line).iter().any(|case| branch.has_taken(case))
                || node.parts().any(|side| Lookahead::new(branch).is_true(at, side))
        }
        Node::Dia(direction, body) => {
            let mut in_sight: Vec<Nominal> = match direction {
                Direction::Global => (0..branch.labels.len()).collect(),
                _ => branch.labels[at].edges(direction).iter().map(|&(_, end)| branch.merged(end)).collect(),
            };
            let is_signed = rules.calculus.is_signed();
            in_sight.extend(rules.calculus.logic.has(Condition::Reflexive).then_some(at));
            in_sight
                .into_iter()
                .any(|world| branch.has(world, body) || is_signed && Lookahead::new(branch).is_true(world, body))
        }
        _ => false,
    }
}

/// `@i φ` in negation normal form.
fn statement(branch: &mut Branch, line: Position) -> Id {
    let body = match branch.lines[line].fact {
        Fact::Formula(formula) => branch.store.nnf(formula, true),
        Fact::Access(target) => {
            let target = branch.nominal_formula(target);
            branch.store.add(Node::Dia(Direction::Future, target))
        }
    };
    branch.store.add(Node::At(branch.names[branch.lines[line].at], body))
}

/// Few of these lines that have no model, if all of them are found to have none.
fn core(branch: &mut Branch, rules: &Rules, lines: &[Position], budget: &Budget) -> Option<Vec<Position>> {
    let statements: Vec<Id> = lines.iter().map(|&line| statement(branch, line)).collect();
    let top = branch.store.add(Node::Top);
    let formula = statements.iter().fold(top, |all, &statement| branch.store.add(Node::And(all, statement)));
    let mut needless = rules.ignored.clone();
    let is_refuted = Input::borrowing(branch.store, formula, |input| {
        let problem =
            Problem { input, formula, positive: true, logic: rules.calculus.logic.companion(), added: &[], budget };
        let is_refuted = problem.is_refuted_without(&needless, effort::BRANCH_QUESTION);
        if is_refuted {
            problem.do_without(&statements, &mut needless, effort::BRANCH_QUESTION);
        }
        is_refuted
    });
    let kept = lines.iter().zip(&statements).filter(|(_, statement)| !needless.contains(statement));
    is_refuted.then(|| kept.map(|(&line, _)| line).collect())
}

/// The core, with what has followed from it along any edges. The decision procedure draws those conclusions itself, and
/// so would never ask for them.
fn attention(branch: &Branch, core: &[Position]) -> Attention {
    let mut lines = FixedBitSet::with_capacity(branch.lines.len());
    let mut worlds = FixedBitSet::with_capacity(branch.labels.len());
    for &line in core {
        lines.insert(line);
        worlds.extend(branch.lines[line].nominals().map(|nominal| branch.merged(nominal)));
    }
    for (position, line) in branch.lines.iter().enumerate() {
        let is_edge = branch.edge_target(line.fact).is_some();
        let follows = line.rule != Rule::Id && line.premises().next().is_some_and(|premise| lines[premise]);
        if is_edge && line.nominals().iter().all(|&end| worlds[branch.merged(end)]) || !is_edge && follows {
            lines.insert(position);
        }
    }
    Attention { lines, worlds }
}
