//! A laid-out countermodel as SVG.

use super::markup::{Drawing, Escaped, Spans};
use super::node::{Look, Node, Point, RADIUS, RING};
use super::scene::{Edge, lay_out};
use crate::logic::Logic;
use crate::present::explain::{enumerate, node_name};
use crate::report::Countermodel;
use std::fmt::{self, Write};

pub fn draw_model(model: &Countermodel, logic: Logic, look: Look, is_interactive: bool) -> Result<Drawing, fmt::Error> {
    let (scene, mut out) = (lay_out(model, logic, look), String::new());
    for [(left, top), (right, bottom)] in &scene.frames {
        write!(
            out,
            r#"<rect class="stroke faint dashed cluster" x="{left}" y="{top}" width="{}" height="{}" rx="14"/>"#,
            right - left,
            bottom - top
        )?;
    }
    for (corners, (x, y)) in &scene.brackets {
        let points: Vec<String> = corners.iter().map(|(x, y)| format!("{x},{y}")).collect();
        write!(out, r#"<g class="period"><polyline class="stroke faint" points="{}"/>"#, points.join(" "))?;
        let turn = if look.vertical { -90 } else { 0 };
        write!(
            out,
            r#"<text class="note middle" y="4" transform="translate({x} {y}) rotate({turn})">repeats</text></g>"#
        )?;
    }
    scene.edges.iter().try_for_each(|edge| draw_edge(edge, &mut out))?;
    scene.nodes.iter().try_for_each(|node| draw_node(model, node, look, is_interactive, &mut out))?;
    Ok(Drawing { width: scene.size.0, height: scene.size.1, markup: out })
}

fn draw_edge(edge: &Edge, out: &mut String) -> fmt::Result {
    let ([first, ..], [.., last]) = (&edge.curves[..], &edge.curves[..]) else { return Ok(()) };
    write!(out, r#"<path class="stroke edge" d="M{} {}"#, edge.start.0, edge.start.1)?;
    edge.curves.iter().try_for_each(|[a, b, c]| write!(out, "C{} {} {} {} {} {}", a.0, a.1, b.0, b.1, c.0, c.1))?;
    out.write_str(r#""/>"#)?;
    draw_head(last[1], last[2], out)?;
    if edge.is_two_way { draw_head(first[0], edge.start, out) } else { Ok(()) }
}

/// An arrowhead is a path of its own, because markers need ids, which clash when pictures share a document.
fn draw_head(from: Point, (x, y): Point, out: &mut String) -> fmt::Result {
    let (dx, dy) = (i64::from(x - from.0), i64::from(y - from.1));
    let length = ((dx * dx + dy * dy) * 10_000).isqrt().max(1);
    let (cos, sin) = (dx * 100_000 / length, dy * 100_000 / length);
    write!(
        out,
        r#"<path class="solid" d="M1 0l-11 -4.3l2.6 4.3l-2.6 4.3z" transform="matrix({cos}e-3 {sin}e-3 {}e-3 {cos}e-3 {x} {y})"/>"#,
        -sin
    )
}

fn draw_node(model: &Countermodel, node: &Node, look: Look, is_interactive: bool, out: &mut String) -> fmt::Result {
    let (x, y) = node.centre;
    let Some((index, copy)) = node.shows else {
        write!(
            out,
            r#"<g class="ellipsis" role="img" aria-label="and so on for ever" data-node="{}">"#,
            Escaped(node.id)
        )?;
        for step in [-8, 0, 8] {
            let (x, y) = if look.vertical { (x, y + step) } else { (x + step, y) };
            write!(out, r#"<circle class="solid" cx="{x}" cy="{y}" r="1.9"/>"#)?;
        }
        return out.write_str("</g>");
    };
    write!(out, r#"<g class="world{}" data-node="{}""#, if node.is_root { " root" } else { "" }, Escaped(node.id))?;
    if is_interactive {
        let world = &model.worlds[index];
        let facts = enumerate(world.nominals.iter().chain(&world.propositions).take(20));
        let (name, root) = (node_name(&world.id, copy), if node.is_root { ", the root" } else { "" });
        let label = format!("World {name}{root}: {}", if facts.is_empty() { "no atom is true" } else { &facts });
        write!(out, r#" role="button" tabindex="-1" data-world="{index}" aria-label="{}""#, Escaped(&label))?;
    }
    out.write_str(">")?;
    for grown in [RING, 0].into_iter().skip(usize::from(!node.is_root)) {
        let (half, radius) = (node.half_width + grown, RADIUS + grown);
        write!(
            out,
            r#"<rect class="ring" x="{}" y="{}" width="{}" height="{}" rx="{radius}"/>"#,
            x - half,
            y - radius,
            2 * half,
            2 * radius
        )?;
    }
    write!(out, r#"<text class="middle" x="{x}" y="{}">{}</text>"#, y + 5, Spans(&node.name))?;
    for (row, runs) in node.facts.iter().enumerate() {
        let (x, y) = node.fact_position(row, look);
        write!(
            out,
            r#"<text class="facts{}" x="{x}" y="{y}">{}</text>"#,
            if look.vertical { "" } else { " middle" },
            Spans(runs)
        )?;
    }
    if is_interactive {
        let corner = (x + node.half_width - 5, y - RADIUS + 4);
        write!(
            out,
            r#"<g class="tick" transform="translate({} {})"><circle r="8"/><path d="M-4 0l3 3l5 -6"/></g>"#,
            corner.0, corner.1
        )?;
    }
    out.write_str("</g>")
}
