//! The user's own LaTeX macros: `scan` finds the definitions, and `expand` replaces the calls as TeX does.

mod expand;
mod scan;
mod source;

pub use expand::Expansion;

use super::characters::{Glyph, glyphs};
use super::commands::is_standard;
use super::cursor::Cursor;
use super::is_one_of;
use crate::base::Error;
use rustc_hash::{FxHashMap, FxHashSet};
use scan::Scanner;

/// The commands of LaTeX that only drop or pass on their arguments.
const PRELUDE: &str = r"
    \NewDocumentCommand\tag{sm}{ } \let\label\tag \let\hspace\tag \let\mspace\tag \let\vspace\tag
    \let\phantom\tag \let\hphantom\tag \let\vphantom\tag \let\require\tag
    \newcommand\color[2][]{ } \let\usepackage\color \let\documentclass\color \newcommand\item[1][]{ }
    \newcommand\textcolor[3][]{#3} \def\scalebox#1#2{#2} \let\raisebox\scalebox \def\mathchoice#1#2#3#4{#1}
    \def\ifmmode#1\fi{\before@else#1\else\fi} \def\before@else#1\else#2\fi{#1}
    \def\frac#1#2{#1\hline#2} \let\dfrac\frac \let\tfrac\frac \newcommand\inferrule[3][]{#2\hline#3}";

#[derive(Clone)]
enum Parameter {
    Required,
    /// In square brackets, or else this default.
    Optional {
        default: Vec<Glyph>,
        spaces: Spaces,
        brackets: Brackets,
    },
    /// Whether this character follows, as in a starred command.
    Flag(char, Spaces),
    /// All up to this text.
    Until(Vec<char>),
    /// Text that must follow, and is no argument.
    Literal(Vec<char>),
}

/// Whether spaces may stand before an argument that may be missing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spaces {
    Skipped,
    /// With xparse's `!`, a space means that the argument is missing.
    Count,
}

/// Which `]` ends an optional argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    /// The first outside of braces, as in LaTeX's `\newcommand`.
    First,
    /// The one that matches, as in xparse.
    Matching,
}

#[derive(Clone)]
enum Meaning {
    Macro {
        parameters: Vec<Parameter>,
        body: Vec<Glyph>,
    },
    /// `\let` to a command. In the table, it is one that had no definition then.
    Command(String),
    /// `\let` to the definition with this index.
    Copy(usize),
    /// `\let` to `\relax`, which makes way for a package's own symbol.
    Cleared,
    /// Why a call is an error, as a clause.
    Unusable(String),
}

#[derive(Clone)]
struct Definition {
    name: String,
    meaning: Meaning,
    /// As with `\providecommand`.
    only_if_new: bool,
    source: String,
}

#[derive(Clone, Default)]
pub struct Macros {
    /// In the order of their sources, those of the prelude first.
    definitions: Vec<Definition>,
    in_prelude: usize,
    current: FxHashMap<String, usize>,
}

impl Macros {
    /// The definitions in a preamble or a package. All else in it is passed over.
    pub fn new(source: &str) -> Macros {
        let mut macros = Macros::default();
        macros.define_all(PRELUDE);
        macros.in_prelude = macros.definitions.len();
        macros.define_all(source);
        macros
    }

    fn define_all(&mut self, source: &str) {
        let mut glyphs = glyphs(source, false);
        source::blank_environments(&mut glyphs, source::UNREAD);
        let mut scanner = Scanner::new(&glyphs);
        while let Some(found) = scanner.next_in_preamble() {
            self.define(found.definition, found.is_conditional);
        }
    }

    fn define(&mut self, mut definition: Definition, is_conditional: bool) {
        let is_taken = self.is_taken(&definition.name);
        if is_taken && definition.only_if_new {
            return;
        }
        if is_taken && is_conditional {
            let why = "it is redefined inside a group or a condition, so its meaning is in doubt";
            definition.meaning = Meaning::Unusable(why.into());
        } else if let Meaning::Command(other) = &definition.meaning {
            if is_one_of("relax undefined @undefined", other) {
                definition.meaning = Meaning::Cleared;
            } else if let Some(index) = self.find(other) {
                definition.meaning = Meaning::Copy(index);
            }
        }
        self.current.insert(definition.name.clone(), self.definitions.len());
        self.definitions.push(definition);
    }

    fn is_taken(&self, name: &str) -> bool {
        self.find(name).is_some() || is_standard(name)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.current.get(name).copied().filter(|&index| !matches!(self.definitions[index].meaning, Meaning::Cleared))
    }

    /// The name of the command whose backslash these characters follow. An `@` is a letter if that names a macro.
    fn name_at(&self, chars: impl Iterator<Item = char> + Clone) -> String {
        let long: String = chars.clone().take_while(|&char| char.is_ascii_alphabetic() || char == '@').collect();
        let short = long.split('@').next().unwrap_or_default();
        match short {
            _ if self.find(&long).is_some() => long,
            "" => chars.take(1).collect(),
            _ => short.to_owned(),
        }
    }

    /// Cuts out the definitions that the text itself makes, and expands the rest.
    pub fn expand(&self, text: &[Glyph]) -> Result<Expansion, Error> {
        let mut text = text.to_vec();
        source::blank_environments(&mut text, "comment");
        let (mut macros, mut scanner) = (std::borrow::Cow::Borrowed(self), Scanner::new(&text));
        let (mut expansion, mut done) = (Expansion::default(), 0);
        // The redefinitions in the open groups, each with the end of its group. The innermost is last.
        let mut local: Vec<(usize, Definition)> = Vec::new();
        loop {
            let next = scanner.next_in_formula()?;
            let start = next.as_ref().map_or(text.len(), |(range, _)| range.start);
            while let Some((end, definition)) = local.pop_if(|(end, _)| *end <= start) {
                expansion.add(&text[done..end.max(done)], &macros)?;
                macros.to_mut().define(definition, true);
                done = end.max(done);
            }
            expansion.add(&text[done..start], &macros)?;
            let Some((range, definition)) = next else { return Ok(expansion) };
            expansion.glyphs.push(Glyph::new(' ', text[start].span));
            if let Some(end) = scanner.end_of_group(start)
                && macros.is_taken(&definition.name)
            {
                local.push((end, definition.clone()));
            }
            macros.to_mut().define(definition, false);
            done = range.end;
        }
    }

    /// The source of the definitions that a text calls, directly or through others, one to a line.
    pub fn used_by(&self, text: &str) -> String {
        let mut todo = self.called_in(&glyphs(text, false));
        let mut used = FxHashSet::default();
        while let Some(index) = todo.pop() {
            if !used.insert(index) {
                continue;
            }
            match &self.definitions[index].meaning {
                Meaning::Copy(original) => todo.push(*original),
                Meaning::Macro { parameters, body } => {
                    todo.extend(self.called_in(body));
                    for parameter in parameters {
                        if let Parameter::Optional { default, .. } = parameter {
                            todo.extend(self.called_in(default));
                        }
                    }
                }
                _ => {}
            }
        }
        let sources = self.definitions.iter().enumerate().skip(self.in_prelude);
        let lines: Vec<&str> =
            sources.filter(|(index, _)| used.contains(index)).map(|(_, found)| found.source.as_str()).collect();
        lines.join("\n")
    }

    fn called_in(&self, text: &[Glyph]) -> Vec<usize> {
        let mut input = Cursor::new(text);
        let mut called = Vec::new();
        while !input.at_end() {
            if input.take() == '\\' {
                called.extend(self.current.get(&self.name_at(input.rest())));
            }
        }
        called
    }
}
