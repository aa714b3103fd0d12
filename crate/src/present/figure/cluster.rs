//! The worlds of a cluster, set in a ring so that none comes first, or in a grid if there are many.

use super::geometry::{Edge, Point, Rect, plus, polar};
use super::node::{Node, Side};
use super::typeset::text_width;

const MAX_IN_RING: usize = 10;
/// The room for a two-way arrow between neighbours, and the room between them without one.
const ARROW: i32 = 56;
const GAP: i32 = 22;
const PADDING: i32 = 12;
const LOOP: i32 = 30;
/// What stands at the bottom of a frame in place of its arrows.
pub const NOTE: &str = "all see each other";
pub const DENSE_NOTE: &str = "densely, no ends";
const NOTE_ROW: i32 = 16;

/// Places the members around the origin, and returns half the size of their frame. Arrows from outside come from the
/// direction `facing`, in degrees.
pub fn arrange(nodes: &mut [Node], members: &[usize], facing: i32, has_arrows: bool) -> Point {
    match members.len() {
        1 => nodes[members[0]].side = Side::Below,
        2..=MAX_IN_RING => ring(nodes, members, facing, if has_arrows { ARROW } else { GAP }),
        _ => grid(nodes, members),
    }
    let room = |&member: &usize| {
        let node = &nodes[member];
        node.bounds().union(Rect::around(node.centre, node.reach()).grown(LOOP * i32::from(has_arrows)))
    };
    let mut frame = members.iter().map(room).reduce(Rect::union).unwrap_or_default().grown(PADDING);
    if !has_arrows {
        let middle = ((frame.least.0 + frame.most.0) / 2, frame.most.1);
        frame = frame.union(Rect::around(middle, (text_width(NOTE, 14) / 2 + 2 * PADDING, NOTE_ROW)));
    }
    let shift = (-(frame.least.0 + frame.most.0) / 2, -(frame.least.1 + frame.most.1) / 2);
    members.iter().for_each(|&member| nodes[member].centre = plus(nodes[member].centre, shift));
    (frame.size().0 / 2, frame.size().1 / 2)
}

/// A regular polygon with one side turned to `facing`, so that arrows from there reach every corner.
fn ring(nodes: &mut [Node], members: &[usize], facing: i32, gap: i32) {
    let count = members.len() as i32;
    let widest = |width: fn(&Node) -> i32| members.iter().map(|&member| width(&nodes[member])).max().unwrap_or(0);
    let spacing = (widest(|node| 2 * node.reach().0) + gap).max(widest(|node| node.facts_box().size().0) + GAP);
    let radius = spacing * 500 / polar(180 / count, 1000).1;
    for (&member, index) in members.iter().zip(0..) {
        let turn = if facing == 180 { 180 / count } else { -180 / count };
        nodes[member].centre = polar(facing + turn + 360 * index / count, radius);
    }
    for &member in members {
        let (x, y) = nodes[member].centre;
        let lines: Vec<Point> = members.iter().flat_map(|&other| line((x, y), nodes[other].centre)).collect();
        // Facts go on the outside, where no arrow of the cluster runs.
        for side in [if y < -4 { Side::Above } else { Side::Below }, if x < 0 { Side::Left } else { Side::Right }] {
            nodes[member].side = side;
            let facts = nodes[member].facts_box().grown(3);
            let is_covered = |&other: &usize| {
                other != member && nodes[other].gap_to(facts.least).min(nodes[other].gap_to(facts.most)) < 12
            };
            if !lines.iter().any(|&point| facts.contains(point)) && !members.iter().any(is_covered) {
                break;
            }
        }
    }
}

fn line(start: Point, end: Point) -> Vec<Point> {
    Edge { start, curves: vec![[start, end, end]], is_two_way: false }.samples()
}

fn grid(nodes: &mut [Node], members: &[usize]) {
    members.iter().for_each(|&member| nodes[member].side = Side::Below);
    let cell = members.iter().map(|&member| nodes[member].bounds()).reduce(Rect::union).unwrap_or_default();
    let ((width, height), columns) = (cell.grown(GAP / 2).size(), (members.len() as i32 - 1).isqrt() + 1);
    for (&member, index) in members.iter().zip(0..) {
        nodes[member].centre = (width * (index % columns), height * (index / columns));
    }
}
