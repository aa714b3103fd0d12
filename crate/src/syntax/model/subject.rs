//! What stands in front of a turnstile and could name a world, a model or a frame: the `M, w` of `M, w ⊨ φ`.

use super::extent::has_a_set;
use super::trace::names_a_trace;
use super::words::{Role, Word};
use crate::base::Span;
use crate::syntax::lines::Gap;
use crate::syntax::names::is_number;
use serde::Serialize;

/// Where a formula is said to be true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    /// At one world.
    World,
    /// At every world.
    Model,
    /// At every world, under every valuation.
    Frame,
}

/// What stands at the first turnstile, if it could name a world, a model or a frame.
pub struct Subject {
    /// The index of its first word.
    pub start: usize,
    /// The `M` of `M, w`, or a name that stands alone.
    pub first: Option<Word>,
    /// The `w` of `M, w` or of `⊨_w`.
    pub world: Option<Word>,
    /// What a tuple such as `(W, R)` names.
    pub tuple: Option<Scope>,
    pub affirms: bool,
    pub span: Span,
}

impl Subject {
    /// Whether it is no list of premises, whatever stands above it.
    pub fn names_a_model(&self) -> bool {
        let is_a_name = |word: &Word| word.is_script || word.letter() == Some('M') && self.world.is_some();
        self.tuple.is_some() || self.first.as_ref().is_some_and(is_a_name)
    }
}

pub fn subject(words: &[Word]) -> Option<Subject> {
    let turnstile = words.iter().position(Word::is_turnstile)?;
    let line = words[..=turnstile].iter().rposition(Word::starts_line)?;
    // On one line with the model, it follows the last statement.
    let after_statement = |&at: &usize| [";", ".", ","].contains(&&*words[at].text) && !words[at - 1].is_name();
    let equation = (line..turnstile).rfind(|&at| words[at].text == "=");
    let start = match equation {
        Some(at) => {
            (at + 1..turnstile).rfind(|&at| words[at].text == ";").or((at + 1..turnstile).rfind(after_statement))? + 1
        }
        None if line > 0 && words[line - 1].text == "," && !has_a_set(line_ending_at(words, line)) => return None,
        None => line,
    };
    let after_bullet = start + usize::from(words[start].text == "•");
    let before =
        Vec::from_iter(words[after_bullet..turnstile].iter().filter(|word| !["(", ")"].contains(&&*word.text)));
    let names: Vec<&Word> = before.iter().copied().step_by(2).collect();
    if !names.iter().all(|word| word.is_name()) || !before.iter().skip(1).step_by(2).all(|word| word.text == ",") {
        return None;
    }
    let roles: Vec<Option<Role>> = names.iter().map(|word| word.role()).collect();
    let span = words[start].span.to(words[turnstile].span);
    let mut subject =
        Subject { start, first: None, world: None, tuple: None, affirms: words[turnstile].text == "⊨", span };
    match (&names[..], &roles[..]) {
        (_, [Some(Role::Worlds), Some(Role::Relation)]) => subject.tuple = Some(Scope::Frame),
        ([_, _, _, world @ ..], [Some(Role::Worlds), Some(Role::Relation), Some(Role::Valuation), ..])
            if world.len() <= 1 =>
        {
            (subject.tuple, subject.world) = (Some(Scope::Model), world.first().map(|&world| world.clone()));
        }
        ([frame, _, world @ ..], [_, Some(Role::Valuation), ..])
            if frame.letter() == Some('F') && names[1].letter() == Some('V') && world.len() <= 1 =>
        {
            (subject.tuple, subject.world) = (Some(Scope::Model), world.first().map(|&world| world.clone()));
        }
        ([model, world], _)
            if model.letter().is_some_and(char::is_uppercase) || names_a_trace(model) && is_number(&world.text) =>
        {
            (subject.first, subject.world) = (Some((*model).clone()), Some((*world).clone()));
        }
        ([name], _) => subject.first = Some((*name).clone()),
        ([], _) => {}
        _ => return None,
    }
    take_indices(&mut subject, &words[turnstile + 1..]);
    Some(subject)
}

/// A turnstile right after a trace speaks of that.
pub fn subject_after_trace(mut words: Vec<Word>) -> Option<Subject> {
    let first = words.first_mut()?;
    if first.text == "•" && !first.starts_line() {
        return None;
    }
    first.gap = Gap::Line;
    let mut subject = subject(&words).filter(|subject| subject.start == 0)?;
    if subject.first.is_none() && subject.tuple.is_none() {
        subject.tuple = Some(Scope::World);
    }
    Some(subject)
}

/// Some books write `⊨^M_w φ`. Any other index is left to the reader of formulas.
fn take_indices(subject: &mut Subject, mut rest: &[Word]) {
    loop {
        let (mark, name, length) = match rest {
            [mark, open, name, close, ..] if open.text == "{" && close.text == "}" => (mark, name, 4),
            [mark, name, ..] => (mark, name, 2),
            _ => return,
        };
        let is_structure = matches!(name.letter(), Some('M' | 'F')) && (mark.text == "^" || name.is_script);
        let is_world = is_number(&name.text)
            || name.letter().is_some_and(|letter| letter.is_lowercase() && !"gl".contains(letter));
        match &*mark.text {
            "^" | "_" if is_structure && subject.first.is_none() => subject.first = Some(name.clone()),
            "^" | "_" if is_world && subject.world.is_none() => subject.world = Some(name.clone()),
            _ => return,
        }
        subject.span = subject.span.to(rest[length - 1].span);
        rest = &rest[length..];
    }
}

fn line_ending_at(words: &[Word], end: usize) -> &[Word] {
    &words[words[..end].iter().rposition(Word::starts_line).unwrap_or(0)..end]
}
