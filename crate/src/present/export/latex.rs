//! A LaTeX document, and the tableau as a `forest`.

use super::{latex_math as math, tikz};
use crate::present::diagram::Diagram;
use crate::present::explain::{
    MAX_SYMBOLS, Opening, Verified, Wording, conditions_in_words, headline, justification, leaf_words, opening,
    twin_words,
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
const MAX_SIDE_BY_SIDE: usize = 4;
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
pub fn heading(
    input: &Input,
    [headline, grounds]: [&Wording; 2],
    warnings: &[String],
    out: &mut String,
) -> fmt::Result {
    for row in typeset::rows(&input.store.pieces(input.formula, MAX_SYMBOLS), WRAP) {
        writeln!(out, "${}$ \\\\", row_of(row))?;
    }
    paragraph(
        &format!("\\textbf{{{}}} {}", math::prose(&headline.to_string()), math::prose(&grounds.to_string())),
        out,
    )?;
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
    let passages = outline.passages(&runs);
    let is_head = |run: &usize| *run == 0 || outline.opens_an_instant(runs[*run].1[0]);
    // A few instants stand side by side, with arrows between them. More would be too wide, and hang in one tree.
    let heads = Vec::from_iter((0..runs.len()).filter(is_head));
    let has_arrows = !passages.is_empty() && heads.len() <= MAX_SIDE_BY_SIDE;
    let fit = if runs.len() > MAX_PACKED || has_arrows { "fit=band, " } else { "" };
    writeln!(
        out,
        "for tree={{{fit}anchor=north, parent anchor=south, child anchor=north, l sep=1.4em, s sep=1.2em, inner sep=2pt}}"
    )?;
    let forest = Forest { verified, tableau, outline: &outline, folded: &folded, runs: &runs, has_arrows };
    if has_arrows {
        writeln!(out, "[, phantom, s sep=3em, for children={{l=0pt}}, l sep=0pt")?;
        heads.iter().try_for_each(|&head| forest.tree(head, out))?;
        writeln!(out, "]")?;
        write_arrows(&passages, &heads, out)?;
    } else {
        forest.tree(0, out)?;
    }
    verified.circles_in_words().iter().try_for_each(|circle| tikz::note_below(circle, out))?;
    writeln!(out, "\\end{{forest}}")
}

struct Forest<'a> {
    verified: &'a Verified,
    tableau: &'a Tableau,
    outline: &'a Outline,
    folded: &'a FxHashSet<usize>,
    runs: &'a [(Option<usize>, Vec<usize>)],
    has_arrows: bool,
}

impl Forest<'_> {
    /// The run `top` with all below it, up to where arrows take over.
    fn tree(&self, top: usize, out: &mut String) -> fmt::Result {
        let Forest { verified, tableau, outline, folded, runs, has_arrows } = *self;
        let mut open: Vec<usize> = Vec::new();
        for (index, (parent, lines)) in runs.iter().enumerate().skip(top) {
            let is_apart = has_arrows && outline.opens_an_instant(lines[0]);
            if index > top && (is_apart || !parent.is_some_and(|parent| open.contains(&parent))) {
                continue;
            }
            while open.pop_if(|run| Some(*run) != *parent).is_some() {
                writeln!(out, "{}]", "  ".repeat(open.len()))?;
            }
            let indent = "  ".repeat(open.len());
            writeln!(out, "{indent}[{{\\begin{{tabular}}[t]{{@{{}}r@{{\\ }}l@{{\\quad}}l@{{}}}}")?;
            if index == 0 {
                write_opening(verified, out)?;
            }
            lines.iter().try_for_each(|&id| write_line(verified, &tableau.lines[id - 1], &indent, out))?;
            for note in footer(verified, tableau, outline, folded, lines[lines.len() - 1]) {
                writeln!(out, "{indent}  \\multicolumn{{3}}{{c}}{{\\footnotesize {note}}} \\\\")?;
            }
            let name = if has_arrows { format!(", name=run{index}") } else { String::new() };
            writeln!(out, "{indent}\\end{{tabular}}}}{name}")?;
            open.push(index);
        }
        writeln!(out, "{}", "]".repeat(open.len()))
    }
}

/// Each arrow runs down to a lane under all trees, and up again at the left of the one that it leads to.
fn write_arrows(passages: &[(usize, usize)], heads: &[usize], out: &mut String) -> fmt::Result {
    for head in heads {
        writeln!(out, "\\node[fit to={{name=run{head}, tree}}, inner sep=0pt] (tree{head}) {{}};")?;
    }
    writeln!(out, "\\coordinate (bottom) at (current bounding box.south);")?;
    for &(from, to) in passages {
        let lane = 6 * (1 + heads.iter().position(|&head| head == to).unwrap_or(0));
        let corner = format!("([xshift=-1.4em, yshift=-{lane}pt]tree{to}.west |- bottom)");
        writeln!(
            out,
            "\\draw[->, rounded corners] (run{from}.south) |- {corner} |- ([yshift=-1.7ex]run{to}.north west);"
        )?;
    }
    Ok(())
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
    if let Some(target) = &leaf.repeats {
        return vec![format!("${}$ repeats ${}$", math::name(&tableau.lines[last - 1].at), math::name(target))];
    }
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
