//! A tableau as a tree of numbered lines.

use super::geometry::Point;
use super::markup::{Drawing, Escaped, Spans};
use super::model_svg::draw_head;
use super::outline::{Outline, fold_note};
use super::panels::{Passage, Placed, place};
use super::tree::Block;
use super::typeset::{self, Face, Run, text_width};
use crate::present::explain::{Opening, Verified, justification, leaf_words, line_sentence, opening, twin_words};
use crate::report::{LeafState, Line, Tableau};
use crate::syntax::plain;
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

const ROW: i32 = 26;
const BASELINE: i32 = 18;
const MARGIN: i32 = 10;
const NOTE_SIZE: i32 = 14;
const COLUMN_GAP: i32 = 8;
const NOTE_GAP: i32 = 16;
const INDENT: i32 = 22;
const NARROW: i32 = 400;
/// Under the open branch, this many blocked nominals are listed.
const MAX_BLOCKED: usize = 6;

/// An unbroken run of lines, set in three columns, and what is written under it.
struct Column<'a> {
    /// Above line 1, how it comes from the input. A row that is marked is a note, and the others are a formula.
    header: Vec<(bool, Vec<Run>)>,
    lines: Vec<(&'a Line, Vec<Vec<Run>>)>,
    number_width: i32,
    formula_width: i32,
    width: i32,
    footer: Vec<String>,
}

struct Painter<'a> {
    verified: &'a Verified,
    tableau: &'a Tableau,
    outline: &'a Outline,
    folded: &'a FxHashSet<usize>,
    /// Whether to add what the page needs for pointing, focusing and folding.
    is_interactive: bool,
    out: String,
}

/// The folds that leave most of a tableau in view, up to about `most` lines, in a picture no larger than `room`.
pub fn folds_that_fit(
    verified: &Verified,
    outline: &Outline,
    (focus, most): (usize, usize),
    wrap: i32,
    room: (i32, i32),
) -> Result<FxHashSet<usize>, fmt::Error> {
    let (mut fitting, mut too_many) = (0, most.min(outline.below(0)) + 1);
    let mut tried = too_many - 1;
    while fitting + 1 < too_many {
        let drawing = draw_tableau(verified, outline, &outline.folds(1, focus, tried), wrap, false)?;
        *(if drawing.width <= room.0 && drawing.height <= room.1 { &mut fitting } else { &mut too_many }) = tried;
        tried = (fitting + too_many) / 2;
    }
    Ok(outline.folds(1, focus, fitting))
}

/// Draws the lines that are not under a `folded` one. Formulas wrap at about `wrap` pixels.
pub fn draw_tableau(
    verified: &Verified,
    outline: &Outline,
    folded: &FxHashSet<usize>,
    wrap: i32,
    is_interactive: bool,
) -> Result<Drawing, fmt::Error> {
    let tableau = verified.report.tableau.as_ref().ok_or(fmt::Error)?;
    let mut painter = Painter { verified, tableau, outline, folded, is_interactive, out: String::new() };
    let runs = outline.runs(folded);
    let columns: Vec<Column> = runs.iter().map(|(_, lines)| painter.column(lines, wrap)).collect();
    let block = |(column, (parent, _)): (&Column, &(Option<usize>, _))| {
        let footer_width = column.footer.iter().map(|note| text_width(note, NOTE_SIZE) + 24).max().unwrap_or(0);
        let rows =
            column.lines.iter().map(|(_, rows)| rows.len()).sum::<usize>() + column.header.len() + column.footer.len();
        Block {
            parent: if outline.opens_an_instant(column.lines[0].0.id) { None } else { *parent },
            width: column.width.max(footer_width),
            rows,
            is_trunk: outline.is_trunk(column.lines[0].0),
        }
    };
    let blocks: Vec<Block> = columns.iter().zip(&runs).map(block).collect();
    let passages = Vec::from_iter(outline.passages(&runs).into_iter().map(|(from, to)| Passage { from, to }));
    let Placed { tops, arrows, size } = place(&blocks, &passages, ROW, room_for_instants(wrap));
    let foot = |index: usize| (MARGIN + tops[index].0, MARGIN + tops[index].1 + ROW * blocks[index].rows as i32);
    for (Passage { from, .. }, corners) in passages.iter().zip(arrows) {
        painter.arrow(columns[*from].last(), &corners)?;
    }
    for (index, column) in columns.iter().enumerate() {
        let (centre, top) = (MARGIN + tops[index].0, MARGIN + tops[index].1);
        if let Some(parent) = blocks[index].parent {
            let first = column.lines[0].0.id;
            let class = if outline.is_on_open_branch(first) { "open" } else { "faint" };
            let (x, y) = (foot(parent).0, foot(parent).1 + 6);
            write!(
                painter.out,
                r#"<path class="stroke {class}"{} d="M{x} {y}L{centre} {top}"/>"#,
                painter.step(first)
            )?;
        }
        painter.paint(column, centre, top)?;
    }
    for (index, column) in columns.iter().enumerate().filter(|(_, column)| is_interactive && column.footer.is_empty()) {
        let (last, x, y) = (column.last(), foot(index).0, foot(index).1 + 7);
        write!(painter.out, r#"<g class="toggle" data-fold="{last}"{}><title>Fold</title>"#, painter.step(last + 1))?;
        write!(
            painter.out,
            r#"<circle cx="{x}" cy="{y}" r="6"/><path class="stroke faint" d="M{} {y}h6"/></g>"#,
            x - 3
        )?;
    }
    Ok(Drawing { width: size.0 + 2 * MARGIN, height: size.1 + 2 * MARGIN, markup: painter.out })
}

/// Where formulas wrap early, the screen is narrow, and has room for one instant only.
fn room_for_instants(wrap: i32) -> i32 {
    if wrap < NARROW { wrap } else { 3 * wrap }
}

impl Column<'_> {
    fn last(&self) -> usize {
        self.lines[self.lines.len() - 1].0.id
    }
}

impl<'a> Painter<'a> {
    /// The arrow from a branch that ends its instant with the line `last`.
    fn arrow(&mut self, last: usize, corners: &[Point]) -> fmt::Result {
        let corners = Vec::from_iter(corners.iter().map(|(x, y)| (MARGIN + x, MARGIN + y)));
        let points = Vec::from_iter(corners.iter().map(|(x, y)| format!("{x},{y}"))).join(" ");
        let (class, step) = match self.outline.leaf(last) {
            Some(_) => ("repeat", self.step(last)),
            None => ("passage", self.step(last + 1)),
        };
        write!(self.out, r#"<g class="{class}"{step}><polyline class="stroke" points="{points}"/>"#)?;
        draw_head(corners[corners.len() - 2], corners[corners.len() - 1], &mut self.out)?;
        self.out.write_str("</g>")
    }

    /// Marks a decoration as belonging to a line.
    fn step(&self, line: usize) -> String {
        if self.is_interactive { format!(r#" data-step="{line}" aria-hidden="true""#) } else { String::new() }
    }

    fn column(&self, ids: &[usize], wrap: i32) -> Column<'a> {
        let set = |&id: &usize| {
            let line = &self.tableau.lines[id - 1];
            let mut rows: Vec<Vec<Run>> =
                typeset::rows(&self.verified.pieces(line), wrap).into_iter().map(typeset::runs).collect();
            if self.verified.is_starred(line)
                && let Some(last) = rows.last_mut()
            {
                last.push(Run::sign("*"));
            }
            (line, rows)
        };
        let lines: Vec<(&Line, Vec<Vec<Run>>)> = ids.iter().map(set).collect();
        let widest = |rows: &[Vec<Run>]| {
            rows.iter().zip(0..).map(|(row, index)| typeset::width(row) + INDENT * index.min(1)).max()
        };
        // What is supposed has no justification, so it may reach into that column.
        let formula_width = lines
            .iter()
            .filter(|(line, _)| !line.rule.supposes())
            .filter_map(|(_, rows)| widest(rows))
            .max()
            .unwrap_or(0);
        let note_width =
            lines.iter().map(|(line, _)| text_width(&justification(self.verified, line), NOTE_SIZE)).max().unwrap_or(0);
        let last = ids[ids.len() - 1];
        let number_width = text_width(&format!("{last}."), NOTE_SIZE);
        let header = match ids[0] {
            1 => self.header(wrap),
            first if self.outline.opens_an_instant(first) => {
                let name = typeset::name(&lines[0].0.at, Face::Nominal, false);
                vec![(true, [vec![Run::sign("The next instant, ")], name, vec![Run::sign(":")]].concat())]
            }
            _ => Vec::new(),
        };
        let of_header = |(is_note, row): &(bool, Vec<Run>)| {
            if *is_note {
                // Small type is set a little wider than its size says.
                typeset::width(row) * NOTE_SIZE / typeset::FONT_SIZE + COLUMN_GAP
            } else {
                typeset::width(row)
            }
        };
        let spanning =
            header.iter().map(of_header).chain(lines.iter().filter_map(|(_, rows)| widest(rows))).max().unwrap_or(0);
        let width = number_width + COLUMN_GAP + (formula_width + NOTE_GAP + note_width).max(spanning);
        Column { header, lines, number_width, formula_width, width, footer: self.footer(last) }
    }

    fn header(&self, wrap: i32) -> Vec<(bool, Vec<Run>)> {
        let Opening { supposition, world, rewriting } = opening(self.verified);
        let first = [
            vec![Run::sign(format!("{supposition} "))],
            typeset::name(world, Face::Nominal, false),
            vec![Run::sign(":")],
        ];
        let mut rows = vec![(true, first.concat())];
        if let Some((supposed, how)) = rewriting {
            let indented =
                |(index, row)| [vec![Run::sign(if index > 0 { "     " } else { "" })], typeset::runs(row)].concat();
            rows.extend(typeset::rows(&supposed, wrap).into_iter().enumerate().map(|row| (false, indented(row))));
            rows.push((true, vec![Run::sign(how)]));
        }
        rows
    }

    fn footer(&self, last: usize) -> Vec<String> {
        let Some(leaf) = self.outline.leaf(last) else {
            return self.folded.contains(&last).then(|| fold_note(self.outline, last)).into_iter().collect();
        };
        let mut notes = vec![leaf_words(self.verified, leaf)];
        let (between, after) = twin_words(self.verified);
        let blocked = if leaf.state == LeafState::Open { &self.tableau.blocked[..] } else { &[] };
        notes.extend(
            blocked.iter().take(MAX_BLOCKED).map(|pair| format!("{}{between}{}{after}", pair.nominal, pair.twin)),
        );
        notes.extend(
            blocked.len().checked_sub(MAX_BLOCKED + 1).map(|more| format!("and {} more are blocked", more + 1)),
        );
        notes
    }

    fn paint(&mut self, column: &Column, centre: i32, mut top: i32) -> fmt::Result {
        let left = centre - column.width / 2;
        let formula_x = left + column.number_width + COLUMN_GAP;
        for (is_note, row) in &column.header {
            let (class, step) = (if *is_note { "opening note" } else { "opening" }, self.step(column.lines[0].0.id));
            write!(
                self.out,
                r#"<text class="{class}" x="{formula_x}" y="{}"{step}>{}</text>"#,
                top + BASELINE,
                Spans(row)
            )?;
            top += ROW;
        }
        for (line, rows) in &column.lines {
            let (y, height) = (top + BASELINE, ROW * rows.len() as i32);
            self.open_line(line)?;
            write!(
                self.out,
                r#"<rect class="hit" x="{}" y="{top}" width="{}" height="{height}" rx="4"/>"#,
                left - 6,
                column.width + 12
            )?;
            write!(
                self.out,
                r#"<text class="note end" x="{}" y="{y}">{}.</text>"#,
                left + column.number_width,
                line.id
            )?;
            for (row, index) in rows.iter().zip(0..) {
                write!(self.out, r#"<text x="{}" y="{}""#, formula_x + INDENT * index.min(1), y + ROW * index)?;
                if !self.is_interactive {
                    // An exported picture may meet other fonts, and must not overlap in them.
                    write!(self.out, r#" textLength="{}""#, typeset::width(row))?;
                }
                write!(self.out, ">{}</text>", Spans(row))?;
            }
            let x = formula_x + column.formula_width + NOTE_GAP;
            write!(
                self.out,
                r#"<text class="note" x="{x}" y="{y}">{}</text></g>"#,
                justification(self.verified, line)
            )?;
            top += height;
        }
        self.paint_footer(column, centre, top)
    }

    fn open_line(&mut self, line: &Line) -> fmt::Result {
        if !self.is_interactive {
            return self.out.write_str("<g>");
        }
        let (id, leaf) = (line.id, self.outline.leaf(line.id));
        let list = |lines: &[usize]| lines.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let (from, clash) = (list(&line.from), list(leaf.map_or(&[], |leaf| &leaf.clash)));
        write!(
            self.out,
            r#"<g class="line" role="treeitem" tabindex="-1" data-line="{id}" data-from="{from}" data-clash="{clash}""#
        )?;
        if leaf.is_none() {
            write!(self.out, r#" aria-expanded="{}""#, !self.folded.contains(&id))?;
        }
        let (formula, sentence) = (plain(&self.verified.pieces(line)), line_sentence(self.verified, line, leaf));
        write!(self.out, r#" aria-label="{id}. {}. {1}" data-why="{1}">"#, Escaped(&formula), Escaped(&sentence))
    }

    fn paint_footer(&mut self, column: &Column, centre: i32, top: i32) -> fmt::Result {
        let Some((first, rest)) = column.footer.split_first() else { return Ok(()) };
        let last = column.last();
        let (half, y, step) = (text_width(first, NOTE_SIZE) / 2, top + BASELINE - 1, self.step(last));
        if self.outline.leaf(last).is_some_and(|leaf| leaf.repeats.is_some()) {
            let words = with_nominals(first, (" repeats ", ""));
            return write!(
                self.out,
                r#"<g class="repeat"{step}><text class="note middle" x="{centre}" y="{y}">{}</text></g>"#,
                Spans(&words)
            );
        }
        let (mark_x, mark_y) = (centre - half - 3, y - 5);
        let shift = match self.outline.leaf(last).map(|leaf| leaf.state) {
            Some(LeafState::Closed) => write!(
                self.out,
                r#"<g class="closed"{step}><path class="stroke" d="M{} {}l10 10m0 -10l-10 10"/>"#,
                mark_x - 5,
                mark_y - 5
            )
            .map(|()| 8),
            Some(LeafState::Open) => {
                write!(self.out, r#"<g class="open"{step}><circle class="stroke" cx="{mark_x}" cy="{mark_y}" r="5"/>"#)
                    .map(|()| 8)
            }
            Some(LeafState::Unexplored) if !self.verified.is_exercise => write!(self.out, "<g{step}>").map(|()| 0),
            state => {
                let (class, data) = if state.is_some() { ("toggle unfinished", "branch") } else { ("toggle", "fold") };
                write!(self.out, r#"<g class="{class}" data-{data}="{last}"{step}>"#)?;
                write!(
                    self.out,
                    r#"<rect class="stroke faint dashed" x="{}" y="{}" width="{}" height="22" rx="11"/>"#,
                    centre - half - 11,
                    top + 2,
                    2 * half + 22
                )
                .map(|()| 0)
            }
        }?;
        write!(self.out, r#"<text class="note middle" x="{}" y="{y}">{}</text>"#, centre + shift, Escaped(first))?;
        for (note, row) in rest.iter().zip(1..) {
            write!(
                self.out,
                r#"<text class="note middle" x="{centre}" y="{}">{}</text>"#,
                y + ROW * row - 6,
                Spans(&with_nominals(note, twin_words(self.verified)))
            )?;
        }
        self.out.write_str("</g>")
    }
}

/// A note such as "k is blocked by its twin j", with its two names set as nominals.
fn with_nominals(note: &str, (between, after): (&str, &str)) -> Vec<Run> {
    let Some((blocked, twin)) = note.strip_suffix(after).unwrap_or(note).split_once(between) else {
        return vec![Run::sign(note)];
    };
    let name = |name: &str| typeset::name(name, Face::Nominal, false);
    [name(blocked), vec![Run::sign(between)], name(twin), vec![Run::sign(after)]].concat()
}
