//! The model that the named worlds and their witnesses make up.

use super::worlds::{WorldId, Worlds};
use crate::base::Direction;
use crate::check::{Kripke, KripkeWorld};
use crate::decide::sat::circuit::Point;
use crate::syntax::Name;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct PointWorld {
    pub propositions: Vec<Name>,
    pub equals: Vec<Point>,
    pub sees: Vec<Point>,
    pub witnesses: Vec<(Direction, WorldId)>,
}

struct Builder<'a> {
    worlds: &'a Worlds,
    kripke: Kripke,
    of_point: Vec<usize>,
    of_world: FxHashMap<WorldId, usize>,
    todo: Vec<WorldId>,
}

/// The model whose root is the point after the nominals, and the world of each point.
pub fn kripke(worlds: &Worlds, points: &[PointWorld], nominals: &[Name]) -> (Kripke, Vec<usize>) {
    let mut classes = UnionFind::<usize>::new(points.len());
    for (index, point) in points.iter().enumerate() {
        for &other in &point.equals {
            classes.union(index, other as usize);
        }
    }
    let mut builder = Builder::new(worlds, points.len());
    // Equal points have the same needs, so one speaks for its class.
    let mut speakers: Vec<usize> = Vec::new();
    let mut of_class = vec![None; points.len()];
    for index in std::iter::once(nominals.len()).chain(0..nominals.len()).chain(nominals.len() + 1..points.len()) {
        let world = *of_class[classes.find_mut(index)].get_or_insert_with(|| {
            speakers.push(index);
            builder.add(&points[index].propositions)
        });
        builder.of_point[index] = world;
        builder.kripke.worlds[world].nominals.extend(nominals.get(index));
    }
    for (world, index) in speakers.into_iter().enumerate() {
        points[index].witnesses.iter().for_each(|&witness| builder.link(world, witness));
    }
    for (point, &world) in points.iter().zip(&builder.of_point) {
        builder.kripke.edges.extend(point.sees.iter().map(|&other| (world, builder.of_point[other as usize])));
    }
    builder.finish()
}

/// The model of a formula without nominals.
pub fn unnamed_model(worlds: &Worlds, root: WorldId) -> Kripke {
    let mut builder = Builder::new(worlds, 0);
    builder.number(root);
    builder.finish().0
}

impl<'a> Builder<'a> {
    fn new(worlds: &'a Worlds, points: usize) -> Self {
        Builder {
            worlds,
            kripke: Kripke::default(),
            of_point: vec![0; points],
            of_world: FxHashMap::default(),
            todo: Vec::new(),
        }
    }

    fn add(&mut self, propositions: &[Name]) -> usize {
        self.kripke.worlds.push(KripkeWorld { propositions: propositions.to_vec(), ..KripkeWorld::default() });
        self.kripke.worlds.len() - 1
    }

    fn number(&mut self, id: WorldId) -> usize {
        let known =
            self.worlds[id].point.map(|point| self.of_point[point as usize]).or(self.of_world.get(&id).copied());
        known.unwrap_or_else(|| {
            let number = self.add(&self.worlds[id].propositions);
            self.of_world.insert(id, number);
            self.todo.push(id);
            number
        })
    }

    fn link(&mut self, source: usize, (direction, target): (Direction, WorldId)) {
        let target = self.number(target);
        self.kripke.edges.push(direction.ends(source, target));
    }

    fn finish(mut self) -> (Kripke, Vec<usize>) {
        while let Some(id) = self.todo.pop() {
            let source = self.of_world[&id];
            self.worlds[id].children.iter().for_each(|&child| self.link(source, child));
        }
        (self.kripke, self.of_point)
    }
}
