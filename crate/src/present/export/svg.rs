//! Pictures that stand alone.

use crate::present::diagram::Diagram;
use crate::present::explain::{Verified, headline};
use crate::present::figure::typeset::text_width;
use crate::present::figure::{Drawing, Escaped, Outline, draw_model, draw_tableau};
use crate::report::Tableau;
use std::fmt::{self, Write};

const STYLE: &str = include_str!("../figure/figure.css");
const WRAP: i32 = 560;
const LEAST_NOTE_WIDTH: i32 = 300;
const NOTE_ROW: i32 = 18;

/// Small text in centred lines of at most `most` pixels.
fn note(text: &str, most: i32) -> Result<Drawing, fmt::Error> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text_width(line, 14) + text_width(word, 14) < most => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    // The margin is for a font that runs wider than ours.
    let width = lines.iter().map(|line| text_width(line, 14) * 9 / 8 + 16).max().unwrap_or(0);
    let mut drawing = Drawing { width, height: 0, markup: String::new() };
    for line in lines {
        drawing.height += NOTE_ROW;
        let (x, y) = (width / 2, drawing.height - 6);
        write!(drawing.markup, r#"<text class="note middle legend" x="{x}" y="{y}">{}</text>"#, Escaped(&line))?;
    }
    drawing.height += 8 * i32::from(width > 0);
    Ok(drawing)
}

pub fn document(
    verified: &Verified,
    tableau: Option<&Tableau>,
    model: Option<&Diagram>,
    out: &mut String,
) -> fmt::Result {
    let report = &verified.report;
    let mut drawings: Vec<Drawing> = Vec::new();
    if let Some(model) = model {
        let picture = draw_model(model, false, false)?;
        let legend = note(&model.legend().join(" "), picture.width.clamp(LEAST_NOTE_WIDTH, WRAP))?;
        drawings.extend([picture, legend]);
    }
    if let Some(tableau) = tableau {
        drawings.push(draw_tableau(verified, &Outline::new(tableau), &Default::default(), WRAP, false)?);
    }
    for warning in &report.warnings {
        drawings.push(note(&format!("Warning: {}", warning.replace('`', "")), WRAP)?);
    }
    let width = drawings.iter().map(|drawing| drawing.width).max().unwrap_or(0);
    let height: i32 = drawings.iter().map(|drawing| drawing.height).sum();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="figure" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    let formula: String = report.reading.chars().take(400).collect();
    writeln!(out, "<title>{}: {}</title>", Escaped(&formula), headline(report))?;
    model.into_iter().try_for_each(|model| writeln!(out, "<desc>{}</desc>", model.caption()))?;
    writeln!(out, "<style>\n{}</style>", STYLE.split_once("*/\n").map_or(STYLE, |(_, rules)| rules))?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
    let mut top = 0;
    for drawing in drawings {
        writeln!(out, r#"<g transform="translate({} {top})">{}</g>"#, (width - drawing.width) / 2, drawing.markup)?;
        top += drawing.height;
    }
    writeln!(out, "</svg>")
}
