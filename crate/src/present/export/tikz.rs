//! The model as a TikZ picture, at the coordinates of the page.

use super::latex_math as math;
use crate::logic::Logic;
use crate::present::figure::node::{Look, Point, RADIUS, RING};
use crate::present::figure::scene::lay_out;
use crate::report::Countermodel;
use std::fmt::{self, Write};

/// TeX reads no coordinate above 16,383.
const MAX_PIXELS: i32 = 16_000;

fn at((x, y): Point) -> String {
    format!("({x},{y})")
}

pub fn picture(model: &Countermodel, logic: Logic, out: &mut String) -> fmt::Result {
    let look = Look { bulldozed: true, vertical: false };
    let scene = lay_out(model, logic, look);
    if scene.size.0.max(scene.size.1) > MAX_PIXELS {
        return writeln!(
            out,
            "\\emph{{The model has {} worlds, and is too large for a \\TeX\\ picture.}}",
            model.worlds.len()
        );
    }
    writeln!(out, "% Needs \\usepackage{{amsmath,amssymb,tikz}} and \\usetikzlibrary{{arrows.meta}}")?;
    writeln!(out, "\\begin{{tikzpicture}}[x=0.62pt, y=-0.62pt, >=Stealth, inner sep=0pt,")?;
    writeln!(
        out,
        "    world/.style 2 args={{draw, minimum width=#1*1.24pt, minimum height=#2*1.24pt, rounded corners=#2*0.62pt}}]"
    )?;
    for node in &scene.nodes {
        if node.shows.is_none() {
            writeln!(out, "  \\node at {} {{$\\cdots$}};", at(node.centre))?;
            continue;
        }
        if node.is_root {
            writeln!(
                out,
                "  \\node[world={{{}}}{{{}}}] at {} {{}};",
                node.half_width + RING,
                RADIUS + RING,
                at(node.centre)
            )?;
        }
        writeln!(
            out,
            "  \\node[world={{{}}}{{{RADIUS}}}] at {} {{${}$}};",
            node.half_width,
            at(node.centre),
            math::runs(&node.name)
        )?;
        for (row, runs) in node.facts.iter().enumerate() {
            writeln!(
                out,
                "  \\node[anchor=base] at {} {{${}$}};",
                at(node.fact_position(row, look)),
                math::runs(runs)
            )?;
        }
    }
    for edge in &scene.edges {
        write!(out, "  \\draw[{}] {}", if edge.is_two_way { "<->" } else { "->" }, at(edge.start))?;
        let mut here = edge.start;
        for &[a, b, end] in &edge.curves {
            match [a, b, end].iter().all(|point| point.1 == here.1) {
                true => write!(out, " -- {}", at(end)),
                false => write!(out, " .. controls {} and {} .. {}", at(a), at(b), at(end)),
            }?;
            here = end;
        }
        writeln!(out, ";")?;
    }
    for (corners, label) in &scene.brackets {
        writeln!(out, "  \\draw[gray] {};", corners.map(at).join(" -- "))?;
        writeln!(out, "  \\node[font=\\footnotesize] at {} {{repeats}};", at(*label))?;
    }
    writeln!(out, "\\end{{tikzpicture}}")
}
