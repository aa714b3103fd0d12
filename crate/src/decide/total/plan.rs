//! Which points a row may need, and what each is for.

use crate::base::{Direction, Stop};
use crate::decide::sat::circuit::{Circuit, Lit};
use crate::logic::Condition;
use rustc_hash::FxHashMap;

/// The order takes two variables for each pair.
const MAX_POINTS: usize = 1200;

/// A world that stands right beside another point.
pub struct Neighbour {
    pub point: usize,
    pub of: usize,
    pub direction: Direction,
}

/// The points are the nominals, the root, the other worlds, and last the pivots that only bound a box.
#[derive(Default)]
pub struct Plan {
    pub root: usize,
    /// How many points there are up to the pivot of the last diamond.
    pub witnesses: usize,
    pub worlds: usize,
    pub points: usize,
    /// The diamonds, and then the boxes.
    pub modal: Vec<Lit>,
    /// The pivot of each box.
    pub pivots: FxHashMap<Lit, usize>,
    /// On a flow, a world of the last chain and one of the first.
    pub ends: [Option<usize>; 2],
    /// On the reals, the bound of each pivot.
    pub bounds: Vec<Neighbour>,
    /// In dense time, a world of the stretch after each that may be a point.
    pub fillers: Vec<Neighbour>,
}

impl Plan {
    pub fn new(circuit: &Circuit, goal: Lit, nominals: usize) -> Result<Plan, Stop> {
        let has = |condition| circuit.logic.has(condition);
        let (boxes, diamonds): (Vec<Lit>, Vec<Lit>) =
            circuit.modal_parts(goal).into_iter().partition(|lit| lit.is_positive());
        let mut plan = Plan { root: nominals, points: nominals + 1, ..Plan::default() };
        // 1. A pivot of a diamond is its witness, and so a world.
        diamonds.iter().for_each(|&lit| plan.add_pivot(circuit, lit));
        plan.witnesses = plan.points;

        // 2. The worlds that give the row the shape of a flow.
        plan.modal = [diamonds, boxes].concat();
        let mut seen = rustc_hash::FxHashSet::default();
        let is_bounded = |lit: &Lit| {
            has(Condition::Complete) && circuit.body(*lit).is_some() && circuit.named_successor(*lit).is_none()
        };
        let bounded: Vec<Lit> =
            plan.modal.iter().map(|lit| lit.positive()).filter(is_bounded).filter(|&lit| seen.insert(lit)).collect();
        let bounds: Vec<usize> = bounded.iter().map(|_| plan.new_point()).collect();
        if has(Condition::Dense) {
            // A pivot that is a point is its own bound, and shares the filler of that.
            let has_bound = |point: &usize| bounded.iter().any(|lit| plan.pivots.get(lit) == Some(point));
            for of in (0..plan.witnesses).filter(|point| !has_bound(point)).chain(bounds.clone()).collect::<Vec<_>>() {
                let point = plan.new_point();
                plan.fillers.push(Neighbour { point, of, direction: Direction::Future });
            }
        }
        plan.ends =
            [circuit.logic.is_flow(), has(Condition::Beginningless)].map(|is_open| is_open.then(|| plan.new_point()));
        plan.worlds = plan.points;

        // 3. A pivot that no diamond shares only marks a position.
        plan.modal.clone().into_iter().for_each(|lit| plan.add_pivot(circuit, lit));
        let bound = |(&lit, point)| Neighbour { point, of: plan.pivots[&lit], direction: circuit.direction(lit) };
        plan.bounds = bounded.iter().zip(bounds).map(bound).collect();
        debug_assert!(plan.root < plan.witnesses && plan.witnesses <= plan.worlds && plan.worlds <= plan.points);
        if plan.points > MAX_POINTS { Err(Stop::Memory) } else { Ok(plan) }
    }

    fn new_point(&mut self) -> usize {
        self.points += 1;
        self.points - 1
    }

    fn add_pivot(&mut self, circuit: &Circuit, lit: Lit) {
        if !self.pivots.contains_key(&lit.positive()) {
            let pivot = circuit.named_successor(lit).map_or_else(|| self.new_point(), |point| point as usize);
            self.pivots.insert(lit.positive(), pivot);
        }
    }
}
