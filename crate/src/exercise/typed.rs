//! Conclusions that the reader types: `φ, w1`, `T φ, w1`, `w0 R w1`, `w0 ≤ w1` and `w0 = w1`, or `@j φ` and `@i ◇j*`.

use super::play::Judged;
use super::reply::{Outcome, Reply};
use super::sheet::{Sheet, said};
use super::tool::Tool;
use super::words;
use crate::base::{Convention, Direction, Error, ErrorKind};
use crate::check::Step;
use crate::syntax::{Id, Input, Name, Node, Reader};

/// Checks that the texts are the conclusions. The alternatives may come in any order, and so may the lines of each.
pub fn check(sheet: &mut Sheet, judged: &Judged, typed: &[String]) -> Result<(), Reply> {
    let Judged { tidy, conclusions } = judged;
    let tool = Tool::of(tidy.action, &sheet.class, sheet.calculus.style, &sheet.input.store);
    let new = tool.map_or(0, |tool| tool.schema.new.len()).max(1);
    // The alternative and the line that each text is for.
    let fields: Vec<(usize, usize)> = conclusions
        .iter()
        .enumerate()
        .flat_map(|(branch, lines)| (0..lines.len()).map(move |line| (branch, line)))
        .collect();
    let title = |&(branch, line): &(usize, usize)| match (conclusions.len(), conclusions[branch].len()) {
        (1, 1) => "Conclusion".to_owned(),
        (1, _) => format!("Conclusion {}", line + 1),
        (_, 1) => format!("Branch {}", branch + 1),
        _ => format!("Branch {}, line {}", branch + 1, line + 1),
    };
    let choices: Vec<String> = fields.iter().map(title).collect();
    let again = |outcome, message, place| Reply {
        choices: choices.clone(),
        place,
        ..Reply::new(outcome, message, &tidy.lines)
    };
    let source = if tidy.lines.is_empty() { String::new() } else { format!(" from {}", words::cite(&tidy.lines)) };
    let by = format!("{source} by {}", words::label(sheet, tidy.action));
    if typed.len() != choices.len() || typed.iter().any(|text| text.trim().is_empty()) {
        return Err(again(
            Outcome::Conclusions,
            format!("Type what follows{by}, as the tableau writes its lines."),
            None,
        ));
    }
    let worlds = sheet.worlds_and(tidy.branch, new).to_vec();
    // A signed line is compared as the modal formula that stands for it.
    let mut as_said = |step: &Step| (step.at, said(step, &mut sheet.input.store));
    let mut left: Vec<Vec<(Name, Id)>> =
        conclusions.iter().map(|steps| steps.iter().map(&mut as_said).collect()).collect();
    let all = left.concat();
    let mut alternative = Vec::new();
    for (index, text) in typed.iter().enumerate() {
        // A slip in writing is no mistake in logic.
        let line = read_either_way(sheet, &worlds, text, &all)
            .map_err(|error| again(Outcome::Conclusions, error.message, Some((index, error.start, error.end))))?;

        if let (branch, 0) = fields[index] {
            alternative = left
                .iter()
                .position(|lines| lines.contains(&line) && lines.len() == conclusions[branch].len())
                .map(|at| left.remove(at))
                .unwrap_or_default();
        }
        if let Some(at) = alternative.iter().position(|&expected| expected == line) {
            alternative.remove(at);
            continue;
        }
        let fault = match (all.contains(&line), all.iter().any(|&(_, formula)| formula == line.1)) {
            (true, _) => "is one of the conclusions, but it does not belong in this place".to_owned(),
            (_, true) => format!("has the right formula, but that does not follow at {}", sheet.spell(line.0)),
            _ => format!("is not what follows{by}"),
        };
        let whole = Some((index, 0, text.encode_utf16().count()));
        return Err(again(Outcome::Wrong, format!("`{}` {fault}.", text.trim()), whole));
    }
    Ok(())
}

/// Capitals may be typed as the formula had them, or as the tableau writes them.
fn read_either_way(
    sheet: &mut Sheet,
    worlds: &[Name],
    text: &str,
    concluded: &[(Name, Id)],
) -> Result<(Name, Id), Error> {
    let [as_typed, as_shown] = [sheet.options.convention, Convention::Auto]
        .map(|convention| read(sheet, worlds, text, convention).map(|line| as_concluded(sheet, line, concluded)));
    if as_shown.as_ref().is_ok_and(|line| concluded.contains(line)) { as_shown } else { as_typed }
}

/// An equality may be typed either way round.
fn as_concluded(sheet: &Sheet, (at, formula): (Name, Id), concluded: &[(Name, Id)]) -> (Name, Id) {
    let (store, mut lines) = (&sheet.input.store, concluded.iter().copied());
    let is_mirror_image =
        |&(other, named): &(Name, Id)| store[formula] == Node::Nom(other) && store[named] == Node::Nom(at);
    lines.clone().find(|&line| line == (at, formula)).or_else(|| lines.find(is_mirror_image)).unwrap_or((at, formula))
}

fn read(sheet: &mut Sheet, worlds: &[Name], text: &str, convention: Convention) -> Result<(Name, Id), Error> {
    let (macros, names) = (sheet.options.macros.clone(), sheet.input.store.spellings(worlds));
    let reader = Reader::new(None, &macros, &names, convention)?;
    let world =
        |text: &str| Some(worlds[names.iter().position(|name| Some(name) == reader.name(text.trim()).as_ref())?]);
    let text = text.trim_end().trim_end_matches(['*', '∗']);
    for (place, sign) in ["R", "=", "<", "≤", "<=", "\\leq"].into_iter().flat_map(|sign| text.match_indices(sign)) {
        if let (Some(at), Some(other)) = (world(&text[..place]), world(&text[place + sign.len()..])) {
            let other = sheet.input.store.add(Node::Nom(other));
            return Ok((
                at,
                if sign == "=" { other } else { sheet.input.store.add(Node::Dia(Direction::Future, other)) },
            ));
        }
    }
    if let Some((formula, label)) = text.rsplit_once(',')
        && let Some(at) = world(label)
    {
        let sign = formula.trim_start().chars().next().filter(|sign| "TF".contains(*sign));
        return match sign {
            Some(sign) if sheet.calculus.is_signed() => {
                // A space in place of the sign keeps an error at its place.
                let reader = Reader::new(Some(sheet.calculus.logic), &macros, &[], convention)?;
                let unsigned = parse(sheet, &reader, &formula.replacen(sign, " ", 1))?;
                Ok((at, sheet.input.store.signed(sign == 'T', unsigned)))
            }
            None if sheet.calculus.is_signed() && sheet.class.added.is_empty() => {
                Err(Error::new(ErrorKind::Syntax, "A line starts with its sign.")
                    .with_help(format!("Write `T φ, {label}` or `F φ, {label}`.", label = label.trim())))
            }
            _ => Ok((at, parse(sheet, &reader, formula)?)),
        };
    }
    // The world is looked for first, since without one the text may be no formula at all.
    let (example, is_signed) = (&names[sheet.input.nominals.len()], sheet.calculus.is_signed());
    let no_world = || {
        let problem = format!("A line needs one of the worlds {}.", names.join(", "));
        Error::new(ErrorKind::Syntax, problem).with_help(if is_signed {
            format!("Write `T φ, {example}`, `F φ, {example}` or `{example} <= {example}`.")
        } else {
            format!("Write `φ, {example}` or `@{example} (φ)`.")
        })
    };
    if !text.contains(['@', ':']) {
        return Err(no_world());
    }
    let line = parse(sheet, &reader, text)?;
    match sheet.input.store[line] {
        Node::At(at, body) if worlds.contains(&at) => Ok((at, body)),
        _ => Err(no_world()),
    }
}

/// Reads a formula into the sheet's store.
fn parse(sheet: &mut Sheet, reader: &Reader, text: &str) -> Result<Id, Error> {
    let atoms = sheet.input.store.spellings(&sheet.input.propositions);
    let is_familiar = |read: &Input| read.store.spellings(&read.propositions).iter().all(|atom| atoms.contains(atom));
    let mut read = reader.formula(text)?;
    // Letters that run together, as in `GA`, are told apart by the atoms beside them.
    if !is_familiar(&read)
        && let Ok(beside) = reader.formula(&format!("({text}\n) ∧ ({})", atoms.join(" ∧ ")))
        && let Node::And(typed, _) = beside.store[beside.formula]
    {
        read = beside;
        read.formula = typed;
    }
    Ok(sheet.input.store.copy(&read.store, read.formula))
}
