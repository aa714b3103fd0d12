//! The shapes of the rows that the naturals, the integers, the rationals and the reals have.
//!
//! Discrete time has a cluster at each open end and none between. In dense time a cluster follows each point. On the
//! reals a point also follows each pivot of the future, and precedes each of the past. Two clusters that are neighbours
//! there have no pivot between them, so they agree on all boxes and can be made one.

use super::linear::Linear;
use super::plan::Neighbour;
use crate::base::{Direction, Stop};
use crate::logic::Condition;

impl Linear<'_> {
    pub fn add_shape(&mut self) -> Result<(), Stop> {
        let plan = self.plan;
        let ends = || Direction::BOTH.into_iter().zip(plan.ends).filter_map(|(direction, end)| Some((direction, end?)));
        // Each open end is a cluster, and no world lies beyond it.
        for (direction, end) in ends() {
            self.cnf.add([self.places[end].used]);
            self.cnf.add([self.places[end].in_cluster]);
            for world in 0..plan.worlds {
                self.cnf.add([self.no_further(direction, world, end)]);
                self.cnf.add([
                    !self.no_further(direction, end, world),
                    !self.places[world].used,
                    self.places[world].in_cluster,
                ]);
            }
        }
        // Discrete time has no other cluster.
        if self.circuit.logic.has(Condition::Discrete) {
            for world in 0..plan.worlds {
                let at_an_end: Vec<_> = ends().map(|(direction, end)| self.no_further(direction, end, world)).collect();
                self.cnf.add(at_an_end.into_iter().chain([!self.places[world].in_cluster]));
            }
        }
        // In dense time a cluster comes right after each used point that is in none.
        for filler in &plan.fillers {
            let (own, of) = (&self.places[filler.point], &self.places[filler.of]);
            self.cnf.add([own.in_cluster]);
            self.cnf.add([!of.used, of.in_cluster, own.used]);
            self.cnf.add([!own.used, !self.order.no_later(filler.point, filler.of)]);
            self.keep_beside(filler)?;
        }
        // On the reals a point comes right at or after each pivot, unless that is at an open end.
        for bound in &plan.bounds {
            let (own, of) = (&self.places[bound.point], &self.places[bound.of]);
            let is_unbounded =
                plan.ends[bound.direction as usize].map(|end| self.no_further(bound.direction, end, bound.of));
            self.cnf.add([!own.in_cluster]);
            self.cnf.add([!of.used, own.used].into_iter().chain(is_unbounded));
            self.cnf.add([!own.used, self.no_further(bound.direction, bound.of, bound.point)]);
            if bound.of < plan.worlds {
                self.cnf.add([!own.used, of.in_cluster, self.no_further(bound.direction, bound.point, bound.of)]);
            }
            self.keep_beside(bound)?;
        }
        Ok(())
    }

    /// No world lies between a point and its neighbour.
    fn keep_beside(&mut self, &Neighbour { point, of, direction }: &Neighbour) -> Result<(), Stop> {
        for world in (0..self.plan.worlds).filter(|&world| world != point && world != of) {
            let absent = [!self.places[point].used, !self.places[world].used];
            let outside = [self.no_further(direction, world, of), self.no_further(direction, point, world)];
            self.cnf.add(absent.into_iter().chain(outside));
        }
        self.cnf.check_bounds()
    }
}
