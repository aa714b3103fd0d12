//! The rules of the calculi, shared by both strategies.
//!
//! The default strategy applies fewer of them. It merges a nominal into the one that it equals, instead of copying
//! formulas both ways, and uses a rule without premises only where something needs it.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use crate::logic::Logic;
use crate::logic::Rule;
use crate::syntax::{Id, Node};
use rustc_hash::FxHashSet;

pub struct Rules<'a> {
    pub logic: Logic,
    /// Whether every rule is applied wherever it can be.
    pub to_the_letter: bool,
    /// The conjuncts that [∧] leaves out, because a proof is known not to need them.
    pub ignored: &'a FxHashSet<Id>,
    /// The boxes of the root formula. [Nest] applies to these alone, or it would never end.
    pub root_boxes: FxHashSet<Id>,
}

impl Branch<'_> {
    /// The nominal that has taken over from this one, in the default strategy.
    pub fn merged(&self, mut nominal: Nominal) -> Nominal {
        while let Some(&(_, next)) = self.labels[nominal].aliases.first() {
            nominal = next;
        }
        nominal
    }
}

impl Rules<'_> {
    fn allows(&self, rule: Rule) -> bool {
        self.logic.allows(rule)
    }

    fn is_retired(&self, branch: &Branch, nominal: Nominal) -> bool {
        !self.to_the_letter && !branch.labels[nominal].aliases.is_empty()
    }

    /// The rules without premises, for a nominal that has just occurred.
    pub fn introduce(&self, branch: &mut Branch, nominal: Nominal) {
        if !self.to_the_letter && nominal >= branch.root {
            return;
        }
        let here = branch.nominal_formula(nominal);
        if self.to_the_letter && self.allows(Rule::Eq) {
            branch.conclude(nominal, here, Rule::Eq, &[]);
        }
        if self.to_the_letter {
            self.reflect(branch, nominal);
        }
        if self.allows(Rule::Irr) {
            let never = branch.store.never_again(here);
            branch.conclude(nominal, never, Rule::Irr, &[]);
        }
        if self.allows(Rule::Asym) {
            let no_return = branch.store.no_return(here);
            branch.conclude(nominal, no_return, Rule::Asym, &[]);
        }
    }

    fn reflect(&self, branch: &mut Branch, nominal: Nominal) {
        if self.allows(Rule::Ref) {
            branch.add(Line::new(nominal, Fact::Access(nominal), Rule::Ref, &[]));
        }
    }

    /// [◇], and in a finite order, the rule that makes the witness a last one.
    pub fn witness(&self, branch: &mut Branch, diamond: Position) -> Nominal {
        let (at, Node::Dia(body)) = branch.read(diamond) else { unreachable!("only diamonds need witnesses") };
        let edge = branch.lines.len();
        let child = branch.generate(at, Rule::Dia, &[diamond]);
        branch.conclude(child, body, Rule::Dia, &[diamond]);
        if self.allows(Rule::Lob) {
            let never = branch.store.never_again(body);
            branch.conclude(child, never, Rule::Lob, &[diamond, edge]);
        }
        if self.allows(Rule::Grz) {
            let no_return = branch.store.no_return(body);
            branch.conclude(child, no_return, Rule::Grz, &[diamond, edge]);
        }
        self.introduce(branch, child);
        child
    }

    /// [Ser].
    pub fn successor(&self, branch: &mut Branch, at: Nominal) -> Nominal {
        let child = branch.generate(at, Rule::Ser, &[]);
        self.introduce(branch, child);
        child
    }

    /// The alternatives of [∨].
    pub fn cases(&self, branch: &Branch, disjunction: Position) -> Vec<Line> {
        let (at, node) = branch.read(disjunction);
        node.parts().map(|side| Line::new(at, Fact::Formula(side), Rule::Or, &[disjunction])).collect()
    }

    /// The alternatives of [Tot] or [Tri], for a nominal and a later one.
    pub fn orders(&self, branch: &mut Branch, earlier: Nominal, later: Nominal) -> Vec<Line> {
        let rule = if self.allows(Rule::Tri) { Rule::Tri } else { Rule::Tot };
        let mut lines = vec![
            Line::new(earlier, Fact::Access(later), rule, &[]),
            Line::new(later, Fact::Access(earlier), rule, &[]),
        ];
        if rule == Rule::Tri {
            lines.insert(1, Line::new(later, Fact::Formula(branch.nominal_formula(earlier)), rule, &[]));
        }
        lines
    }

    /// Applies each rule that neither splits nor generates to the line at `position` and the lines above it.
    pub fn expand(&self, branch: &mut Branch, position: Position) {
        let Line { at, fact, .. } = branch.lines[position];
        if let Fact::Formula(formula) = fact {
            for index in 0..branch.labels[at].aliases.len() {
                let (same, alias) = branch.labels[at].aliases[index];
                branch.conclude(alias, formula, Rule::Id, &[position, same]);
            }
        }
        if self.is_retired(branch, at) {
            return;
        }
        if let Some(target) = branch.edge_target(fact) {
            return self.expand_edge(branch, position, at, target);
        }
        match branch.read(position).1 {
            Node::And(a, b) => {
                for side in [a, b].into_iter().filter(|side| !self.ignored.contains(side)) {
                    branch.conclude(at, side, Rule::And, &[position]);
                }
            }
            Node::At(name, body) => branch.conclude(branch.index(name), body, Rule::At, &[position]),
            Node::Nom(name) => self.equate(branch, position, at, branch.index(name)),
            Node::Not(atom) => match branch.as_nominal(atom) {
                Some(nominal) if self.allows(Rule::Neg) => branch.conclude(nominal, atom, Rule::Neg, &[position]),
                Some(nominal) => branch.conclude(nominal, atom, Rule::Eq, &[]),
                None => {}
            },
            Node::Box(_) => self.expand_box(branch, position, at),
            _ => {}
        }
    }

    fn expand_box(&self, branch: &mut Branch, necessity: Position, at: Nominal) {
        self.reflect(branch, at);
        for index in 0..branch.labels[at].outgoing.len() {
            let (edge, target) = branch.labels[at].outgoing[index];
            if edge < necessity {
                self.forward(branch, necessity, edge, target);
            }
        }
        for index in 0..if self.allows(Rule::Bridge) { branch.labels[at].incoming.len() } else { 0 } {
            let (edge, source) = branch.labels[at].incoming[index];
            if edge < necessity && !self.is_retired(branch, source) {
                self.backward(branch, necessity, edge, source);
            }
        }
    }

    fn expand_edge(&self, branch: &mut Branch, edge: Position, source: Nominal, target: Nominal) {
        let above = |boxes: &[(Position, Id)]| boxes.partition_point(|(position, _)| *position < edge);
        for index in 0..above(&branch.labels[source].boxes) {
            self.forward(branch, branch.labels[source].boxes[index].0, edge, target);
        }
        if self.allows(Rule::Bridge) {
            for index in 0..above(&branch.labels[target].boxes) {
                self.backward(branch, branch.labels[target].boxes[index].0, edge, source);
            }
            for index in 0..branch.labels[target].aliases.len() {
                let (same, alias) = branch.labels[target].aliases[index];
                branch.add(Line::new(source, Fact::Access(alias), Rule::Bridge, &[edge, same]));
            }
        }
    }

    /// [□] and [Trs].
    fn forward(&self, branch: &mut Branch, necessity: Position, edge: Position, target: Nominal) {
        let (Fact::Formula(formula), Node::Box(body)) = (branch.lines[necessity].fact, branch.read(necessity).1) else {
            return;
        };
        branch.conclude(target, body, Rule::Box, &[necessity, edge]);
        if self.allows(Rule::Trs) {
            branch.conclude(target, formula, Rule::Trs, &[necessity, edge]);
        }
    }

    /// [Sym], [Euc] and [Nest].
    fn backward(&self, branch: &mut Branch, necessity: Position, edge: Position, source: Nominal) {
        let (Fact::Formula(formula), (target, Node::Box(body))) =
            (branch.lines[necessity].fact, branch.read(necessity))
        else {
            return;
        };
        if self.allows(Rule::Sym) {
            branch.conclude(source, body, Rule::Sym, &[necessity, edge]);
        }
        if self.allows(Rule::Euc) {
            branch.conclude(source, formula, Rule::Euc, &[necessity, edge]);
        }
        if self.allows(Rule::Nest) && self.root_boxes.contains(&formula) {
            let nested = branch.store.add(Node::Box(formula));
            [source, target].into_iter().for_each(|at| branch.conclude(at, nested, Rule::Nest, &[necessity, edge]));
        }
    }

    /// [Id] and [Bridge] for the line `@at alias`.
    fn equate(&self, branch: &mut Branch, same: Position, at: Nominal, alias: Nominal) {
        if alias == at || !self.to_the_letter && branch.merged(alias) == at {
            return;
        }
        branch.labels[at].aliases.push((same, alias));
        for index in 0..branch.labels[at].formulas.len() {
            let (position, formula) = branch.labels[at].formulas[index];
            if position < same || position == same && self.to_the_letter {
                branch.conclude(alias, formula, Rule::Id, &[position, same]);
            }
        }
        for index in 0..if self.allows(Rule::Bridge) { branch.labels[at].incoming.len() } else { 0 } {
            let (edge, source) = branch.labels[at].incoming[index];
            if !self.is_retired(branch, source) {
                branch.add(Line::new(source, Fact::Access(alias), Rule::Bridge, &[edge, same]));
            }
        }
    }
}
