//! Plain text, for a terminal.

use crate::present::explain::{
    MAX_SYMBOLS, Verified, grounds, headline, justification, leaf_note, model_as_text, model_noun, node_name,
};
use crate::present::figure::Outline;
use crate::report::{Countermodel, GraphNode, LeafState, Tableau};
use crate::syntax::{Piece, plain};
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// Splits deeper than this are not indented further.
const MAX_INDENT: usize = 30;
/// Justifications line up, unless a formula reaches past this column.
const MAX_ALIGNED: usize = 64;

/// A formula is cut short after this many characters, as it is after so many symbols.
const MAX_CHARS: usize = 2000;

fn abridged(pieces: &[Piece]) -> String {
    let text = plain(pieces);
    text.char_indices().nth(MAX_CHARS).map_or_else(|| text.clone(), |(cut, _)| format!("{}…", &text[..cut]))
}

pub fn text(verified: &Verified, out: &mut String) -> fmt::Result {
    let report = &verified.report;
    writeln!(out, "{}", abridged(&verified.input.store.pieces(verified.input.formula, MAX_SYMBOLS)))?;
    writeln!(out, "{} {}", headline(report), grounds(report))?;
    report.warnings.iter().try_for_each(|warning| writeln!(out, "Warning: {warning}"))?;
    if let Some(tableau) = &report.tableau {
        writeln!(out, "\nTableau")?;
        write_tableau(verified, tableau, out)?;
    }
    if let Some(model) = &report.countermodel {
        let noun = model_noun(report.question);
        let size = match report.minimal {
            Some(true) => " (the smallest)",
            Some(false) => " (the smallest found, not proved minimal)",
            None => "",
        };
        writeln!(out, "\n{}{}{size}", noun[..1].to_uppercase(), &noun[1..])?;
        write_paths(model, out)?;
        writeln!(out)?;
        model_as_text(model, report.logic, &report.propositions)
            .lines()
            .try_for_each(|line| writeln!(out, "{}", format!("  {line}").trim_end()))?;
    }
    Ok(())
}

fn write_tableau(verified: &Verified, tableau: &Tableau, out: &mut String) -> fmt::Result {
    let outline = Outline::new(tableau);
    // For each line, the bars that run down beside the lines below it.
    let mut margins: Vec<String> = Vec::new();
    let mut rows = Vec::new();
    for line in &tableau.lines {
        let above = line.parent.map_or("", |parent| &margins[parent - 1]).to_owned();
        let siblings = line.parent.map_or(&[][..], |parent| outline.children(parent));
        let (own, below) = match siblings {
            [] | [_] => ("", ""),
            _ if above.chars().count() >= 3 * MAX_INDENT => ("┊  ", ""),
            [.., last] if *last == line.id => ("└─ ", "   "),
            _ => ("├─ ", "│  "),
        };
        rows.push(format!("{above}{own}{}{}", abridged(&verified.pieces(line)), if line.access { "*" } else { "" }));
        margins.push(above + below);
    }
    let column =
        rows.iter().skip(1).map(|row| row.chars().count()).filter(|&width| width <= MAX_ALIGNED).max().unwrap_or(0);
    let digits = tableau.lines.len().to_string().len() + 2;
    for ((line, row), margin) in tableau.lines.iter().zip(rows).zip(margins) {
        writeln!(out, "{}", format!("{:digits$}. {row:column$}   {}", line.id, justification(line)).trim_end())?;
        if let Some(leaf) = outline.leaf(line.id) {
            write!(out, "{:digits$}  {margin}{}", "", leaf_note(leaf))?;
            for blocked in tableau.blocked.iter().filter(|_| leaf.state == LeafState::Open) {
                write!(out, "; {} is blocked by its twin {}", blocked.nominal, blocked.twin)?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

/// The graph as paths that use each edge once.
fn write_paths(model: &Countermodel, out: &mut String) -> fmt::Result {
    let worlds: FxHashMap<&str, _> = model.worlds.iter().map(|world| (world.id.as_str(), world)).collect();
    let mut labels: FxHashMap<&str, String> = FxHashMap::default();
    for node in &model.graph.nodes {
        let label = match node {
            GraphNode::Ellipsis { .. } => "⋯".to_owned(),
            GraphNode::World { world, copy, .. } => match &worlds[world.as_str()].propositions[..] {
                [] => node_name(world, *copy),
                facts => format!("{} {{{}}}", node_name(world, *copy), facts.join(", ")),
            },
        };
        labels.insert(node.id(), label);
    }
    let mut unused: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    model.graph.edges.iter().rev().for_each(|(a, b)| unused.entry(a).or_default().push(b));
    let entered: rustc_hash::FxHashSet<&str> = model.graph.edges.iter().map(|(_, b)| b.as_str()).collect();
    let (first, rest): (Vec<&str>, Vec<&str>) =
        model.graph.nodes.iter().map(GraphNode::id).partition(|id| !entered.contains(id));
    for start in first.into_iter().chain(rest) {
        if !entered.contains(start) && !unused.contains_key(start) {
            writeln!(out, "  {}", labels[start])?;
        }
        while unused.get(start).is_some_and(|targets| !targets.is_empty()) {
            let path = std::iter::successors(Some(start), |node| unused.get_mut(node)?.pop());
            writeln!(out, "  {}", path.map(|node| labels[node].as_str()).collect::<Vec<_>>().join(" → "))?;
        }
    }
    Ok(())
}
