//! Added conditions in a model of a given size. They become clauses only for the worlds that a model found fails them at.

use crate::base::{Budget, Direction, Stop};
use crate::check::{Added, Assignment, Frame, Point, sentence_of};
use crate::decide::sat::circuit::Lit;
use crate::decide::sat::cnf::{Cnf, Sat};
use crate::logic::{Condition, Logic, Relation};
use crate::report::Chain;
use crate::syntax::Sentence;

/// How many failures of each condition are ruled out at a time.
const FAILURES_AT_ONCE: usize = 64;

pub struct Conditions {
    logic: Logic,
    /// In negation normal form.
    sentences: Vec<Sentence>,
    edges: Vec<Vec<Sat>>,
    /// For each world, whether its cluster becomes each kind of chain. It is empty where nothing is bulldozed.
    chains: Vec<[Sat; 4]>,
    /// For each world, whether it is the first of its cluster, and whether it is in none.
    leads: Vec<[Sat; 2]>,
}

/// A literal that is true just if all of these are.
fn all(cnf: &mut Cnf, lits: &[Sat]) -> Sat {
    let whole = cnf.fresh();
    lits.iter().for_each(|&lit| cnf.add([!whole, lit]));
    cnf.add(lits.iter().map(|&lit| !lit).chain([whole]));
    whole
}

impl Conditions {
    pub fn new(logic: Logic, added: &[Added], edges: &[Vec<Sat>], cnf: &mut Cnf) -> Conditions {
        let sentences = added.iter().map(|added| added.sentence.nnf(true)).collect();
        let mut conditions =
            Conditions { logic, sentences, edges: edges.to_vec(), chains: Vec::new(), leads: Vec::new() };
        if !added.is_empty() && !logic.has_finite_models() {
            conditions.choose_chains(cnf);
            // A chain that runs backward has a last world.
            if logic.has(Condition::Serial) {
                conditions.sentences.extend(sentence_of(Condition::Serial).cloned());
            }
        }
        conditions
    }

    /// Gives each cluster exactly one kind.
    fn choose_chains(&mut self, cnf: &mut Cnf) {
        let (edges, worlds) = (&self.edges, 0..self.edges.len());
        self.chains = worlds.clone().map(|_| Chain::ALL.map(|_| cnf.fresh())).collect();
        for a in worlds.clone() {
            let apart: Vec<Sat> = worlds.clone().map(|b| !all(cnf, &[edges[a][b], edges[b][a]])).collect();
            let counts = |&b: &usize| b != a || self.logic.has(Condition::Irreflexive);
            let is_plain = all(cnf, &worlds.clone().filter(counts).map(|b| apart[b]).collect::<Vec<_>>());
            self.leads.push([all(cnf, &apart[..a]), is_plain]);
            let choices = [&self.chains[a][..], &[is_plain]].concat();
            cnf.add(choices.iter().copied());
            for (kind, &choice) in self.chains[a].iter().enumerate() {
                choices[kind + 1..].iter().for_each(|&other| cnf.add([!choice, !other]));
                worlds.clone().for_each(|b| cnf.add([!choice, apart[b], self.chains[b][kind]]));
            }
        }
    }

    /// Whether the chain of this world has an end in this direction, if it may have.
    pub fn ends(&self, world: usize, direction: Direction) -> Option<Sat> {
        let kind =
            Chain::ALL.iter().position(|chain| direction != Direction::Global && !chain.is_endless(direction))?;
        Some(self.chains.get(world)?[kind])
    }

    /// The kind of chain that the last model gives a world.
    pub fn chain(&self, world: usize, cnf: &Cnf) -> Option<Chain> {
        self.chains.get(world)?.iter().zip(Chain::ALL).find(|(sat, _)| cnf.is_true(**sat)).map(|(_, chain)| chain)
    }

    /// Whether the last model meets the conditions. If not, clauses are added that rule its faults out.
    pub fn are_met(&self, cnf: &mut Cnf, budget: &Budget) -> Result<bool, Stop> {
        if self.sentences.is_empty() {
            return Ok(true);
        }
        let worlds = self.edges.len();
        let pairs = (0..worlds).flat_map(|a| (0..worlds).map(move |b| (a, b)));
        let relation = Relation::closure(
            worlds,
            &pairs.filter(|&(a, b)| cnf.is_true(self.edges[a][b])).collect::<Vec<_>>(),
            Logic::K,
        );
        let clusters = relation.clusters_to_bulldoze(self.logic);
        let chains: Vec<Chain> = clusters.iter().filter_map(|cluster| self.chain(cluster[0], cnf)).collect();
        let frame = Frame::bulldozed(&relation, &clusters, &chains, self.logic.has(Condition::Reflexive));
        let mut are_met = true;
        for sentence in &self.sentences {
            for (mut assignment, rest) in frame.failures(sentence, FAILURES_AT_ONCE, budget)? {
                let mut clause: Vec<Sat> =
                    assignment.iter().flat_map(|&(_, point)| self.exists(point)).map(|sat| !sat).collect();
                clause.push(self.ground(rest, &mut assignment, cnf)?);
                cnf.add(clause);
                are_met = false;
            }
        }
        Ok(are_met)
    }

    /// What must be true for the frame to have this point.
    fn exists(&self, point: Point) -> Vec<Sat> {
        let Some(&[leads, is_plain]) = self.leads.get(point.world) else { return Vec::new() };
        let kind = Chain::ALL.iter().position(|&chain| point.chain == Some(chain));
        kind.map_or(vec![is_plain], |kind| vec![leads, self.chains[point.world][kind]])
    }

    /// A literal that implies the part, for these points.
    fn ground(&self, part: &Sentence, assignment: &mut Assignment, cnf: &mut Cnf) -> Result<Sat, Stop> {
        cnf.check_bounds()?;
        let (truth, point) =
            (cnf.variable(Lit::TRUE), |variable| Point::of(variable, assignment).expect("it is bound"));
        // Each case is true if its guards are and its literal is.
        let mut cases: Vec<(Vec<Sat>, Sat)> = Vec::new();
        match *part {
            Sentence::Constant(value) => return Ok(truth.apply_sign(value)),
            Sentence::Same(a, b) => return Ok(truth.apply_sign(point(a) == point(b))),
            Sentence::Sees(a, b) => {
                let inside = point(a).sees_in_chain(point(b), self.logic.has(Condition::Reflexive));
                return Ok(inside.map_or(self.edges[point(a).world][point(b).world], |value| truth.apply_sign(value)));
            }
            Sentence::Not(ref atom) => return Ok(!self.ground(atom, assignment, cnf)?),
            Sentence::All(variable, ref body) | Sentence::Exists(variable, ref body) => {
                for point in self.points(assignment, body)? {
                    assignment.push((variable, point));
                    cases.push((self.exists(point), self.ground(body, assignment, cnf)?));
                    assignment.pop();
                }
            }
            _ => {
                for inner in part.parts() {
                    cases.push((Vec::new(), self.ground(inner, assignment, cnf)?));
                }
            }
        }
        let whole = cnf.fresh();
        if matches!(part, Sentence::And(_) | Sentence::All(..)) {
            cases
                .into_iter()
                .for_each(|(guards, lit)| cnf.add(guards.into_iter().map(|guard| !guard).chain([!whole, lit])));
        } else {
            let mut guarded = |(guards, lit): (Vec<Sat>, Sat)| {
                if guards.is_empty() { lit } else { all(cnf, &[guards, vec![lit]].concat()) }
            };
            let clause: Vec<Sat> =
                cases.into_iter().filter(|(_, lit)| *lit != !truth).map(&mut guarded).chain([!whole]).collect();
            cnf.add(clause);
        }
        Ok(whole)
    }

    /// The points that a quantifier may have to try. A world that has a chosen point keeps its kind.
    fn points(&self, assignment: &Assignment, body: &Sentence) -> Result<Vec<Point>, Stop> {
        let mut points = Vec::new();
        for world in 0..self.edges.len() {
            let chosen = assignment.iter().find(|(_, point)| point.world == world).map(|(_, point)| point.chain);
            let chains = if self.chains.is_empty() { &[][..] } else { &Chain::ALL };
            let kinds = chains.iter().copied().map(Some).chain([None]);
            for chain in kinds.filter(|&kind| chosen.is_none_or(|chosen| chosen == kind)) {
                points.extend(Point::tried(world, chain, assignment, body)?);
            }
        }
        Ok(points)
    }
}
