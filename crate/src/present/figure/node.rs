//! The nodes of a model's picture: their labels, and the room that they take.

use super::geometry::{Point, Rect, distance, plus};
use super::typeset::{self, Face, Run};
use crate::present::diagram::Diagram;
use crate::present::timeline::signed;
use crate::report::World;

pub const RADIUS: i32 = 25;
/// How far the root's second ring lies outside its first.
pub const RING: i32 = 4;
const LABEL_ROW: i32 = 21;
const LABEL_WIDTH: i32 = 130;
const MAX_LABEL_ROWS: usize = 5;

/// Where a world's facts are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Below,
    Above,
    Right,
    Left,
}

pub struct Node<'a> {
    pub id: &'a str,
    pub vertex: usize,
    /// The world's index and the copy, or nothing for an ellipsis.
    pub shows: Option<(usize, Option<i32>)>,
    /// What is written inside it.
    pub name: Vec<Run>,
    /// The nominals and the propositions, in rows.
    pub facts: Vec<Vec<Run>>,
    pub side: Side,
    pub is_root: bool,
    pub half_width: i32,
    pub half_height: i32,
    pub centre: Point,
}

fn facts<'a>(diagram: &'a Diagram, world: &'a World) -> Vec<Vec<Run>> {
    let nominals = world.nominals.iter().map(|name| typeset::name(name, Face::Nominal, false));
    let literal = |(name, is_true): (&str, bool)| {
        (!is_true).then(|| Run::sign("¬")).into_iter().chain(typeset::name(name, Face::Proposition, false)).collect()
    };
    let mut rows: Vec<Vec<Run>> = Vec::new();
    for name in nominals.chain(diagram.atoms(world).into_iter().map(literal)) {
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
    pub fn new(diagram: &'a Diagram, vertex: usize, side: Side) -> Self {
        let (id, shows) = (diagram.vertices[vertex].id.as_str(), diagram.vertices[vertex].shows);
        let (name, facts, is_root) = (Vec::new(), Vec::new(), diagram.is_root(vertex));
        let mut node =
            Node { id, vertex, shows, name, facts, side, is_root, half_width: 16, half_height: RADIUS, centre: (0, 0) };
        let Some(world) = diagram.world(vertex) else { return node };
        let face = if world.nominals.contains(&world.id) { Face::Nominal } else { Face::Proposition };
        (node.name, node.facts) = (typeset::name(&world.id, face, false), self::facts(diagram, world));
        if let Some((_, Some(copy))) = shows {
            node.name.insert(0, Run::sign("("));
            node.name.push(Run::sign(format!(", {})", signed(copy.into()))));
        }
        node.half_width = RADIUS.max(typeset::width(&node.name) / 2 + 5);
        node
    }

    /// A world of no model, with nothing but its name.
    pub fn bare(id: &'a str, centre: Point, radius: i32) -> Self {
        let (name, shows) = (typeset::name(id, Face::Proposition, false), Some((0, None)));
        Node {
            id,
            vertex: 0,
            shows,
            name,
            facts: Vec::new(),
            side: Side::Below,
            is_root: false,
            half_width: radius,
            half_height: radius,
            centre,
        }
    }

    /// Half its width and half its height, with the root's ring.
    pub fn reach(&self) -> Point {
        let ring = RING * i32::from(self.is_root);
        (self.half_width + ring, if self.shows.is_some() { self.half_height + ring } else { self.half_width })
    }

    /// How far a point is outside its ring.
    pub fn gap_to(&self, point: Point) -> i32 {
        let ((x, y), (reach, radius)) = (self.centre, self.reach());
        distance(point, (point.0.clamp(x - reach + radius, x + reach - radius), y)) - radius
    }

    pub fn facts_box(&self) -> Rect {
        let width = self.facts.iter().map(|row| typeset::width(row)).max().unwrap_or(0);
        let (half, (x, _)) = ((width / 2, LABEL_ROW * self.facts.len() as i32 / 2), self.reach());
        let offset = match self.side {
            _ if self.facts.is_empty() => (0, 0),
            Side::Below => (0, self.half_height + RING + 2 + half.1),
            Side::Above => (0, -self.half_height - RING - 3 - half.1),
            Side::Right => (x + 8 + half.0, 0),
            Side::Left => (-x - 8 - half.0, 0),
        };
        Rect::around(plus(self.centre, offset), half)
    }

    /// The middle of the baseline of a row of facts.
    pub fn fact_position(&self, row: usize) -> Point {
        let Rect { least, most } = self.facts_box();
        ((least.0 + most.0) / 2, least.1 + 15 + LABEL_ROW * row as i32)
    }

    /// The room that it takes with its facts.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.centre, self.reach()).union(self.facts_box())
    }
}
