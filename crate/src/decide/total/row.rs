//! From a solution to a row of worlds. That points which are one world agree is added only where a solution breaks it.

use super::linear::Linear;
use crate::base::Stop;
use crate::check::{Kripke, KripkeWorld};
use crate::decide::sat::circuit::{Gate, Lit, Point};
use crate::decide::sat::cnf::Sat;
use crate::logic::Condition;
use crate::syntax::Name;
use rustc_hash::FxHashMap;

impl Linear<'_> {
    /// The used points, grouped by position, from first to last. Named points lead their groups.
    pub fn row(&self) -> Vec<Vec<usize>> {
        let used: Vec<usize> =
            (0..self.plan.worlds).filter(|&point| self.cnf.is_true(self.places[point].used)).collect();
        let mut row = vec![Vec::new(); used.len()];
        // The position of a point is the number of points strictly before it.
        for &point in &used {
            row[used.iter().filter(|&&other| !self.cnf.is_true(self.order.no_later(point, other))).count()].push(point);
        }
        row.retain(|group| !group.is_empty());
        debug_assert!(
            row.is_sorted_by(|a, b| !self.cnf.is_true(self.order.no_later(b[0], a[0]))),
            "the order is transitive"
        );
        row
    }

    fn is_cluster(&self, point: usize) -> bool {
        self.cnf.is_true(self.places[point].in_cluster)
    }

    /// The atoms that matter at some of these points, or with `only_true`, that are true there.
    fn atoms(&self, points: &[usize], only_true: bool) -> Vec<Lit> {
        let known = points.iter().flat_map(|&point| &self.places[point].atoms);
        let mut atoms: Vec<Lit> =
            known.filter(|(_, lit)| !only_true || self.cnf.holds(*lit)).map(|(atom, _)| *atom).collect();
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// Points at one position are a cluster, or they are one world. Adds what that implies wherever the solution breaks
    /// it, and returns whether it did.
    pub fn separate_or_merge(&mut self, row: &[Vec<usize>]) -> Result<bool, Stop> {
        let is_strict = !self.circuit.logic.has(Condition::Reflexive);
        let mut found = false;
        for group in row {
            let mut values = FxHashMap::default();
            let mut atoms = group.iter().flat_map(|&point| &self.places[point].atoms);
            let agree =
                atoms.all(|&(atom, lit)| *values.entry(atom).or_insert(self.cnf.holds(lit)) == self.cnf.holds(lit));
            let is_mixed = is_strict && group.iter().any(|&point| self.is_cluster(point) != self.is_cluster(group[0]));
            if is_mixed || !agree && !self.is_cluster(group[0]) {
                let atoms = self.atoms(group, false);
                group[1..].iter().try_for_each(|&point| self.tie_level(group[0], point, &atoms, is_strict))?;
                found = true;
            } else if self.is_cluster(group[0]) && !self.circuit.logic.is_order() {
                found |= self.tie_to_names(group)?;
            }
        }
        Ok(found)
    }

    /// Two points at one position are both in a cluster or both not, and if not they agree on the atoms.
    fn tie_level(&mut self, leader: usize, point: usize, atoms: &[Lit], is_strict: bool) -> Result<(), Stop> {
        let (first, second) = (&self.places[leader], &self.places[point]);
        let apart =
            [!first.used, !second.used, !self.order.no_later(leader, point), !self.order.no_later(point, leader)];
        let (in_cluster, other_in_cluster) = (first.in_cluster, second.in_cluster);
        if is_strict {
            self.cnf.add(apart.into_iter().chain([in_cluster, !other_in_cluster]));
            self.cnf.add(apart.into_iter().chain([!in_cluster, other_in_cluster]));
        }
        self.tie([leader, point], atoms, &[&apart[..], &[in_cluster]].concat())
    }

    /// In a cluster, a point that has a nominal agrees with the point of that nominal.
    fn tie_to_names(&mut self, group: &[usize]) -> Result<bool, Stop> {
        let mut broken = Vec::new();
        for &point in group {
            for &(atom, lit) in self.places[point].atoms.iter().filter(|(_, lit)| self.cnf.holds(*lit)) {
                let Gate::Nom(named) = self.circuit.gate(atom) else { continue };
                broken.extend(
                    (self.valuation(&[point]) != self.valuation(&[named as usize])).then_some((point, named, lit)),
                );
            }
        }
        for &(point, named, is_it) in &broken {
            let (pair, unless) = ([point, named as usize], [!self.cnf.variable(is_it)]);
            let mut atoms = self.atoms(&pair, false);
            atoms.extend((point < self.plan.root).then(|| self.circuit.atom(Gate::Nom(point as Point))));
            self.tie(pair, &atoms, &unless)?;
        }
        Ok(!broken.is_empty())
    }

    /// The two points agree on the atoms, unless one of these literals holds.
    fn tie(&mut self, [first, second]: [usize; 2], atoms: &[Lit], unless: &[Sat]) -> Result<(), Stop> {
        for &atom in atoms {
            let (a, b) = (self.at(first, atom)?, self.at(second, atom)?);
            self.cnf.add(unless.iter().copied().chain([a, !b]));
            self.cnf.add(unless.iter().copied().chain([!a, b]));
        }
        Ok(())
    }

    /// The true propositions and the nominals of the world that these points are.
    fn valuation(&self, points: &[usize]) -> (Vec<Name>, Vec<usize>) {
        let mut nominals: Vec<usize> = points.iter().copied().filter(|&point| point < self.plan.root).collect();
        let mut propositions = Vec::new();
        for atom in self.atoms(points, true) {
            match self.circuit.gate(atom) {
                Gate::Prop(name) => propositions.push(name),
                Gate::Nom(named) => nominals.push(named as usize),
                _ => {}
            }
        }
        nominals.sort_unstable();
        nominals.dedup();
        (propositions, nominals)
    }

    /// The model of a row that `separate_or_merge` has nothing to add to.
    pub fn kripke(&self, row: &[Vec<usize>], names: &[Name]) -> Kripke {
        let (mut valuations, mut groups, mut root) = (Vec::new(), Vec::<(Vec<usize>, bool)>::new(), 0);
        for group in row {
            let is_cluster = self.is_cluster(group[0]);
            let closes_a_gap = is_cluster && self.circuit.logic.has(Condition::Complete);
            let mut worlds = groups.pop_if(|(_, is_cluster)| closes_a_gap && *is_cluster).unwrap_or_default().0;
            for points in group.chunks(if is_cluster { 1 } else { group.len() }) {
                // Two worlds of a cluster with the same atoms make the same formulas true.
                let valuation = self.valuation(points);
                let world = worlds.iter().copied().find(|&world| valuations[world] == valuation).unwrap_or_else(|| {
                    valuations.push(valuation);
                    worlds.push(valuations.len() - 1);
                    valuations.len() - 1
                });
                if points.contains(&self.plan.root) {
                    root = world;
                }
            }
            groups.push((worlds, is_cluster));
        }
        let world = |(propositions, nominals): (Vec<Name>, Vec<usize>)| KripkeWorld {
            chain: None,
            id: None,
            propositions,
            nominals: nominals.into_iter().map(|named| names[named]).collect(),
        };
        Kripke::new(valuations.into_iter().map(world).collect(), edges_of_row(&groups)).rooted_at(root)
    }
}

/// The edges of a row of groups, each with whether it is a cluster.
fn edges_of_row(row: &[(Vec<usize>, bool)]) -> Vec<(usize, usize)> {
    let worlds: Vec<usize> = row.iter().flat_map(|(worlds, _)| worlds).copied().collect();
    let ways_back =
        row.iter().filter(|(_, is_cluster)| *is_cluster).map(|(worlds, _)| (worlds[worlds.len() - 1], worlds[0]));
    worlds.windows(2).map(|pair| (pair[0], pair[1])).chain(ways_back).collect()
}
