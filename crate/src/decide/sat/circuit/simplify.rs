//! Building gates, with the rewriting that the logic allows.

use super::{Circuit, Gate, Lit, Point};
use crate::base::Direction;
use crate::logic::Condition;
use std::ops::Not;

/// Merging boxes recurses once for each modality, and stops at this depth to spare the stack.
const MAX_MERGE_DEPTH: usize = 400;

/// A shared conjunction with more operands than this is not copied into the ones that use it.
const MAX_COPIED_OPERANDS: usize = 4;

impl Circuit {
    pub fn or(&mut self, disjuncts: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(disjuncts.into_iter().map(Lit::not).collect())
    }

    pub fn and(&mut self, mut conjuncts: Vec<Lit>) -> Lit {
        for index in 0..conjuncts.len() {
            let lit = conjuncts[index];
            if lit.is_positive() && (1..=MAX_COPIED_OPERANDS).contains(&self.part_range(lit).len()) {
                conjuncts[index] = Lit::TRUE;
                conjuncts.extend(self.parts(lit));
            }
        }
        if self.merges_boxes && self.depth < MAX_MERGE_DEPTH && tidy(&mut conjuncts) {
            self.merge_boxes(Direction::Future, &mut conjuncts);
            if self.has_past {
                self.merge_boxes(Direction::Past, &mut conjuncts);
            }
        }
        if !tidy(&mut conjuncts) {
            return Lit::FALSE;
        }
        match conjuncts[..] {
            [] => Lit::TRUE,
            [only] => only,
            _ => self.conjunctions.get(&conjuncts[..]).copied().unwrap_or_else(|| {
                let start = self.operands.len() as u32;
                self.operands.extend(&conjuncts);
                let lit = self.push(Gate::And(start, self.operands.len() as u32));
                self.conjunctions.insert(conjuncts.into(), lit);
                lit
            }),
        }
    }

    /// The body of a box of this direction, or with `positive` false, of a diamond.
    fn body_toward(&self, direction: Direction, lit: Lit, positive: bool) -> Option<Lit> {
        let body = self.body(lit)?;
        (lit.is_positive() == positive && self.direction(lit) == direction).then_some(body)
    }

    fn merge_boxes(&mut self, direction: Direction, conjuncts: &mut Vec<Lit>) {
        let body = |lit: Lit| {
            let body = self.body_toward(direction, lit, true)?;
            self.named_successor(lit).is_none().then_some(body)
        };
        if conjuncts.iter().filter_map(|&lit| body(lit)).nth(1).is_none() {
            return;
        }
        let bodies: Vec<Lit> = conjuncts.iter().filter_map(|&lit| body(lit)).collect();
        conjuncts.retain(|&lit| body(lit).is_none());
        self.depth += 1;
        let all = self.and(bodies);
        conjuncts.push(self.necessarily(direction, all));
        self.depth -= 1;
    }

    pub fn possibly(&mut self, direction: Direction, body: Lit) -> Lit {
        !self.necessarily(direction, !body)
    }

    pub fn necessarily(&mut self, direction: Direction, body: Lit) -> Lit {
        let has = |condition| self.logic.has(condition);
        let direction = match direction {
            Direction::Global if self.is_global[body.gate()] => return body,
            Direction::Global => return self.atom(Gate::All(body)),
            _ if has(Condition::Symmetric) => Direction::Future,
            _ => direction,
        };
        let is_endless =
            has(Condition::Reflexive) || has(direction.ends(Condition::Serial, Condition::Beginningless).0);
        if body == Lit::TRUE || body == Lit::FALSE && is_endless {
            return body;
        }
        if has(Condition::Reflexive) && has(Condition::Transitive) {
            // □□φ is □φ, and □◇□◇φ is □◇φ.
            let inner = |lit: Lit, positive: bool| self.body_toward(direction, lit, positive);
            if inner(body, true).is_some() {
                return body;
            }
            if let Some(repeated) = inner(body, false)
                && inner(repeated, true).and_then(|lit| inner(lit, false)).is_some()
            {
                return repeated;
            }
        }
        // ◇(j ∧ φ) is ◇j ∧ @j φ, which needs no unnamed world.
        let name = |lit: Lit| {
            if let Gate::Nom(point) = self.gate(lit) { lit.is_positive().then_some((point, lit)) } else { None }
        };
        let named = if body.is_positive() { None } else { self.parts(!body).find_map(name) };
        if let Some((point, nominal)) = named {
            let (edge, there) = (self.possibly(direction, nominal), self.at(point, !body));
            return !self.and(vec![edge, there]);
        }
        self.atom(Gate::Box(direction, body))
    }

    /// `@point lit`, as a Boolean combination of `At` gates.
    pub fn at(&mut self, point: Point, lit: Lit) -> Lit {
        if let Some(known) = self.locate(point, lit) {
            return known;
        }
        let mut todo = vec![lit.positive()];
        while let Some(&whole) = todo.last() {
            let (waiting, mut parts) = (todo.len(), Vec::new());
            for index in self.part_range(whole) {
                match self.locate(point, self.operands[index]) {
                    Some(part) => parts.push(part),
                    None => todo.push(self.operands[index].positive()),
                }
            }
            if todo.len() == waiting {
                let located = self.and(parts);
                self.located.insert((point, whole), located);
                todo.pop();
            }
        }
        self.located[&(point, lit.positive())].signed_as(lit)
    }

    fn locate(&mut self, point: Point, lit: Lit) -> Option<Lit> {
        let located = match self.gate(lit) {
            _ if self.is_global[lit.gate()] => lit.positive(),
            Gate::And(..) => *self.located.get(&(point, lit.positive()))?,
            Gate::Nom(other) if other == point => Lit::TRUE,
            // `@i j` and `@j i` are one gate, which sits at the later point.
            Gate::Nom(other) => {
                let earlier = self.atom(Gate::Nom(other.min(point)));
                self.atom(Gate::At(other.max(point), earlier))
            }
            _ => self.atom(Gate::At(point, lit.positive())),
        };
        Some(located.signed_as(lit))
    }
}

/// Sorts conjuncts and drops those that say nothing. Returns false if they are plainly contradictory.
fn tidy(conjuncts: &mut Vec<Lit>) -> bool {
    conjuncts.retain(|&lit| lit != Lit::TRUE);
    conjuncts.sort_unstable();
    conjuncts.dedup();
    conjuncts.first() != Some(&Lit::FALSE) && conjuncts.windows(2).all(|pair| pair[0] != !pair[1])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Logic;
    use crate::syntax::Name;

    #[test]
    fn gates_are_simplified_as_far_as_the_logic_allows() {
        for (logic, is_idempotent) in [(Logic::K, false), (Logic::S4, true)] {
            let mut circuit = Circuit::new(logic);
            let [p, q] = [0, 1].map(|name| circuit.atom(Gate::Prop(Name(name))));
            let both = circuit.and(vec![q, Lit::TRUE, p, q]);
            let [box_p, box_q, box_both] = [p, q, both].map(|body| circuit.necessarily(Direction::Future, body));
            assert_eq!(circuit.and(vec![box_p, box_q]), box_both);
            assert_eq!(circuit.and(vec![both, !p]), Lit::FALSE);
            assert_eq!(circuit.necessarily(Direction::Future, box_p) == box_p, is_idempotent);
        }
    }
}
