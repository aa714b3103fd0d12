//! Formulas as the decision procedures want them: simplified, with n-ary conjunction, and negation as a sign.

mod simplify;

use crate::base::Direction;
use crate::logic::Logic;
use crate::syntax::Name;
use rustc_hash::FxHashMap;
use std::ops::{Not, Range};

/// A gate or its negation. A negated `And` is a disjunction, and a negated `Box` is a diamond.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(u32);

/// A world that has a name: first the input's nominals, then those that an encoding adds.
pub type Point = u32;

impl Lit {
    pub const TRUE: Lit = Lit(0);
    pub const FALSE: Lit = Lit(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn gate(self) -> usize {
        self.index() / 2
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn positive(self) -> Lit {
        Lit(self.0 & !1)
    }

    /// This literal, negated if `other` is.
    pub fn signed_as(self, other: Lit) -> Lit {
        Lit(self.0 ^ other.0 & 1)
    }
}

impl Not for Lit {
    type Output = Lit;
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Gate {
    True,
    Prop(Name),
    Nom(Point),
    /// A range of the circuit's operands.
    And(u32, u32),
    /// Of the future or the past.
    Box(Direction, Lit),
    /// The global box. Like `At`, it has one value at all worlds.
    All(Lit),
    /// An atom that is true at a point. `@` is pushed through conjunctions, so the literal is positive and no `And`.
    At(Point, Lit),
    /// Forbids a box without asking for a witness against it.
    Ban(Lit),
}

pub struct Circuit {
    pub logic: Logic,
    gates: Vec<Gate>,
    operands: Vec<Lit>,
    simple: FxHashMap<Gate, Lit>,
    conjunctions: FxHashMap<Box<[Lit]>, Lit>,
    located: FxHashMap<(Point, Lit), Lit>,
    /// For each literal, a guess at how much a world takes on with it.
    costs: Vec<u16>,
    /// For each gate, whether it has the same value at every world, so that `@` leaves it alone.
    is_global: Vec<bool>,
    /// Whether `□a ∧ □b` becomes `□(a ∧ b)`. Off once axioms about the boxes have been drawn up.
    pub merges_boxes: bool,
    /// Whether some box looks at the past.
    pub has_past: bool,
    depth: usize,
}

impl Circuit {
    pub fn new(logic: Logic) -> Circuit {
        Circuit {
            logic,
            gates: vec![Gate::True],
            operands: Vec::new(),
            simple: FxHashMap::default(),
            conjunctions: FxHashMap::default(),
            located: FxHashMap::default(),
            costs: vec![0, u16::MAX],
            is_global: vec![true],
            merges_boxes: true,
            has_past: false,
            depth: 0,
        }
    }

    #[inline]
    pub fn gate(&self, lit: Lit) -> Gate {
        self.gates[lit.gate()]
    }

    /// One more than the highest index of a literal.
    pub fn lit_count(&self) -> usize {
        self.gates.len() * 2
    }

    #[inline]
    pub fn cost(&self, lit: Lit) -> u16 {
        self.costs[lit.index()]
    }

    /// Where the conjuncts of a positive literal or the disjuncts of a negative one are. See [`Circuit::part`].
    #[inline]
    pub fn part_range(&self, lit: Lit) -> Range<usize> {
        if let Gate::And(start, end) = self.gate(lit) { start as usize..end as usize } else { 0..0 }
    }

    #[inline]
    pub fn part(&self, lit: Lit, index: usize) -> Lit {
        self.operands[index].signed_as(lit)
    }

    #[inline]
    pub fn parts(&self, lit: Lit) -> impl Iterator<Item = Lit> + Clone {
        self.operands[self.part_range(lit)].iter().map(move |part| part.signed_as(lit))
    }

    /// The `φ` of `□φ` or of `◇φ`.
    #[inline]
    pub fn body(&self, lit: Lit) -> Option<Lit> {
        if let Gate::Box(_, body) = self.gate(lit) { Some(body.signed_as(lit)) } else { None }
    }

    /// The direction and the body of any box or diamond, the global ones included.
    #[inline]
    pub fn modality(&self, lit: Lit) -> Option<(Direction, Lit)> {
        match self.gate(lit) {
            Gate::Box(direction, body) => Some((direction, body.signed_as(lit))),
            Gate::All(body) => Some((Direction::Global, body.signed_as(lit))),
            _ => None,
        }
    }

    #[inline]
    pub fn direction(&self, lit: Lit) -> Direction {
        self.modality(lit).map_or(Direction::Future, |(direction, _)| direction)
    }

    /// Whether it is an atom that has one value at all worlds.
    pub fn is_shared(&self, lit: Lit) -> bool {
        matches!(self.gate(lit), Gate::At(..) | Gate::All(_))
    }

    /// Whether it has one value at all worlds.
    #[inline]
    pub fn is_global(&self, lit: Lit) -> bool {
        self.is_global[lit.gate()]
    }

    /// Whether it is a conjunction or a disjunction whose value depends on the world.
    #[inline]
    pub fn is_local_junction(&self, lit: Lit) -> bool {
        matches!(self.gate(lit), Gate::And(..)) && !self.is_global(lit)
    }

    /// The point and the literal of `@point lit`.
    pub fn location(&self, lit: Lit) -> Option<(Point, Lit)> {
        if let Gate::At(point, atom) = self.gate(lit) { Some((point, atom.signed_as(lit))) } else { None }
    }

    /// The `j` of `◇j` or of `□¬j`, or of their mirror images.
    pub fn named_successor(&self, lit: Lit) -> Option<Point> {
        match self.gate(lit) {
            Gate::Box(_, body) if !body.is_positive() => {
                if let Gate::Nom(point) = self.gate(body) {
                    Some(point)
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    fn push(&mut self, gate: Gate) -> Lit {
        let lit = Lit(self.lit_count() as u32);
        self.gates.push(gate);
        self.has_past |= matches!(gate, Gate::Box(Direction::Past, _));
        let costs = match gate {
            Gate::True | Gate::Ban(_) => [0, 0],
            Gate::Prop(_) => [2, 1],
            Gate::Nom(_) => [200, 1],
            Gate::All(_) => [40, 40],
            Gate::Box(_, body) => [4 + self.cost(body) / 8, 32 + self.cost(!body) / 2],
            Gate::At(_, atom) => [self.cost(atom), self.cost(!atom)],
            Gate::And(..) => [
                self.parts(lit).fold(0u16, |sum, part| sum.saturating_add(self.cost(part))),
                self.parts(!lit).map(|part| self.cost(part)).min().unwrap_or(0),
            ],
        };
        self.costs.extend(costs);
        let is_all_global = matches!(gate, Gate::And(..)) && self.parts(lit).all(|part| self.is_global[part.gate()]);
        self.is_global.push(is_all_global || self.is_shared(lit));
        lit
    }

    /// Any gate but a conjunction, as it stands.
    pub fn atom(&mut self, gate: Gate) -> Lit {
        self.simple.get(&gate).copied().unwrap_or_else(|| {
            let lit = self.push(gate);
            self.simple.insert(gate, lit);
            lit
        })
    }

    /// The literals that `lit` can call for, parts first, each with whether it occurs under a box or a diamond.
    pub fn occurrences(&self, lit: Lit) -> Vec<(Lit, bool)> {
        let (mut is_nested, mut found) = (vec![None; self.lit_count()], Vec::new());
        is_nested[lit.index()] = Some(false);
        for lit in (0..=lit.0).rev().map(Lit) {
            let Some(nested) = is_nested[lit.index()] else { continue };
            found.push((lit, nested));
            self.parts(lit).for_each(|part| *is_nested[part.index()].get_or_insert(nested) |= nested);
            self.body(lit).into_iter().for_each(|body| is_nested[body.index()] = Some(true));
        }
        found.reverse();
        found
    }

    /// The boxes and diamonds that `lit` can call for, without their points.
    pub fn modal_parts(&self, lit: Lit) -> Vec<Lit> {
        let (mut seen, mut found, mut todo) = (vec![false; self.lit_count()], Vec::new(), vec![lit]);
        while let Some(lit) = todo.pop() {
            if !std::mem::replace(&mut seen[lit.index()], true) {
                let body = self.modality(lit).map(|(_, body)| body);
                found.extend(body.map(|_| lit));
                todo.extend(self.parts(lit).chain(body).chain(self.location(lit).map(|(_, atom)| atom)));
            }
        }
        found.sort_unstable();
        found
    }
}
