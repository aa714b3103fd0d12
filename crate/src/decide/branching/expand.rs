//! Counterexample-guided search learns one clause for each way in which a successor fails, and there can be millions.
//! So a world that keeps failing gets a solver that holds its successors too, as in the encoding of Sebastiani and
//! Vescovi, and learns about their atoms directly. What the successors ask of theirs is still left to the search.

use crate::base::Stop;
use crate::decide::sat::circuit::{Circuit, Lit, Point};
use crate::decide::sat::cnf::Cnf;
use rustc_hash::FxHashSet;

/// The boxes and diamonds that one world may have.
pub struct Expansion {
    boxes: Vec<Lit>,
    diamonds: Vec<Lit>,
    /// For each diamond, how many of the nogoods its point has been through.
    known: Vec<usize>,
}

/// The literals that occur in these, outside of any modality.
fn surface(circuit: &Circuit, mut todo: Vec<Lit>) -> Vec<Lit> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(lit) = todo.pop() {
        if seen.insert(lit) {
            found.push(lit);
            todo.extend(circuit.parts(lit));
        }
    }
    found
}

/// These points are beyond all named ones.
fn point_of(index: usize) -> Point {
    Point::MAX - index as Point
}

impl Expansion {
    pub fn of(circuit: &Circuit, lits: &[Lit]) -> Expansion {
        let modal = surface(circuit, lits.to_vec()).into_iter().filter(|&lit| circuit.body(lit).is_some());
        let (boxes, diamonds): (_, Vec<_>) = modal.partition(|lit| lit.is_positive());
        Expansion { boxes, known: vec![0; diamonds.len()], diamonds }
    }

    /// About how many clauses it takes.
    pub fn size(&self, circuit: &Circuit) -> usize {
        let bodies = self.boxes.iter().filter_map(|&lit| circuit.body(lit)).collect();
        let junctions = surface(circuit, bodies).into_iter().filter(|&lit| circuit.is_local_junction(lit)).count();
        self.diamonds.len().saturating_mul(junctions.max(self.boxes.len()))
    }

    /// A diamond has failed all the same, so its point is told what has been learned about the atoms that it has.
    pub fn catch_up(&mut self, diamond: Lit, nogoods: &[Box<[Lit]>], cnf: &mut Cnf) {
        let Some(index) = self.diamonds.iter().position(|&other| other == diamond) else { return };
        for nogood in &nogoods[std::mem::replace(&mut self.known[index], nogoods.len())..] {
            let clause: Option<Vec<_>> = nogood.iter().map(|&lit| cnf.existing_at(point_of(index), !lit)).collect();
            if let Some(clause) = clause {
                let absent = !cnf.variable(diamond);
                cnf.add(clause.into_iter().chain([absent]));
            }
        }
    }

    /// Gives each diamond a point of its own, which has its body and those of the true boxes.
    pub fn write(&self, circuit: &mut Circuit, cnf: &mut Cnf) -> Result<(), Stop> {
        for (index, &diamond) in self.diamonds.iter().enumerate() {
            let Some((direction, body)) = circuit.modality(diamond) else { continue };
            let (point, absent) = (point_of(index), !cnf.variable(diamond));
            // The point serves nothing else, so it may have the atoms of the body even where the diamond is false.
            let is_plain = |lit: Lit| !circuit.is_local_junction(lit) && !circuit.is_global(lit);
            let is_harmless =
                body.is_positive() && circuit.is_local_junction(body) && circuit.parts(body).all(is_plain);
            cnf.require_at(circuit, point, body, &[absent][usize::from(is_harmless)..]);
            for &necessity in &self.boxes {
                if let Some((_, body)) = circuit.modality(necessity).filter(|&(way, _)| way == direction) {
                    let unless = [absent, !cnf.variable(necessity)];
                    cnf.require_at(circuit, point, body, &unless);
                }
            }
            cnf.check_bounds()?;
        }
        Ok(())
    }
}
