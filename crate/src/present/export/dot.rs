//! Graphviz, which does its own layout.

use crate::logic::{Condition, Logic};
use crate::present::explain::{Verified, justification, leaf_note, node_name};
use crate::present::figure::Outline;
use crate::report::{Countermodel, GraphNode, Tableau};
use crate::syntax::plain;
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// Text for a quoted string. Graphviz reads entities in labels, so `&` is escaped too.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', "\\n")
        .replace(char::is_control, " ")
}

/// Graphviz also refuses to lay out a very wide node.
fn wrapped(text: &str) -> String {
    let (mut lines, mut width) = (String::new(), 0);
    for char in text.chars() {
        if width >= 200 || width >= 120 && char == ' ' {
            lines.push('\n');
            width = 0;
        }
        lines.push(char);
        width += 1;
    }
    lines
}

/// Graphviz takes no line of comment and no quoted string above 16 KB, but it joins strings.
const MAX_CHARS: usize = 2000;

fn chunks(text: &str) -> Vec<String> {
    text.chars().collect::<Vec<char>>().chunks(MAX_CHARS).map(String::from_iter).collect()
}

pub fn comment(text: &str) -> String {
    chunks(text).iter().map(|line| format!("// {line}\n")).collect()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", chunks(text).iter().map(|part| escaped(part)).collect::<Vec<_>>().join("\" + \""))
}

pub fn model(model: &Countermodel, logic: Logic, out: &mut String) -> fmt::Result {
    writeln!(out, "digraph model {{\n  rankdir=LR;\n  node [shape=ellipse];")?;
    if logic.has(Condition::Symmetric) {
        writeln!(out, "  edge [dir=both];")?;
    }
    let worlds: FxHashMap<&str, _> = model.worlds.iter().map(|world| (world.id.as_str(), world)).collect();
    for node in &model.graph.nodes {
        write!(out, "  {} ", quoted(node.id()))?;
        let GraphNode::World { world, copy, .. } = node else {
            writeln!(out, "[label=\"⋯\", shape=plaintext];")?;
            continue;
        };
        let (name, shown) = (node_name(world, *copy), worlds[world.as_str()]);
        let facts: Vec<&str> = shown.nominals.iter().chain(&shown.propositions).map(String::as_str).collect();
        let label = if facts.is_empty() { name } else { format!("{name}\n{}", wrapped(&facts.join(", "))) };
        let ring = if *world == model.root && copy.unwrap_or(0) == 0 { ", peripheries=2" } else { "" };
        writeln!(out, "[label={}{ring}];", quoted(&label))?;
    }
    model.graph.edges.iter().try_for_each(|(a, b)| writeln!(out, "  {} -> {};", quoted(a), quoted(b)))?;
    writeln!(out, "}}")
}

pub fn tableau(verified: &Verified, tableau: &Tableau, out: &mut String) -> fmt::Result {
    writeln!(
        out,
        "digraph tableau {{\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none, tailport=s, headport=n];"
    )?;
    let outline = Outline::new(tableau);
    for (run, (parent, lines)) in outline.runs(&Default::default()).into_iter().enumerate() {
        write!(out, "  {run} [label=\"\"")?;
        for line in lines.iter().map(|&id| &tableau.lines[id - 1]) {
            let star = if line.access { "*" } else { "" };
            let text = format!("{}. {}{star}   {}", line.id, plain(&verified.pieces(line)), justification(line));
            write!(out, "\n    + {} + \"\\l\"", quoted(&wrapped(&text)))?;
            outline.leaf(line.id).into_iter().try_for_each(|leaf| write!(out, " + \"{}\\n\"", leaf_note(leaf)))?;
        }
        writeln!(out, "];")?;
        parent.into_iter().try_for_each(|parent| writeln!(out, "  {parent} -> {run};"))?;
    }
    writeln!(out, "}}")
}
