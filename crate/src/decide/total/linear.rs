//! Total orders, in one SAT encoding.
//!
//! A satisfiable formula has a model that is a row of points and clusters. It is enough to keep the root, the named
//! worlds, and for each modal subformula `◇φ` or `□¬φ` its pivot: the last world where φ is true. Then `◇φ` says that
//! the pivot is in sight, and `□¬φ` that it is not. Pivots are placed by order variables, which unlike numbered
//! positions have no symmetry.

use super::order::Order;
use crate::budget::{Budget, Stop};
use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
use crate::decide::sat::cnf::{Cnf, Sat};
use crate::logic::Condition;
use crate::model::{Sketch, SketchWorld};
use crate::syntax::Name;
use rustc_hash::FxHashMap;

/// The order takes two variables for each pair.
const MAX_POINTS: usize = 1200;

struct Place {
    /// Whether the point is in the model at all.
    used: Sat,
    /// Whether different worlds may share its position, as a cluster.
    in_cluster: Sat,
    /// The variable of each proposition that matters here.
    propositions: Vec<(Name, Lit)>,
}

struct Linear<'a> {
    circuit: &'a mut Circuit,
    cnf: Cnf<'a>,
    order: Order<'a>,
    /// The nominals, the root, the pivots that are worlds, and last the pivots that only bound a box.
    places: Vec<Place>,
    worlds: usize,
    /// The pivot of each box.
    pivots: FxHashMap<Lit, usize>,
}

pub fn decide<'a>(
    circuit: &'a mut Circuit,
    goal: Lit,
    nominals: &[Name],
    budget: &'a Budget,
) -> Result<Option<Sketch>, Stop> {
    let root = nominals.len();
    let (boxes, diamonds): (Vec<Lit>, Vec<Lit>) =
        circuit.modal_parts(goal).into_iter().partition(|lit| lit.is_positive());
    let (mut pivots, mut points, mut worlds) = (FxHashMap::default(), root + 1, root + 1);
    for &lit in diamonds.iter().chain(&boxes) {
        pivots.entry(lit.positive()).or_insert_with(|| {
            circuit.named_successor(lit).map(|point| point as usize).unwrap_or_else(|| {
                points += 1;
                worlds += usize::from(!lit.is_positive());
                points - 1
            })
        });
    }
    if points > MAX_POINTS {
        return Err(Stop::Memory);
    }
    let mut cnf = Cnf::agile(budget);
    let (order, truth) = (Order::new(&mut cnf, points, budget)?, cnf.variable(Lit::TRUE));
    let logic = circuit.logic;
    let mut place = |point: usize| {
        let in_cluster = match (point < root || logic.has(Condition::Finite), logic.has(Condition::Reflexive)) {
            (true, _) => !truth,
            (false, true) => truth,
            (false, false) => cnf.fresh(),
        };
        Place { used: if point <= root { truth } else { cnf.fresh() }, in_cluster, propositions: Vec::new() }
    };
    let places = (0..points).map(&mut place).collect();
    let mut linear = Linear { circuit, cnf, order, places, worlds, pivots };

    let goal = linear.at(root, goal)?;
    linear.cnf.add([goal]);
    for lit in diamonds.into_iter().chain(boxes) {
        linear.define_pivot(lit)?;
    }
    while linear.cnf.solve_with(&mut linear.order, &[])? {
        let row = linear.row();
        if !linear.separate_or_merge(&row) {
            return Ok(Some(linear.sketch(&row, nominals)));
        }
    }
    Ok(None)
}

impl Linear<'_> {
    fn at(&mut self, point: usize, lit: Lit) -> Result<Sat, Stop> {
        let there = self.circuit.at(point as Point, lit);
        let sat = self.cnf.encode(self.circuit, there);
        while let Some(atom) = self.cnf.new_atoms.pop() {
            self.define_atom(atom);
        }
        self.cnf.check_bounds().map(|()| sat)
    }

    fn define_pivot(&mut self, lit: Lit) -> Result<(), Stop> {
        let Some(body) = self.circuit.body(lit).filter(|_| self.circuit.named_successor(lit).is_none()) else {
            return Ok(());
        };
        let pivot = self.pivots[&lit.positive()];
        let used = self.places[pivot].used;
        if !lit.is_positive() {
            let witnessed = self.at(pivot, body)?;
            self.cnf.add([!used, witnessed]);
            return Ok(());
        }
        for world in 0..self.worlds {
            let (absent, holds) = (!self.places[world].used, self.at(world, body)?);
            self.cnf.add([absent, holds, used]);
            self.cnf.add([absent, holds, self.order.no_later(world, pivot)]);
        }
        Ok(())
    }

    fn define_atom(&mut self, atom: Lit) {
        let Some((point, inner)) = self.circuit.location(atom) else { return };
        let (point, off) = (point as usize, !self.cnf.variable(atom));
        let (absent, no_later) = (!self.places[point].used, |a, b| self.order.no_later(a, b));
        match self.circuit.gate(inner) {
            Gate::Prop(name) => self.places[point].propositions.push((name, atom.positive())),
            Gate::Nom(named) if inner.is_positive() => {
                self.cnf.add([off, no_later(point, named as usize)]);
                self.cnf.add([off, no_later(named as usize, point)]);
            }
            Gate::Nom(named) => {
                self.cnf.add([off, absent, !no_later(point, named as usize), !no_later(named as usize, point)])
            }
            Gate::Box(_) => {
                let pivot = self.pivots[&inner.positive()];
                let used = self.places[pivot].used;
                let is_reflexive = self.circuit.logic.has(Condition::Reflexive);
                let sees_level =
                    if is_reflexive { self.cnf.variable(Lit::TRUE) } else { self.places[point].in_cluster };
                if inner.is_positive() {
                    self.cnf.add([off, absent, !used, no_later(pivot, point)]);
                    self.cnf.add([off, absent, !used, !sees_level, !no_later(point, pivot)]);
                } else {
                    self.cnf.add([off, absent, used]);
                    self.cnf.add([off, absent, no_later(point, pivot)]);
                    self.cnf.add([off, absent, sees_level, !no_later(pivot, point)]);
                }
            }
            _ => {}
        }
    }

    /// The used points, grouped by position, from first to last. Named points lead their groups.
    fn row(&self) -> Vec<Vec<usize>> {
        let used: Vec<usize> = (0..self.worlds).filter(|&point| self.cnf.is_true(self.places[point].used)).collect();
        let mut row = vec![Vec::new(); used.len()];
        for &point in &used {
            row[used.iter().filter(|&&other| !self.cnf.is_true(self.order.no_later(point, other))).count()].push(point);
        }
        row.retain(|group| !group.is_empty());
        row
    }

    /// Points at one position are a cluster, or they are one world. Adds what that implies wherever the model breaks
    /// it, and returns whether it did.
    fn separate_or_merge(&mut self, row: &[Vec<usize>]) -> bool {
        let is_strict = !self.circuit.logic.has(Condition::Reflexive);
        let mut found = false;
        for group in row {
            let is_cluster = |point: usize| self.cnf.is_true(self.places[point].in_cluster);
            let mut values = FxHashMap::default();
            let mut propositions = group.iter().flat_map(|&point| &self.places[point].propositions);
            let agree = propositions
                .all(|&(name, lit)| *values.entry(name).or_insert(self.cnf.holds(lit)) == self.cnf.holds(lit));
            let is_mixed = is_strict && group.iter().any(|&point| is_cluster(point) != is_cluster(group[0]));
            if is_mixed || !agree && !is_cluster(group[0]) {
                let mut names: Vec<Name> =
                    group.iter().flat_map(|&point| &self.places[point].propositions).map(|(name, _)| *name).collect();
                names.sort_unstable();
                names.dedup();
                group[1..].iter().for_each(|&point| self.tie(group[0], point, &names, is_strict));
                found = true;
            }
        }
        found
    }

    fn tie(&mut self, leader: usize, point: usize, names: &[Name], is_strict: bool) {
        let (first, second) = (&self.places[leader], &self.places[point]);
        let apart =
            [!first.used, !second.used, !self.order.no_later(leader, point), !self.order.no_later(point, leader)];
        let (in_cluster, other_in_cluster) = (first.in_cluster, second.in_cluster);
        if is_strict {
            self.cnf.add(apart.into_iter().chain([in_cluster, !other_in_cluster]));
            self.cnf.add(apart.into_iter().chain([!in_cluster, other_in_cluster]));
        }
        for &name in names {
            let proposition = self.circuit.atom(Gate::Prop(name));
            let [a, b] = [leader, point]
                .map(|point| self.circuit.at(point as Point, proposition))
                .map(|lit| self.cnf.variable(lit));
            self.cnf.add(apart.into_iter().chain([in_cluster, a, !b]));
            self.cnf.add(apart.into_iter().chain([in_cluster, !a, b]));
        }
    }

    fn sketch(&self, row: &[Vec<usize>], nominals: &[Name]) -> Sketch {
        let (mut sketch, mut root) = (Sketch::default(), 0);
        for group in row {
            let (first, is_cluster) = (sketch.worlds.len(), self.cnf.is_true(self.places[group[0]].in_cluster));
            for points in group.chunks(if is_cluster { 1 } else { group.len() }) {
                let known = points.iter().flat_map(|&point| &self.places[point].propositions);
                let mut propositions: Vec<Name> =
                    known.filter(|(_, lit)| self.cnf.holds(*lit)).map(|(name, _)| *name).collect();
                propositions.sort_unstable();
                propositions.dedup();
                // Two worlds of a cluster with the same propositions make the same formulas true.
                let same = sketch.worlds[first..].iter().position(|world| world.propositions == propositions);
                let world = same.map_or(sketch.worlds.len(), |index| first + index);
                if same.is_none() {
                    let nominals = points.iter().filter_map(|&point| nominals.get(point).copied()).collect();
                    sketch.worlds.push(SketchWorld { id: None, propositions, nominals });
                }
                if points.contains(&nominals.len()) {
                    root = world;
                }
            }
            sketch.edges.extend(is_cluster.then_some((sketch.worlds.len() - 1, first)));
        }
        sketch.edges.extend((1..sketch.worlds.len()).map(|world| (world - 1, world)));
        sketch.rooted_at(root)
    }
}
