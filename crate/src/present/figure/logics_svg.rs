//! The logics ordered by inclusion, weakest at the bottom, each marked with its verdict.

use super::layers::place;
use super::markup::Drawing;
use super::track::Track;
use super::typeset::text_width;
use crate::logic::{Condition, Logic};
use crate::report::Verdict;
use crate::report::comparison::{Comparison, Standing};
use std::fmt::{self, Write};

const LAYER: i32 = 76;
const HALF_HEIGHT: i32 = 15;
const MARGIN: i32 = 8;

/// Draws all logics, or else K, the five orders, the weakest with a proof, the `current` one, and beside a flow the others.
pub fn draw_logics(comparison: &Comparison, all: bool, current: Logic) -> Result<Drawing, fmt::Error> {
    let is_basic = |logic: Logic| {
        logic.conditions().is_empty() || logic.is_order() && !logic.has(Condition::Finite) && !logic.is_flow()
    };
    let comes_first = |logic: Logic| {
        is_basic(logic)
            || logic.is_flow() && current.is_flow()
            || logic == current
            || comparison.weakest.contains(&logic)
    };
    let shown: Vec<&Standing> = comparison.results.iter().filter(|result| all || comes_first(result.logic)).collect();
    let below = |a: usize, b: usize| a != b && shown[b].logic.includes(shown[a].logic);
    let indices = || 0..shown.len();
    let pairs = indices().flat_map(|a| indices().map(move |b| (a, b)));
    let covers: Vec<(usize, usize)> =
        pairs.filter(|&(a, b)| below(a, b) && !indices().any(|c| below(a, c) && below(c, b))).collect();

    let half_width = |result: &Standing| text_width(result.logic.name(), 18) / 2 + 20;
    let track = |result: &&Standing| Track {
        length: 1,
        before: half_width(result),
        after: half_width(result),
        ..Track::default()
    };
    let mut tracks: Vec<Track> = shown.iter().map(track).collect();
    let routes =
        place(&mut tracks, &covers, shown.iter().position(|result| result.logic.conditions().is_empty()).unwrap_or(0));
    let left = tracks.iter().map(|track| track.across - track.before).min().unwrap_or(0) - MARGIN;
    let top_layer = tracks.iter().map(|track| track.layer).max().unwrap_or(0);
    let y = |layer: usize| MARGIN + HALF_HEIGHT + LAYER * (top_layer - layer) as i32;

    let mut out = String::new();
    for route in routes {
        let first = &tracks[route.tracks[0]];
        write!(out, r#"<path class="stroke faint" d="M{} {}"#, first.across - left, y(first.layer) - HALF_HEIGHT)?;
        for (track, &index) in route.tracks[1..].iter().map(|index| (&tracks[*index], index)) {
            write!(out, "L{} {}", track.across - left, y(track.layer) + HALF_HEIGHT)?;
            if index >= shown.len() {
                write!(out, "V{}", y(track.layer + track.length - 1) - HALF_HEIGHT)?;
            }
        }
        out.write_str(r#""/>"#)?;
    }
    for (result, track) in shown.iter().zip(&tracks) {
        draw_logic(
            result,
            comparison.weakest.contains(&result.logic),
            (track.across - left, y(track.layer)),
            track.before,
            &mut out,
        )?;
    }
    let width = tracks.iter().map(|track| track.across + track.after).max().unwrap_or(0) - left + MARGIN;
    Ok(Drawing { width, height: y(0) + HALF_HEIGHT + MARGIN, markup: out })
}

fn draw_logic(result: &Standing, is_weakest: bool, (x, y): (i32, i32), half: i32, out: &mut String) -> fmt::Result {
    let (class, mark) = match result.verdict {
        Verdict::Valid | Verdict::Satisfiable => ("yes", "m-5 0l3 4l6 -8"),
        Verdict::Invalid | Verdict::Unsatisfiable => ("no", "m-4 -4l8 8m0 -8l-8 8"),
        Verdict::Unknown => ("unknown", "m-3 -3c0 -4 7 -4 6 0c0 2 -3 2 -3 5m0 2v2"),
    };
    let (logic, weakest) = (result.logic, if is_weakest { " weakest" } else { "" });
    let label = format!("{logic}, {}: {}", logic.frames(), result.verdict.name());
    write!(
        out,
        r#"<g class="logic {class}{weakest}" role="button" tabindex="-1" data-logic="{logic}" aria-label="{label}"><title>{label}</title>"#
    )?;
    write!(
        out,
        r#"<rect class="ring" x="{}" y="{}" width="{}" height="{}" rx="8"/>"#,
        x - half,
        y - HALF_HEIGHT,
        2 * half,
        2 * HALF_HEIGHT
    )?;
    write!(
        out,
        r#"<path class="stroke" d="M{} {y}{mark}"/><text class="middle" x="{}" y="{}">{logic}</text></g>"#,
        x - half + 15,
        x + 9,
        y + 6
    )
}
