//! Each family of logics ordered by inclusion, weakest at the bottom, each marked with its verdict.

use super::geometry::{Point, plus};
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

/// Where books put the logics of the cube: its front face has K, KB, B and T, and 4 leads to the back.
const CUBE: [(Logic, Point); 15] = [
    (Logic::K, (0, 372)),
    (Logic::KB, (340, 372)),
    (Logic::D, (0, 242)),
    (Logic::DB, (340, 242)),
    (Logic::T, (0, 92)),
    (Logic::B, (340, 92)),
    (Logic::K4, (92, 280)),
    (Logic::K5, (150, 334)),
    (Logic::K45, (232, 280)),
    (Logic::KB4, (432, 280)),
    (Logic::D4, (92, 150)),
    (Logic::D5, (150, 204)),
    (Logic::D45, (232, 150)),
    (Logic::S4, (92, 0)),
    (Logic::S5, (432, 0)),
];

/// The figure that a logic belongs to.
fn figure_of(logic: Logic) -> &'static str {
    if logic.has(Condition::Finite) { Logic::I4.family() } else { logic.family() }
}

/// A figure for each family of logics. Without `all`, they are the cube, and those with the `current` logic or a weakest one.
pub fn draw_families(
    comparison: &Comparison,
    all: bool,
    current: Logic,
) -> Result<Vec<(&'static str, Drawing)>, fmt::Error> {
    let (cube, mut figures) = (Logic::K.family(), Vec::new());
    for title in [Logic::K, Logic::K43, Logic::I4, Logic::N].map(figure_of) {
        let is_wanted =
            all || title == cube || comparison.weakest.iter().chain([&current]).any(|&logic| figure_of(logic) == title);
        let shown: Vec<&Standing> =
            comparison.results.iter().filter(|result| figure_of(result.logic) == title).collect();
        if is_wanted {
            figures.push((
                title,
                if title == cube { draw_cube(&shown, comparison) } else { draw_layers(&shown, comparison) }?,
            ));
        }
    }
    Ok(figures)
}

fn half_width(result: &Standing) -> i32 {
    text_width(result.logic.name(), 18) / 2 + 20
}

/// The pairs of which the second includes the first, with none in between.
fn covers(shown: &[&Standing]) -> Vec<(usize, usize)> {
    let below = |a: usize, b: usize| a != b && shown[b].logic.includes(shown[a].logic);
    let indices = || 0..shown.len();
    let pairs = indices().flat_map(|a| indices().map(move |b| (a, b)));
    pairs.filter(|&(a, b)| below(a, b) && !indices().any(|c| below(a, c) && below(c, b))).collect()
}

fn draw_cube(shown: &[&Standing], comparison: &Comparison) -> Result<Drawing, fmt::Error> {
    let corner =
        |logic: Logic| CUBE.into_iter().find(|(known, _)| *known == logic).map_or((0, 0), |(_, corner)| corner);
    let centres: Vec<Point> =
        shown.iter().map(|result| plus(corner(result.logic), (MARGIN + 30, MARGIN + HALF_HEIGHT))).collect();
    let mut markup = String::new();
    for ((x1, y1), (x2, y2)) in covers(shown).into_iter().map(|(a, b)| (centres[a], centres[b])) {
        write!(markup, r#"<path class="stroke faint" d="M{x1} {y1}L{x2} {y2}"/>"#)?;
    }
    for (result, &centre) in shown.iter().zip(&centres) {
        draw_logic(result, comparison.weakest.contains(&result.logic), centre, half_width(result), &mut markup)?;
    }
    let (width, height) =
        plus((corner(Logic::S5).0, corner(Logic::K).1), (2 * MARGIN + 70, 2 * (MARGIN + HALF_HEIGHT)));
    Ok(Drawing { width, height, markup })
}

fn draw_layers(shown: &[&Standing], comparison: &Comparison) -> Result<Drawing, fmt::Error> {
    let track = |result: &&Standing| Track {
        length: 1,
        before: half_width(result),
        after: half_width(result),
        ..Track::default()
    };
    let mut tracks: Vec<Track> = shown.iter().map(track).collect();
    let routes = place(&mut tracks, &covers(shown), 0);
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
