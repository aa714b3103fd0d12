//! Checks that each cluster's chain keeps the truth of the formula, and that a flow of time has its shape.
//!
//! Sending each copy to its world is a bounded morphism in every direction in which the chain is endless. Toward an end
//! it is not, since the copies there see only some of the cluster. That does no harm if every witness that the cluster
//! has for a modality of that direction can also be found beyond it.

use super::{Evaluation, Fault};
use crate::base::Direction;
use crate::logic::{Condition, Logic};
use crate::report::Chain;
use crate::syntax::Node;

/// What is wrong with a row of points and chains as a flow of time, if anything. A point is `None`.
pub fn misshapen(logic: Logic, row: &[Option<Chain>]) -> Option<(Condition, &'static str)> {
    let (first, last, inner) = (*row.first()?, *row.last()?, row.get(1..row.len() - 1).unwrap_or_default());
    let has_neighbours =
        |are_chains: bool| row.windows(2).any(|pair| pair.iter().all(|part| part.is_some() == are_chains));
    let is_endless = |end: Option<Chain>, direction| end.is_some_and(|chain| chain.is_endless(direction));
    // Only the two ends of discrete time are chains, and each has a last copy on its inner side.
    let has_inner_limit = inner.iter().any(Option::is_some)
        || row.len() > 1 && (is_endless(first, Direction::Future) || is_endless(last, Direction::Past));
    let faults = [
        (Condition::Serial, !is_endless(last, Direction::Future), "time has a last instant"),
        (Condition::Beginningless, !is_endless(first, Direction::Past), "time has a first instant"),
        (Condition::Beginning, is_endless(first, Direction::Past), "time has no first instant"),
        (Condition::Discrete, has_inner_limit, "infinitely many instants lie between two"),
        (Condition::Dense, has_neighbours(false), "nothing lies between two instants"),
        (Condition::Complete, has_neighbours(true), "there is a gap between two stretches"),
    ];
    faults
        .into_iter()
        .find(|&(condition, holds, _)| holds && logic.has(condition))
        .map(|(condition, _, why)| (condition, why))
}

impl Evaluation<'_> {
    /// The kind that suits each cluster: on a flow the one that its place calls for, and elsewhere the first exact one.
    pub fn suitable_chains(&self) -> Vec<Chain> {
        let (logic, worlds) = (self.logic, self.model.worlds.len());
        let kind = |cluster: &Vec<usize>| match self.relation.rows[cluster[0]].count_ones(..) == worlds {
            _ if logic.has(Condition::Dense) => Chain::Dense,
            true if logic.has(Condition::Beginningless) && cluster.len() == worlds => Chain::Both,
            true if logic.has(Condition::Beginningless) => Chain::Backward,
            _ if logic.is_flow() => Chain::Forward,
            _ => [Chain::Forward, Chain::Backward]
                .into_iter()
                .find(|&chain| self.is_exact(cluster, chain))
                .unwrap_or(Chain::Both),
        };
        self.clusters.iter().map(kind).collect()
    }

    pub fn is_exact(&self, cluster: &[usize], chain: Chain) -> bool {
        Direction::BOTH.into_iter().all(|direction| chain.is_endless(direction) || self.may_end(cluster, direction))
    }

    fn may_end(&self, cluster: &[usize], direction: Direction) -> bool {
        let store = &self.input.store;
        if direction == Direction::Past && !self.input.has_past {
            return true;
        }
        let is_beyond = |&world: &usize| {
            let (earlier, later) = direction.ends(cluster[0], world);
            self.relation.sees(earlier, later) && !self.relation.sees(later, earlier)
        };
        let beyond: Vec<usize> = (0..self.model.worlds.len()).filter(is_beyond).collect();
        let is_a_dead_end = direction == Direction::Future && beyond.is_empty() && self.logic.has(Condition::Serial);
        let keeps_its_witness = |id| match store[id] {
            node @ (Node::Box(way, body) | Node::Dia(way, body)) if way == direction => {
                let is_witness = |&world: &usize| self.truth().holds(body, world) == matches!(node, Node::Dia(..));
                !cluster.iter().any(is_witness) || beyond.iter().any(is_witness)
            }
            _ => true,
        };
        !is_a_dead_end && store.subformulas([self.input.formula]).into_iter().all(keeps_its_witness)
    }

    /// Checks that some bulldozing gives a model of the logic in which the formula's parts keep their values.
    pub fn check_some_bulldozing(&self) -> Result<(), Fault> {
        self.check_frame_and_nominals()?;
        self.check_chains(&self.suitable_chains())
    }

    /// Checks that the points and chains of a flow stand in an order that it can have.
    pub fn check_shape(&self, chains: &[Chain]) -> Result<(), Fault> {
        if !self.logic.is_flow() {
            return Ok(());
        }
        let chain_of = |worlds: &Vec<usize>| self.cluster_of(worlds[0]).map(|cluster| chains[cluster]);
        let row: Vec<Option<Chain>> = self.relation.row().iter().map(chain_of).collect();
        let Some((condition, why)) = misshapen(self.logic, &row) else { return Ok(()) };
        Err(self.fault(Some(condition), &[], format!("the order is not {}: {why}", self.logic.frames())))
    }

    /// Checks that these chains give a frame of the right shape, in which the formula's parts keep their values.
    pub fn check_chains(&self, chains: &[Chain]) -> Result<(), Fault> {
        self.check_shape(chains)?;
        for (cluster, &chain) in self.clusters.iter().zip(chains) {
            let why = match chain {
                _ if self.added.is_empty() && (chain == Chain::Dense) != self.logic.has(Condition::Dense) => {
                    "a chain is dense where time is, and only there"
                }
                _ if self.is_exact(cluster, chain) => continue,
                Chain::Forward => "its first copy would lack a witness in the past",
                _ => "its last copy would lack a witness in the future",
            };
            let message = format!("the cluster of {} cannot be bulldozed that way: {why}", self.id(cluster[0]));
            return Err(self.fault(None, cluster, message));
        }
        Ok(())
    }
}
