//! Graphviz, which does its own layout.

use crate::explain::{Verified, justification, leaf_note, node_name};
use crate::figure::Outline;
use crate::logic::{Condition, Logic};
use crate::report::{Countermodel, GraphNode, Tableau};
use crate::syntax::plain;
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// Text for a quoted string. Graphviz reads entities in labels, so `&` is escaped too.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
}

pub fn model(model: &Countermodel, logic: Logic, out: &mut String) -> fmt::Result {
    writeln!(out, "digraph model {{\n  rankdir=LR;\n  node [shape=ellipse];")?;
    if logic.has(Condition::Symmetric) {
        writeln!(out, "  edge [dir=both];")?;
    }
    let worlds: FxHashMap<&str, _> = model.worlds.iter().map(|world| (world.id.as_str(), world)).collect();
    for node in &model.graph.nodes {
        write!(out, "  \"{}\" ", escaped(node.id()))?;
        let GraphNode::World { world, copy, .. } = node else {
            writeln!(out, "[label=\"⋯\", shape=plaintext];")?;
            continue;
        };
        let (name, shown) = (node_name(world, *copy), worlds[world.as_str()]);
        let facts: Vec<String> = shown.nominals.iter().chain(&shown.propositions).map(|fact| escaped(fact)).collect();
        let ring = if *world == model.root && copy.unwrap_or(0) == 0 { ", peripheries=2" } else { "" };
        writeln!(
            out,
            "[label=\"{}{}{}\"{ring}];",
            escaped(&name),
            if facts.is_empty() { "" } else { "\\n" },
            facts.join(", ")
        )?;
    }
    model.graph.edges.iter().try_for_each(|(a, b)| writeln!(out, "  \"{}\" -> \"{}\";", escaped(a), escaped(b)))?;
    writeln!(out, "}}")
}

pub fn tableau(verified: &Verified, tableau: &Tableau, out: &mut String) -> fmt::Result {
    writeln!(
        out,
        "digraph tableau {{\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none, tailport=s, headport=n];"
    )?;
    let outline = Outline::new(tableau);
    for (run, (parent, lines)) in outline.runs(&Default::default()).into_iter().enumerate() {
        // Graphviz limits the length of one quoted string, but joins several.
        write!(out, "  {run} [label=\"\"")?;
        for line in lines.iter().map(|&id| &tableau.lines[id - 1]) {
            let star = if line.access { "*" } else { "" };
            write!(
                out,
                "\n    + \"{}. {}{star}   {}\\l\"",
                line.id,
                escaped(&plain(&verified.pieces(line))),
                justification(line)
            )?;
            outline.leaf(line.id).into_iter().try_for_each(|leaf| write!(out, " + \"{}\\n\"", leaf_note(leaf)))?;
        }
        writeln!(out, "];")?;
        parent.into_iter().try_for_each(|parent| writeln!(out, "  {parent} -> {run};"))?;
    }
    writeln!(out, "}}")
}
