//! Checks a model's frame conditions and its value at the root, exactly for the bulldozed model.
//!
//! Bulldozing replaces each cluster by an endless chain of copies. The map from copies to originals is a bounded
//! morphism, or as good as one for the formula: `chains` sees to that.
//! If no nominal names a world of a cluster, the map is one-to-one on named worlds, so it preserves the
//! truth of every formula. It is therefore enough to evaluate the finite model.

use super::class::Added;
use super::frame::{Frame, Point};
use super::{Fault, Kripke, Truth};
use crate::base::{Budget, Question, Stop, effort, enumerate};
use crate::logic::{Condition, Logic, Relation, Rule};
use crate::report::{Chain, World};
use crate::syntax::{Input, Name, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// What the checker works out about a model, for one formula and one class of frames.
pub struct Evaluation<'a> {
    pub model: &'a Kripke,
    pub input: &'a Input,
    pub logic: Logic,
    /// The conditions beside the logic's.
    pub added: &'a [Added],
    pub relation: Relation,
    /// The clusters to bulldoze, each in the order of its chain: as the model lists it, if it does.
    pub clusters: Vec<Vec<usize>>,
    truth: OnceCell<Truth>,
    spelled: OnceCell<Vec<World>>,
}

impl<'a> Evaluation<'a> {
    pub fn new(model: &'a Kripke, input: &'a Input, logic: Logic) -> Self {
        let relation = model.relation(logic);
        let places: FxHashMap<&usize, usize> = model.listed_clusters.iter().flatten().flatten().zip(0..).collect();
        let mut clusters = relation.clusters_to_bulldoze(logic);
        clusters.iter_mut().for_each(|cluster| cluster.sort_by_key(|world| places.get(world)));
        Evaluation {
            model,
            input,
            logic,
            added: &[],
            relation,
            clusters,
            truth: OnceCell::new(),
            spelled: OnceCell::new(),
        }
    }

    pub fn with(self, added: &'a [Added]) -> Self {
        Evaluation { added, ..self }
    }

    /// The values of the formula's parts.
    pub fn truth(&self) -> &Truth {
        let evaluate = if self.logic.is_intuitionistic() { Truth::forcing } else { Truth::new };
        self.truth.get_or_init(|| evaluate(self.model, &self.relation, &self.input.store, self.input.formula))
    }

    /// The worlds with their names, for sentences and pictures.
    pub fn worlds(&self) -> &[World] {
        self.spelled.get_or_init(|| self.model.spelled(self.input))
    }

    pub fn id(&self, world: usize) -> &str {
        &self.worlds()[world].id
    }

    /// What each cluster becomes, if the model says so.
    pub fn chosen_chains(&self) -> Option<Vec<Chain>> {
        self.clusters.iter().map(|cluster| self.model.worlds[cluster[0]].chain).collect()
    }

    /// The index of a world's cluster, if it is in one.
    pub fn cluster_of(&self, world: usize) -> Option<usize> {
        self.clusters.iter().position(|cluster| cluster.contains(&world))
    }

    /// What the cluster with this index becomes. The paper's chains run forward.
    pub fn chain(&self, cluster: usize) -> Chain {
        self.model.worlds[self.clusters[cluster][0]].chain.unwrap_or(Chain::Forward)
    }

    /// Which added condition the frame fails if its clusters become these chains, and for which worlds.
    pub fn unmet(&self, chains: &[Chain], budget: &Budget) -> Result<Option<Fault>, Stop> {
        let frame = Frame::bulldozed(&self.relation, &self.clusters, chains, self.logic.has(Condition::Reflexive));
        budget.within(effort::EVALUATION, || {
            for added in self.added {
                if let Some((assignment, _)) = frame.failures(&added.sentence, 1, budget)?.pop() {
                    return Ok(Some(self.breach(added, &assignment)));
                }
            }
            Ok(None)
        })
    }

    fn breach(&self, added: &Added, assignment: &[(Variable, Point)]) -> Fault {
        let choice = |(variable, point): &(Variable, Point)| match point.chain {
            None => format!("{variable} = {}", self.id(point.world)),
            Some(_) => format!("{variable} in the chain of {}", self.id(point.world)),
        };
        let mut message = match added.named {
            Some(Condition::Beginning) | None => format!("the frame does not meet {}", added.sentence),
            Some(named) => format!("the frame is not {}", named.adjective()),
        };
        if !assignment.is_empty() {
            message += &format!(": that fails for {}", enumerate(assignment.iter().map(choice)));
        }
        let worlds: Vec<usize> = assignment.iter().map(|(_, point)| point.world).collect();
        self.fault(added.named, &worlds, message)
    }

    /// Checks that the input is false at the root, or true if satisfiability was asked.
    pub fn refutes(&self, question: Question) -> Result<(), Fault> {
        let root = self.model.root;
        let value = self.truth().holds(self.input.formula, root);
        if value == (question == Question::Satisfiable) {
            return Ok(());
        }
        let message = match (self.logic.is_intuitionistic(), self.id(root)) {
            (true, id) => format!("the root, {id}, {} the formula", if value { "forces" } else { "does not force" }),
            (false, id) => format!("the formula is {value} at the root, {id}"),
        };
        Err(self.fault(None, &[root], message))
    }

    /// Checks the frame conditions that hold of any bulldozing, and that each of the input's nominals names one world.
    pub fn check_frame_and_nominals(&self) -> Result<(), Fault> {
        let mut named: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
        for (number, world) in self.model.worlds.iter().enumerate() {
            world.nominals.iter().for_each(|&nominal| named.entry(nominal).or_default().push(number));
        }
        for nominal in &self.input.nominals {
            let name = self.input.store.spelling(*nominal);
            let worlds = named.get(nominal).map_or(&[][..], Vec::as_slice);
            let &[world] = worlds else {
                return Err(self.fault(None, worlds, format!("{name} names {} worlds, not one", worlds.len())));
            };
            if let Some(cluster) = self.cluster_of(world) {
                return Err(self.cycle(cluster, &format!("bulldozing cannot copy the world that {name} names")));
            }
        }
        if self.logic.has(Condition::Finite) && !self.clusters.is_empty() {
            return Err(self.cycle(0, "bulldozing would make the order infinite"));
        }
        if self.logic.is_intuitionistic() {
            self.check_order_for_forcing()?;
        }
        self.check_listed_clusters()?;
        self.check_what_closure_leaves_open()
    }

    /// The frame must be a partial order as it stands, along which each atom persists.
    fn check_order_for_forcing(&self) -> Result<(), Fault> {
        if self.logic.has(Condition::Symmetric) && self.model.worlds.len() > 1 {
            return Err(self.fault(
                Some(Condition::Symmetric),
                &[0, 1],
                format!("a model of {} has just one world", self.logic),
            ));
        }
        if !self.clusters.is_empty() {
            return Err(self.cycle(0, "forcing needs a partial order"));
        }
        let atoms: Vec<FxHashSet<Name>> =
            self.model.worlds.iter().map(|world| world.propositions.iter().copied().collect()).collect();
        // The relation is the closure of the edges, so it is enough to follow those.
        for &(a, b) in &self.model.edges {
            if let Some(&lost) = self.model.worlds[a].propositions.iter().find(|atom| !atoms[b].contains(atom)) {
                let (atom, earlier, later) = (self.input.store.spelling(lost), self.id(a), self.id(b));
                let message = format!(
                    "{atom} does not persist: {earlier} forces it, and {later} lies above {earlier} but does not"
                );
                return Err(self.fault(None, &[a, b], message));
            }
        }
        if !self.logic.allows(Rule::Convergent) {
            return Ok(());
        }
        // A finite order is convergent just if each world lies below only one last world.
        let is_last: Vec<bool> = self.relation.rows.iter().map(|above| above.count_ones(..) == 1).collect();
        for (world, above) in self.relation.rows.iter().enumerate() {
            let mut last = above.ones().filter(|&other| is_last[other]);
            if let (Some(a), Some(b)) = (last.next(), last.next()) {
                let (below, first, second) = (self.id(world), self.id(a), self.id(b));
                let message = format!(
                    "the order is not convergent: {first} and {second} lie above {below}, and nothing lies above both"
                );
                return Err(self.fault(Some(Condition::Convergent), &[world, a, b], message));
            }
        }
        Ok(())
    }

    fn check_what_closure_leaves_open(&self) -> Result<(), Fault> {
        let worlds = 0..self.model.worlds.len();
        for a in worlds.clone() {
            if self.logic.has(Condition::Serial) && self.relation.rows[a].is_clear() {
                let message = format!("the frame is not serial: {} has no successor", self.id(a));
                return Err(self.fault(Some(Condition::Serial), &[a], message));
            }
            let incomparable = |&b: &usize| !self.relation.sees(a, b) && !self.relation.sees(b, a);
            if self.logic.has(Condition::Connected)
                && let Some(b) = (a + 1..worlds.end).find(incomparable)
            {
                let message = format!("the order is not total: {} and {} are incomparable", self.id(a), self.id(b));
                return Err(self.fault(Some(Condition::Connected), &[a, b], message));
            }
            let parts_ways = |&b: &usize| self.relation.rows[a].is_disjoint(&self.relation.rows[b]);
            if self.logic.allows(Rule::Dir)
                && let Some(b) = (a + 1..worlds.end).find(parts_ways)
            {
                let message =
                    format!("the frame is not directed: {} and {} have no successor in common", self.id(a), self.id(b));
                return Err(self.fault(Some(Condition::Directed), &[a, b], message));
            }
        }
        Ok(())
    }

    fn check_listed_clusters(&self) -> Result<(), Fault> {
        let Some(listed) = &self.model.listed_clusters else { return Ok(()) };
        let mut is_listed = vec![false; self.clusters.len()];
        for worlds in listed {
            match self.clusters.iter().position(|cluster| cluster == worlds) {
                Some(cluster) if !is_listed[cluster] => is_listed[cluster] = true,
                _ => {
                    let ids: Vec<&str> = worlds.iter().map(|&world| self.id(world)).collect();
                    return Err(self.fault(None, worlds, format!("{{{}}} is no cluster to bulldoze", ids.join(", "))));
                }
            }
        }
        match is_listed.iter().position(|is_listed| !is_listed) {
            Some(cluster) => Err(self.cycle(cluster, "`clusters` does not list that cluster")),
            None => Ok(()),
        }
    }

    fn cycle(&self, cluster: usize, why_it_stays: &str) -> Fault {
        let cluster = &self.clusters[cluster];
        let first = self.id(cluster[0]);
        let (condition, what) = if self.logic.has(Condition::Irreflexive) {
            (Condition::Irreflexive, format!("irreflexive: {first} sees itself"))
        } else {
            (Condition::Antisymmetric, format!("antisymmetric: {first} and {} see each other", self.id(cluster[1])))
        };
        self.fault(Some(condition), cluster, format!("the frame is not {what}, and {why_it_stays}"))
    }

    pub(super) fn fault(&self, condition: Option<Condition>, worlds: &[usize], message: String) -> Fault {
        Fault { message, condition, worlds: worlds.iter().map(|&world| self.id(world).to_owned()).collect() }
    }
}
