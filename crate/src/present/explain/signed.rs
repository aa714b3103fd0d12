//! Why each signed rule allows its line, in words.

use super::Verified;
use crate::logic::Rule;
use crate::report::Line;

/// "forces" or "does not force".
pub fn forces(is_forced: bool) -> &'static str {
    if is_forced { "forces" } else { "does not force" }
}

pub fn sentence(verified: &Verified, line: &Line) -> String {
    let (first, at) = (line.from[0], &line.at);
    let source = &verified.lines()[first - 1].at;
    let this = forces(line.forced == Some(true));
    let later = || {
        let how = if source == at { "counts as later than itself".to_owned() } else { format!("lies above {source}") };
        format!("{at} {how} (line {})", line.from[1])
    };
    let new_world = || verified.other_end(line).map_or("", |(world, _)| world);
    match line.rule {
        Rule::TAnd => format!("{at} forces the conjunction in line {first}, so it forces each side."),
        Rule::FAnd => format!(
            "{at} does not force the conjunction in line {first}, so it fails to force one side. This branch takes this side."
        ),
        Rule::TOr => {
            format!("{at} forces the disjunction in line {first}, so it forces one side. This branch takes this side.")
        }
        Rule::FOr => format!("{at} does not force the disjunction in line {first}, so it forces neither side."),
        Rule::TImp => format!(
            "{source} forces the implication in line {first}, and {}. So {at} does not force its left side, or forces its right side. This branch takes this case.",
            later()
        ),
        Rule::FImp if line.access => format!(
            "{at} does not force the implication in line {first}, so some world at or above {at} forces its left side and not its right side. Call it {}.",
            new_world()
        ),
        Rule::FImp => {
            let side = if line.forced == Some(true) { "left" } else { "right" };
            format!("{at} is the world that line {first} asks for, so it {this} the {side} side.")
        }
        Rule::TNot => {
            format!(
                "{source} forces the negation in line {first}, and {}. So {at} does not force what it denies.",
                later()
            )
        }
        Rule::FNot if line.access => format!(
            "{at} does not force the negation in line {first}, so some world at or above {at} forces what it denies. Call it {}.",
            new_world()
        ),
        Rule::FNot => format!("{at} is the world that line {first} asks for, so it forces what the negation denies."),
        Rule::TIff => format!("{at} forces the equivalence in line {first}, so it forces the implication each way."),
        Rule::FIff => format!(
            "{at} does not force the equivalence in line {first}, so it fails to force the implication one way. This branch takes this way."
        ),
        _ => format!("What is forced stays forced: {source} forces this (line {first}), and {}.", later()),
    }
}
