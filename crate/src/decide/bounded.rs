//! Models with a given number of worlds, with as few edges and true propositions as can be found.

use super::Problem;
use super::conditions::Conditions;
use crate::base::{Budget, Direction, Stop, effort};
use crate::check::{Kripke, KripkeWorld};
use crate::decide::sat::circuit::{Circuit, Gate, Lit, Point};
use crate::decide::sat::cnf::{Cnf, Sat};
use crate::logic::{Condition, Relation, Rule};
use crate::syntax::Name;

struct Bounded<'a> {
    circuit: &'a mut Circuit,
    cnf: Cnf<'a>,
    nominals: &'a [Name],
    /// The points are the nominals, the root, and then the worlds.
    first_world: Point,
    edges: Vec<Vec<Sat>>,
    conditions: Conditions,
    ids: &'a [Name],
    budget: &'a Budget,
    propositions: Vec<(usize, Name, Sat)>,
}

#[derive(Clone, Copy)]
pub enum Size<'a> {
    /// Exactly so many worlds before bulldozing.
    Worlds(usize),
    /// Exactly this frame, with the names of its worlds.
    Frame(&'a Relation, &'a [Name]),
}

/// A model of this size, if there is one.
pub fn model<'a>(
    circuit: &'a mut Circuit,
    goal: Lit,
    problem: Problem<'a>,
    size: Size<'a>,
) -> Result<Option<Kripke>, Stop> {
    let (nominals, budget) = (&problem.input.nominals[..], problem.budget);
    let worlds = match size {
        Size::Worlds(worlds) => worlds,
        Size::Frame(relation, _) => relation.rows.len(),
    };
    let mut cnf = Cnf::new(budget);
    let edges: Vec<Vec<Sat>> = (0..worlds).map(|_| (0..worlds).map(|_| cnf.fresh()).collect()).collect();
    let conditions = Conditions::new(circuit.logic, problem.added, &edges, &mut cnf);
    let root = nominals.len() as Point;
    let mut bounded = Bounded {
        circuit,
        cnf,
        nominals,
        first_world: root + 1,
        edges,
        conditions,
        ids: &[],
        budget,
        propositions: Vec::new(),
    };
    bounded.add_frame_conditions();
    bounded.add_shape();
    if let Size::Frame(relation, ids) = size {
        bounded.ids = ids;
        let pairs = (0..worlds).flat_map(|a| (0..worlds).map(move |b| (a, b)));
        pairs.for_each(|(a, b)| bounded.cnf.add([bounded.edges[a][b].apply_sign(relation.sees(a, b))]));
    }
    for point in 0..=root {
        bounded.place(point, matches!(size, Size::Worlds(_)));
        budget.check_time()?;
    }
    let goal = bounded.circuit.at(root, goal);
    let goal = bounded.cnf.encode(bounded.circuit, goal);
    bounded.cnf.add([goal]);
    while let Some(atom) = bounded.cnf.new_atoms.pop() {
        bounded.define(atom);
        bounded.cnf.check_bounds()?;
    }
    if !bounded.solve(&[])? {
        return Ok(None);
    }
    let mut best = bounded.kripke();
    let propositions = bounded.propositions.iter().map(|&(_, _, sat)| sat).collect();
    for lits in [bounded.edges.concat(), propositions] {
        budget.within(effort::POLISHING, || bounded.lower(&lits, &mut best)).ok();
    }
    Ok(Some(best))
}

impl Bounded<'_> {
    fn solve(&mut self, assumptions: &[Sat]) -> Result<bool, Stop> {
        while self.cnf.solve(assumptions)? {
            if self.conditions.are_met(&mut self.cnf, self.budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn add_frame_conditions(&mut self) {
        let (logic, edges, cnf) = (self.circuit.logic, &self.edges, &mut self.cnf);
        let worlds = 0..edges.len();
        for a in worlds.clone() {
            if logic.has(Condition::Serial) {
                cnf.add(if logic.has(Condition::Reflexive) { vec![edges[a][a]] } else { edges[a].clone() });
            }
            for b in worlds.clone() {
                // The worlds of a finite order can be numbered so that edges lead up, which also breaks symmetry.
                if logic.has(Condition::Finite) && (b < a || b == a && logic.has(Condition::Irreflexive)) {
                    cnf.add([!edges[a][b]]);
                }
                if logic.has(Condition::Symmetric) {
                    cnf.add([!edges[a][b], edges[b][a]]);
                }
                if logic.has(Condition::Connected) && a < b {
                    cnf.add([edges[a][b]]);
                }
                for c in worlds.clone() {
                    if logic.has(Condition::Transitive) {
                        cnf.add([!edges[a][b], !edges[b][c], edges[a][c]]);
                    }
                    if logic.has(Condition::Euclidean) {
                        cnf.add([!edges[a][b], !edges[a][c], edges[b][c]]);
                    }
                }
            }
        }
    }

    /// A last cluster for a directed frame, and the row of a flow of time. The worlds of a row are numbered in order.
    fn add_shape(&mut self) {
        let (logic, edges, cnf) = (self.circuit.logic, &self.edges, &mut self.cnf);
        let last = edges.len() - 1;
        if logic.allows(Rule::Dir) {
            let tops: Vec<Sat> = edges.iter().map(|_| cnf.fresh()).collect();
            edges.iter().flat_map(|row| row.iter().zip(&tops)).for_each(|(&edge, &top)| cnf.add([!top, edge]));
            cnf.add(tops);
        }
        let is_cluster = |world: usize| edges[world][world];
        if logic.has(Condition::Beginningless) {
            cnf.add([is_cluster(0)]);
        }
        for world in 0..last {
            if logic.has(Condition::Discrete) {
                let is_first = logic.has(Condition::Beginningless).then_some(edges[world][0]);
                cnf.add([!is_cluster(world), edges[last][world]].into_iter().chain(is_first));
            }
            if logic.has(Condition::Dense) {
                cnf.add([is_cluster(world), is_cluster(world + 1)]);
            }
            if logic.has(Condition::Complete) {
                cnf.add([!is_cluster(world), !is_cluster(world + 1), edges[world + 1][world]]);
            }
        }
    }

    /// Whether `there` is in sight from `here`.
    fn sees(&mut self, direction: Direction, here: usize, there: usize) -> Sat {
        let (earlier, later) = direction.ends(here, there);
        if direction == Direction::Global { self.cnf.variable(Lit::TRUE) } else { self.edges[earlier][later] }
    }

    /// A box or a diamond, which `off` turns off.
    fn define_modality(&mut self, off: Sat, lit: Lit, here: usize) {
        let Some((direction, body)) = self.circuit.modality(lit) else { return };
        let (logic, last, mut witnesses) = (self.circuit.logic, self.edges.len() - 1, Vec::new());
        if !lit.is_positive() {
            witnesses.resize_with(last + 1, || self.cnf.fresh());
        }
        for world in 0..=last {
            let (sees, holds) = (self.sees(direction, here, world), self.at_world(world, body));
            let Some(&witness) = witnesses.get(world) else {
                self.cnf.add([off, !sees, holds]);
                continue;
            };
            self.cnf.add([!witness, holds]);
            self.cnf.add([!witness, sees]);
            if let Some(ends) = self.conditions.ends(here, direction) {
                let back = self.sees(direction, world, here);
                self.cnf.add([!witness, !back, !ends]);
            }
            // In discrete time a chain is its own witness only in the direction in which it is endless.
            if logic.has(Condition::Discrete) && direction != Direction::Global {
                let (back, end) = (self.sees(direction, world, here), direction.ends(last, 0).0);
                let is_at_the_end = self.sees(direction, end, here);
                let has_that_end = direction == Direction::Future || logic.has(Condition::Beginningless);
                self.cnf.add([!witness, !back].into_iter().chain(has_that_end.then_some(is_at_the_end)));
            }
        }
        if !lit.is_positive() {
            self.cnf.add(witnesses.into_iter().chain([off]));
        }
    }

    fn is_at(&mut self, point: Point, world: usize) -> Sat {
        let name = self.circuit.atom(Gate::Nom(point));
        let lit = self.circuit.at(self.first_world + world as Point, name);
        self.cnf.variable(lit)
    }

    /// Puts a nominal or the root at exactly one world, and keeps nominals out of clusters.
    fn place(&mut self, point: Point, may_renumber: bool) {
        let logic = self.circuit.logic;
        let choices: Vec<Sat> = (0..self.edges.len()).map(|world| self.is_at(point, world)).collect();
        let is_root = point + 1 == self.first_world;
        let is_numbering_free = may_renumber && !logic.has(Condition::Finite) && !logic.has(Condition::Connected);
        self.cnf.add(choices.iter().copied().take(if is_root && is_numbering_free { 1 } else { usize::MAX }));
        for (a, &here) in choices.iter().enumerate() {
            choices[..a].iter().for_each(|&there| self.cnf.add([!here, !there]));
            for b in (0..choices.len())
                .filter(|&b| logic.is_order() && !is_root && (a != b || logic.has(Condition::Irreflexive)))
            {
                self.cnf.add([!here, !self.edges[a][b], !self.edges[b][a]]);
            }
        }
    }

    fn at_world(&mut self, world: usize, lit: Lit) -> Sat {
        let there = self.circuit.at(self.first_world + world as Point, lit);
        self.cnf.encode(self.circuit, there)
    }

    fn define(&mut self, atom: Lit) {
        let (off, worlds) = (!self.cnf.variable(atom), 0..self.edges.len());
        let Some((point, inner)) = self.circuit.location(atom) else { return self.define_modality(off, atom, 0) };
        let Some(here) = point.checked_sub(self.first_world).map(|world| world as usize) else {
            for world in worlds {
                let clause = [off, !self.is_at(point, world), self.at_world(world, inner)];
                self.cnf.add(clause);
            }
            return;
        };
        match (self.circuit.gate(inner), inner.is_positive()) {
            (Gate::Prop(name), true) => self.propositions.push((here, name, !off)),
            _ => self.define_modality(off, inner, here),
        }
    }

    /// Makes as few of `lits` true as it can, and keeps that bound for later.
    fn lower(&mut self, lits: &[Sat], best: &mut Kripke) -> Result<(), Stop> {
        if !self.solve(&[])? {
            return Ok(());
        }
        let count = |cnf: &Cnf| lits.iter().filter(|&&lit| cnf.is_true(lit)).count();
        let mut least = count(&self.cnf);
        *best = self.kripke();
        // Sinz's sequential counter: `more_than[n]` follows from more than n of the literals so far.
        let mut more_than: Vec<Sat> = Vec::new();
        for &lit in lits {
            let next: Vec<Sat> = (0..=least.min(more_than.len())).map(|_| self.cnf.fresh()).collect();
            self.cnf.add([!lit, next[0]]);
            for (n, &earlier) in more_than.iter().enumerate() {
                self.cnf.add([!earlier, next[n]]);
                next.get(n + 1).into_iter().for_each(|&above| self.cnf.add([!earlier, !lit, above]));
            }
            more_than = next;
            self.cnf.check_bounds()?;
        }
        loop {
            more_than.get(least).into_iter().for_each(|&too_many| self.cnf.add([!too_many]));
            if least == 0 || !self.solve(&[!more_than[least - 1]])? {
                return Ok(());
            }
            (least, *best) = (count(&self.cnf), self.kripke());
        }
    }

    fn kripke(&mut self) -> Kripke {
        let count = self.edges.len();
        let (mut kripke, mut root) = (Kripke::new(vec![KripkeWorld::default(); count], Vec::new()), 0);
        for world in 0..count {
            kripke.worlds[world].id = self.ids.get(world).copied();
            kripke.worlds[world].chain = self.conditions.chain(world, &self.cnf);
            kripke.edges.extend(
                (0..count).filter(|&other| self.cnf.is_true(self.edges[world][other])).map(|other| (world, other)),
            );
            for point in 0..self.first_world {
                let is_here = self.is_at(point, world);
                match self.nominals.get(point as usize) {
                    _ if !self.cnf.is_true(is_here) => {}
                    Some(&name) => kripke.worlds[world].nominals.push(name),
                    None => root = world,
                }
            }
        }
        for &(world, name, _) in self.propositions.iter().filter(|(_, _, sat)| self.cnf.is_true(*sat)) {
            kripke.worlds[world].propositions.push(name);
        }
        kripke.rooted_at(root)
    }
}
