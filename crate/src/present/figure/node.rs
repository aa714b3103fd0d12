//! The nodes of a model's picture: their labels, the room that they take, and the rows that chains make of them.

use super::lanes::{key, ranked};
use super::typeset::{self, Face, Run};
use crate::report::{Countermodel, GraphNode, World};
use rustc_hash::FxHashMap;

pub const RADIUS: i32 = 25;
/// How far the root's second ring lies outside its first.
pub const RING: i32 = 4;
const LABEL_ROW: i32 = 21;
const LABEL_WIDTH: i32 = 110;
const MAX_LABEL_ROWS: usize = 5;

pub type Point = (i32, i32);

#[derive(Clone, Copy)]
pub struct Look {
    /// Chains, as opposed to the clusters that they come from.
    pub bulldozed: bool,
    /// Edges lead down, as opposed to right.
    pub vertical: bool,
}

pub struct Node<'a> {
    pub id: &'a str,
    /// The world's index and the copy, or nothing for an ellipsis.
    pub shows: Option<(usize, Option<usize>)>,
    pub name: Vec<Run>,
    /// The nominals and the true propositions, in rows.
    pub facts: Vec<Vec<Run>>,
    pub is_root: bool,
    pub half_width: i32,
    pub centre: Point,
}

fn facts(world: &World) -> Vec<Vec<Run>> {
    let nominals = world.nominals.iter().map(|name| typeset::name(name, Face::Nominal, false));
    let mut rows: Vec<Vec<Run>> = Vec::new();
    for name in nominals.chain(world.propositions.iter().map(|name| typeset::name(name, Face::Proposition, false))) {
        let is_last_row = rows.len() == MAX_LABEL_ROWS;
        match rows.last_mut() {
            Some(row) if typeset::width(row) + typeset::width(&name) < LABEL_WIDTH => {
                row.extend([Run::sign(", ")].into_iter().chain(name))
            }
            Some(row) if is_last_row => {
                row.push(Run::sign(", …"));
                break;
            }
            row => {
                row.into_iter().for_each(|row| row.push(Run::sign(",")));
                rows.push(name);
            }
        }
    }
    rows
}

impl<'a> Node<'a> {
    fn new(model: &Countermodel, id: &'a str, shows: Option<(usize, Option<usize>)>) -> Self {
        let Some((world, copy)) = shows.map(|(world, copy)| (&model.worlds[world], copy)) else {
            return Node {
                id,
                shows,
                name: Vec::new(),
                facts: Vec::new(),
                is_root: false,
                half_width: 16,
                centre: (0, 0),
            };
        };
        let mut name =
            typeset::name(&world.id, if world.nominals.is_empty() { Face::Proposition } else { Face::Nominal }, false);
        if let Some(copy) = copy {
            name.insert(0, Run::sign("("));
            name.push(Run::sign(format!(", {copy})")));
        }
        let (half_width, is_root) =
            (RADIUS.max(typeset::width(&name) / 2 + 5), world.id == model.root && copy.unwrap_or(0) == 0);
        Node { id, shows, name, facts: facts(world), is_root, half_width, centre: (0, 0) }
    }

    /// Half its width and half its height, with the root's ring.
    pub fn reach(&self) -> Point {
        let ring = RING * i32::from(self.is_root);
        (self.half_width + ring, if self.shows.is_some() { RADIUS + ring } else { self.half_width })
    }

    /// Where a row of facts is anchored: centred below the world, or starting beside it.
    pub fn fact_position(&self, row: usize, look: Look) -> Point {
        let ((x, y), offset) = (self.centre, LABEL_ROW * row as i32);
        match look.vertical {
            true => (x + self.reach().0 + 8, y + 6 + offset - LABEL_ROW * (self.facts.len() as i32 - 1) / 2),
            false => (x, y + RADIUS + RING + 17 + offset),
        }
    }

    /// The room it takes with its facts: along the edges, and before and after their line.
    pub fn room(&self, look: Look) -> (i32, i32, i32) {
        let (width, height) =
            (self.facts.iter().map(|row| typeset::width(row)).max().unwrap_or(0), LABEL_ROW * self.facts.len() as i32);
        let (x, y) = self.reach();
        if look.vertical {
            (height.max(2 * y), x, x + 10 + width)
        } else {
            (width.max(2 * x), y, RADIUS + RING + 3 + height)
        }
    }
}

/// The nodes, and each straight row of them with the length of its period, which is 0 for a single world.
pub fn nodes_in_rows(model: &Countermodel, look: Look) -> (Vec<Node<'_>>, Vec<(Vec<usize>, usize)>) {
    let worlds: FxHashMap<&str, usize> = model.worlds.iter().map(|world| world.id.as_str()).zip(0..).collect();
    let mut places = FxHashMap::default();
    for (cluster, members) in model.clusters.iter().enumerate() {
        places.extend(members.iter().enumerate().map(|(index, id)| (worlds[id.as_str()], (cluster, index))));
    }
    let drawn = |node: &'_ GraphNode| match node {
        GraphNode::World { world, copy, .. } => (Some((worlds[world.as_str()], *copy)), None),
        GraphNode::Ellipsis { cluster, .. } => (None, Some(*cluster)),
    };
    let items: Vec<_> = match look.bulldozed {
        true => model.graph.nodes.iter().map(|node| (node.id(), drawn(node))).collect(),
        false => model
            .worlds
            .iter()
            .enumerate()
            .map(|(index, world)| (world.id.as_str(), (Some((index, None)), None)))
            .collect(),
    };
    let (mut rows, mut row_of_cluster, mut ranks) =
        (Vec::<(Vec<usize>, usize)>::new(), FxHashMap::default(), Vec::new());
    for (node, &(_, (shows, ends))) in items.iter().enumerate() {
        let place = shows.and_then(|(world, _)| places.get(&world));
        ranks.push(key(
            shows.map_or(i32::MAX, |(_, copy)| copy.unwrap_or(0) as i32),
            place.map_or(0, |place| place.1 as i32),
        ));
        let cluster = ends.or(place.map(|place| place.0));
        let row = cluster.map_or(rows.len(), |cluster| *row_of_cluster.entry(cluster).or_insert(rows.len()));
        rows.resize(rows.len().max(row + 1), (Vec::new(), cluster.map_or(0, |cluster| model.clusters[cluster].len())));
        rows[row].0.push(node);
    }
    for (members, _) in &mut rows {
        *members = ranked(members.iter().map(|&node| ranks[node])).into_iter().map(|index| members[index]).collect();
    }
    (items.into_iter().map(|(id, (shows, _))| Node::new(model, id, shows)).collect(), rows)
}
