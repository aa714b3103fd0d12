//! Among any points, one is a first and one is a last. Clause learning needs a cubic number of conflicts to find that
//! out, so it is tried directly.
//!
//! Points that might be the first of a set are taken out of it, one by one. If some are left of which none can be the
//! first, there is no model.

use super::linear::Linear;
use crate::base::{Budget, Direction, Stop};
use crate::decide::sat::cnf::Solved;

/// What it may take to rule one point out, for each point of the set.
const CONFLICTS_PER_PAIR: usize = 4;
/// The attempt ends when so many more points have been taken out than ruled out.
const PATIENCE: usize = 4;

impl Linear<'_> {
    /// Whether so many steps in each direction show that some points have no first or no last.
    pub fn has_points_without_an_end(&mut self, steps: u64, budget: &Budget) -> bool {
        Direction::BOTH.into_iter().any(|direction| budget.within(steps, || self.lacks_a_first(direction)) == Ok(true))
    }

    fn lacks_a_first(&mut self, direction: Direction) -> Result<bool, Stop> {
        let mut set: Vec<usize> = (0..self.plan.witnesses).collect();
        // How many points in a row have been ruled out for the set as it is now.
        let (mut index, mut ruled_out, mut patience) = (0, 0, PATIENCE);
        while ruled_out < set.len() {
            index %= set.len();
            let is_first: Vec<_> = set.iter().map(|&other| self.no_further(direction, set[index], other)).collect();
            match self.cnf.solve_with(&mut self.order, &is_first, CONFLICTS_PER_PAIR * set.len())? {
                Solved::Impossible => (index, ruled_out, patience) = (index + 1, ruled_out + 1, patience + 1),
                _ if patience == 0 => return Ok(false),
                // It might be the first. The others must have a first of their own, so they are all tried again.
                _ => {
                    set.remove(index);
                    (ruled_out, patience) = (0, patience - 1);
                }
            }
        }
        Ok(!set.is_empty())
    }
}
