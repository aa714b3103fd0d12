//! Lays a diagram out as a scene: on a time axis if it has a timeline, and else in rows.

use super::detour::Router;
use super::geometry::{Edge, Point, Rect, distance, plus, polar};
use super::node::{Node, Side};
use super::rows::{Cell, Row, Rows};
use super::scene::{Scene, points};
use super::{cluster, time_axis};
use crate::present::diagram::{Arrow, Diagram, Shape};

/// The room beside a row for a loop or a bracket.
const HEADROOM: i32 = 32;
/// In a Hasse diagram, atoms must be plainly nearer to their own world than to its neighbour.
const AFTER_ATOMS: i32 = 24;
/// In a Hasse diagram with more worlds, the lines stay as they were routed.
const MAX_STRAIGHTENED: usize = 64;

/// Edges lead to the right, or down if `vertical`. In a Hasse diagram they always lead up.
pub fn lay_out<'a>(diagram: &'a Diagram, vertical: bool) -> Scene<'a> {
    if let Some(timeline) = &diagram.timeline {
        let mut scene = time_axis::lay_out(diagram, timeline, vertical);
        scene.crop(vertical);
        return scene;
    }
    let vertical = vertical || diagram.is_hasse();
    // Rows are laid out along and across the edges.
    let turn = |(x, y): Point| if vertical { (y, x) } else { (x, y) };
    let side = if vertical { Side::Right } else { Side::Below };
    let mut nodes: Vec<Node> = (0..diagram.vertices.len()).map(|vertex| Node::new(diagram, vertex, side)).collect();
    let rows = rows(diagram, &mut nodes, vertical);

    let is_routed =
        |link: &Arrow| diagram.links_frames() || !diagram.is_in_cluster(link.from) && !diagram.is_in_cluster(link.to);
    let mut links: Vec<Arrow> = Vec::new();
    for link in &diagram.links {
        let between = Arrow { from: diagram.group_of[link.from], to: diagram.group_of[link.to], ..*link };
        links.extend((is_routed(link) || !links.contains(&between)).then_some(between));
    }
    let root = (0..nodes.len()).find(|&vertex| diagram.is_root(vertex)).map_or(0, |vertex| diagram.group_of[vertex]);
    let mut rows = Rows::place(rows, &links, root);
    let is_drawn = |link: &Arrow| {
        diagram.links_frames()
            || [link.from, link.to].iter().all(|&group| diagram.groups[group].shape != Shape::Cluster)
    };
    let mut edges = rows.edges(&links, is_drawn);
    edges.iter_mut().flat_map(points).for_each(|point| *point = turn(*point));

    let mut scene = Scene { nodes, edges, ..Scene::default() };
    for (group, row) in diagram.groups.iter().zip(&mut rows.rows) {
        let cells = row.cells.iter().cycle();
        for (&member, cell) in group.members.iter().zip(cells) {
            scene.nodes[member].centre = plus(scene.nodes[member].centre, turn(cell.centre));
        }
        match group.shape {
            Shape::Cluster => {
                let frame @ Rect { least, most } = Rect::around(turn(row.cells[0].centre), turn(row.cells[0].reach));
                if group.is_dense {
                    scene.bands.push(frame)
                } else {
                    scene.frames.push(frame)
                }
                let note = if group.is_dense { cluster::DENSE_NOTE } else { cluster::NOTE };
                let has_note = group.is_dense || group.members.len() > 1 && !diagram.has_all_arrows;
                scene.notes.extend(has_note.then_some((note, ((least.0 + most.0) / 2, most.1 - 10))));
            }
            Shape::Chain if !diagram.has_all_arrows => {
                let (corners, label) = bracket(&row.cells[diagram.period(group)]);
                scene.brackets.push((corners.map(turn), turn(label), "repeats"));
            }
            _ => {}
        }
    }
    let free: Vec<Arrow> =
        diagram.links.iter().filter(|link| !is_routed(link)).chain(&diagram.implied).copied().collect();
    scene.add_free_arrows(diagram, &free, if vertical { 180 } else { 270 });
    if diagram.is_hasse() {
        scene.turn_into_hasse(diagram);
    }
    scene.crop(vertical);
    scene
}

/// A row for each group: a cell for each node, or one for a whole cluster.
fn rows(diagram: &Diagram, nodes: &mut [Node], vertical: bool) -> Vec<Row> {
    let turn = |(x, y): Point| if vertical { (y, x) } else { (x, y) };
    let mut has_loop = vec![false; nodes.len()];
    diagram.loops.iter().for_each(|&vertex| has_loop[vertex] = true);
    let mut rows = Vec::new();
    for group in &diagram.groups {
        let has_loop = has_loop[group.members[0]];
        if group.shape == Shape::Cluster {
            let facing = if vertical || diagram.groups.len() == 1 { 270 } else { 180 };
            let reach = turn(cluster::arrange(nodes, &group.members, facing, has_loop));
            let cell = Cell { centre: (0, 0), reach, room: Rect::around((0, 0), reach), is_round: false };
            rows.push(Row { cells: vec![cell], headroom: 0 });
            continue;
        }
        let cell = |&member: &usize| {
            let Rect { least, mut most } = nodes[member].bounds();
            if diagram.is_hasse() && !nodes[member].facts.is_empty() {
                most.0 += AFTER_ATOMS;
            }
            let room = Rect { least: turn(least), most: turn(most) };
            Cell { centre: (0, 0), reach: turn(nodes[member].reach()), room, is_round: true }
        };
        let headroom = HEADROOM * i32::from(group.shape != Shape::Single || has_loop);
        rows.push(Row { cells: group.members.iter().map(cell).collect(), headroom });
    }
    rows
}

/// From ring to ring, on the line through their centres.
fn line_between(from: &Node, to: &Node) -> Edge {
    let length = distance(from.centre, to.centre).max(1);
    let along = |pixels: i32| {
        plus(
            from.centre,
            ((to.centre.0 - from.centre.0) * pixels / length, (to.centre.1 - from.centre.1) * pixels / length),
        )
    };
    let start = (0..length).map(along).find(|&point| from.gap_to(point) >= 0).unwrap_or(from.centre);
    let end = (0..length).rev().map(along).find(|&point| to.gap_to(point) >= 0).unwrap_or(to.centre);
    Edge { start, curves: vec![[start, end, end]], is_two_way: false }
}

fn bracket(period: &[Cell]) -> ([Point; 4], Point) {
    let (first, last) = (&period[0], &period[period.len() - 1]);
    let (start, end) = (first.centre.0 - first.reach.0, last.centre.0 + last.reach.0);
    let tip = first.centre.1 - period.iter().map(|cell| cell.reach.1).max().unwrap_or(0) - 5;
    ([(start, tip), (start, tip - 7), (end, tip - 7), (end, tip)], ((start + end) / 2, tip - 17))
}

impl Scene<'_> {
    /// Turns a picture that runs down on its head. A line is straight, unless it would then run through something.
    fn turn_into_hasse(&mut self, diagram: &Diagram) {
        // A model that fails to be a partial order keeps its arrows.
        self.is_hasse = diagram.groups.iter().all(|group| group.shape == Shape::Single);
        let frames = self.frames.iter_mut();
        frames.for_each(|frame| (frame.least.1, frame.most.1) = (-frame.most.1, -frame.least.1));
        let centres = self.nodes.iter_mut().map(|node| &mut node.centre);
        let notes = self.notes.iter_mut().map(|(_, at)| at);
        self.edges.iter_mut().flat_map(points).chain(centres).chain(notes).for_each(|point| point.1 = -point.1);
        if !self.is_hasse || self.nodes.len() > MAX_STRAIGHTENED {
            return;
        }
        for (edge, link) in self.edges.iter_mut().zip(&diagram.links) {
            let straight = line_between(&self.nodes[link.from], &self.nodes[link.to]);
            let is_in_the_way = |point: Point, node: &Node| {
                let is_an_end = [link.from, link.to].contains(&node.vertex);
                node.facts_box().contains(point) || !is_an_end && node.gap_to(point) < 6
            };
            if !straight.samples().into_iter().any(|point| self.nodes.iter().any(|node| is_in_the_way(point, node))) {
                *edge = straight;
            }
        }
    }
    /// Short arrows come first, since they have least choice, and loops last, since they have most.
    fn add_free_arrows(&mut self, diagram: &Diagram, arrows: &[Arrow], loop_side: i32) {
        let (nodes, mut router) = (&self.nodes, Router::new(&self.nodes, &self.edges));
        let mut arrows = arrows.to_vec();
        arrows.sort_by_key(|arrow| distance(nodes[arrow.from].centre, nodes[arrow.to].centre));
        for Arrow { from, to, is_two_way } in arrows {
            self.edges.extend(router.arrow(from, to, is_two_way));
        }
        for &vertex in &diagram.loops {
            let members = &diagram.groups[diagram.group_of[vertex]].members;
            let remoteness = |degrees: &i32| {
                let tip = plus(nodes[vertex].centre, polar(*degrees, 60));
                members.iter().map(|&member| distance(tip, nodes[member].centre)).sum::<i32>()
            };
            let outward = (0..24).map(|step| 15 * step).max_by_key(remoteness);
            let is_in_ring = diagram.is_in_cluster(vertex) && members.len() > 1;
            let side = if diagram.is_in_cluster(vertex) { 270 } else { loop_side };
            self.edges.extend(router.round(vertex, if is_in_ring { outward.unwrap_or(side) } else { side }));
        }
    }
}
