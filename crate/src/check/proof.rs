//! Replays a tableau line by line.

use super::class::Class;
use super::instance::instance;
use super::rules::{Step, successor};
use super::step::{closes, find_clash, fits};
use crate::base::{Question, Style};
use crate::logic::{Calculus, Rule};
use crate::report::{Leaf, LeafState, Report, Tableau};
use crate::syntax::{Input, Name, Schema, Start, Store};
use rustc_hash::{FxHashMap, FxHashSet};

struct Replay<'a> {
    class: &'a Class,
    calculus: Calculus,
    start: Start,
    store: &'a mut Store,
    steps: &'a [Step],
    /// The children of each line.
    below: &'a [Vec<usize>],
    on_branch: Vec<bool>,
    /// The lines that were judged with one above them, as part of the same use of a rule.
    is_judged: Vec<bool>,
    used: FxHashSet<Name>,
}

enum Visit {
    Enter(usize),
    /// Leaves a line, and forgets the nominal that it brought in.
    Leave(usize, Option<Name>),
}

/// Checks every line and every leaf. Returns whether the tableau is closed.
pub fn replay(input: &mut Input, class: &Class, report: &Report, tableau: &Tableau) -> Result<bool, String> {
    let calculus = class.calculus(report.style, input);
    if calculus.is_signed() && (report.style != Style::Classroom || report.premises.is_some()) {
        return Err("a signed tableau is in the classroom style, and starts from the whole formula".into());
    }
    let (start, forced) = if calculus.is_signed() {
        (Start { root: input.formula, argument: None }, Some(report.question == Question::Satisfiable))
    } else {
        let start = input.start(class.logic, report.question, report.style, report.premises);
        (start.ok_or("the reading has no such premises")?, None)
    };
    let (steps, below) = read(&mut input.store, calculus, report, tableau)?;
    let root = steps.first().ok_or("the tableau has no lines")?;
    if root.rule != Rule::Root
        || (root.formula, root.forced) != (start.root, forced)
        || root.access
        || !root.from.is_empty()
    {
        return Err("the root is not what must be refuted, in the form that the calculus starts from".into());
    }
    let mut used: FxHashSet<Name> = input.nominals.iter().copied().collect();
    if !used.insert(root.at) {
        return Err("the root's nominal occurs in the input".into());
    }
    let mut leaves = leaves_by_line(tableau)?;

    let (on_branch, is_judged) = (vec![false; steps.len()], vec![false; steps.len()]);
    let mut replay = Replay {
        class,
        calculus,
        start,
        store: &mut input.store,
        steps: &steps,
        below: &below,
        on_branch,
        is_judged,
        used,
    };
    let mut todo = vec![Visit::Enter(0)];
    while let Some(visit) = todo.pop() {
        match visit {
            Visit::Enter(line) => {
                replay.on_branch[line] = true;
                let mut nominals = [steps[line].at].into_iter().chain(successor(replay.store, &steps[line]));
                let new = nominals.find(|&nominal| replay.used.insert(nominal));
                todo.push(Visit::Leave(line, new));
                todo.extend(below[line].iter().map(|&child| Visit::Enter(child)));
                if below[line].is_empty() {
                    let leaf = leaves
                        .remove(&(line + 1))
                        .ok_or_else(|| format!("line {} ends a branch, but is no leaf", line + 1))?;
                    replay.check_leaf(leaf)?;
                } else {
                    replay.check_children(line, &below[line])?;
                }
            }
            Visit::Leave(line, new) => {
                replay.on_branch[line] = false;
                new.map(|nominal| replay.used.remove(&nominal));
            }
        }
    }
    if !leaves.is_empty() {
        return Err("a leaf is not the end of a branch".into());
    }
    Ok(tableau.leaves.iter().all(|leaf| leaf.state == LeafState::Closed))
}

pub(super) fn leaves_by_line(tableau: &Tableau) -> Result<FxHashMap<usize, &Leaf>, String> {
    let leaves: FxHashMap<usize, &Leaf> = tableau.leaves.iter().map(|leaf| (leaf.line, leaf)).collect();
    if leaves.len() == tableau.leaves.len() { Ok(leaves) } else { Err("a branch ends twice".into()) }
}

fn is_part_of_argument(start: &Start, step: &Step) -> bool {
    let is_listed = start.argument.as_ref().is_some_and(|(premises, denial)| match step.rule {
        Rule::Premise => premises.contains(&step.formula),
        Rule::Conclusion => step.formula == *denial,
        _ => false,
    });
    is_listed && !step.access && step.forced.is_none() && step.from == [0]
}

/// The lines, indexed from 0, and the children of each.
pub(super) fn read(
    store: &mut Store,
    calculus: Calculus,
    report: &Report,
    tableau: &Tableau,
) -> Result<(Vec<Step>, Vec<Vec<usize>>), String> {
    let formulas = store.import(&report.formulas)?;
    let (mut steps, mut below) = (Vec::new(), vec![Vec::new(); tableau.lines.len()]);
    for (index, line) in tableau.lines.iter().enumerate() {
        match line.parent {
            _ if line.id != index + 1 => return Err(format!("line {} is out of sequence", line.id)),
            None if index == 0 => {}
            Some(parent) if (1..line.id).contains(&parent) => below[parent - 1].push(index),
            _ => return Err(format!("line {} has no earlier line above it", line.id)),
        }
        if !calculus.allows(line.rule) {
            return Err(format!("line {}: [{}] is no rule of {}", line.id, line.rule.label(), report.logic));
        }
        let formula = *formulas.get(line.formula).ok_or_else(|| format!("line {} has no formula", line.id))?;
        let from = line.from.iter().map(|id| id.wrapping_sub(1)).collect();
        steps.push(Step {
            at: store.name(&line.at),
            formula,
            rule: line.rule.pattern().unwrap_or(line.rule),
            written: line.rule,
            condition: line.condition,
            from,
            access: line.access,
            forced: line.forced,
        });
    }
    Ok((steps, below))
}

impl<'a> Replay<'a> {
    fn cited(&self, lines: impl Iterator<Item = usize>, by: usize) -> Result<Vec<&'a Step>, String> {
        let cite = |line: usize| self.on_branch.get(line).copied()?.then(|| &self.steps[line]);
        lines.map(cite).collect::<Option<_>>().ok_or_else(|| format!("line {by} cites a line that is not above it"))
    }

    fn check_children(&mut self, line: usize, children: &[usize]) -> Result<(), String> {
        let siblings: Vec<&Step> = children.iter().map(|&child| &self.steps[child]).collect();
        let (first, id) = (siblings[0], children[0] + 1);
        let premises = self.cited(first.from.iter().copied(), id)?;
        let is_used = |nominal| self.used.contains(&nominal);
        let is_right = match self.class.schemas(first.written, first.condition, self.calculus.style) {
            // A line that would fit into the use above it may as well start one of its own.
            Some(schemas) => self.judge_use(&schemas, children, &premises) || self.is_judged[children[0]],
            None if siblings.len() == 1 && is_part_of_argument(&self.start, first) => first.at == self.steps[0].at,
            None => fits(self.store, self.calculus, &siblings, &premises, &self.steps[line], &is_used),
        };
        if is_right { Ok(()) } else { Err(format!("line {id} does not follow by [{}]", first.written.label())) }
    }

    /// Whether the children start the alternatives of one use of a condition's rules. Two rules may begin alike, so the
    /// use is of the one that accounts for the most lines. It must be one alone, since each has its own new worlds.
    fn judge_use(&mut self, schemas: &[&Schema], children: &[usize], premises: &[&Step]) -> bool {
        let (steps, first) = (self.steps, &self.steps[children[0]]);
        let is_alike = |&line: &usize| {
            (steps[line].written, steps[line].condition, &steps[line].from)
                == (first.written, first.condition, &first.from)
        };
        let only_child = |&line: &usize| if let [child] = self.below[line][..] { Some(child) } else { None };
        let longest = schemas.iter().flat_map(|schema| &schema.alternatives).map(Vec::len).max().unwrap_or(0);
        let run = |&child: &usize| {
            std::iter::successors(Some(child), only_child).take(longest).take_while(is_alike).collect()
        };
        let runs: Vec<Vec<usize>> = children.iter().map(run).collect();
        let lines: Vec<Vec<&Step>> = runs.iter().map(|run| run.iter().map(|&line| &steps[line]).collect()).collect();
        let is_used = |nominal| self.used.contains(&nominal);
        let uses = schemas.iter().filter_map(|schema| instance(schema, self.store, premises, &lines, &is_used));
        let Some((lengths, _)) = uses.max_by_key(|(lengths, _)| lengths.iter().sum::<usize>()) else { return false };
        runs.iter().zip(lengths).flat_map(|(run, length)| &run[..length]).for_each(|&line| self.is_judged[line] = true);
        true
    }

    fn check_leaf(&mut self, leaf: &Leaf) -> Result<(), String> {
        let clash = self.cited(leaf.clash.iter().map(|id| id.wrapping_sub(1)), leaf.line)?;
        let is_right = match (leaf.state, clash.as_slice()) {
            _ if leaf.repeats.is_some() => false,
            (LeafState::Closed, _) => closes(self.store, self.calculus, &clash),
            (LeafState::Unexplored, []) => self.steps[leaf.line - 1].rule.splits() || self.is_judged[leaf.line - 1],
            (LeafState::Open, []) => !self.has_clash(),
            _ => false,
        };
        if is_right { Ok(()) } else { Err(format!("the branch of line {} does not end as it claims", leaf.line)) }
    }

    fn has_clash(&mut self) -> bool {
        let on_branch = self.steps.iter().zip(&self.on_branch).filter(|(_, on_branch)| **on_branch);
        let branch: Vec<&Step> = on_branch.map(|(step, _)| step).collect();
        find_clash(self.store, self.calculus, &branch).is_some()
    }
}
