//! The rules of the calculi, shared by both strategies.
//!
//! The default strategy applies fewer of them. It merges a nominal into the one that it equals, instead of copying
//! formulas both ways, and uses a rule without premises only where something needs it.

use super::branch::{Branch, Fact, Line, Nominal, Position};
use super::edges;
use crate::base::Direction;
use crate::logic::{Calculus, Condition, FrameRules, Rule};
use crate::syntax::{Id, Node};
use rustc_hash::FxHashSet;

/// How far the rules are applied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Saturation {
    /// Wherever they can be, as the paper states them.
    Full,
    /// Only where something needs them. Of two equal nominals, one retires and the other takes over.
    AsNeeded,
}

pub struct Rules<'a> {
    pub saturation: Saturation,
    /// The conjuncts that [∧] leaves out, because a proof is known not to need them.
    pub ignored: &'a FxHashSet<Id>,
    pub calculus: Calculus,
    /// The boxes and diamonds of the root formula. [Nest], [Z] and [Sup] apply to these alone, or they would never end.
    pub root_modalities: FxHashSet<Id>,
}

impl Branch<'_> {
    /// The nominal that has taken over from this one, in the default strategy.
    pub fn merged(&self, mut nominal: Nominal) -> Nominal {
        while let Some(&(_, next)) = self.labels[nominal].aliases.first() {
            nominal = next;
        }
        nominal
    }

    /// The sign of a line, if it has one.
    pub fn sign(&self, position: Position) -> Option<bool> {
        let Fact::Formula(formula) = self.lines[position].fact else { return None };
        self.store.sign_of(formula).map(|(forced, _)| forced)
    }

    fn is_signed_equivalence(&self, position: Position) -> bool {
        let Fact::Formula(formula) = self.lines[position].fact else { return false };
        self.store.sign_of(formula).is_some_and(|(_, signed)| matches!(self.store[signed], Node::Iff(..)))
    }

    /// The two signed formulas that `F φ → ψ` asks for, given the body of the diamond that it is.
    fn unsigned_parts(&self, diamond: Position, body: Id) -> Option<[Id; 2]> {
        match self.store[body] {
            Node::And(a, b) if self.sign(diamond).is_some() && self.store.sign_of(body).is_none() => Some([a, b]),
            _ => None,
        }
    }

    /// The first use of [Dir], and the nominal that it brought in.
    pub fn top(&self) -> Option<(Position, Nominal)> {
        let with_origin = |&anchor: &Nominal| Some((self.labels[anchor].origin?, anchor));
        self.anchors.iter().filter_map(with_origin).find(|&(origin, _)| self.lines[origin].rule == Rule::Dir)
    }
}

impl Rules<'_> {
    pub fn allows(&self, rule: Rule) -> bool {
        self.calculus.allows(rule)
    }

    pub fn is_retired(&self, branch: &Branch, nominal: Nominal) -> bool {
        self.saturation == Saturation::AsNeeded && !branch.labels[nominal].aliases.is_empty()
    }

    /// The rules without premises, for a nominal that has just occurred.
    pub fn introduce(&self, branch: &mut Branch, nominal: Nominal) {
        for index in 0..branch.universals.len() {
            let (universal, body) = branch.universals[index];
            branch.conclude(nominal, body, Rule::All, &[universal]);
        }
        if self.calculus.frame_rules() == FrameRules::AddEdges {
            self.reflect(branch, nominal);
        }
        // Bulldozing takes an unnamed world out of its cluster, so only a named one needs [Irr] or [A-sym].
        if self.saturation == Saturation::AsNeeded && nominal >= branch.named {
            return;
        }
        let here = branch.nominal_formula(nominal);
        if self.saturation == Saturation::Full {
            if self.allows(Rule::Eq) {
                branch.conclude(nominal, here, Rule::Eq, &[]);
            }
            self.reflect(branch, nominal);
        }
        if self.allows(Rule::Irr) {
            let never = branch.store.never_again(Direction::Future, here, self.calculus.style);
            branch.conclude(nominal, never, Rule::Irr, &[]);
        }
        if self.allows(Rule::Asym) {
            let no_return = branch.store.no_return(Direction::Future, here, self.calculus.style);
            branch.conclude(nominal, no_return, Rule::Asym, &[]);
        }
    }

    fn reflect(&self, branch: &mut Branch, nominal: Nominal) {
        if self.allows(Rule::Ref) {
            branch.add(Line::new(nominal, Fact::Access(nominal), Rule::Ref, &[]));
        }
    }

    /// [◇], [P] or [E], and the rule, if there is one, that makes the witness a last or a first one.
    pub fn witness(&self, branch: &mut Branch, diamond: Position) -> Nominal {
        let (at, Node::Dia(direction, body)) = branch.read(diamond) else {
            unreachable!("only diamonds need witnesses")
        };
        if direction == Direction::Global {
            return branch.generate(None, |new| Line::new(new, Fact::Formula(body), Rule::Some, &[diamond]));
        }
        let edge = branch.lines.len();
        let child = branch.generate(Some(at), |new| Line::edge(at, direction, new, Rule::Dia, &[diamond]));
        match branch.unsigned_parts(diamond, body) {
            Some(parts) => parts.into_iter().for_each(|part| branch.conclude(child, part, Rule::Dia, &[diamond])),
            None => branch.conclude(child, body, Rule::Dia.toward(direction), &[diamond]),
        }
        self.make_last(branch, diamond, edge);
        child
    }

    /// [Löb] or [Grz], or a mirror image, for the witness that an edge has brought in.
    pub fn make_last(&self, branch: &mut Branch, diamond: Position, edge: Position) {
        let Node::Dia(direction, body) = branch.read(diamond).1 else { return };
        let [earlier, later] = branch.lines[edge].nominals();
        let child = earlier.max(later);
        let (lob, grz) = (Rule::Lob.toward(direction), Rule::Grz.toward(direction));
        if self.allows(lob) {
            let never = branch.store.never_again(direction, body, self.calculus.style);
            branch.conclude(child, never, lob, &[diamond, edge]);
        }
        if self.allows(grz) {
            let no_return = branch.store.no_return(direction, body, self.calculus.style);
            branch.conclude(child, no_return, grz, &[diamond, edge]);
        }
    }

    /// [Ser] or [Ser⁻].
    pub fn neighbour(&self, branch: &mut Branch, at: Nominal, direction: Direction) -> Nominal {
        branch.generate(Some(at), |new| Line::edge(at, direction, new, Rule::Ser, &[]))
    }

    /// [Dir]. Returns the nominal that all worlds see, if this is its first use.
    pub fn meet(&self, branch: &mut Branch, at: Nominal) -> Option<Nominal> {
        let Some((first_use, top)) = branch.top() else {
            return Some(branch.generate(None, |new| Line::new(at, Fact::Access(new), Rule::Dir, &[])));
        };
        branch.add(Line::new(at, Fact::Access(top), Rule::Dir, &[first_use]));
        None
    }

    /// [Conv].
    pub fn join(&self, branch: &mut Branch, edges: [Position; 2]) -> Nominal {
        let [left, right] = edges.map(|edge| branch.lines[edge].nominals()[1]);
        let above = branch.generate(Some(left), |new| Line::new(left, Fact::Access(new), Rule::Convergent, &edges));
        branch.add(Line::new(right, Fact::Access(above), Rule::Convergent, &edges));
        above
    }

    /// [Dense].
    pub fn between(&self, branch: &mut Branch, edge: Position, parent: Nominal) -> Nominal {
        let Line { at, fact, .. } = branch.lines[edge];
        let Some(later) = branch.edge_target(fact) else { unreachable!("only edges are divided") };
        let middle = branch.generate(Some(parent), |new| Line::new(at, Fact::Access(new), Rule::Dense, &[edge]));
        branch.add(Line::new(middle, Fact::Access(later), Rule::Dense, &[edge]));
        middle
    }

    /// The alternatives of [Z] or [Sup], or of a mirror image, if one applies to this diamond.
    pub fn fates(&self, branch: &mut Branch, diamond: Position) -> Option<Vec<Line>> {
        let (Fact::Formula(formula), (at, Node::Dia(direction @ (Direction::Future | Direction::Past), _))) =
            (branch.lines[diamond].fact, branch.read(diamond))
        else {
            return None;
        };
        if !self.root_modalities.contains(&formula) {
            return None;
        }
        let rule = [Rule::Z, Rule::Sup].into_iter().find(|rule| self.allows(rule.toward(direction)))?;
        let fates = branch.store.recurs_or_ends(formula, direction, rule == Rule::Sup, self.calculus.style)?;
        // Where no box moves, it is enough that a world on the way here has the first.
        let is_inherited = self.calculus.frame_rules() == FrameRules::AddEdges
            && branch.labels[at].edges(direction.opposite()).iter().any(|&(_, behind)| branch.has(behind, fates[0]));
        let line = |fate| Line::new(at, Fact::Formula(fate), rule.toward(direction), &[diamond]);
        (!is_inherited).then(|| fates.map(line).to_vec())
    }

    /// The alternatives of [∨] or [↔], or of a rule that splits like them.
    pub fn cases(&self, branch: &Branch, disjunction: Position) -> Vec<Line> {
        let ((at, node), fact) = (branch.read(disjunction), branch.lines[disjunction].fact);
        let rule = if let Fact::Formula(formula) = fact { branch.store.rule_for(formula) } else { None };
        let case = |side: Id| match (rule, branch.store[side]) {
            (Some(rule @ (Rule::Iff | Rule::NotIff)), Node::And(first, second)) => {
                Line { second: Some(second), ..Line::new(at, Fact::Formula(first), rule, &[disjunction]) }
            }
            _ => Line::new(at, Fact::Formula(side), Rule::Or, &[disjunction]),
        };
        node.parts().map(case).collect()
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

    /// Applies each rule that neither splits nor generates to the line at `position` and the lines above it. Lines are
    /// expanded in their order, so a rule with two premises is applied once, when the later of them has its turn.
    pub fn expand(&self, branch: &mut Branch, position: Position) {
        let line @ Line { at, fact, .. } = branch.lines[position];
        if line.may_repeat() && branch.find(at, fact) != Some(position) {
            return;
        }
        // What is said of a nominal goes on to those that it equals.
        if let Fact::Formula(formula) = fact
            && !waits_for_a_split(branch, position)
        {
            for index in 0..branch.labels[at].aliases.len() {
                let (same, alias) = branch.labels[at].aliases[index];
                branch.conclude(alias, formula, Rule::Id, &[position, same]);
            }
        }
        if let Fact::Access(target) = fact {
            self.bridge(branch, position, target, Direction::Past, at);
        }
        if let Some(&(_, body)) = branch.universals.iter().find(|(first, _)| *first == position) {
            (0..branch.labels.len()).for_each(|nominal| branch.conclude(nominal, body, Rule::All, &[position]));
        }
        // The copy at the nominal that took over is expanded in place of this line.
        if self.is_retired(branch, at) {
            return;
        }
        if let Some(target) = branch.edge_target(fact) {
            return self.expand_edge(branch, position, at, target);
        }
        if self.calculus.is_signed() {
            for index in 0..branch.labels[at].edges(Direction::Future).partition_point(|&(edge, _)| edge < position) {
                let (edge, later) = branch.labels[at].edges(Direction::Future)[index];
                persist(branch, position, edge, later);
            }
        }
        match branch.read(position).1 {
            Node::And(a, b) => {
                // The halves of `T φ ↔ ψ` are no conjuncts of its translation, even if they are the same as some.
                let keeps_both = a == b || self.ignored.is_empty() || branch.is_signed_equivalence(position);
                for side in [a, b] {
                    if keeps_both || !self.ignored.contains(&branch.store.nnf(side, true)) {
                        branch.conclude(at, side, Rule::And, &[position]);
                    }
                }
            }
            Node::At(name, body) => branch.conclude(branch.index(name), body, Rule::At, &[position]),
            Node::Nom(name) => self.equate(branch, position, at, branch.index(name)),
            Node::Not(atom) => match branch.as_nominal(atom) {
                Some(nominal) if self.allows(Rule::Neg) => branch.conclude(nominal, atom, Rule::Neg, &[position]),
                Some(nominal) => branch.conclude(nominal, atom, Rule::Eq, &[]),
                None => {}
            },
            Node::Box(direction @ (Direction::Future | Direction::Past), body) => {
                self.expand_box(branch, position, at, direction, body)
            }
            _ => {}
        }
    }

    /// Whether a box in this direction has a rule that works against the edges.
    fn works_backward(&self, direction: Direction) -> bool {
        direction == Direction::Future && (self.calculus.logic.has(Condition::Symmetric) || self.allows(Rule::Euc))
    }

    fn expand_box(&self, branch: &mut Branch, necessity: Position, at: Nominal, direction: Direction, body: Id) {
        self.reflect(branch, at);
        if direction == Direction::Past && self.allows(Rule::SymPast) {
            let turned = branch.store.add(Node::Box(Direction::Future, body));
            branch.conclude(at, turned, Rule::SymPast, &[necessity]);
        }
        for index in 0..branch.labels[at].edges(direction).len() {
            let (edge, far) = branch.labels[at].edges(direction)[index];
            if edge < necessity {
                self.along(branch, necessity, edge, far);
            }
        }
        if !self.works_backward(direction) {
            return;
        }
        for index in 0..branch.labels[at].edges(Direction::Past).len() {
            let (edge, source) = branch.labels[at].edges(Direction::Past)[index];
            if edge < necessity && !self.is_retired(branch, source) {
                self.backward(branch, necessity, edge, source);
            }
        }
    }

    fn expand_edge(&self, branch: &mut Branch, edge: Position, source: Nominal, target: Nominal) {
        let above = |boxes: &[(Position, Id)]| boxes.partition_point(|(position, _)| *position < edge);
        for direction in Direction::BOTH {
            let (near, far) = direction.ends(source, target);
            for index in 0..above(branch.labels[near].boxes(direction)) {
                self.along(branch, branch.labels[near].boxes(direction)[index].0, edge, far);
            }
        }
        if self.calculus.is_signed() && source != target {
            for index in 0..above(&branch.labels[source].formulas) {
                persist(branch, branch.labels[source].formulas[index].0, edge, target);
            }
        }
        if self.works_backward(Direction::Future) {
            for index in 0..above(branch.labels[target].boxes(Direction::Future)) {
                self.backward(branch, branch.labels[target].boxes(Direction::Future)[index].0, edge, source);
            }
        }
        self.bridge(branch, edge, source, Direction::Future, target);
        if self.calculus.frame_rules() == FrameRules::AddEdges && !self.is_retired(branch, target) {
            edges::close(branch, self.saturation == Saturation::AsNeeded, edge, (source, target));
        }
    }

    /// [Bridge] or [Bridge⁻]: an edge from `near` to `far` also leads to what `far` equals.
    fn bridge(&self, branch: &mut Branch, edge: Position, near: Nominal, direction: Direction, far: Nominal) {
        for index in 0..branch.labels[far].aliases.len() {
            let (same, alias) = branch.labels[far].aliases[index];
            if self.allows(Rule::Bridge.toward(direction)) {
                branch.add(Line::edge(near, direction, alias, Rule::Bridge, &[edge, same]));
            }
        }
    }

    /// [□] and [Trs], their mirror images, and [Euc⁻].
    fn along(&self, branch: &mut Branch, necessity: Position, edge: Position, far: Nominal) {
        let (Fact::Formula(formula), (near, Node::Box(direction, body))) =
            (branch.lines[necessity].fact, branch.read(necessity))
        else {
            return;
        };
        branch.conclude(far, body, Rule::Box.toward(direction), &[necessity, edge]);
        let is_transitive = self.allows(Rule::Trs);
        if is_transitive {
            branch.conclude(far, formula, Rule::Trs.toward(direction), &[necessity, edge]);
        }
        if direction == Direction::Past && self.allows(Rule::EucPast) {
            for inner in [body].into_iter().chain(is_transitive.then_some(formula)) {
                let turned = branch.store.add(Node::Box(Direction::Future, inner));
                branch.conclude(near, turned, Rule::EucPast, &[necessity, edge]);
            }
        }
    }

    /// [Sym], [Euc] and [Nest].
    fn backward(&self, branch: &mut Branch, necessity: Position, edge: Position, source: Nominal) {
        let (Fact::Formula(formula), (target, Node::Box(_, body))) =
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
        // An axiom's instance brings boxes of its own. What [Nest] does for □□φ, it does for □φ on the way.
        let is_due = if self.allows(Rule::Frame) {
            !matches!(branch.store[body], Node::Box(Direction::Future, _))
        } else {
            self.root_modalities.contains(&formula)
        };
        if self.allows(Rule::Nest) && is_due {
            let nested = branch.store.add(Node::Box(Direction::Future, formula));
            [source, target].into_iter().for_each(|at| branch.conclude(at, nested, Rule::Nest, &[necessity, edge]));
        }
    }

    /// [Id] and [Bridge] for the line `@at alias`.
    fn equate(&self, branch: &mut Branch, same: Position, at: Nominal, alias: Nominal) {
        // Merges form no cycle, so `merged` always ends.
        if alias == at || self.saturation == Saturation::AsNeeded && branch.merged(alias) == at {
            return;
        }
        branch.labels[at].aliases.push((same, alias));
        for index in 0..branch.labels[at].formulas.len() {
            let (position, formula) = branch.labels[at].formulas[index];
            let is_due = position < same || position == same && self.saturation == Saturation::Full;
            if is_due && !waits_for_a_split(branch, position) {
                branch.conclude(alias, formula, Rule::Id, &[position, same]);
            }
        }
        for direction in Direction::BOTH.into_iter().filter(|&direction| self.allows(Rule::Bridge.toward(direction))) {
            for index in 0..branch.labels[at].edges(direction.opposite()).len() {
                let (edge, near) = branch.labels[at].edges(direction.opposite())[index];
                // What leaves a retired nominal has moved to the one that took over, and is bridged from there.
                if direction == Direction::Past || !self.is_retired(branch, near) {
                    branch.add(Line::edge(near, direction, alias, Rule::Bridge, &[edge, same]));
                }
            }
        }
    }
}

/// [persist]. A line that has come that way itself goes no further, since [Trans] carries its source there.
fn persist(branch: &mut Branch, line: Position, edge: Position, later: Nominal) {
    let Line { fact, rule, .. } = branch.lines[line];
    if branch.sign(line) == Some(true) && rule != Rule::Persist && branch.read(line).1 != Node::Top {
        branch.add(Line::new(later, fact, Rule::Persist, &[line, edge]));
    }
}

/// Whether a line is the "F φ or T ψ" that `T φ → ψ` has passed along an edge. [Id] cannot copy that, since it is no line
/// of a signed tableau. The nominal that takes over gets its own, along the edge that [Bridge] gives.
fn waits_for_a_split(branch: &Branch, line: Position) -> bool {
    let Line { rule, from, .. } = branch.lines[line];
    rule == Rule::Box
        && branch.sign(line).is_none()
        && from[0].is_some_and(|source| branch.sign(source as Position).is_some())
}
