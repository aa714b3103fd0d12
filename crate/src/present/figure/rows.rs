//! Straight rows of cells in layers, and the edges within and between them. The first coordinate runs along the edges.

use super::geometry::{Edge, Point, Rect};
use super::layers;
use super::node::RADIUS;
use super::track::{Route, Track};
use crate::present::diagram::Arrow;

const GUTTER: i32 = 34;

/// A node, or the frame of a cluster.
pub struct Cell {
    pub centre: Point,
    /// From the centre to where edges end.
    pub reach: Point,
    /// With its label, around the origin.
    pub room: Rect,
    pub is_round: bool,
}

pub struct Row {
    pub cells: Vec<Cell>,
    pub headroom: i32,
}

pub struct Rows {
    pub rows: Vec<Row>,
    tracks: Vec<Track>,
    routes: Vec<Route>,
    /// Where each layer starts and ends.
    layers: Vec<(i32, i32)>,
}

impl Cell {
    /// Where an edge meets it: on the far side if `side` is 1, and `offset` from its line.
    fn port(&self, side: i32, offset: i32) -> Point {
        let rounding = if self.is_round { RADIUS - (RADIUS * RADIUS - offset * offset).isqrt() } else { 0 };
        (self.centre.0 + side * (self.reach.0 + 1 - rounding), self.centre.1 + offset)
    }
}

impl Rows {
    /// Gives each cell its centre. The links join rows.
    pub fn place(rows: Vec<Row>, links: &[Arrow], root: usize) -> Rows {
        let track = |row: &Row| {
            let room = row.cells.iter().map(|cell| cell.room).reduce(Rect::union).unwrap_or_default();
            Track {
                length: row.cells.len(),
                before: row.headroom - room.least.1,
                after: room.most.1,
                ..Track::default()
            }
        };
        let mut tracks: Vec<Track> = rows.iter().map(track).collect();
        let routes =
            layers::place(&mut tracks, &links.iter().map(|link| (link.from, link.to)).collect::<Vec<_>>(), root);
        let mut placed = Rows { rows, tracks, routes, layers: Vec::new() };
        placed.measure_layers(links);
        for (row, track) in placed.rows.iter_mut().zip(&placed.tracks) {
            for (cell, (start, end)) in row.cells.iter_mut().zip(&placed.layers[track.layer..]) {
                cell.centre = ((start + end) / 2, track.across);
            }
        }
        placed
    }

    fn measure_layers(&mut self, links: &[Arrow]) {
        let count = self.tracks.iter().map(|track| track.layer + track.length).max().unwrap_or(0);
        let (mut sizes, mut gutters) = (vec![0; count], vec![GUTTER; count]);
        for (row, track) in self.rows.iter().zip(&self.tracks) {
            row.cells
                .iter()
                .zip(&mut sizes[track.layer..])
                .for_each(|(cell, size)| *size = cell.room.size().0.max(*size));
        }
        // Steep edges get more room to bend in, and two-way edges room for a second head.
        for (route, link) in self.routes.iter().zip(links) {
            for (from, to) in route.tracks.windows(2).map(|pair| (&self.tracks[pair[0]], &self.tracks[pair[1]])) {
                let wanted = GUTTER + ((from.across - to.across).abs() / 2).min(100) + 16 * i32::from(link.is_two_way);
                gutters[to.layer - 1] = gutters[to.layer - 1].max(wanted);
            }
        }
        let mut start = 0;
        for (size, gutter) in sizes.into_iter().zip(gutters) {
            self.layers.push((start, start + size));
            start += size + gutter;
        }
    }

    /// For each route, its offset from the line of the track at one of its ends, so that edges there do not cross.
    fn fan(&self, end: fn(&Route) -> [usize; 2]) -> Vec<i32> {
        let routes = &self.routes;
        let mut order: Vec<usize> = (0..routes.len()).collect();
        order.sort_by_key(|&route| {
            let [own, next] = end(&routes[route]);
            (own, self.tracks[next].across)
        });
        let mut offsets = vec![0; routes.len()];
        for group in order.chunk_by(|&a, &b| end(&routes[a])[0] == end(&routes[b])[0]) {
            let gaps = group.len() as i32 - 1;
            let span = (12 * gaps).min(32);
            group.iter().zip(0..).for_each(|(&route, index)| offsets[route] = span * index / gaps.max(1) - span / 2);
        }
        offsets
    }

    /// The edges of the links that `is_drawn` accepts, and those from each cell of a row to the next.
    pub fn edges(&self, links: &[Arrow], is_drawn: impl Fn(&Arrow) -> bool) -> Vec<Edge> {
        let leaving = self.fan(|route| [route.tracks[0], route.tracks[1]]);
        let arriving = self.fan(|route| [route.tracks[route.tracks.len() - 1], route.tracks[route.tracks.len() - 2]]);
        let drawn = links.iter().enumerate().filter(|(_, link)| is_drawn(link));
        let between = drawn.map(|(at, link)| self.edge(&self.routes[at], (leaving[at], arriving[at]), link.is_two_way));
        let steps = self.rows.iter().flat_map(|row| row.cells.windows(2));
        between.chain(steps.map(|pair| path(&[pair[0].port(1, 0), pair[1].port(-1, 0)], false))).collect()
    }

    fn edge(&self, route: &Route, (leaving, arriving): (i32, i32), is_two_way: bool) -> Edge {
        let target = route.tracks[route.tracks.len() - 1];
        let source = &self.rows[route.tracks[0]].cells;
        let (start, end) = (source[source.len() - 1].port(1, leaving), self.rows[target].cells[0].port(-1, arriving));
        // The corners come in pairs, at the two sides of a gutter. The ends run straight, for the arrowheads.
        let mut corners = vec![start];
        for &next in &route.tracks[1..] {
            let (layer, across) = (self.tracks[next].layer, corners[corners.len() - 1].1);
            let head = 6 * i32::from(is_two_way || route.is_reversed);
            corners.push(((self.layers[layer - 1].1 + 2).max(start.0 + head), across));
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
        path(&corners, is_two_way)
    }
}

fn path(corners: &[Point], is_two_way: bool) -> Edge {
    let curve =
        |pair: &[Point]| [((pair[0].0 + pair[1].0) / 2, pair[0].1), ((pair[0].0 + pair[1].0) / 2, pair[1].1), pair[1]];
    let curves = corners.windows(2).filter(|pair| (pair[0].0 - pair[1].0).abs() > 1).map(curve).collect();
    Edge { start: corners[0], curves, is_two_way }
}
