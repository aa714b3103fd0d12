//! The unnamed worlds found so far. They are both the model and the cache: one world answers every query that it covers.

use crate::base::{Direction, Stop};
use crate::decide::sat::circuit::{Lit, Point};
use crate::syntax::Name;
use rustc_hash::FxHashMap;

/// Worlds are numbered from 1 in order of creation.
pub type WorldId = u32;

/// About 500 MB, in units of one stored literal.
const MAX_SIZE: usize = 40_000_000;
const SIZE_OF_WORLD: usize = 20;
/// How many of the latest worlds with a query's rarest literal are tried.
const MAX_TRIED: usize = 48;

#[derive(Default)]
pub struct World {
    /// The literals that hold here and that a query could ask for, sorted.
    pub lits: Box<[Lit]>,
    pub propositions: Vec<Name>,
    /// The witnesses of its diamonds, each in its direction.
    pub children: Vec<(Direction, WorldId)>,
    /// The point that this world turned out to be.
    pub point: Option<Point>,
    pub state: State,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum State {
    #[default]
    Discarded,
    /// It stands as long as the worlds under construction and the named worlds do.
    Provisional,
    Final,
}

pub struct Worlds {
    all: Vec<World>,
    signatures: Vec<u128>,
    by_query: FxHashMap<Box<[Lit]>, WorldId>,
    by_lit: Vec<Vec<WorldId>>,
    size: usize,
    pub steps: usize,
}

/// A Bloom filter with one bit for each literal. A world can cover a query only if it has all its bits.
fn signature(lits: &[Lit]) -> u128 {
    lits.iter().fold(0, |bits, lit| bits | 1 << ((lit.index() as u32).wrapping_mul(0x9e37_79b9) >> 25))
}

impl std::ops::Index<WorldId> for Worlds {
    type Output = World;
    fn index(&self, id: WorldId) -> &World {
        &self.all[id as usize]
    }
}

impl std::ops::IndexMut<WorldId> for Worlds {
    fn index_mut(&mut self, id: WorldId) -> &mut World {
        &mut self.all[id as usize]
    }
}

impl Worlds {
    pub fn new() -> Worlds {
        Worlds {
            all: vec![World::default()],
            signatures: vec![0],
            by_query: FxHashMap::default(),
            by_lit: Vec::new(),
            size: 0,
            steps: 0,
        }
    }

    pub fn add(&mut self, world: World) -> Result<WorldId, Stop> {
        debug_assert!(world.lits.is_sorted());
        self.size += world.lits.len() + SIZE_OF_WORLD;
        self.signatures.push(signature(&world.lits));
        self.all.push(world);
        if self.size > MAX_SIZE { Err(Stop::Memory) } else { Ok(self.all.len() as WorldId - 1) }
    }

    /// Lets later queries find the world.
    pub fn publish(&mut self, id: WorldId, query: &[Lit]) {
        let lits = &self.all[id as usize].lits;
        self.size += query.len();
        self.steps += lits.len();
        self.by_query.insert(query.into(), id);
        self.by_lit.resize_with(self.by_lit.len().max(lits.last().map_or(0, |lit| lit.index() + 1)), Vec::new);
        lits.iter().for_each(|lit| self.by_lit[lit.index()].push(id));
    }

    /// Worlds are discarded newest first, so they leave each list from its end.
    pub fn discard(&mut self, id: WorldId) {
        debug_assert!(self[id].state == State::Provisional, "a final world stays for good");
        let world = std::mem::take(&mut self[id]);
        self.size -= world.lits.len();
        for lit in world.lits {
            if let Some(holders) = self.by_lit.get_mut(lit.index()) {
                while holders.pop_if(|last| self.all[*last as usize].state == State::Discarded).is_some() {}
            }
        }
    }

    /// A published world that has all of the query. It may miss one, which costs only the work of finding another.
    pub fn covering(&mut self, query: &[Lit]) -> Option<WorldId> {
        self.steps += query.len();
        if let Some(&id) = self.by_query.get(query).filter(|&&id| self[id].state != State::Discarded) {
            return Some(id);
        }
        let holders = |lit: &Lit| self.by_lit.get(lit.index()).map_or(&[][..], Vec::as_slice);
        let (rarest, wanted) = (query.iter().map(holders).min_by_key(|holders| holders.len())?, signature(query));
        let covers = |&id: &WorldId| {
            self.signatures[id as usize] & wanted == wanted
                && query.iter().rev().all(|lit| self[id].lits.binary_search(lit).is_ok())
        };
        rarest.iter().rev().take(MAX_TRIED).copied().find(covers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::sat::circuit::{Circuit, Gate};
    use crate::logic::Logic;

    #[test]
    fn a_world_answers_each_query_that_it_covers_until_it_is_discarded() {
        let (mut circuit, mut worlds) = (Circuit::new(Logic::K), Worlds::new());
        let [p, q, r] = [0, 1, 2].map(|name| circuit.atom(Gate::Prop(Name(name))));
        let id = worlds.add(World { lits: [p, q].into(), state: State::Provisional, ..World::default() }).unwrap();
        assert_eq!(worlds.covering(&[p]), None);
        worlds.publish(id, &[p]);
        let ask = |worlds: &mut Worlds| [&[p][..], &[q], &[p, q], &[p, r], &[!p]].map(|query| worlds.covering(query));
        assert_eq!(ask(&mut worlds), [Some(id), Some(id), Some(id), None, None]);
        worlds.discard(id);
        assert_eq!(ask(&mut worlds), [None; 5]);
    }
}
