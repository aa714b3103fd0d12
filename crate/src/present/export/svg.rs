//! Pictures that stand alone.

use crate::present::explain::{Verified, caption, headline};
use crate::present::figure::node::Look;
use crate::present::figure::{Drawing, Escaped, Outline, draw_model, draw_tableau};
use crate::report::{Countermodel, Tableau};
use std::fmt::{self, Write};

const STYLE: &str = include_str!("../figure/figure.css");
const WRAP: i32 = 560;

pub fn document(
    verified: &Verified,
    tableau: Option<&Tableau>,
    model: Option<&Countermodel>,
    out: &mut String,
) -> fmt::Result {
    let report = &verified.report;
    let mut drawings: Vec<Drawing> = Vec::new();
    if let Some(model) = model {
        drawings.push(draw_model(model, report.logic, Look { bulldozed: true, vertical: false }, false)?);
    }
    if let Some(tableau) = tableau {
        drawings.push(draw_tableau(verified, tableau, &Outline::new(tableau), &Default::default(), WRAP, false)?);
    }
    let width = drawings.iter().map(|drawing| drawing.width).max().unwrap_or(0);
    let height: i32 = drawings.iter().map(|drawing| drawing.height).sum();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="figure" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    let formula: String = report.reading.chars().take(400).collect();
    writeln!(out, "<title>{}: {}</title>", Escaped(&formula), headline(report))?;
    model.into_iter().try_for_each(|model| writeln!(out, "<desc>{}</desc>", caption(model, report.logic, true)))?;
    writeln!(out, "<style>\n{}</style>", STYLE.split_once("*/\n").map_or(STYLE, |(_, rules)| rules))?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
    let mut top = 0;
    for drawing in drawings {
        writeln!(out, r#"<g transform="translate({} {top})">{}</g>"#, (width - drawing.width) / 2, drawing.markup)?;
        top += drawing.height;
    }
    writeln!(out, "</svg>")
}
