//! What the atoms and the modalities of a formula say about the points of a row.
//!
//! `□¬φ` and `◇φ` share a pivot, which is used if φ is true anywhere. A clause is read as an implication: its first
//! literals, such as `off` and `absent`, are the cases in which it says nothing.

use super::order::Order;
use super::plan::Plan;
use crate::base::{Budget, Direction, Stop};
use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
use crate::decide::sat::cnf::{Cnf, Sat};
use crate::logic::Condition;

pub struct Place {
    /// Whether the point is in the model at all.
    pub used: Sat,
    /// Whether different worlds may share its position, as a cluster.
    pub in_cluster: Sat,
    /// The propositions that matter here, and where named worlds may be in clusters, the nominals. Each comes with the
    /// literal that says that it is true here.
    pub atoms: Vec<(Lit, Lit)>,
}

pub struct Linear<'a> {
    pub circuit: &'a mut Circuit,
    pub cnf: Cnf<'a>,
    pub order: Order<'a>,
    pub plan: &'a Plan,
    pub places: Vec<Place>,
}

impl<'a> Linear<'a> {
    pub fn new(circuit: &'a mut Circuit, plan: &'a Plan, budget: &'a Budget) -> Result<Self, Stop> {
        let mut cnf = Cnf::agile(plan.points * plan.points, budget);
        let (order, truth) = (Order::new(&mut cnf, plan.points, budget)?, cnf.variable(Lit::TRUE));
        let logic = circuit.logic;
        let mut place = |point: usize| {
            let stands_alone = point < plan.root && logic.is_order() || logic.has(Condition::Finite);
            let in_cluster = match (stands_alone, logic.has(Condition::Reflexive)) {
                (true, _) => !truth,
                (false, true) => truth,
                (false, false) => cnf.fresh(),
            };
            Place { used: if point <= plan.root { truth } else { cnf.fresh() }, in_cluster, atoms: Vec::new() }
        };
        let places = (0..plan.points).map(&mut place).collect();
        Ok(Linear { circuit, cnf, order, plan, places })
    }

    pub fn encode(&mut self, goal: Lit) -> Result<(), Stop> {
        let goal = self.at(self.plan.root, goal)?;
        self.cnf.add([goal]);
        self.plan.modal.iter().try_for_each(|&lit| self.define_pivot(lit))
    }

    /// A literal that implies `lit` at the point.
    pub fn at(&mut self, point: usize, lit: Lit) -> Result<Sat, Stop> {
        let sat = self.cnf.encode_at(self.circuit, point as Point, lit);
        while let Some(atom) = self.cnf.new_atoms.pop() {
            self.define_atom(atom);
        }
        self.cnf.check_bounds().map(|()| sat)
    }

    /// The literal of `near ≤ far`, or toward the past of `far ≤ near`.
    pub fn no_further(&self, direction: Direction, near: usize, far: usize) -> Sat {
        let (earlier, later) = direction.ends(near, far);
        self.order.no_later(earlier, later)
    }

    /// For a diamond, the pivot has the body. For a box, no world without the body lies beyond the pivot.
    fn define_pivot(&mut self, lit: Lit) -> Result<(), Stop> {
        let (Some((direction, body)), None) = (self.circuit.modality(lit), self.circuit.named_successor(lit)) else {
            return Ok(());
        };
        let pivot = self.plan.pivots[&lit.positive()];
        let used = self.places[pivot].used;
        if !lit.is_positive() {
            let witnessed = self.at(pivot, body)?;
            self.cnf.add([!used, witnessed]);
            return Ok(());
        }
        for world in 0..self.plan.worlds {
            let (absent, holds) = (!self.places[world].used, self.at(world, body)?);
            self.cnf.add([absent, holds, used]);
            if direction != Direction::Global {
                self.cnf.add([absent, holds, self.no_further(direction, world, pivot)]);
            }
            // A world that lacks the pivot's formula can share its position only in a cluster.
            if pivot < self.plan.worlds {
                let apart = [!self.order.no_later(world, pivot), !self.order.no_later(pivot, world)];
                self.cnf.add([absent, !used, !holds, self.places[world].in_cluster, apart[0], apart[1]]);
            }
        }
        Ok(())
    }

    /// What an atom at a point implies, if it is true.
    fn define_atom(&mut self, atom: Lit) {
        let off = !self.cnf.variable(atom);
        let Some((point, inner)) = self.circuit.location(atom) else {
            let used = self.plan.pivots.get(&atom.positive()).map(|&pivot| self.places[pivot].used);
            // An atom without a point is global: Eφ uses its pivot, and A¬φ does not.
            return used.into_iter().for_each(|used| self.cnf.add([off, used.apply_sign(!atom.is_positive())]));
        };
        let point = point as usize;
        match self.circuit.gate(inner) {
            Gate::Prop(_) => self.places[point].atoms.push((inner.positive(), atom.positive())),
            Gate::Nom(named) if !self.circuit.logic.is_order() => {
                self.define_name_in_cluster(point, named as usize, atom)
            }
            // In an order a named world stands alone, so to be level with it is to be it.
            Gate::Nom(named) => {
                let level = [self.order.no_later(point, named as usize), self.order.no_later(named as usize, point)];
                if inner.is_positive() {
                    for half in level {
                        self.cnf.add([off, half]);
                    }
                } else {
                    self.cnf.add([off, !self.places[point].used, !level[0], !level[1]]);
                }
            }
            Gate::Box(direction, _) => self.define_modality(point, direction, inner, off),
            _ => {}
        }
    }

    /// Where a named world may be in a cluster, being level with it is not enough to be it.
    fn define_name_in_cluster(&mut self, point: usize, named: usize, atom: Lit) {
        let (is_it, Place { used, in_cluster, .. }) = (self.cnf.variable(atom.positive()), &self.places[point]);
        let level = [self.order.no_later(point, named), self.order.no_later(named, point)];
        self.cnf.add([is_it, !*used, *in_cluster, !level[0], !level[1]]);
        level.into_iter().for_each(|half| self.cnf.add([!is_it, half]));
        for (here, other) in [(point, named), (named, point)].into_iter().filter(|(_, other)| *other < self.plan.root) {
            let nominal = self.circuit.atom(Gate::Nom(other as Point));
            self.places[here].atoms.push((nominal, atom.positive()));
        }
    }

    /// A diamond has its pivot in sight, and a box has not. `sees_level` says that a pivot at the same position is in sight.
    fn define_modality(&mut self, point: usize, direction: Direction, lit: Lit, off: Sat) {
        let (logic, pivot) = (self.circuit.logic, self.plan.pivots[&lit.positive()]);
        let (absent, used) = (!self.places[point].used, self.places[pivot].used);
        let (is_behind, is_ahead) =
            (self.no_further(direction, pivot, point), self.no_further(direction, point, pivot));
        let sees_level = match self.plan.ends[direction as usize] {
            _ if logic.has(Condition::Reflexive) => self.cnf.variable(Lit::TRUE),
            _ if lit.is_positive() || !logic.has(Condition::Discrete) => self.places[point].in_cluster,
            // In discrete time a chain is its own witness only in the direction in which it is endless.
            Some(end) => self.no_further(direction, end, point),
            None => !self.cnf.variable(Lit::TRUE),
        };
        if lit.is_positive() {
            self.cnf.add([off, absent, !used, is_behind]);
            self.cnf.add([off, absent, !used, !sees_level, !is_ahead]);
        } else {
            self.cnf.add([off, absent, used]);
            self.cnf.add([off, absent, is_ahead]);
            self.cnf.add([off, absent, sees_level, !is_behind]);
        }
    }
}
