//! A diagram laid out: worlds, labels, edges, period brackets and cluster frames, in pixels.

use super::geometry::{Edge, Point, Rect, plus};
use super::node::Node;
use super::typeset::{self, Run};

const MARGIN: i32 = 12;

#[derive(Default)]
pub struct Scene<'a> {
    pub size: Point,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    /// Whether the edges have no heads, since they all lead upward.
    pub is_hasse: bool,
    /// In the picture of a condition, the edges that must exist.
    pub dashed: Vec<Edge>,
    /// The four corners of each period's bracket, the centre of its label, and the label.
    pub brackets: Vec<([Point; 4], Point, &'static str)>,
    pub frames: Vec<Rect>,
    /// Small words, each with the middle of its baseline.
    pub notes: Vec<(&'static str, Point)>,
    /// On a timeline: the dense stretches, the straight lines with whether they are dashed, and the numbers.
    pub bands: Vec<Rect>,
    pub lines: Vec<([Point; 2], bool)>,
    pub numbers: Vec<(Vec<Run>, Point)>,
}

pub fn points(edge: &mut Edge) -> impl Iterator<Item = &mut Point> {
    edge.curves.iter_mut().flatten().chain([&mut edge.start])
}

impl Scene<'_> {
    /// Moves all that is drawn to the top left, and measures it.
    pub fn crop(&mut self, vertical: bool) {
        let half = |text: &str| typeset::text_width(text, 14) / 2;
        let labels = self
            .brackets
            .iter()
            .map(|(_, at, text)| Rect::around(*at, if vertical { (9, half(text)) } else { (half(text), 9) }));
        let lines =
            self.edges.iter().chain(&self.dashed).flat_map(Edge::samples).map(|point| Rect::around(point, (0, 0)));
        let parts = self.nodes.iter().map(Node::bounds).chain(self.frames.iter().copied()).chain(labels).chain(lines);
        let text = |(x, y): Point, width: i32| Rect::around((x, y - 6), (width / 2, 10));
        let words = self.notes.iter().map(|&(note, at)| text(at, typeset::text_width(note, 14)));
        let numbers = self.numbers.iter().map(|(runs, at)| text(*at, typeset::width(runs)));
        let ends = self.lines.iter().flat_map(|(ends, _)| ends.map(|end| Rect::around(end, (0, 0))));
        let parts: Vec<Rect> =
            parts.chain(self.bands.iter().copied()).chain(words).chain(numbers).chain(ends).collect();
        let bounds = parts.into_iter().reduce(Rect::union).unwrap_or_default().grown(MARGIN);
        let brackets = self.brackets.iter_mut().flat_map(|(corners, label, _)| corners.iter_mut().chain([label]));
        let frames =
            self.frames.iter_mut().chain(&mut self.bands).flat_map(|frame| [&mut frame.least, &mut frame.most]);
        let nodes = self.nodes.iter_mut().map(|node| &mut node.centre);
        let mut all: Vec<&mut Point> = self
            .edges
            .iter_mut()
            .chain(&mut self.dashed)
            .flat_map(points)
            .chain(brackets)
            .chain(frames)
            .chain(nodes)
            .collect();
        self.notes.iter_mut().for_each(|(_, at)| all.push(at));
        self.numbers.iter_mut().for_each(|(_, at)| all.push(at));
        self.lines.iter_mut().for_each(|(ends, _)| all.extend(ends));
        for point in all {
            *point = plus(*point, (-bounds.least.0, -bounds.least.1));
        }
        self.size = bounds.size();
    }
}
