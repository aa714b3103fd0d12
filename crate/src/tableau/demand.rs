//! What a condition asks of a branch: the worlds for which its rule is broken, and the lines that mend that.

use super::branch::{Branch, Fact, Instance, Line, Nominal};
use super::edges::{Edges, Worlds, each_match, ends, line_of_edge, world_of};
use super::lookahead::Lookahead;
use crate::base::{Budget, Direction, Stop, Style};
use crate::check::Added;
use crate::logic::{Calculus, FrameRules, Logic, Relation, Rule};
use crate::syntax::{Assertion, Binding, Denial, Name, Node, Schema};
use fixedbitset::FixedBitSet;
use std::ops::ControlFlow;

/// The frame that a branch describes so far.
#[derive(Clone)]
pub struct BranchFrame {
    /// The nominals that have not been merged into another, or some of them.
    pub worlds: FixedBitSet,
    /// The successors of each nominal, and its predecessors.
    rows: [Vec<FixedBitSet>; 2],
}

impl BranchFrame {
    pub fn of(branch: &Branch, budget: &Budget) -> Result<BranchFrame, Stop> {
        let count = branch.labels.len();
        let mut worlds = FixedBitSet::with_capacity(count);
        worlds.extend((0..count).filter(|&nominal| branch.merged(nominal) == nominal));
        let from =
            |near: Nominal| branch.labels[near].edges(Direction::Future).iter().map(move |&(_, far)| (near, far));
        let edges: Vec<_> = worlds.ones().flat_map(from).filter(|&(_, far)| worlds.contains(far)).collect();
        // Where every edge is a line, there is nothing to close.
        let logic =
            if branch.calculus.frame_rules() == FrameRules::AddEdges { Logic::K } else { branch.calculus.logic };
        let later = Relation::closure(count, &edges, logic).rows;
        let (mut earlier, mut pairs) = (vec![FixedBitSet::with_capacity(count); count], 0);
        for (near, far) in worlds.ones().flat_map(|near| later[near].ones().map(move |far| (near, far))) {
            earlier[far].insert(near);
            pairs += 1;
        }
        budget.spend(count * (8 + count / 64) + edges.len() + pairs / 4)?;
        Ok(BranchFrame { worlds, rows: [later, earlier] })
    }
}

impl Edges for BranchFrame {
    fn worlds(&self) -> impl Iterator<Item = Nominal> {
        self.worlds.ones()
    }

    fn neighbours(&self, near: Nominal, direction: Direction) -> impl Iterator<Item = Nominal> {
        self.rows.get(direction as usize).map_or(&self.worlds, |rows| &rows[near]).intersection(&self.worlds)
    }

    fn sees(&self, earlier: Nominal, later: Nominal) -> bool {
        self.rows[0][earlier].contains(later)
    }
}

/// A rule that is used only where the branch's frame breaks it.
pub struct Demand<'a> {
    rule: Rule,
    condition: Option<usize>,
    on_edges: &'a Schema,
    /// What is written: the same, or an instance of the axiom.
    written: &'a Schema,
    /// The premises, and then a pattern for each variable that they lack.
    tuple: Vec<Assertion>,
    /// Whether it may lead to new worlds.
    pub generates: bool,
}

/// The added conditions' rules, and those of the logic that are not used at once.
pub fn demands(calculus: Calculus, added: &[Added]) -> Vec<Demand<'_>> {
    let own = [Rule::Ser, Rule::Tot, Rule::Tri, Rule::Convergent].into_iter().filter(|&rule| calculus.allows(rule));
    let own = own.map(|rule| Demand::new(rule, None, Schema::of(rule), Schema::of(rule)));
    let rules = added.iter().enumerate().flat_map(|(index, added)| added.rules.iter().map(move |rule| (index, rule)));
    let added = rules.map(|(index, rule)| {
        let written = rule.schema(calculus.style).expect("the style was chosen to suit the conditions");
        Demand::new(Rule::Frame, Some(index), &rule.on_edges, written)
    });
    added.chain(own).collect()
}

impl<'a> Demand<'a> {
    fn new(rule: Rule, condition: Option<usize>, on_edges: &'a Schema, written: &'a Schema) -> Self {
        let is_plain = |&line: &Assertion| {
            line.access || on_edges.store[line.formula].parts().all(|part| on_edges.store.nominal(part).is_some())
        };
        let mut lines = on_edges.alternatives.iter().flatten();
        // Any pattern that is no edge will do to give a variable a world.
        let no_edge = on_edges.store.subformulas(lines.clone().map(|line| line.formula))[0];
        let free = on_edges.any.iter().map(|&at| Assertion { at, formula: no_edge, access: false, forced: None });
        let (tuple, generates) =
            (on_edges.premises.iter().copied().chain(free).collect(), !on_edges.new.is_empty() || !lines.all(is_plain));
        Demand { rule, condition, on_edges, written, tuple, generates }
    }

    /// Calls `found` for each tuple of the worlds `among` that breaks the rule and has not had it yet.
    pub fn each_breach(
        &self,
        branch: &mut Branch,
        [frame, among]: [&BranchFrame; 2],
        budget: &Budget,
        found: &mut dyn FnMut(&mut Branch, &Worlds) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        let mut worlds = vec![None; self.written.store.names()];
        let outcome = each_match(self.on_edges, &self.tuple, among, &mut worlds, &mut |worlds| {
            let mut steps = self.tuple.len();
            let is_met =
                self.on_edges.alternatives.iter().any(|lines| self.is_met(lines, branch, frame, worlds, &mut steps));
            match budget.spend(steps) {
                Err(stop) => ControlFlow::Break(Err(stop)),
                _ if is_met || self.is_written(branch, worlds) => ControlFlow::Continue(()),
                _ => found(branch, worlds).map_break(Ok),
            }
        });
        outcome.break_value().unwrap_or(Ok(()))
    }

    /// A pure formula counts only once it is a line, since a frame that grows may yet make it false.
    fn is_met(
        &self,
        lines: &[Assertion],
        branch: &mut Branch,
        frame: &BranchFrame,
        worlds: &mut Worlds,
        steps: &mut usize,
    ) -> bool {
        let Some((&line, rest)) = lines.split_first() else { return true };
        let outcome = each_match(self.on_edges, &[line], frame, worlds, &mut |worlds| {
            *steps += 1;
            let holds = match self.on_edges.equality(line) {
                Some((a, b)) => world_of(worlds, a) == world_of(worlds, b),
                None => {
                    line.access || {
                        let written = fill(self.on_edges, line, worlds, branch);
                        branch.find(written.0, written.1).is_some()
                    }
                }
            };
            if holds && self.is_met(rest, branch, frame, worlds, steps) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        outcome.is_break()
    }

    /// An axiom's instance mends the frame only once it has been taken apart.
    fn is_written(&self, branch: &mut Branch, worlds: &Worlds) -> bool {
        !std::ptr::eq(self.written, self.on_edges) && {
            let (at, fact) = fill(self.written, self.written.alternatives[0][0], worlds, branch);
            branch.find(at, fact).is_some()
        }
    }

    /// For each alternative on edges, whether it closes at once.
    pub fn dead_ends(&self, branch: &mut Branch, worlds: &Worlds) -> Vec<bool> {
        let schema = self.on_edges;
        let mut is_dead = |line: &Assertion| {
            let (at, fact) = fill(schema, *line, worlds, branch);
            Lookahead::new(branch).is_dead(&Line::new(at, fact, self.rule, &[]))
        };
        schema
            .alternatives
            .iter()
            .map(|lines| schema.brought_in(lines).is_empty() && lines.iter().any(&mut is_dead))
            .collect()
    }

    /// Makes the instance for these worlds, and returns the first line of each alternative.
    pub fn instantiate(&self, branch: &mut Branch, worlds: &Worlds) -> Vec<Line> {
        let (schema, index, mut alternatives) = (self.written, branch.instances.len() as u32, Vec::new());
        for (patterns, alternative) in schema.alternatives.iter().zip(0..) {
            let (mut worlds, mut known) = (worlds.to_vec(), branch.labels.len());
            for (new, nominal) in schema.brought_in(patterns).into_iter().zip(known..) {
                // An alternative that is never tried shows its first line, which then needs the name.
                branch.name(nominal);
                worlds[new.0 as usize] = Some(nominal);
            }
            let line = |&pattern: &Assertion| {
                let (at, fact) = fill(schema, pattern, &worlds, branch);
                let line = Line { instance: Some((index, alternative)), ..Line::new(at, fact, self.rule, &[]) };
                let is_origin = line.nominals().contains(&known);
                known += usize::from(is_origin);
                Line { is_origin, ..line }
            };
            alternatives.push(patterns.iter().map(line).collect::<Vec<Line>>());
        }
        let premise =
            |&pattern: &Assertion| ends(schema, pattern, worlds).and_then(|(a, b)| line_of_edge(branch, a, b));
        let premises = schema.premises.iter().map(premise).collect::<Option<_>>().expect("here every edge is a line");
        let is_mentioned = |&variable: &Name| !schema.premises.is_empty() || schema.any.contains(&variable);
        let nominals = (0..worlds.len() as u32)
            .map(Name)
            .filter(is_mentioned)
            .filter_map(|variable| world_of(worlds, variable))
            .collect();
        let firsts = alternatives.iter().map(|lines| lines[0]).collect();
        branch.instances.push(Instance {
            condition: self.condition,
            premises,
            nominals,
            alternatives,
            start: branch.lines.len(),
        });
        firsts
    }
}

/// The line that a pattern stands for. An equality merges the newer nominal into the older.
fn fill(schema: &Schema, pattern: Assertion, worlds: &Worlds, branch: &mut Branch) -> (Nominal, Fact) {
    let world = |variable: Name| world_of(worlds, variable).expect("the lines before it have brought its variables in");
    match (schema.edge(pattern), schema.equality(pattern)) {
        (Some((a, b)), _) if pattern.access => (world(a), Fact::Access(world(b))),
        (_, Some((a, b))) => {
            let older = branch.name(world(a).min(world(b)));
            (world(a).max(world(b)), Fact::Formula(branch.store.add(Node::Nom(older))))
        }
        _ => {
            let mut binding = Binding::default();
            for (variable, nominal) in
                worlds.iter().zip(0..).filter_map(|(world, variable)| Some((Name(variable), (*world)?)))
            {
                binding.bind(variable, branch.name(nominal));
            }
            let line = schema
                .fill(pattern, &binding, Denial::Of(Style::Paper), branch.store)
                .expect("every variable has its world");
            (world(pattern.at), Fact::Formula(line.formula))
        }
    }
}
