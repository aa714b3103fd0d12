//! Arrows that are added to a finished layout. Each takes the least bend that keeps it clear of worlds and labels.

use super::geometry::{Edge, Point, Rect, distance, plus, polar};
use super::node::Node;

const BENDS: [i32; 11] = [0, 16, 30, 46, 64, 86, 112, 145, 185, 235, 300];
/// What it costs to pass through a world or a label, to graze one, and to run beside another arrow, for each sample.
const COSTS: (i32, i32, i32) = (2000, 60, 12);
/// In a larger picture nothing is avoided.
const MAX_NODES: usize = 60;

pub struct Router<'a> {
    nodes: &'a [Node<'a>],
    labels: Vec<Rect>,
    /// Points of the arrows so far.
    taken: Vec<Point>,
}

impl<'a> Router<'a> {
    pub fn new(nodes: &'a [Node<'a>], edges: &[Edge]) -> Self {
        let labels = nodes.iter().filter(|node| !node.facts.is_empty()).map(Node::facts_box).collect();
        let taken = if nodes.len() <= MAX_NODES { edges.iter().flat_map(Edge::samples).collect() } else { Vec::new() };
        Router { nodes, labels, taken }
    }

    /// Where the line from a node's centre to a point leaves its ring.
    fn port(&self, node: usize, toward: Point) -> Point {
        let (node, (x, y)) = (&self.nodes[node], self.nodes[node].centre);
        let length = distance(node.centre, toward).max(1);
        let mut points = (0..).map(|step| (x + (toward.0 - x) * step / length, y + (toward.1 - y) * step / length));
        points.by_ref().take(400).find(|&point| node.gap_to(point) >= 1).unwrap_or(toward)
    }

    fn cost(&self, edge: &Edge, ends: [usize; 2]) -> i32 {
        let samples = edge.samples();
        let bounds = samples.iter().map(|&point| Rect::around(point, (9, 9))).reduce(Rect::union).unwrap_or_default();
        let near: Vec<Point> = self.taken.iter().copied().filter(|&point| bounds.contains(point)).collect();
        let of = |&point: &Point| {
            let others = self.nodes.iter().enumerate().filter(|(index, _)| !ends.contains(index));
            let gap = others.map(|(_, node)| node.gap_to(point)).min().unwrap_or(i32::MAX);
            let is_in_label = |margin| self.labels.iter().any(|label| label.grown(margin).contains(point));
            let is_crowded = near.iter().any(|&other| Rect::around(point, (7, 7)).contains(other));
            COSTS.0 * i32::from(gap < 3 || is_in_label(1))
                + COSTS.1 * i32::from(gap < 10 || is_in_label(5))
                + COSTS.2 * i32::from(is_crowded)
        };
        samples.iter().map(of).sum()
    }

    /// The best of the candidates, each of which comes with what it costs by itself. They get dearer as they go.
    fn choose(&mut self, candidates: Vec<(i32, Edge)>, ends: [usize; 2]) -> Option<Edge> {
        let mut best: Option<(i32, Edge)> = None;
        for (own, edge) in candidates {
            if best.as_ref().is_some_and(|(least, _)| *least <= own || self.nodes.len() > MAX_NODES) {
                break;
            }
            let cost = own + if self.nodes.len() > MAX_NODES { 0 } else { self.cost(&edge, ends) };
            best = best.filter(|(least, _)| *least <= cost).or(Some((cost, edge)));
        }
        best.map(|(_, edge)| edge).inspect(|edge| self.taken.extend(edge.samples()))
    }

    pub fn arrow(&mut self, from: usize, to: usize, is_two_way: bool) -> Option<Edge> {
        let (a, b) = (self.nodes[from].centre, self.nodes[to].centre);
        let ((dx, dy), length) = ((b.0 - a.0, b.1 - a.1), distance(a, b).max(1));
        let bent = |bend: i32| {
            let aside = |(x, y): Point| (x + dy * bend / length, y - dx * bend / length);
            let start = self.port(from, aside((a.0 + dx / 4, a.1 + dy / 4)));
            let end = self.port(to, aside((b.0 - dx / 4, b.1 - dy / 4)));
            let (x, y) = ((end.0 - start.0) / 4, (end.1 - start.1) / 4);
            let curve = [aside(plus(start, (x, y))), aside(plus(end, (-x, -y))), end];
            (2 * bend.abs() + 40 * i32::from(bend != 0), Edge { start, curves: vec![curve], is_two_way })
        };
        let candidates = BENDS.iter().flat_map(|&bend| [bend, -bend]).skip(1).map(bent).collect();
        self.choose(candidates, [from, to])
    }

    /// A loop, as near to the direction `wanted` as there is room for it.
    pub fn round(&mut self, node: usize, wanted: i32) -> Option<Edge> {
        let centre = self.nodes[node].centre;
        let turned = |turn: i32| {
            let end = |side: i32| self.port(node, plus(centre, polar(wanted + turn + 21 * side, 400)));
            let handle = |side: i32| plus(end(side), polar(wanted + turn + 26 * side, 40));
            (turn.abs() / 3, Edge { start: end(1), curves: vec![[handle(1), handle(-1), end(-1)]], is_two_way: false })
        };
        let candidates = (0..=12).flat_map(|step| [15 * step, -15 * step]).skip(1).map(turned).collect();
        self.choose(candidates, [node, node])
    }
}
