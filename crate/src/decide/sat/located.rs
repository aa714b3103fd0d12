//! Copies of a formula at many points, written straight into clauses.
//!
//! Only the atoms become gates of the circuit. A disjunction inside a conjunction is one clause, and has no variable.

use super::circuit::{Circuit, Lit, Point};
use super::cnf::{Cnf, Located, Sat};

impl Cnf<'_> {
    /// A literal that implies `lit` at `point`.
    pub fn encode_at(&mut self, circuit: &mut Circuit, point: Point, lit: Lit) -> Sat {
        let mut todo = Vec::new();
        let sat = self.copy(circuit, point, lit, &mut todo);
        self.define_copies(circuit, point, todo);
        sat
    }

    /// Adds that `lit` holds at `point`, unless one of these literals is true.
    pub fn require_at(&mut self, circuit: &mut Circuit, point: Point, lit: Lit, unless: &[Sat]) {
        let mut todo = Vec::new();
        self.write_at(circuit, point, lit, unless, &mut todo);
        self.define_copies(circuit, point, todo);
    }

    /// The literal of an atom at a point, if it has one.
    pub fn existing_at(&self, point: Point, atom: Lit) -> Option<Sat> {
        self.copies.get(&(point, atom.positive())).map(|copy| copy.sat.apply_sign(atom.is_positive()))
    }

    fn define_copies(&mut self, circuit: &mut Circuit, point: Point, mut todo: Vec<(Lit, Sat)>) {
        while let Some((lit, sat)) = todo.pop() {
            self.write_at(circuit, point, lit, &[!sat], &mut todo);
        }
    }

    fn write_at(&mut self, circuit: &mut Circuit, point: Point, lit: Lit, unless: &[Sat], todo: &mut Vec<(Lit, Sat)>) {
        let is_taken_apart =
            |circuit: &Circuit, lit: Lit, positive| lit.is_positive() == positive && circuit.is_local_junction(lit);
        let conjuncts = if is_taken_apart(circuit, lit, true) { circuit.part_range(lit) } else { 0..0 };
        let mut clause = Vec::new();
        for index in if conjuncts.is_empty() { 0..1 } else { conjuncts.clone() } {
            let conjunct = if conjuncts.is_empty() { lit } else { circuit.part(lit, index) };
            clause.clear();
            clause.extend(unless);
            if is_taken_apart(circuit, conjunct, false) {
                for index in circuit.part_range(conjunct) {
                    clause.push(self.copy(circuit, point, circuit.part(conjunct, index), todo));
                }
            } else {
                clause.push(self.copy(circuit, point, conjunct, todo));
            }
            self.add(clause.iter().copied());
        }
    }

    /// The literal of a copy. If it lacks its clauses, it is added to `todo`.
    fn copy(&mut self, circuit: &mut Circuit, point: Point, lit: Lit, todo: &mut Vec<(Lit, Sat)>) -> Sat {
        let (key, side) = ((point, lit.positive()), usize::from(!lit.is_positive()));
        let known = self.copies.get(&key).copied();
        if let Some(copy) = known.filter(|copy| copy.is_defined[side]) {
            return copy.sat.apply_sign(lit.is_positive());
        }
        let sat = if circuit.is_local_junction(lit) {
            let sat = known.map_or_else(|| self.fresh(), |copy| copy.sat.apply_sign(lit.is_positive()));
            todo.push((lit, sat));
            sat
        } else {
            let there = circuit.at(point, lit);
            self.encode(circuit, there)
        };
        let mut is_defined = known.map_or([false; 2], |copy| copy.is_defined);
        is_defined[side] = true;
        self.copies.insert(key, Located { sat: sat.apply_sign(lit.is_positive()), is_defined });
        sat
    }
}
