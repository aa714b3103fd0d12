//! Kripke semantics: the worlds where each formula is true.

use super::Kripke;
use crate::base::Direction;
use crate::logic::Relation;
use crate::syntax::{Id, Name, Node, Store};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Truth {
    worlds: usize,
    /// For each world, the worlds that have it in their future, and those that have it in their past.
    seers: [Vec<FixedBitSet>; 2],
    propositions: FxHashMap<Name, FixedBitSet>,
    nominals: FxHashMap<Name, FixedBitSet>,
    values: Vec<FixedBitSet>,
    /// Whether ¬, → and ↔ speak of all later worlds.
    is_forcing: bool,
}

impl Truth {
    /// Evaluates `formula` and its parts.
    pub fn new(model: &Kripke, relation: &Relation, store: &Store, formula: Id) -> Truth {
        let mut truth = Truth::of_atoms(model, relation);
        truth.extend(store, formula);
        truth
    }

    /// The worlds that force `formula` and its parts. The relation must be a preorder along which the atoms persist.
    pub fn forcing(model: &Kripke, relation: &Relation, store: &Store, formula: Id) -> Truth {
        let mut truth = Truth { is_forcing: true, ..Truth::of_atoms(model, relation) };
        truth.extend(store, formula);
        truth
    }

    fn of_atoms(model: &Kripke, relation: &Relation) -> Truth {
        let worlds = model.worlds.len();
        let none = FixedBitSet::with_capacity(worlds);
        let (mut propositions, mut nominals) = (FxHashMap::default(), FxHashMap::default());
        let mut predecessors = vec![none.clone(); worlds];
        for (number, world) in model.worlds.iter().enumerate() {
            for (names, valuation) in [(&world.propositions, &mut propositions), (&world.nominals, &mut nominals)] {
                for &name in names {
                    valuation.entry(name).or_insert_with(|| none.clone()).insert(number);
                }
            }
            relation.rows[number].ones().for_each(|successor| predecessors[successor].insert(number));
        }
        let seers = [predecessors, relation.rows.clone()];
        Truth { worlds, seers, propositions, nominals, values: Vec::new(), is_forcing: false }
    }

    /// Evaluates the formulas of the store up to `formula`, which include its parts.
    pub fn extend(&mut self, store: &Store, formula: Id) {
        while self.values.len() <= formula.index() {
            self.values.push(self.evaluate(store[Id(self.values.len() as u32)]));
        }
    }

    pub fn holds(&self, formula: Id, world: usize) -> bool {
        self.values[formula.index()].contains(world)
    }

    fn evaluate(&self, node: Node) -> FixedBitSet {
        let of = |id: Id| &self.values[id.index()];
        let none = || FixedBitSet::with_capacity(self.worlds);
        let not = |set: &FixedBitSet| {
            let mut rest = set.clone();
            rest.toggle_range(..);
            rest
        };
        let seeing = |direction: Direction, set: &FixedBitSet| {
            let mut seers = none();
            match self.seers.get(direction as usize) {
                Some(rows) => set.ones().for_each(|world| seers.union_with(&rows[world])),
                None => seers.set_range(.., !set.is_clear()),
            }
            seers
        };
        let from_here_on =
            |set: FixedBitSet| if self.is_forcing { not(&seeing(Direction::Future, &not(&set))) } else { set };
        match node {
            Node::Prop(name) => self.propositions.get(&name).cloned().unwrap_or_else(none),
            Node::Nom(name) => self.nominals.get(&name).cloned().unwrap_or_else(none),
            Node::Top => not(&none()),
            Node::Bot => none(),
            Node::Not(a) => from_here_on(not(of(a))),
            Node::And(a, b) => of(a) & of(b),
            Node::Or(a, b) => of(a) | of(b),
            Node::Imp(a, b) => from_here_on(&not(of(a)) | of(b)),
            Node::Iff(a, b) => from_here_on(not(&(of(a) ^ of(b)))),
            Node::Dia(direction, a) => seeing(direction, of(a)),
            Node::Box(direction, a) => not(&seeing(direction, &not(of(a)))),
            Node::At(name, a) if self.nominals.get(&name).is_some_and(|named| named.is_subset(of(a))) => not(&none()),
            Node::At(..) => none(),
            Node::Shift(..) | Node::Stretch(..) => unreachable!("only LTL has next and until"),
        }
    }
}
