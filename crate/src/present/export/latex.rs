//! A LaTeX document, and the tableau as a `forest`.

use super::{latex_math as math, tikz};
use crate::present::explain::{MAX_SYMBOLS, Verified, caption, grounds, headline, justification};
use crate::present::figure::{Outline, draw_tableau, typeset};
use crate::report::{LeafState, Line, Tableau};
use crate::syntax::Piece;
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

/// A tableau is folded until its picture has at most this many pixels each way. TeX has no length above 16,383 pt, and
/// `forest` both packs less tightly than we do and adds lengths up on the way.
const MAX_PIXELS: i32 = 5_000;
const MAX_LINES: usize = 180;
const WRAP: i32 = 560;

pub fn document(verified: &Verified, out: &mut String) -> fmt::Result {
    let report = &verified.report;
    let paragraph = |text: &str| format!("\\parbox{{11cm}}{{\\centering {text}}}");
    writeln!(out, "\\documentclass[border=12pt]{{standalone}}")?;
    writeln!(out, "\\usepackage{{amsmath,amssymb,forest}}\n\\usetikzlibrary{{arrows.meta}}\n\\begin{{document}}")?;
    writeln!(out, "\\begin{{tabular}}{{@{{}}c@{{}}}}")?;
    for row in typeset::rows(&verified.input.store.pieces(verified.input.formula, MAX_SYMBOLS), WRAP) {
        writeln!(out, "${}$ \\\\", row_of(row))?;
    }
    writeln!(
        out,
        "\\noalign{{\\medskip}}\n{} \\\\",
        paragraph(&format!("\\textbf{{{}}} {}", headline(report), math::prose(&grounds(report))))
    )?;
    for warning in &report.warnings {
        let warning = paragraph(&format!("\\small Warning: {}", math::prose(warning)));
        writeln!(out, "\\noalign{{\\smallskip}}\n{warning} \\\\")?;
    }
    if let Some(tableau) = &report.tableau {
        // The braces hide the tree's own tables from the outer one.
        writeln!(out, "\\noalign{{\\bigskip}}\n{{%")?;
        forest(verified, tableau, out)?;
        writeln!(out, "}} \\\\")?;
    }
    if let Some(model) = &report.countermodel {
        writeln!(out, "\\noalign{{\\bigskip}}")?;
        tikz::picture(model, report.logic, out)?;
        writeln!(
            out,
            "\\\\\n\\noalign{{\\smallskip}}\n{}",
            paragraph(&format!("\\small {}", caption(model, report.logic, true)))
        )?;
    }
    writeln!(out, "\\end{{tabular}}\n\\end{{document}}")
}

fn row_of(pieces: &[Piece]) -> String {
    let continues = matches!(pieces.first(), Some(Piece::Infix(_)));
    format!("{}{}", if continues { "\\quad{}" } else { "" }, math::formula(pieces))
}

fn folds_that_fit(verified: &Verified, tableau: &Tableau, outline: &Outline) -> Result<FxHashSet<usize>, fmt::Error> {
    let mut shown = MAX_LINES;
    loop {
        let folded = outline.folds(1, shown);
        let drawing = draw_tableau(verified, tableau, outline, &folded, WRAP, false)?;
        if shown == 0 || drawing.width.max(drawing.height) <= MAX_PIXELS {
            return Ok(folded);
        }
        shown = shown * 2 / 3;
    }
}

pub fn forest(verified: &Verified, tableau: &Tableau, out: &mut String) -> fmt::Result {
    let outline = Outline::new(tableau);
    let folded = folds_that_fit(verified, tableau, &outline)?;
    writeln!(out, "% Needs \\usepackage{{amsmath,amssymb,forest}}\n\\begin{{forest}}")?;
    writeln!(
        out,
        "for tree={{anchor=north, parent anchor=south, child anchor=north, l sep=1.4em, s sep=1.2em, inner sep=2pt}}"
    )?;
    let mut open: Vec<usize> = Vec::new();
    for (index, (parent, lines)) in outline.runs(&folded).into_iter().enumerate() {
        while open.pop_if(|run| Some(*run) != parent).is_some() {
            writeln!(out, "{}]", "  ".repeat(open.len()))?;
        }
        let indent = "  ".repeat(open.len());
        writeln!(out, "{indent}[{{\\begin{{tabular}}[t]{{@{{}}r@{{\\ }}l@{{\\quad}}l@{{}}}}")?;
        lines.iter().try_for_each(|&id| write_line(verified, &tableau.lines[id - 1], &indent, out))?;
        for note in footer(tableau, &outline, &folded, lines[lines.len() - 1]) {
            writeln!(out, "{indent}  \\multicolumn{{3}}{{c}}{{\\footnotesize {note}}} \\\\")?;
        }
        writeln!(out, "{indent}\\end{{tabular}}}}")?;
        open.push(index);
    }
    writeln!(out, "{}\n\\end{{forest}}", "]".repeat(open.len()))
}

fn write_line(verified: &Verified, line: &Line, indent: &str, out: &mut String) -> fmt::Result {
    let note = math::prose(&justification(line));
    let pieces = verified.pieces(line);
    for (index, row) in typeset::rows(&pieces, WRAP).into_iter().enumerate() {
        let number = if index == 0 { format!("\\footnotesize {}.", line.id) } else { String::new() };
        let formula = format!("${}{}$", row_of(row), if line.access { "{}^{*}" } else { "" });
        match (line.id, index) {
            (1, _) => writeln!(out, "{indent}  {number} & \\multicolumn{{2}}{{@{{}}l@{{}}}}{{{formula}}} \\\\"),
            (_, 0) => writeln!(out, "{indent}  {number} & {formula} & \\footnotesize {note} \\\\"),
            _ => writeln!(out, "{indent}  & {formula} \\\\"),
        }?;
    }
    Ok(())
}

fn footer(tableau: &Tableau, outline: &Outline, folded: &FxHashSet<usize>, last: usize) -> Vec<String> {
    let Some(leaf) = outline.leaf(last) else {
        return folded
            .contains(&last)
            .then(|| format!("$\\vdots$ {} more lines", outline.below(last)))
            .into_iter()
            .collect();
    };
    let twins = tableau
        .blocked
        .iter()
        .map(|pair| format!("${}$ is blocked by its twin ${}$", math::name(&pair.nominal), math::name(&pair.twin)));
    match leaf.state {
        LeafState::Closed => {
            vec![format!("$\\times$ {}", leaf.clash.iter().map(usize::to_string).collect::<Vec<_>>().join(", "))]
        }
        LeafState::Open => std::iter::once("$\\circ$ open".to_owned()).chain(twins).collect(),
        LeafState::Unexplored => vec!["not tried".to_owned()],
    }
}
