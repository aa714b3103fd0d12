//! Checks a model's frame conditions and its value at the root, exactly for the bulldozed model.
//!
//! Bulldozing replaces each cluster by an endless chain of copies. The map from copies to originals is a bounded
//! morphism, or as good as one for the formula: `chains` sees to that.
//! If no nominal names a world of a cluster, the map is one-to-one on named worlds, so it preserves the
//! truth of every formula. It is therefore enough to evaluate the finite model.

use super::class::Added;
use super::frame::{Frame, Point};
use super::{Relation, Truth};
use crate::base::{Budget, Question, Stop, enumerate};
use crate::logic::{Condition, Logic, Rule};
use crate::report::{Chain, MAX_WORLDS, Model};
use crate::syntax::{Input, Variable};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// Why a model is not a countermodel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fault {
    /// The cause, as a clause.
    pub message: String,
    /// The frame condition that is broken, if one is.
    pub condition: Option<Condition>,
    /// The worlds that show the fault.
    pub worlds: Vec<String>,
}

fn fault<T>(message: String) -> Result<T, Fault> {
    Err(Fault { message, condition: None, worlds: Vec::new() })
}

/// A model whose worlds are numbered.
pub struct Structure<'a> {
    pub model: &'a Model,
    pub logic: Logic,
    /// The conditions beside the logic's.
    pub added: &'a [Added],
    pub root: usize,
    pub relation: Relation,
    numbers: FxHashMap<&'a str, usize>,
}

impl<'a> Structure<'a> {
    pub fn new(model: &'a Model, logic: Logic) -> Result<Self, Fault> {
        if model.worlds.len() > MAX_WORLDS {
            return fault(format!("it has {} worlds, and the limit is {MAX_WORLDS}", model.worlds.len()));
        }
        let mut numbers = FxHashMap::default();
        for (number, world) in model.worlds.iter().enumerate() {
            if numbers.insert(world.id.as_str(), number).is_some() {
                return fault(format!("two worlds are called {}", world.id));
            }
        }
        let mut structure =
            Structure { model, logic, added: &[], root: 0, relation: Relation { rows: Vec::new() }, numbers };
        structure.root = structure.number(&model.root)?;
        let edges = model.edges.iter().map(|(a, b)| Ok((structure.number(a)?, structure.number(b)?)));
        structure.relation = Relation::closure(model.worlds.len(), &edges.collect::<Result<Vec<_>, _>>()?, logic);
        Ok(structure)
    }

    pub fn with(self, added: &'a [Added]) -> Self {
        Structure { added, ..self }
    }

    /// Which added condition the bulldozed frame fails, and for which worlds.
    pub fn unmet(&self, clusters: &[Vec<usize>], chains: &[Chain], budget: &Budget) -> Result<Option<Fault>, Stop> {
        for added in self.added {
            let frame = Frame::bulldozed(&self.relation, clusters, chains, self.logic.has(Condition::Reflexive));
            let Some((assignment, _)) = frame.failures(&added.sentence, 1, budget)?.pop() else { continue };
            let choice = |(variable, point): &(Variable, Point)| match point.chain {
                None => format!("{variable} = {}", self.id(point.world)),
                Some(_) => format!("{variable} in the chain of {}", self.id(point.world)),
            };
            let unmet = match added.named {
                Some(Condition::Beginning) | None => format!("does not meet {}", added.sentence),
                Some(named) => format!("is not {}", named.name()),
            };
            let place = if assignment.is_empty() {
                String::new()
            } else {
                format!(": that fails for {}", enumerate(assignment.iter().map(choice)))
            };
            let worlds: Vec<usize> = assignment.iter().map(|(_, point)| point.world).collect();
            return Ok(self.shown_by(added.named, &worlds, format!("the frame {unmet}{place}")).err());
        }
        Ok(None)
    }

    pub fn number(&self, id: &str) -> Result<usize, Fault> {
        self.numbers.get(id).map_or_else(|| fault(format!("there is no world called {id}")), |&number| Ok(number))
    }

    pub fn id(&self, world: usize) -> &'a str {
        &self.model.worlds[world].id
    }

    /// The clusters to bulldoze, each in the order of its chain: as the model lists it, if it does.
    pub fn clusters(&self) -> Vec<Vec<usize>> {
        let listed = self.model.clusters.iter().flatten().flatten();
        let places: FxHashMap<&str, usize> = listed.map(String::as_str).zip(0..).collect();
        let mut clusters = self.relation.clusters_to_bulldoze(self.logic);
        clusters.iter_mut().for_each(|cluster| cluster.sort_by_key(|&world| places.get(self.id(world))));
        clusters
    }

    /// Checks that the input is false at the root, or true if satisfiability was asked.
    pub fn refutes(&self, input: &Input, truth: &Truth, question: Question) -> Result<(), Fault> {
        let value = truth.holds(input.formula, self.root);
        if value == (question == Question::Satisfiable) {
            return Ok(());
        }
        self.shown_by(None, &[self.root], format!("the formula is {value} at the root, {}", self.model.root))
    }

    /// Checks the frame conditions that hold of any bulldozing, and that each of the input's nominals names one world.
    pub fn is_model_for(&self, input: &Input) -> Result<(), Fault> {
        let mut named: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (number, world) in self.model.worlds.iter().enumerate() {
            world.nominals.iter().for_each(|nominal| named.entry(nominal).or_default().push(number));
        }
        let clusters = self.relation.clusters_to_bulldoze(self.logic);
        for &nominal in &input.nominals {
            let name = input.store.spelling(nominal);
            let worlds = named.get(name).map_or(&[][..], Vec::as_slice);
            let &[world] = worlds else {
                return self.shown_by(None, worlds, format!("{name} names {} worlds, not one", worlds.len()));
            };
            if let Some(cluster) = clusters.iter().find(|cluster| cluster.contains(&world)) {
                return self.cycle(cluster, &format!("bulldozing cannot copy the world that {name} names"));
            }
        }
        if let Some(cluster) = clusters.first().filter(|_| self.logic.has(Condition::Finite)) {
            return self.cycle(cluster, "bulldozing would make the order infinite");
        }
        self.check_listed_clusters(&clusters)?;
        self.check_what_closure_leaves_open()
    }

    fn check_what_closure_leaves_open(&self) -> Result<(), Fault> {
        let worlds = 0..self.model.worlds.len();
        for a in worlds.clone() {
            if self.logic.has(Condition::Serial) && self.relation.rows[a].is_clear() {
                let message = format!("the frame is not serial: {} has no successor", self.id(a));
                return self.shown_by(Some(Condition::Serial), &[a], message);
            }
            let incomparable = |&b: &usize| !self.relation.sees(a, b) && !self.relation.sees(b, a);
            if self.logic.has(Condition::Connected)
                && let Some(b) = (a + 1..worlds.end).find(incomparable)
            {
                let message = format!("the order is not total: {} and {} are incomparable", self.id(a), self.id(b));
                return self.shown_by(Some(Condition::Connected), &[a, b], message);
            }
            let parts_ways = |&b: &usize| self.relation.rows[a].is_disjoint(&self.relation.rows[b]);
            if self.logic.allows(Rule::Dir)
                && let Some(b) = (a + 1..worlds.end).find(parts_ways)
            {
                let message =
                    format!("the frame is not directed: {} and {} have no successor in common", self.id(a), self.id(b));
                return self.shown_by(Some(Condition::Directed), &[a, b], message);
            }
        }
        Ok(())
    }

    fn check_listed_clusters(&self, clusters: &[Vec<usize>]) -> Result<(), Fault> {
        let Some(listed) = &self.model.clusters else { return Ok(()) };
        let mut numbered = Vec::new();
        for cluster in listed {
            let mut worlds = cluster.iter().map(|id| self.number(id)).collect::<Result<Vec<_>, _>>()?;
            worlds.sort_unstable();
            if !clusters.contains(&worlds) || numbered.contains(&worlds) {
                return self.shown_by(None, &worlds, format!("{{{}}} is no cluster to bulldoze", cluster.join(", ")));
            }
            numbered.push(worlds);
        }
        match clusters.iter().find(|cluster| !numbered.contains(cluster)) {
            Some(cluster) => self.cycle(cluster, "`clusters` does not list that cluster"),
            None => Ok(()),
        }
    }

    fn cycle(&self, cluster: &[usize], why_it_stays: &str) -> Result<(), Fault> {
        let first = self.id(cluster[0]);
        let (condition, what) = match self.logic.has(Condition::Irreflexive) {
            true => (Condition::Irreflexive, format!("irreflexive: {first} sees itself")),
            false => {
                (Condition::Antisymmetric, format!("antisymmetric: {first} and {} see each other", self.id(cluster[1])))
            }
        };
        self.shown_by(Some(condition), cluster, format!("the frame is not {what}, and {why_it_stays}"))
    }

    pub(super) fn shown_by(
        &self,
        condition: Option<Condition>,
        worlds: &[usize],
        message: String,
    ) -> Result<(), Fault> {
        Err(Fault { message, condition, worlds: worlds.iter().map(|&world| self.id(world).to_owned()).collect() })
    }
}
