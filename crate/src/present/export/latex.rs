//! A LaTeX document, and the tableau as a `forest`.

use super::{latex_math as math, tikz};
use crate::present::diagram::Diagram;
use crate::present::explain::{
    MAX_SYMBOLS, Opening, Verified, conditions_in_words, headline, justification, leaf_words, opening, twin_words,
};
use crate::present::figure::{Outline, fold_note, folds_that_fit, typeset};
use crate::report::{LeafState, Line, Tableau};
use crate::syntax::{Input, Piece};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

/// A tableau is folded until its picture has at most this many pixels each way. TeX has no length above 16,383 pt, and
/// `forest` both packs less tightly than we do and adds lengths up on the way.
const MAX_PIXELS: i32 = 4_000;
const MAX_LINES: usize = 160;
/// Packing more runs than this tightly can overflow the arithmetic of `forest`, so each subtree then gets a band of its own.
const MAX_PACKED: usize = 15;
const WRAP: i32 = 560;

/// A document that is one column of blocks, as high as it needs to be.
pub fn in_document(out: &mut String, body: impl FnOnce(&mut String) -> fmt::Result) -> fmt::Result {
    writeln!(out, "\\documentclass[border=12pt]{{standalone}}")?;
    writeln!(out, "\\usepackage{{amsmath,amssymb,forest}}\n\\usetikzlibrary{{arrows.meta}}\n\\begin{{document}}")?;
    writeln!(out, "\\begin{{tabular}}{{@{{}}c@{{}}}}")?;
    body(out)?;
    writeln!(out, "\\end{{tabular}}\n\\end{{document}}")
}

pub fn paragraph(text: &str, out: &mut String) -> fmt::Result {
    writeln!(out, "\\noalign{{\\medskip}}\n\\parbox{{11cm}}{{\\centering {text}}} \\\\")
}

pub fn block(out: &mut String, inner: impl FnOnce(&mut String) -> fmt::Result) -> fmt::Result {
    // The braces hide a tree's own tables from the outer one.
    writeln!(out, "\\noalign{{\\bigskip}}\n{{%")?;
    inner(out)?;
    writeln!(out, "}} \\\\")
}

/// The formula, the verdict, and the warnings.
pub fn heading(input: &Input, [headline, grounds]: [&str; 2], warnings: &[String], out: &mut String) -> fmt::Result {
    for row in typeset::rows(&input.store.pieces(input.formula, MAX_SYMBOLS), WRAP) {
        writeln!(out, "${}$ \\\\", row_of(row))?;
    }
    paragraph(&format!("\\textbf{{{}}} {}", math::prose(headline), math::prose(grounds)), out)?;
    warnings.iter().try_for_each(|warning| paragraph(&format!("\\small Warning: {}", math::prose(warning)), out))
}

pub fn document(verified: &Verified, model: Option<&Diagram>, out: &mut String) -> fmt::Result {
    let report = &verified.report;
    in_document(out, |out| {
        heading(&verified.input, [&headline(report), &verified.grounds()], &report.warnings, out)?;
        verified.uses_in_words().iter().try_for_each(|uses| paragraph(&math::prose(uses), out))?;
        for (words, sentence) in conditions_in_words(report) {
            paragraph(&format!("{}: ${}$", math::prose(&words), math::sentence(&sentence)), out)?;
        }
        report.tableau.iter().try_for_each(|tableau| block(out, |out| forest(verified, tableau, out)))?;
        model.into_iter().try_for_each(|model| block(out, |out| tikz::picture(model, out)))
    })
}

fn row_of(pieces: &[Piece]) -> String {
    let continues = matches!(pieces.first(), Some(Piece::Infix(_)));
    format!("{}{}", if continues { "\\quad{}" } else { "" }, math::formula(pieces))
}

pub fn forest(verified: &Verified, tableau: &Tableau, out: &mut String) -> fmt::Result {
    let outline = Outline::new(tableau);
    let folded = folds_that_fit(verified, &outline, (0, MAX_LINES), WRAP, (MAX_PIXELS, MAX_PIXELS))?;
    writeln!(out, "% Needs \\usepackage{{amsmath,amssymb,forest}}\n\\begin{{forest}}")?;
    let runs = outline.runs(&folded);
    let fit = if runs.len() > MAX_PACKED { "fit=band, " } else { "" };
    writeln!(
        out,
        "for tree={{{fit}anchor=north, parent anchor=south, child anchor=north, l sep=1.4em, s sep=1.2em, inner sep=2pt}}"
    )?;
    let mut open: Vec<usize> = Vec::new();
    for (index, (parent, lines)) in runs.into_iter().enumerate() {
        while open.pop_if(|run| Some(*run) != parent).is_some() {
            writeln!(out, "{}]", "  ".repeat(open.len()))?;
        }
        let indent = "  ".repeat(open.len());
        writeln!(out, "{indent}[{{\\begin{{tabular}}[t]{{@{{}}r@{{\\ }}l@{{\\quad}}l@{{}}}}")?;
        if index == 0 {
            write_opening(verified, out)?;
        }
        lines.iter().try_for_each(|&id| write_line(verified, &tableau.lines[id - 1], &indent, out))?;
        for note in footer(verified, tableau, &outline, &folded, lines[lines.len() - 1]) {
            writeln!(out, "{indent}  \\multicolumn{{3}}{{c}}{{\\footnotesize {note}}} \\\\")?;
        }
        writeln!(out, "{indent}\\end{{tabular}}}}")?;
        open.push(index);
    }
    writeln!(out, "{}\n\\end{{forest}}", "]".repeat(open.len()))
}

fn write_opening(verified: &Verified, out: &mut String) -> fmt::Result {
    let Opening { supposition, world, rewriting } = opening(verified);
    let note = |text: &str| format!("\\footnotesize {}", math::prose(text));
    let mut rows = vec![format!("{} ${}$:", note(&supposition), math::name(world))];
    if let Some((supposed, how)) = rewriting {
        rows.extend(typeset::rows(&supposed, WRAP).into_iter().map(|row| format!("${}$", row_of(row))));
        rows.push(note(&how));
    }
    rows.iter().try_for_each(|row| writeln!(out, "  & \\multicolumn{{2}}{{@{{}}l@{{}}}}{{{row}}} \\\\"))
}

fn write_line(verified: &Verified, line: &Line, indent: &str, out: &mut String) -> fmt::Result {
    let note = math::prose(&justification(verified, line));
    let pieces = verified.pieces(line);
    for (index, row) in typeset::rows(&pieces, WRAP).into_iter().enumerate() {
        let number = if index == 0 { format!("\\footnotesize {}.", line.id) } else { String::new() };
        let formula = format!("${}{}$", row_of(row), if verified.is_starred(line) { "{}^{*}" } else { "" });
        match (note.is_empty(), index) {
            (true, _) => writeln!(out, "{indent}  {number} & \\multicolumn{{2}}{{@{{}}l@{{}}}}{{{formula}}} \\\\"),
            (_, 0) => writeln!(out, "{indent}  {number} & {formula} & \\footnotesize {note} \\\\"),
            _ => writeln!(out, "{indent}  & {formula} \\\\"),
        }?;
    }
    Ok(())
}

fn footer(
    verified: &Verified,
    tableau: &Tableau,
    outline: &Outline,
    folded: &FxHashSet<usize>,
    last: usize,
) -> Vec<String> {
    let Some(leaf) = outline.leaf(last) else {
        return folded.contains(&last).then(|| format!("$\\vdots$ {}", fold_note(outline, last))).into_iter().collect();
    };
    let (between, after) = twin_words(verified);
    let twins = tableau
        .blocked
        .iter()
        .map(|pair| format!("${}${between}${}${after}", math::name(&pair.nominal), math::name(&pair.twin)));
    let words = leaf_words(verified, leaf);
    match leaf.state {
        LeafState::Closed => vec![format!("$\\times$ {words}")],
        LeafState::Open => std::iter::once(format!("$\\circ$ {words}")).chain(twins).collect(),
        LeafState::Unexplored => vec![words],
    }
}
