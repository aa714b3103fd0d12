//! A formula beside a model: the model may stand above it, and `M, w ⊨ φ` says that it is true at a world.

use super::extent::{end_of_model, end_of_paths, end_of_trace, has_a_set};
use super::meaning::WrittenModel;
use super::parser::refusal;
use super::subject::{Scope, Subject, subject, subject_after_trace};
use super::trace::names_a_trace;
use super::words::{Word, words};
use crate::base::{Error, Span};
use crate::syntax::names::{is_letter, is_number};
use crate::syntax::{MAX_BYTES, Reader};
use rustc_hash::FxHashSet;

const CLAIMS: &str = "Write `M, w ⊨ φ`, `M ⊨ φ` or `F ⊨ φ`, or one of those with `⊭`.";

/// What `w ⊨`, `M ⊨` or `F ⊨` says of the formula after it.
#[derive(Clone, Debug)]
pub struct Thesis {
    pub scope: Scope,
    /// For the scope `World`. On a trace it may be the number of any instant.
    pub world: Option<String>,
    /// Whether the turnstile is plain, and not struck out.
    pub affirms: bool,
    pub span: Span,
}

/// The names that a model uses, which tell a thesis from a premise.
#[derive(Default)]
pub struct Vocabulary<'a> {
    pub worlds: FxHashSet<&'a str>,
    pub atoms: FxHashSet<&'a str>,
    /// What its text calls it, and its frame.
    pub names: [Option<&'a str>; 2],
    pub is_a_trace: bool,
}

impl WrittenModel {
    pub fn vocabulary(&self) -> Vocabulary<'_> {
        Vocabulary {
            worlds: self.worlds.iter().map(String::as_str).collect(),
            atoms: self.facts.iter().map(|(_, atom, _)| atom.as_str()).collect(),
            names: self.names.each_ref().map(Option::as_deref),
            is_a_trace: self.is_a_trace,
        }
    }
}

/// The parts of a text.
pub struct Layout<'a> {
    text: &'a str,
    /// The words of the model above the formula, if there is one.
    model: Vec<Word>,
    /// All words after those.
    rest: Vec<Word>,
    subject: Option<Subject>,
}

impl<'a> Layout<'a> {
    /// A text that cannot be split into words is left whole, for the reader of formulas to refuse.
    pub fn of(reader: &Reader, text: &'a str) -> Layout<'a> {
        let mut words = if may_have_parts(text) { words(reader, text).unwrap_or_default() } else { Vec::new() };
        if let Some(end) = end_of_trace(&words, reader.is_temporal(), || reader.formula(text).is_ok()) {
            let rest = words.split_off(end);
            return Layout { text, model: words, subject: subject_after_trace(rest.clone()), rest };
        }
        let subject = subject(&words);
        let end = match &subject {
            Some(subject) if subject.names_a_model() || has_a_set(&words[..subject.start]) => subject.start,
            _ if has_a_set(&words) => end_of_model(&words),
            _ => end_of_paths(&words, || reader.formula(text).is_ok()),
        };
        // `R = {p}` is also a formula with a name.
        let is_a_formula = end == words.len() && end > 0 && reader.formula(text).is_ok();
        let rest = words.split_off(if is_a_formula { 0 } else { end });
        Layout { text, model: words, rest, subject }
    }

    pub fn has_model(&self) -> bool {
        !self.model.is_empty()
    }

    pub fn model(&self) -> Result<Option<WrittenModel>, Error> {
        if self.has_model() { WrittenModel::of(self.model.clone()).map(Some) } else { Ok(None) }
    }

    /// The text with blanks in place of the model and the thesis, so that errors keep their places.
    pub fn formula(&self, thesis: Option<&Thesis>) -> String {
        let end =
            thesis.map(|thesis| thesis.span).or(self.model.last().map(|word| word.span)).map_or(0, |span| span.end);
        blanked(self.text, end as usize, thesis.is_none())
    }

    /// What the text says of this model. Nothing if what stands before its turnstile is rather a premise.
    pub fn thesis(&self, reader: &Reader, model: &Vocabulary) -> Result<Option<Thesis>, Error> {
        let thesis = self.thesis_of_subject(reader, model)?;
        let mut turnstiles = (0..self.rest.len()).filter(|&index| self.rest[index].is_turnstile());
        match (&thesis, turnstiles.next(), turnstiles.next()) {
            (Some(_), _, Some(second)) => {
                Err(refusal(&self.rest[second], "starts a second claim", "Ask about one claim at a time."))
            }
            // Whoever names a world in front of the turnstile does not mean a premise.
            (None, Some(first), _) if self.has_model() => {
                let is_a_world =
                    |word: &&Word| model.worlds.contains(&*word.text) && !model.atoms.contains(&*word.text);
                match self.rest[..first].iter().find(is_a_world) {
                    Some(world) => Err(refusal(world, "is a world, but this claim about it is not understood", CLAIMS)),
                    None => Ok(None),
                }
            }
            _ => Ok(thesis),
        }
    }

    fn thesis_of_subject(&self, reader: &Reader, model: &Vocabulary) -> Result<Option<Thesis>, Error> {
        let Some(subject @ Subject { first, world, tuple, .. }) = &self.subject else { return Ok(None) };
        let thesis = |scope, world: Option<&Word>| {
            Some(Thesis {
                scope,
                world: world.map(|world| world.text.clone()),
                affirms: subject.affirms,
                span: subject.span,
            })
        };
        let no_such_world = |world: &Word| refusal(world, "is no world of the model", "Name one of its worlds.");
        let is_about_a_trace = model.is_a_trace || reader.is_temporal();
        if let Some(world) = world {
            if reader.is_temporal() && is_number(&world.text) {
                return Ok(thesis(Scope::World, Some(world)));
            }
            return match model.worlds.contains(&*world.text) {
                true => Ok(thesis(Scope::World, Some(world))),
                false if subject.names_a_model() => Err(no_such_world(world)),
                false => Ok(None),
            };
        }
        let Some(name) = first else { return Ok(tuple.and_then(|scope| thesis(scope, None))) };
        let text = name.text.as_str();
        // The prover's own models have worlds that are called after nominals, and those may be premises.
        if model.worlds.contains(text) && (self.has_model() || !model.atoms.contains(text)) {
            return Ok(thesis(Scope::World, Some(name)));
        }
        let rest = reader.formula(&blanked(self.text, subject.span.end as usize, false));
        let recurs = rest.is_ok_and(|rest| rest.store.spellings(&rest.propositions).contains(&name.text));
        if !name.is_script && (recurs || model.atoms.contains(text)) {
            return Ok(None);
        }
        let stem = |name: &str| name.trim_end_matches(|char: char| char.is_ascii_digit()).to_owned();
        let is_numbered_alike = stem(text) != text && model.worlds.iter().any(|world| stem(world) == stem(text));
        let is_of_a_world = |letter: char| "wuv".contains(letter) || self.has_model() && "abcdestxyz".contains(letter);
        match name.letter() {
            _ if is_about_a_trace && names_a_trace(name) => {
                // `σ_1` may be meant as the trace from instant 1 on.
                if model.names[0].map_or(stem(text) == text, |own| own == text) {
                    return Ok(thesis(Scope::World, None));
                }
                let own = model.names[0].unwrap_or("σ");
                Err(refusal(
                    name,
                    "is not the name of the trace",
                    &format!("Write `{own} ⊨`, or for instant 1, `{own}, 1 ⊨`."),
                ))
            }
            _ if reader.is_temporal() && is_number(text) => Ok(thesis(Scope::World, Some(name))),
            _ if model.names[1] == Some(text) => Ok(thesis(Scope::Frame, None)),
            _ if model.names[0] == Some(text) => Ok(thesis(Scope::Model, None)),
            Some('M') if model.worlds.contains(text[1..].trim_start_matches('_')) => {
                Err(refusal(name, "could be a model, or the model at one of its worlds", CLAIMS))
            }
            Some('F') => Ok(thesis(Scope::Frame, None)),
            Some('M') => Ok(thesis(Scope::Model, None)),
            _ if is_numbered_alike || is_number(text) || is_letter(text, is_of_a_world) => Err(no_such_world(name)),
            _ => Ok(None),
        }
    }
}

/// Most formulas have neither an equation nor a turnstile, and some are very long.
fn may_have_parts(text: &str) -> bool {
    text.len() <= MAX_BYTES
        && (!text.is_ascii() || text.contains(['\\', '=', '{']) || text.contains("|-") || text.contains("|/"))
}

/// With `to_next_word`, also what closes the blanked part and prints nothing, such as `$` or `\end{align}`.
fn blanked(text: &str, units: usize, to_next_word: bool) -> String {
    let (mut used, mut blanked) = (0, String::with_capacity(text.len()));
    let mut chars = text.chars().peekable();
    while let Some(char) = chars.next_if(|&char| used < units || to_next_word && units > 0 && char == '$') {
        blanked.extend(std::iter::repeat_n(if char == '\n' { char } else { ' ' }, char.len_utf16()));
        used += char.len_utf16();
    }
    blanked.extend(chars);
    blanked
}
