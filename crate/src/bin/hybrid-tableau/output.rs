//! Printing results and errors.

use crate::input::Text;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use hybrid_tableau::{Comparison, Error, ErrorKind, Format, Gloss, SCHEMA, Verdict};
use serde::Serialize;
use std::io::{IsTerminal, Write};

pub enum Failure {
    /// An error, and the text that it points into.
    Refused(Error, Option<Box<Text>>),
    Output(std::io::Error),
}

impl Text {
    /// The error, with this text to point into.
    pub fn blame(&self, error: Error) -> Failure {
        Failure::Refused(error, Some(Box::new(self.clone())))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Refused(error, None)
    }
}

#[derive(Serialize)]
pub struct Refusal<'a> {
    schema: u32,
    error: &'a Error,
}

impl<'a> Refusal<'a> {
    pub fn of(error: &'a Error) -> Self {
        Refusal { schema: SCHEMA, error }
    }
}

pub fn exit_status(error: &Error) -> u8 {
    if error.kind == ErrorKind::Internal { 4 } else { 2 }
}

impl Failure {
    /// Prints the failure, and returns the exit status.
    pub fn report(&self, as_json: bool) -> u8 {
        match self {
            Failure::Output(error) if error.kind() == std::io::ErrorKind::BrokenPipe => 0,
            Failure::Output(error) => {
                eprintln!("error: cannot write the output: {error}");
                4
            }
            Failure::Refused(error, text) => {
                if !as_json || print(&json(&Refusal::of(error))).is_err() {
                    eprintln!("{}", diagnostic(error, text.as_deref()));
                }
                exit_status(error)
            }
        }
    }
}

/// Writes to standard output. A reader that has gone away is no failure, so the exit status still tells the verdict.
pub fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(()),
    }
}

pub fn warn<'a>(warnings: impl IntoIterator<Item = &'a String>) {
    warnings.into_iter().for_each(|warning| eprintln!("warning: {warning}"));
}

/// An export goes to a file or a program, where nobody reads its comments.
pub fn warn_beside(format: Format, warnings: &[String]) {
    if format != Format::Text {
        warn(warnings);
    }
}

/// Glosses and warnings as lines of a text that goes to standard output.
pub fn notes(glosses: &[Gloss], warnings: &[String]) -> String {
    let glosses = glosses.iter().map(|gloss| format!("Sign {gloss}.\n"));
    glosses.chain(warnings.iter().map(|warning| format!("Warning: {warning}\n"))).collect()
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results have only string keys") + "\n"
}

fn diagnostic(error: &Error, text: Option<&Text>) -> String {
    let mut group = annotate_snippets::Group::with_title(Level::ERROR.primary_title(error.problem()));
    let source = match (&error.text, text) {
        (Some(other), _) if text.is_none_or(|text| text.content != *other) => Some(("logic", other.as_str())),
        _ => text.map(|text| (&*text.name, &*text.content)),
    };
    if let Some((name, content)) = source
        && error.end > 0
    {
        let place = AnnotationKind::Primary.span(error.bytes(content));
        group = group.element(Snippet::source(content).path(name).annotation(place));
    }
    if let Some(help) = &error.help {
        group = group.element(Level::HELP.message(help));
    }
    let has_colour = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    (if has_colour { Renderer::styled() } else { Renderer::plain() }).render(&[group])
}

pub fn verdict_cell(verdict: Verdict, checked: bool) -> String {
    format!("{}{}", verdict.name(), if checked || verdict == Verdict::Unknown { "" } else { " (unchecked)" })
}

pub fn shortened(text: &str, most: usize) -> String {
    let mut chars = text.chars();
    chars.by_ref().take(most).collect::<String>() + if chars.next().is_some() { "…" } else { "" }
}

pub fn comparison(comparison: &Comparison, is_sat: bool) -> String {
    let mut text =
        format!("{}\n{}\n", shortened(&comparison.reading, 400), notes(&comparison.glosses, &comparison.warnings));
    for result in &comparison.results {
        text += &format!(
            "  {:6} {:36} {}\n",
            result.logic,
            result.logic.frames(),
            verdict_cell(result.verdict, result.checked)
        );
    }
    let weakest: Vec<&str> = comparison.weakest.iter().map(|logic| logic.name()).collect();
    let list = if weakest.is_empty() { "none".to_owned() } else { weakest.join(", ") };
    text + &format!("\nThe weakest logics that {} it: {list}\n", if is_sat { "refute" } else { "prove" })
}

/// Shows on a terminal what a long search is doing, in a line that goes when the search ends.
pub fn progress() -> impl Fn(&str) {
    let line = indicatif::ProgressBar::new_spinner().with_finish(indicatif::ProgressFinish::AndClear);
    move |doing| line.set_message(doing.to_owned())
}
