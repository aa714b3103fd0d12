//! Where a model ends that stands above a formula.

use super::meaning::WrittenModel;
use super::trace::leading_trace;
use super::words::{Role, Word};
use rustc_hash::FxHashSet;

/// Whether `W = {…}`, `R = …`, `V(p) = …` or `M = (W, …` starts here, as no formula does.
fn opens_a_set(words: &[Word]) -> bool {
    let text = |at: usize| words.get(at).map_or("", |word| &word.text);
    match words[0].role() {
        Some(Role::Worlds | Role::Relation) if text(1) == "=" => ["{", "∅", "the", "W"].contains(&text(2)),
        Some(Role::Relation | Role::Valuation) if text(1) == "(" => {
            [3, 5].iter().any(|&at| text(at) == ")" && text(at + 1) == "=")
        }
        _ => text(1) == "=" && text(2) == "(" && text(4) == "," && words[3].role() == Some(Role::Worlds),
    }
}

pub fn has_a_set(words: &[Word]) -> bool {
    (0..words.len()).any(|start| opens_a_set(&words[start..]))
}

/// With no thesis to end it, a model runs to its last set, and on through the lines that start with one of its names.
pub fn end_of_model(words: &[Word]) -> usize {
    let Some(last_set) = (0..words.len()).rfind(|&start| opens_a_set(&words[start..])) else { return 0 };
    let (mut end, mut depth) = (last_set + 1, 0);
    while end < words.len() && (depth > 0 || !words[end].starts_line() || ["=", "∪"].contains(&&*words[end - 1].text))
    {
        depth += i32::from(words[end].text == "{") - i32::from(words[end].text == "}");
        end += 1;
    }
    let names: FxHashSet<&str> = words[..end].iter().filter(|word| word.is_name()).map(|word| &*word.text).collect();
    let lines: Vec<&[Word]> = words[end..].chunk_by(|_, next| !next.starts_line()).collect();
    let is_of_the_model = |line: &&&[Word]| {
        let first = line.iter().find(|word| word.text != "•").map_or("", |word| &word.text);
        let is_a_path = names.contains(first) && line.iter().any(|word| ["→", "↔", "≤", "{"].contains(&&*word.text));
        let is_prose = line.iter().all(|word| word.is_name() || "•∅(),.:;=".contains(&*word.text));
        is_a_path && !["p", "q"].contains(&first) || is_prose && (line.len() > 1 || first.len() > 1)
    };
    let above_the_last = &lines[..lines.len().saturating_sub(1)];
    end + above_the_last.iter().take_while(is_of_the_model).map(|line| line.len()).sum::<usize>()
}

/// Where a model ends that has no set, and only paths above the last line. Since `a -> b` is also a formula, some world
/// must have its atoms in braces, or the paths a `≤`.
pub fn end_of_paths(words: &[Word], is_a_formula: impl FnOnce() -> bool) -> usize {
    let above = &words[..words.iter().rposition(Word::starts_line).unwrap_or(0)];
    let is_telling = above.iter().any(|word| word.text == "{" || word.is_order_sign());
    if is_telling && WrittenModel::of(above.to_vec()).is_ok() && !is_a_formula() { above.len() } else { 0 }
}

/// Where a trace ends that stands before a formula. Braces also group, so a text that is a formula stays one,
/// unless it is one only because `^ω` can be read as “and ω”.
pub fn end_of_trace(words: &[Word], is_temporal: bool, is_a_formula: impl FnOnce() -> bool) -> Option<usize> {
    let first_line = words.iter().skip(1).position(Word::starts_line).map_or(words.len(), |index| index + 1);
    let end = match leading_trace(words)? {
        Ok((trace, end)) => {
            let end = end + usize::from(words.get(end).is_some_and(|stop| [".", ",", ";"].contains(&&*stop.text)));
            let is_telling =
                trace.letters.len() > 1 || trace.loop_start.is_some() || trace.name.is_some() || end >= first_line;
            is_telling.then_some(end)
        }
        // The reader of traces says what is wrong with it.
        Err(_) => words[..first_line].iter().any(|word| ["ω", "∅", "…"].contains(&&*word.text)).then_some(first_line),
    };
    let is_omega = |word: &Word| word.text == "ω" || is_temporal && ["w", "omega"].contains(&&*word.text);
    let has_a_loop = |end: usize| {
        words[..end].windows(2).any(|pair| ["^", "{"].contains(&&*pair[0].text) && is_omega(&pair[1]))
            && words[..end].iter().any(|word| word.text == "^")
    };
    end.filter(|&end| !has_a_set(words) && (has_a_loop(end) || !is_a_formula()))
}
