//! What the picture of a model shows, before any layout: its nodes, how they group and its arrows.
//! The page and every export draw this, so they cannot differ in what they leave out.

use super::timeline::{Timeline, signed};
use super::values::Table;
use crate::check::Evaluation;
use crate::logic::{Condition, Logic, Relation};
use crate::model::{Reduction, Unfolding};
use crate::report::view::{Arrows, Atoms, View};
use crate::report::{Chain, World};
use rustc_hash::FxHashSet;

/// Up to so many worlds and arrows between them a model is small, and up to so many propositions they are few.
const SMALL: (usize, usize) = (6, 10);
const FEW_PROPOSITIONS: usize = 4;
/// Past so many nodes or arrows, all arrows would be a blot.
const TOO_LARGE: (usize, usize) = (40, 200);

/// How the clusters of an order are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clusters {
    /// As chains, with so many copies.
    Bulldozed(usize),
    #[cfg_attr(not(feature = "wasm"), allow(dead_code))]
    Whole,
}

pub struct Vertex {
    pub id: String,
    /// The world's index and the copy, or nothing for an ellipsis. Copy 0 is at a chain's end, if it has one.
    pub shows: Option<(usize, Option<i32>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Single,
    /// The copies of a cluster, in their order, with their ellipses.
    Chain,
    Cluster,
}

pub struct Group {
    pub members: Vec<usize>,
    pub shape: Shape,
    /// Whether it is a cluster that stands for a dense chain, outside a flow of time.
    pub is_dense: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub is_two_way: bool,
}

pub struct Diagram<'a> {
    pub evaluation: Evaluation<'a>,
    pub logic: Logic,
    /// On a flow of time, what is drawn in place of arrows. In dense time each vertex is a point or a kind of instant.
    pub timeline: Option<Timeline>,
    pub vertices: Vec<Vertex>,
    pub groups: Vec<Group>,
    pub group_of: Vec<usize>,
    /// The arrows between groups that the frame conditions do not imply.
    pub links: Vec<Arrow>,
    /// With all arrows: every other arrow between two worlds, but for the steps of a chain.
    pub implied: Vec<Arrow>,
    pub loops: Vec<usize>,
    pub has_all_arrows: bool,
    pub could_have_all_arrows: bool,
    /// Whether there is an edge that only all arrows would show.
    pub has_implied_edges: bool,
    pub has_false_atoms: bool,
    /// Whether the root is told from the other worlds.
    pub has_root: bool,
    pub propositions: Vec<String>,
}

/// `j`, or `(j, 1)` for a copy.
pub fn node_name(world: &str, copy: Option<i32>) -> String {
    copy.map_or_else(|| world.to_owned(), |copy| format!("({world}, {})", signed(copy.into())))
}

impl<'a> Diagram<'a> {
    pub fn new(evaluation: Evaluation<'a>, clusters: Clusters, view: View) -> Self {
        let (logic, propositions) =
            (evaluation.logic, evaluation.input.store.spellings(&evaluation.input.propositions));
        let are_wanted =
            view.atoms == Atoms::All || view.atoms == Atoms::Auto && propositions.len() <= FEW_PROPOSITIONS;
        // A world that does not force p need not force ¬p.
        let has_false_atoms = are_wanted && !logic.is_intuitionistic();
        let has_copies = !evaluation.clusters.is_empty() && !logic.has(Condition::Dense);
        let mut diagram = Diagram {
            timeline: if clusters == Clusters::Whole { None } else { Timeline::of(&evaluation) },
            evaluation,
            logic,
            vertices: Vec::new(),
            groups: Vec::new(),
            group_of: Vec::new(),
            links: Vec::new(),
            implied: Vec::new(),
            loops: Vec::new(),
            has_all_arrows: false,
            could_have_all_arrows: false,
            has_implied_edges: true,
            has_false_atoms,
            has_root: true,
            propositions,
        };
        let relation = match clusters {
            Clusters::Bulldozed(copies) if has_copies => diagram.chains(copies),
            _ => diagram.clusters(),
        };
        if diagram.timeline.is_none() {
            diagram.add_implied(&relation, view.arrows);
        } else {
            (diagram.loops, diagram.has_implied_edges) = (Vec::new(), false);
        }
        diagram
    }

    /// The picture of the frame alone, without atoms or a root.
    pub fn bare(self) -> Self {
        Diagram { has_root: false, propositions: Vec::new(), ..self }
    }

    fn add_group(&mut self, members: Vec<usize>, shape: Shape) {
        self.group_of.resize(self.vertices.len(), 0);
        members.iter().for_each(|&member| self.group_of[member] = self.groups.len());
        self.groups.push(Group { members, shape, is_dense: false });
    }

    fn clusters(&mut self) -> Relation {
        let worlds = self.evaluation.worlds().iter().enumerate();
        self.vertices =
            worlds.map(|(index, world)| Vertex { id: world.id.clone(), shows: Some((index, None)) }).collect();
        let relation = self.evaluation.relation.clone();
        let Reduction { rows, links } = Reduction::of(&relation, self.logic);
        for row in rows {
            if row.loops && row.worlds.len() == 1 {
                self.loops.push(row.worlds[0]);
            }
            let is_cluster = row.worlds.len() > 1 || row.loops && self.logic.is_order();
            self.add_group(row.worlds, if is_cluster { Shape::Cluster } else { Shape::Single });
        }
        let is_symmetric = self.logic.has(Condition::Symmetric);
        for (from, to) in links.into_iter().filter(|&(from, to)| is_symmetric || from < to || !relation.sees(to, from))
        {
            self.links.push(Arrow { from, to, is_two_way: relation.sees(to, from) });
        }
        relation
    }

    fn chains(&mut self, copies: usize) -> Relation {
        let Unfolding { nodes, edges } = Unfolding::of(&self.evaluation, copies);
        let mut vertex_of = Vec::new();
        for run in nodes.chunk_by(|a, b| a.cluster.is_some() && a.cluster == b.cluster) {
            let (first, chain) = (self.vertices.len(), run[0].cluster.map(|cluster| self.evaluation.chain(cluster)));
            // No copy in a dense chain is next to another, so it shows each of its worlds once.
            let is_dense = chain == Some(Chain::Dense);
            let zero = match chain {
                None | Some(Chain::Dense) => None,
                Some(Chain::Forward) => Some(0),
                Some(Chain::Backward) => Some(copies as i32 - 1),
                Some(Chain::Both) => Some((copies as i32 - 1) / 2),
            };
            for node in run {
                vertex_of.push(if is_dense { first } else { self.vertices.len() });
                if !is_dense || node.world.is_some() && node.copy == 0 {
                    let shows = node.world.map(|world| (world, zero.map(|zero| node.copy as i32 - zero)));
                    self.vertices.push(Vertex { id: node.id.clone(), shows });
                }
            }
            let shape = match chain {
                None => Shape::Single,
                Some(Chain::Dense) => Shape::Cluster,
                Some(_) => Shape::Chain,
            };
            self.add_group((first..self.vertices.len()).collect(), shape);
            self.groups[self.group_of[first]].is_dense = is_dense;
        }
        let edges: Vec<(usize, usize)> = edges.into_iter().map(|(a, b)| (vertex_of[a], vertex_of[b])).collect();
        let relation = Relation::closure(self.vertices.len(), &edges, self.logic);
        let is_link = |&(from, to): &(usize, usize)| self.group_of[from] != self.group_of[to];
        self.links =
            edges.into_iter().filter(is_link).map(|(from, to)| Arrow { from, to, is_two_way: false }).collect();
        relation
    }

    fn add_implied(&mut self, relation: &Relation, wanted: Arrows) {
        let count = self.vertices.len();
        let pairs: usize = relation.rows.iter().map(|row| row.count_ones(..)).sum();
        let linked: usize = self.links.iter().map(|link| 1 + usize::from(link.is_two_way)).sum();
        self.has_implied_edges = pairs > linked + self.loops.len();
        if self.is_hasse() || count > TOO_LARGE.0 || self.groups.iter().any(|group| group.is_dense) {
            return;
        }
        let steps =
            self.groups.iter().filter(|group| group.shape != Shape::Cluster).flat_map(|group| group.members.windows(2));
        let drawn: FxHashSet<(usize, usize)> =
            self.links.iter().map(|link| (link.from, link.to)).chain(steps.map(|step| (step[0], step[1]))).collect();
        let worlds: Vec<usize> = (0..count).filter(|&vertex| self.vertices[vertex].shows.is_some()).collect();
        let mut implied = Vec::new();
        for (&from, &to) in worlds.iter().flat_map(|from| worlds.iter().map(move |to| (from, to))) {
            let is_two_way = relation.sees(to, from);
            let is_new = !drawn.contains(&(from, to)) && !drawn.contains(&(to, from));
            if relation.sees(from, to) && is_new && (from < to || !is_two_way) {
                implied.push(Arrow { from, to, is_two_way });
            }
        }
        let arrows = implied.len() + self.links.len();
        let is_small = !self.logic.is_order() && count <= SMALL.0 && arrows <= SMALL.1;
        self.could_have_all_arrows = arrows <= TOO_LARGE.1;
        self.has_all_arrows =
            self.could_have_all_arrows && (wanted == Arrows::All || wanted == Arrows::Auto && is_small);
        if self.has_all_arrows {
            self.implied = implied;
            self.loops = worlds.into_iter().filter(|&world| relation.sees(world, world)).collect();
        }
    }

    /// Whether it is a Hasse diagram: later worlds stand higher, and a plain line leads to each next one.
    pub fn is_hasse(&self) -> bool {
        self.logic.is_intuitionistic()
    }

    /// For a trace, the values that stand under it.
    pub fn table(&self) -> Option<Table> {
        // A picture without a root sets an exercise, whose answer the table would give away.
        if !self.has_root {
            return None;
        }
        Table::of(self.evaluation.model, self.evaluation.input)
    }

    pub fn worlds(&self) -> &[World] {
        self.evaluation.worlds()
    }

    pub fn world(&self, vertex: usize) -> Option<&World> {
        self.vertices[vertex].shows.map(|(world, _)| &self.worlds()[world])
    }

    /// What a sentence calls a vertex.
    pub fn name(&self, vertex: usize) -> String {
        match (self.vertices[vertex].shows, &self.timeline) {
            (None, _) => "⋯".to_owned(),
            (Some((world, copy)), Some(timeline)) => timeline.place(self.worlds(), world, copy.unwrap_or(0)),
            (Some((world, copy)), None) => node_name(self.evaluation.id(world), copy),
        }
    }

    /// The members of a chain that are its copy 0.
    pub fn period(&self, chain: &Group) -> std::ops::Range<usize> {
        let is_in_it = |&member: &usize| matches!(self.vertices[member].shows, Some((_, Some(0))));
        let first = chain.members.iter().position(is_in_it).unwrap_or(0);
        first..first + chain.members.iter().filter(|member| is_in_it(member)).count()
    }

    pub fn is_root(&self, vertex: usize) -> bool {
        let is_it = |(world, copy): (usize, Option<i32>)| world == self.evaluation.model.root && copy.unwrap_or(0) == 0;
        self.has_root && self.vertices[vertex].shows.is_some_and(is_it)
    }

    /// The edges that the arrows and loops stand for, in order. Those inside a chain are left out.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let arrows = self.links.iter().chain(&self.implied);
        let both_ways =
            arrows.flat_map(|&Arrow { from, to, is_two_way }| [Some((from, to)), is_two_way.then_some((to, from))]);
        let mut pairs: Vec<_> = both_ways.flatten().chain(self.loops.iter().map(|&vertex| (vertex, vertex))).collect();
        pairs.sort_unstable();
        pairs
    }

    /// The propositions to write at a world, each with its value.
    pub fn atoms<'b>(&'b self, world: &'b World) -> Vec<(&'b str, bool)> {
        if !self.has_false_atoms {
            return world.propositions.iter().map(|name| (name.as_str(), true)).collect();
        }
        let is_true: FxHashSet<&str> = world.propositions.iter().map(String::as_str).collect();
        let foreign = world.propositions.iter().filter(|name| !self.propositions.contains(name));
        self.propositions.iter().chain(foreign).map(|name| (name.as_str(), is_true.contains(name.as_str()))).collect()
    }

    pub fn is_in_cluster(&self, vertex: usize) -> bool {
        self.groups[self.group_of[vertex]].shape == Shape::Cluster
    }

    /// Whether a link to or from a cluster ends at its frame, and so stands for an edge at each of its worlds.
    pub fn links_frames(&self) -> bool {
        !self.has_all_arrows && self.logic.has(Condition::Transitive)
    }
}
