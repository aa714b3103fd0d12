//! Makes one move on a sheet, or says what is wrong with it or what it still lacks.

use super::propose::{Conclusions, conclusions, suits};
use super::reply::{Outcome, Reply};
use super::sheet::{MAX_LINES, Sheet};
use super::tool::Tool;
use super::{open, words};
use crate::check::{Step, closes};
use crate::logic::Rule;
use crate::report::LeafState;
use crate::report::work::{Action, Move};
use crate::syntax::{Assertion, Binding, Name};

const MAX_PERMUTED: usize = 5;

/// What a move that is right and complete would do.
pub struct Judged {
    /// The move with just the lines that it uses, in the rule's order.
    pub tidy: Move,
    pub conclusions: Conclusions,
}

/// Judges a move and makes it. Returns the last lines of the branches that go on from it.
pub fn play(sheet: &mut Sheet, step: &Move) -> Result<Vec<usize>, Reply> {
    let judged = judge(sheet, step)?;
    make(sheet, judged)
}

pub fn make(sheet: &mut Sheet, Judged { tidy, conclusions }: Judged) -> Result<Vec<usize>, Reply> {
    match tidy.action {
        Action::Apply(_) | Action::Frame(_) => return Ok(sheet.extend(tidy.branch, conclusions)),
        Action::Close => sheet.finish(tidy.branch, LeafState::Closed, tidy.lines),
        Action::Open => {
            sheet.found = Some(open::claim(sheet, tidy.branch)?);
            sheet.finish(tidy.branch, LeafState::Open, Vec::new());
        }
    }
    Ok(Vec::new())
}

pub fn judge(sheet: &mut Sheet, step: &Move) -> Result<Judged, Reply> {
    if sheet.is_solved() || !sheet.unfinished().contains(&step.branch) {
        return Err(Reply::note("No unfinished branch ends there."));
    }
    let bare = |lines| Judged { tidy: Move { lines, worlds: Vec::new(), ..*step }, conclusions: Vec::new() };
    match step.action {
        Action::Apply(_) | Action::Frame(_) => {
            let class = sheet.class.clone();
            let tool = Tool::of(step.action, &class, sheet.calculus.style, &sheet.input.store);
            apply(sheet, step, &tool.ok_or_else(|| Reply::note("There is no such rule."))?)
        }
        Action::Close => clash(sheet, picked(sheet, step, 2)?).map(bare),
        Action::Open => Ok(bare(Vec::new())),
    }
}

/// The last `most` lines that were picked, if they are on the branch.
fn picked<'a>(sheet: &Sheet, step: &'a Move, most: usize) -> Result<&'a [usize], Reply> {
    let (lines, branch) = (&step.lines[step.lines.len().saturating_sub(most)..], sheet.branch(step.branch));
    let Some(&stray) = lines.iter().find(|line| !branch.contains(line)) else { return Ok(lines) };
    if !(1..=sheet.len()).contains(&stray) {
        return Err(Reply::note(&format!("There is no line {stray}.")));
    }
    let message =
        format!("Line {stray} is on another branch. You are working on the one that ends in line {}.", step.branch);
    Err(Reply::wrong(message, &[stray]))
}

fn clash(sheet: &mut Sheet, lines: &[usize]) -> Result<Vec<usize>, Reply> {
    let mut are_a_clash = |lines: &[usize]| {
        let steps: Vec<Step> = lines.iter().map(|&line| sheet.step(line).clone()).collect();
        closes(&mut sheet.input.store, sheet.calculus, &steps.iter().collect::<Vec<_>>())
    };
    match *lines {
        [] => Err(Reply::new(Outcome::Line, "Pick the lines that clash.".into(), &[])),
        [.., last] if are_a_clash(&[last]) => Ok(vec![last]),
        [a, b] if are_a_clash(lines) => Ok(vec![a.min(b), a.max(b)]),
        [a, b] => {
            let (first, second) = (sheet.step(a).clone(), sheet.step(b).clone());
            let moved = Step { at: first.at, ..second };
            let why = match closes(&mut sheet.input.store, sheet.calculus, &[&first, &moved]) {
                true => format!("one speaks of {}, and the other of {}", sheet.spell(first.at), sheet.spell(second.at)),
                false if sheet.calculus.is_signed() => "that takes one formula, with T and with F".to_owned(),
                false => "neither is the negation of the other".to_owned(),
            };
            Err(Reply::wrong(format!("Lines {a} and {b} do not clash: {why}."), lines))
        }
        _ => Err(Reply::new(Outcome::Line, format!("Pick the line that clashes with line {}.", lines[0]), lines)),
    }
}

fn apply(sheet: &mut Sheet, step: &Move, tool: &Tool) -> Result<Judged, Reply> {
    let Tool { rule, schema, .. } = *tool;
    if !sheet.calculus.allows(rule) || rule.supposes() || schema.alternatives.is_empty() {
        return Err(Reply::wrong(words::missing_rule(sheet, rule), &[]));
    }
    if sheet.len() >= MAX_LINES {
        return Err(Reply::note("The tableau has 3,000 lines, which is the limit of an exercise."));
    }
    let lines = picked(sheet, step, schema.premises.len())?;
    let orders = orders(sheet, tool, lines)?;
    let worlds = worlds(sheet, step, tool, lines)?;
    for lines in &orders {
        if let Some(conclusions) = conclusions(sheet, step.branch, tool, lines, &worlds) {
            let tidy = Move { lines: lines.clone(), worlds: step.worlds[..worlds.len()].to_vec(), ..*step };
            return is_news(sheet, step.branch, &conclusions).map(|()| Judged { tidy, conclusions });
        }
    }
    let is_old_for_new =
        tool.new_worlds_picked() == 1 && worlds.last().is_some_and(|world| sheet.worlds(step.branch).contains(world));
    let message = match (&orders[0][..], worlds.last()) {
        (premises @ [_, _, ..], _) if !is_old_for_new => words::misfit(sheet, tool, premises),
        (_, Some(&old)) if is_old_for_new => format!(
            "{} is not new. {} needs a world of which the branch says nothing yet.",
            sheet.spell(old),
            tool.label()
        ),
        _ => format!("{} does not apply there.", tool.label()),
    };
    Err(Reply::wrong(message, lines))
}

/// The orders of the picked lines in which each has the form that the rule needs. There is at least one.
fn orders(sheet: &mut Sheet, tool: &Tool, lines: &[usize]) -> Result<Vec<Vec<usize>>, Reply> {
    let forms = &tool.schema.premises;
    let mut suits = |form: Assertion, line: usize| {
        let step = sheet.step(line).clone();
        suits(&mut sheet.input.store, tool, form, &step, &mut Binding::default())
    };
    let mut orders = permutations(lines);
    orders
        .retain(|order| order.len() == forms.len() && forms.iter().zip(order).all(|(&form, &line)| suits(form, line)));
    if !orders.is_empty() {
        return Ok(orders);
    }
    if forms.len() > 2
        && lines.len() < forms.len()
        && lines.iter().all(|&line| forms.iter().any(|&form| suits(form, line)))
    {
        let message = format!("{}: Pick edge {} of {}.", tool.label(), lines.len() + 1, forms.len());
        return Err(Reply::new(Outcome::Line, message, lines));
    }
    // One line may stand in either place, and the reply is about the place that is left.
    let mut places = lines.iter().flat_map(|&line| (0..forms.len()).map(move |place| (line, place)));
    let filled = places.find(|&(line, place)| suits(forms[place], line));
    let needed = filled.map_or(forms[0], |(_, place)| forms[forms.len() - 1 - place]);
    let other = lines.iter().rposition(|&line| filled.is_none_or(|(used, _)| used != line)).map(|at| lines[at]);
    match other.or(lines.get(1).copied()) {
        Some(line) => Err(Reply::wrong(words::wrong_form(sheet, tool, needed, line), &[line])),
        None => {
            let beside = if lines.is_empty() { String::new() } else { format!(" to go with line {}", lines[0]) };
            let message = format!("{}: Pick {}{beside}.", tool.label(), words::form(sheet, tool.schema, needed));
            Err(Reply::new(Outcome::Line, message, lines))
        }
    }
}

/// The given order comes first. Many lines must be picked in the order of the rule.
fn permutations(lines: &[usize]) -> Vec<Vec<usize>> {
    if !(2..=MAX_PERMUTED).contains(&lines.len()) {
        return vec![lines.to_vec()];
    }
    let starting_with = |first: usize| {
        let rest = [&lines[..first], &lines[first + 1..]].concat();
        permutations(&rest).into_iter().map(move |rest| [&[lines[first]], &rest[..]].concat())
    };
    (0..lines.len()).flat_map(starting_with).collect()
}

fn worlds(sheet: &Sheet, step: &Move, tool: &Tool, lines: &[usize]) -> Result<Vec<Name>, Reply> {
    let (mut worlds, schema) = (Vec::new(), tool.schema);
    for place in 0..schema.any.len() + tool.new_worlds_picked() {
        let is_new = place >= schema.any.len();
        let offered = if is_new { sheet.worlds_and_new(step.branch) } else { sheet.worlds(step.branch) };
        match step.worlds.get(place).and_then(|&index| offered.get(index)) {
            Some(world) if !is_new && worlds.contains(world) && tool.rule != Rule::Frame => {
                return Err(Reply::note(&format!("{} compares two different worlds.", tool.label())));
            }
            Some(&world) => worlds.push(world),
            None => {
                let prompt = Reply::new(Outcome::World, words::world_prompt(tool, place, is_new), lines);
                return Err(Reply { choices: sheet.input.store.spellings(offered), ..prompt });
            }
        }
    }
    Ok(worlds)
}

/// Refuses a step that would only repeat lines of the branch, and a split that the branch has been through.
fn is_news(sheet: &Sheet, end: usize, conclusions: &Conclusions) -> Result<(), Reply> {
    let branch = sheet.branch(end);
    for alternative in conclusions {
        let Some(old) = alternative.iter().map(|step| sheet.find(&branch, step)).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let is_this_split = |line: &usize| {
            let (there, new) = (sheet.step(*line), &alternative[0]);
            there.written == new.written && there.from == new.from
        };
        if conclusions.len() == 1 || old.iter().all(is_this_split) {
            let message = format!("The branch has that already, in {}.", words::cite(&old));
            return Err(Reply::new(Outcome::Note, message, &old));
        }
    }
    Ok(())
}
