//! A countermodel laid out: worlds, labels, edges, period brackets and cluster frames, in pixels.

use super::lanes::{key, ranked};
use super::layers;
use super::node::{Look, Node, Point, RADIUS, nodes_in_rows};
use super::track::{Route, Track};
use crate::logic::{Condition, Logic};
use crate::report::Countermodel;
use rustc_hash::{FxHashMap, FxHashSet};

const MARGIN: i32 = 12;
const GUTTER: i32 = 34;
/// The room beside a track for a loop, a bracket, or a cluster's way back.
const HEADROOM: i32 = 32;

/// A path of cubic curves with an arrowhead at its end.
pub struct Edge {
    pub start: Point,
    pub curves: Vec<[Point; 3]>,
    pub is_two_way: bool,
}

#[derive(Default)]
pub struct Scene<'a> {
    pub size: Point,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    /// The four corners of each period's bracket, and the centre of its label.
    pub brackets: Vec<([Point; 4], Point)>,
    /// Opposite corners of each cluster's frame.
    pub frames: Vec<[Point; 2]>,
}

/// Lays the scene out along and across the edges, and turns it at the end.
struct Builder<'a> {
    scene: Scene<'a>,
    look: Look,
    /// The nodes of each track of worlds, and the length of its period if it is a chain or a cluster.
    rows: Vec<(Vec<usize>, usize)>,
    tracks: Vec<Track>,
    /// Where each layer starts and ends.
    layers: Vec<(i32, i32)>,
}

pub fn lay_out(model: &Countermodel, logic: Logic, look: Look) -> Scene<'_> {
    let (nodes, rows) = nodes_in_rows(model, look);
    let numbers: FxHashMap<&str, usize> = nodes.iter().map(|node| node.id).zip(0..).collect();
    let mut row_of = vec![0; nodes.len()];
    rows.iter().enumerate().for_each(|(row, (members, _))| members.iter().for_each(|&node| row_of[node] = row));
    let given = if look.bulldozed { &model.graph.edges } else { &model.edges };
    let given: Vec<(usize, usize)> =
        given.iter().map(|(a, b)| (row_of[numbers[a.as_str()]], row_of[numbers[b.as_str()]])).collect();
    let known: FxHashSet<(usize, usize)> = given.iter().copied().collect();
    let has_loop = |row: usize| rows[row].1 == 0 && known.contains(&(row, row));
    let links: Vec<(usize, usize)> =
        given.iter().copied().filter(|&(a, b)| a < b || a > b && !known.contains(&(b, a))).collect();

    let track = |(row, (members, period)): (usize, &(Vec<usize>, usize))| {
        let rooms = members.iter().map(|&node| nodes[node].room(look));
        let (before, after) = rooms.fold((0, 0), |(before, after), room| (room.1.max(before), room.2.max(after)));
        let frame = 8 * i32::from(*period > 0 && !look.bulldozed);
        Track {
            length: members.len(),
            before: before + frame + HEADROOM * i32::from(*period > 0 || has_loop(row)),
            after: after + frame,
            ..Track::default()
        }
    };
    let mut tracks: Vec<Track> = rows.iter().enumerate().map(track).collect();
    let routes =
        layers::place(&mut tracks, &links, nodes.iter().position(|node| node.is_root).map_or(0, |root| row_of[root]));
    let loops: Vec<usize> = (0..rows.len()).filter(|&row| has_loop(row)).collect();

    let mut builder = Builder { scene: Scene { nodes, ..Scene::default() }, look, rows, tracks, layers: Vec::new() };
    builder.position_nodes(&routes);
    let two_way = links.iter().map(|&(a, b)| logic.has(Condition::Symmetric) || known.contains(&(b, a)));
    builder.draw_routes(&routes, two_way);
    (0..builder.rows.len()).for_each(|row| builder.draw_row(row));
    loops.into_iter().for_each(|row| builder.draw_way_back(row));
    builder.turned()
}

impl<'a> Builder<'a> {
    fn position_nodes(&mut self, routes: &[Route]) {
        let count = self.tracks.iter().map(|track| track.layer + track.length).max().unwrap_or(0);
        let (mut sizes, mut gutters) = (vec![0; count], vec![GUTTER; count]);
        for ((members, period), track) in self.rows.iter().zip(&self.tracks) {
            let frame = 20 * i32::from(*period > 0 && !self.look.bulldozed);
            for (&node, size) in members.iter().zip(&mut sizes[track.layer..]) {
                *size = (self.scene.nodes[node].room(self.look).0 + frame).max(*size);
            }
        }
        // Steep edges get more room to bend in.
        for pair in routes.iter().flat_map(|route| route.tracks.windows(2)) {
            let (from, to) = (&self.tracks[pair[0]], &self.tracks[pair[1]]);
            gutters[to.layer - 1] = gutters[to.layer - 1].max(GUTTER + ((from.across - to.across).abs() / 2).min(100));
        }
        let mut start = MARGIN;
        for (size, gutter) in sizes.into_iter().zip(gutters) {
            self.layers.push((start, start + size));
            start += size + gutter;
        }
        let least = self.tracks.iter().map(|track| track.across - track.before).min().unwrap_or(0);
        self.tracks.iter_mut().for_each(|track| track.across += MARGIN - least);
        let most = self.tracks.iter().map(|track| track.across + track.after).max().unwrap_or(0);
        self.scene.size = (start - GUTTER + MARGIN, most + MARGIN);
        for ((members, _), track) in self.rows.iter().zip(&self.tracks) {
            for (&node, (start, end)) in members.iter().zip(&self.layers[track.layer..]) {
                self.scene.nodes[node].centre = ((start + end) / 2, track.across);
            }
        }
    }

    /// A node's centre, and how far it reaches along and across.
    fn shape(&self, node: usize) -> (Point, Point) {
        let (node, (x, y)) = (&self.scene.nodes[node], self.scene.nodes[node].reach());
        (node.centre, if self.look.vertical { (y, x) } else { (x, y) })
    }

    /// Where an edge meets a node: on the far side if `side` is 1, and `offset` from its line.
    fn port(&self, node: usize, side: i32, offset: i32) -> Point {
        let ((along, across), (reach, _)) = self.shape(node);
        (along + side * (reach + 1 - RADIUS + (RADIUS * RADIUS - offset * offset).isqrt()), across + offset)
    }

    fn ends(&self, row: usize) -> (usize, usize) {
        (self.rows[row].0[0], self.rows[row].0[self.rows[row].0.len() - 1])
    }

    /// For each route, its offset from the line of the track at one of its ends, so that edges there do not cross.
    fn fan(&self, routes: &[Route], end: impl Fn(&Route) -> [usize; 2]) -> Vec<i32> {
        let order = ranked(routes.iter().map(&end).map(|[own, next]| key(own as i32, self.tracks[next].across)));
        let mut offsets = vec![0; routes.len()];
        for group in order.chunk_by(|&a, &b| end(&routes[a])[0] == end(&routes[b])[0]) {
            let gaps = group.len() as i32 - 1;
            let span = (12 * gaps).min(32);
            group.iter().zip(0..).for_each(|(&route, index)| offsets[route] = span * index / gaps.max(1) - span / 2);
        }
        offsets
    }

    fn draw_routes(&mut self, routes: &[Route], two_way: impl Iterator<Item = bool>) {
        let leaving = self.fan(routes, |route| [route.tracks[0], route.tracks[1]]);
        let arriving =
            self.fan(routes, |route| [route.tracks[route.tracks.len() - 1], route.tracks[route.tracks.len() - 2]]);
        for (index, (route, is_two_way)) in routes.iter().zip(two_way).enumerate() {
            let (source, target) = (route.tracks[0], route.tracks[route.tracks.len() - 1]);
            let (start, end) = (
                self.port(self.ends(source).1, 1, leaving[index]),
                self.port(self.ends(target).0, -1, arriving[index]),
            );
            // The corners come in pairs, at the two sides of a gutter. The ends run straight, for the arrowheads.
            let mut corners = vec![start];
            for &next in &route.tracks[1..] {
                let (layer, across) = (self.tracks[next].layer, corners[corners.len() - 1].1);
                corners.push((
                    (self.layers[layer - 1].1 + 2).max(start.0 + 6 * i32::from(is_two_way || route.is_reversed)),
                    across,
                ));
                corners.push(if next == target {
                    (self.layers[layer].0.min(end.0 - 8), end.1)
                } else {
                    (self.layers[layer].0, self.tracks[next].across)
                });
            }
            corners.push(end);
            if route.is_reversed {
                corners.reverse();
            }
            self.draw_path(&corners, is_two_way);
        }
    }

    fn draw_path(&mut self, corners: &[Point], is_two_way: bool) {
        let curve = |pair: &[Point]| {
            [((pair[0].0 + pair[1].0) / 2, pair[0].1), ((pair[0].0 + pair[1].0) / 2, pair[1].1), pair[1]]
        };
        let curves = corners.windows(2).filter(|pair| (pair[0].0 - pair[1].0).abs() > 1).map(curve).collect();
        self.scene.edges.push(Edge { start: corners[0], curves, is_two_way });
    }

    fn draw_row(&mut self, row: usize) {
        let (members, period) = self.rows[row].clone();
        for pair in members.windows(2) {
            self.draw_path(&[self.port(pair[0], 1, 0), self.port(pair[1], -1, 0)], false);
        }
        let Track { layer, across, before, after, .. } = self.tracks[row];
        if period > 0 && self.look.bulldozed {
            let ((first, reach), (last, last_reach)) = (self.shape(members[0]), self.shape(members[period - 1]));
            let (start, end, tip) = (first.0 - reach.0, last.0 + last_reach.0, across - before + HEADROOM - 5);
            self.scene
                .brackets
                .push(([(start, tip), (start, tip - 7), (end, tip - 7), (end, tip)], ((start + end) / 2, tip - 17)));
        } else if period > 0 {
            self.scene
                .frames
                .push([(self.layers[layer].0, across - before), (self.layers[layer + period - 1].1, across + after)]);
            self.draw_way_back(row);
        }
    }

    /// The edge from the last node of a row to its first, which for a single world is a loop.
    fn draw_way_back(&mut self, row: usize) {
        let (first, last) = self.ends(row);
        let ((to, to_reach), (from, from_reach)) = (self.shape(first), self.shape(last));
        let (start, end) = (from.1 - from_reach.1, to.1 - to_reach.1);
        let (start, curves) = if first == last {
            ((from.0 + 9, start + 1), vec![[(from.0 + 26, start - 36), (to.0 - 26, end - 36), (to.0 - 9, end + 1)]])
        } else {
            let top = to.1 - self.tracks[row].before + 16;
            let (left, right) = ((to.0 + 22, top), (from.0 - 22, top));
            (
                (from.0, start - 1),
                vec![
                    [(from.0, top + 6), (from.0 - 6, top), right],
                    [right, left, left],
                    [(to.0 + 6, top), (to.0, top + 6), (to.0, end - 1)],
                ],
            )
        };
        self.scene.edges.push(Edge { start, curves, is_two_way: false });
    }

    fn turned(self) -> Scene<'a> {
        let mut scene = self.scene;
        if self.look.vertical {
            let edges =
                scene.edges.iter_mut().flat_map(|edge| edge.curves.iter_mut().flatten().chain([&mut edge.start]));
            let brackets = scene.brackets.iter_mut().flat_map(|(corners, label)| corners.iter_mut().chain([label]));
            let nodes = scene.nodes.iter_mut().map(|node| &mut node.centre);
            for point in
                edges.chain(brackets).chain(nodes).chain(scene.frames.iter_mut().flatten()).chain([&mut scene.size])
            {
                *point = (point.1, point.0);
            }
        }
        scene
    }
}
