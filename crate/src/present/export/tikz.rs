//! The model as a TikZ picture, at the coordinates of the page.

use super::latex_math as math;
use crate::present::diagram::Diagram;
use crate::present::figure::Scene;
use crate::present::figure::geometry::Point;
use crate::present::figure::layout::lay_out;
use crate::present::figure::node::RING;
use crate::present::values::Table;
use crate::syntax::Store;
use std::fmt::{self, Write};

/// TeX reads no coordinate above 16,383.
const MAX_PIXELS: i32 = 16_000;

fn at((x, y): Point) -> String {
    format!("({x},{y})")
}

/// The outline of a world. It is no style with arguments, since beamer would take a `#` in a frame for its own.
fn ring(half_width: i32, half_height: i32) -> String {
    let points = |pixels: i32| format!("{}.{:02}pt", pixels * 62 / 100, pixels * 62 % 100);
    let (width, height) = (points(2 * half_width), points(2 * half_height));
    format!("draw, minimum width={width}, minimum height={height}, rounded corners={}", points(half_height))
}

pub fn picture(diagram: &Diagram, out: &mut String) -> fmt::Result {
    let scene = lay_out(diagram, false);
    if scene.size.0.max(scene.size.1) > MAX_PIXELS {
        return writeln!(
            out,
            "\\emph{{The model has {} worlds, and is too large for a \\TeX\\ picture.}}",
            diagram.worlds().len()
        );
    }
    begin_scene(&scene, &diagram.legend(), out)?;
    diagram.table().iter().try_for_each(|table| write_table(table, &diagram.evaluation.input.store, out))?;
    writeln!(out, "\\end{{tikzpicture}}")
}

/// A paragraph under all that has been drawn.
pub fn note_below(text: &str, out: &mut String) -> fmt::Result {
    let style = "anchor=north, yshift=-5pt, align=flush center, font=\\footnotesize, text width=9cm";
    writeln!(out, "  \\node[{style}] at (current bounding box.south) {{{}}};", math::prose(text))
}

fn write_table(table: &Table, store: &Store, out: &mut String) -> fmt::Result {
    let (columns, start) = (table.columns(), table.repeats_from().unwrap_or(table.columns()));
    let looping = if start < columns { format!("|{}|", "c".repeat(columns - start)) } else { String::new() };
    let row =
        |cell: &dyn Fn(usize) -> String| String::from_iter((0..columns).map(|column| format!(" & {}", cell(column))));
    writeln!(
        out,
        "  \\node[anchor=north, yshift=-10pt] at (current bounding box.south) {{\\begin{{tabular}}{{r{}{looping}}}",
        "c".repeat(start)
    )?;
    writeln!(out, "    \\footnotesize instant{} \\\\ \\hline", row(&|column| format!("\\footnotesize {column}")))?;
    for &formula in &table.rows {
        let value = |column| if table.holds(formula, column) { "1" } else { "\\color{gray}0" }.to_owned();
        writeln!(out, "    ${}${} \\\\", math::formula(&table.label(store, formula)), row(&value))?;
    }
    writeln!(out, "  \\end{{tabular}}}};")?;
    note_below(&table.legend("ruled"), out)
}

pub fn scene_with_legend(scene: &Scene, legend: &str, out: &mut String) -> fmt::Result {
    begin_scene(scene, legend, out)?;
    writeln!(out, "\\end{{tikzpicture}}")
}

fn begin_scene(scene: &Scene, legend: &str, out: &mut String) -> fmt::Result {
    writeln!(out, "% Needs \\usepackage{{amsmath,amssymb,tikz}} and \\usetikzlibrary{{arrows.meta}}")?;
    writeln!(out, "\\begin{{tikzpicture}}[x=0.62pt, y=-0.62pt, >=Stealth, inner sep=0pt]")?;
    for frame in &scene.frames {
        writeln!(
            out,
            "  \\draw[gray, dashed, rounded corners=13pt] {} rectangle {};",
            at(frame.least),
            at(frame.most)
        )?;
    }
    for band in &scene.bands {
        writeln!(out, "  \\fill[black!12, rounded corners=6pt] {} rectangle {};", at(band.least), at(band.most))?;
    }
    for ([start, end], is_dashed) in &scene.lines {
        writeln!(out, "  \\draw{} {} -- {};", if *is_dashed { "[gray, dashed]" } else { "" }, at(*start), at(*end))?;
    }
    for (runs, point) in &scene.numbers {
        writeln!(out, "  \\node[anchor=base] at {} {{${}$}};", at(*point), math::runs(runs))?;
    }
    for (note, point) in &scene.notes {
        writeln!(out, "  \\node[anchor=base, font=\\footnotesize] at {} {{{note}}};", at(*point))?;
    }
    for node in &scene.nodes {
        if node.shows.is_none() {
            writeln!(out, "  \\node at {} {{$\\cdots$}};", at(node.centre))?;
            continue;
        }
        if node.is_root {
            writeln!(
                out,
                "  \\node[{}] at {} {{}};",
                ring(node.half_width + RING, node.half_height + RING),
                at(node.centre)
            )?;
        }
        let name = if node.name.is_empty() { String::new() } else { format!("${}$", math::runs(&node.name)) };
        writeln!(out, "  \\node[{}] at {} {{{name}}};", ring(node.half_width, node.half_height), at(node.centre))?;
        for (row, runs) in node.facts.iter().enumerate() {
            writeln!(out, "  \\node[anchor=base] at {} {{${}$}};", at(node.fact_position(row)), math::runs(runs))?;
        }
    }
    for (edge, looks) in
        scene.edges.iter().map(|edge| (edge, "")).chain(scene.dashed.iter().map(|edge| (edge, ", dashed")))
    {
        let heads = match (scene.is_hasse, edge.is_two_way) {
            (true, _) => "-",
            (_, true) => "<->",
            (_, false) => "->",
        };
        write!(out, "  \\draw[{heads}{looks}] {}", at(edge.start))?;
        let mut here = edge.start;
        for &[a, b, end] in &edge.curves {
            if [a, b, end].iter().all(|point| point.1 == here.1) {
                write!(out, " -- {}", at(end))?
            } else {
                write!(out, " .. controls {} and {} .. {}", at(a), at(b), at(end))?
            }
            here = end;
        }
        writeln!(out, ";")?;
    }
    for (corners, centre, label) in &scene.brackets {
        writeln!(out, "  \\draw[gray] {};", corners.map(at).join(" -- "))?;
        writeln!(out, "  \\node[font=\\footnotesize] at {} {{{}}};", at(*centre), math::prose(label))?;
    }
    if !legend.is_empty() {
        let (width, below) = (scene.size.0.clamp(300, 560) * 62 / 100, at((scene.size.0 / 2, scene.size.1)));
        let style = format!("anchor=north, align=flush center, font=\\footnotesize, text width={width}pt");
        writeln!(out, "  \\node[{style}] at {below} {{{}}};", math::prose(legend))?;
    }
    Ok(())
}
