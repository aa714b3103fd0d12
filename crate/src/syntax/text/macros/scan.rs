//! Finds definitions in LaTeX source.

use super::expand::NO_VALUE;
use super::{Brackets, Definition, Meaning, Parameter, Spaces, source};
use crate::base::Error;
use crate::syntax::text::characters::{Glyph, glyphs, spelled};
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::is_one_of;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// How a definition is written after its name.
#[derive(Clone, Copy)]
enum Form {
    /// `[2][default]{body}`
    Latex,
    /// `#1#2{body}`
    Tex,
    /// `{s m o}{body}`
    Document,
    /// `{text}`
    Operator,
    /// `=\other`
    Let,
    /// As `Tex`, but expanded on the spot.
    Expanded,
}

const DEFINERS: &[(Form, &str)] = &[
    (Form::Latex, "newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd renewrobustcmd"),
    (Form::Tex, "def gdef"),
    (Form::Document, "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand ProvideDocumentCommand"),
    (Form::Operator, "DeclareMathOperator"),
    (Form::Let, "let NewCommandCopy RenewCommandCopy DeclareCommandCopy LetLtxMacro"),
    (Form::Expanded, "edef xdef"),
];
/// What these define holds only inside their environment.
const ENVIRONMENTS: &str = "newenvironment renewenvironment NewDocumentEnvironment DeclareDocumentEnvironment";
/// No default, list of parameters or count is longer, so a missing bracket is found quickly.
const MAX_HEAD: usize = 200;

pub struct Found {
    pub definition: Definition,
    /// Whether it stands in a group or between `\if…` and `\fi`, so that TeX may not make it, or not for good.
    pub is_conditional: bool,
}

pub struct Scanner<'a> {
    input: Cursor<'a>,
    /// Where each group that starts at a position ends.
    closers: FxHashMap<usize, usize>,
    /// The ends of the groups that the scanner has entered.
    open_groups: Vec<usize>,
    /// For each open `\if…`, whether this is the part that `\iffalse` comments out.
    conditions: Vec<bool>,
    commented_out: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(glyphs: &'a [Glyph]) -> Self {
        let (input, closers) = (Cursor::new(glyphs), source::groups(glyphs));
        Scanner { input, closers, open_groups: Vec::new(), conditions: Vec::new(), commented_out: 0 }
    }

    /// Where the innermost group ends that is open at the position of the latest command.
    pub fn end_of_group(&self, position: usize) -> Option<usize> {
        self.open_groups.iter().rev().copied().find(|&end| end > position)
    }

    /// The next definition, with its place. Here one that is malformed is an error.
    pub fn next_in_formula(&mut self) -> Result<Option<(Range<usize>, Definition)>, Error> {
        while let Some((first, command)) = self.next_command() {
            let Some(form) = form(&command) else { continue };
            let span = self.input.span_from(first);
            let malformed = |why: &str| {
                let help = "Write it like `\\newcommand{\\nec}[1]{\\Box #1}`.";
                Error::syntax(span, format!("This definition cannot be read: {why}."), help)
            };
            let name = self.defined_name().ok_or_else(|| malformed("it names no command"))?;
            let meaning = self.meaning(form).map_err(malformed)?;
            return Ok(Some((first..self.input.position, self.definition(first, &command, name, meaning))));
        }
        Ok(None)
    }

    pub fn next_in_preamble(&mut self) -> Option<Found> {
        loop {
            let (first, command) = self.next_command()?;
            let Some(form) = form(&command) else {
                self.pass_over(&command);
                continue;
            };
            let Some(name) = self.defined_name() else { continue };
            let meaning = self.meaning(form).unwrap_or_else(|why| Meaning::Unusable(why.into()));
            if self.commented_out == 0 {
                let is_conditional = self.end_of_group(first).is_some() || !self.conditions.is_empty();
                return Some(Found { definition: self.definition(first, &command, name, meaning), is_conditional });
            }
        }
    }

    fn definition(&self, first: usize, command: &str, name: String, meaning: Meaning) -> Definition {
        let only_if_new = command.to_ascii_lowercase().starts_with("provide");
        let written = &self.input.glyphs[first..self.input.position];
        // The end of a line that a comment has taken away must not come back as a space.
        let has_lines = written.iter().any(|glyph| glyph.char == '\n');
        let source = if has_lines { source::with_tex_spaces(written) } else { spelled(written) };
        Definition { name, meaning, only_if_new, source }
    }

    /// The position and the name of the next command.
    fn next_command(&mut self) -> Option<(usize, String)> {
        while !self.input.at_end() {
            let first = self.input.position;
            while self.open_groups.pop_if(|end| *end <= first).is_some() {}
            self.open_groups.extend(self.closers.get(&first));
            if let Some(name) = source::command(&mut self.input) {
                return Some((first, name));
            }
            self.input.take();
        }
        None
    }

    /// Follows a command that defines no macro, as far as it bears on the definitions after it.
    fn pass_over(&mut self, command: &str) {
        self.input.skip_spaces();
        match command {
            "newif" => _ = source::command(&mut self.input),
            "AtBeginDocument" | "AtEndPreamble" => _ = self.input.eat("{"),
            "endinput" if self.conditions.is_empty() => self.input.position = self.input.glyphs.len(),
            "else" | "fi" => {
                self.commented_out -= usize::from(self.conditions.pop() == Some(true));
                self.conditions.extend((command == "else").then_some(false));
            }
            _ if is_one_of(ENVIRONMENTS, command) => while self.group().or_else(|| self.bracketed()).is_some() {},
            // Tests such as `\ifthenelse` take braces, and have no `\fi`.
            _ if command.starts_with("if") && command != "iff" && self.input.peek(0) != '{' => {
                self.conditions.push(command == "iffalse");
                self.commented_out += usize::from(command == "iffalse");
            }
            _ => {}
        }
    }

    fn defined_name(&mut self) -> Option<String> {
        self.input.eat("*");
        self.input.skip_spaces();
        let is_braced = self.input.eat("{");
        self.input.skip_spaces();
        let name = source::command(&mut self.input)?;
        self.input.skip_spaces();
        (!is_braced || self.input.eat("}")).then_some(name)
    }

    fn meaning(&mut self, form: Form) -> Result<Meaning, &'static str> {
        let parameters = match form {
            Form::Let => return self.alias(),
            Form::Operator => Ok(Vec::new()),
            Form::Latex => self.counted_parameters(),
            Form::Tex | Form::Expanded => Ok(self.delimited_parameters()),
            Form::Document => self.group().ok_or("it lists no arguments").and_then(specified_parameters),
        };
        let body = self.body().ok_or("a brace in its definition is never closed")?;
        let body = match form {
            Form::Expanded => return Err("`\\edef` is not followed, though `\\def` is"),
            Form::Operator => [&glyphs("\\operatorname{", false), body, &glyphs("}", false)].concat(),
            _ => body.to_vec(),
        };
        Ok(Meaning::Macro { parameters: parameters?, body })
    }

    fn alias(&mut self) -> Result<Meaning, &'static str> {
        self.input.skip_spaces();
        self.input.eat("=");
        let body = self.body().ok_or("it is set to nothing")?;
        Ok(match spelled(body).trim().strip_prefix('\\') {
            Some(name) => Meaning::Command(name.to_owned()),
            None => Meaning::Macro { parameters: Vec::new(), body: body.to_vec() },
        })
    }

    fn counted_parameters(&mut self) -> Result<Vec<Parameter>, &'static str> {
        let count = self.bracketed().map_or(Ok(0), |count| spelled(count).trim().parse());
        let default = self.bracketed();
        let count = count.ok().filter(|count| *count <= 9).ok_or("its number of arguments is not from 0 to 9")?;
        let first = default.map(|default| Parameter::Optional {
            default: source::unbraced(default, |glyph| glyph.char).to_vec(),
            spaces: Spaces::Skipped,
            brackets: Brackets::First,
        });
        Ok(first.into_iter().chain(std::iter::repeat(Parameter::Required)).take(count).collect())
    }

    fn delimited_parameters(&mut self) -> Vec<Parameter> {
        let start = self.input.position;
        self.input.position += self.input.rest().take(MAX_HEAD).take_while(|&char| char != '{').count();
        let head: Vec<char> = source::with_tex_spaces(&self.input.glyphs[start..self.input.position]).chars().collect();
        let mut parts = head.split(|&char| char == '#');
        let literal = parts.next().filter(|text| !text.is_empty()).map(|text| Parameter::Literal(text.to_vec()));
        let parameter = |part: &[char]| match part {
            [_, delimiter @ ..] if !delimiter.is_empty() => Parameter::Until(delimiter.to_vec()),
            _ => Parameter::Required,
        };
        literal.into_iter().chain(parts.map(parameter)).collect()
    }

    /// A group, or the single command or character that may stand for one.
    fn body(&mut self) -> Option<&'a [Glyph]> {
        self.input.skip_spaces();
        let first = self.input.position;
        if self.input.at_end() || self.input.peek(0) == '{' {
            return self.group();
        }
        if source::command(&mut self.input).is_none() {
            self.input.take();
        }
        Some(&self.input.glyphs[first..self.input.position])
    }

    fn group(&mut self) -> Option<&'a [Glyph]> {
        self.input.skip_spaces();
        let (open, '{') = (self.input.position, self.input.peek(0)) else { return None };
        let close = *self.closers.get(&open)?;
        self.input.position = close + 1;
        Some(&self.input.glyphs[open + 1..close])
    }

    fn bracketed(&mut self) -> Option<&'a [Glyph]> {
        self.input.skip_spaces();
        let (open, '[') = (self.input.position, self.input.peek(0)) else { return None };
        let mut depth = 0;
        let length = self.input.rest().take(MAX_HEAD).position(|char| {
            depth += i32::from(char == '{') - i32::from(char == '}');
            char == ']' && depth == 0
        })?;
        self.input.position += length + 1;
        Some(&self.input.glyphs[open + 1..open + length])
    }
}

fn form(command: &str) -> Option<Form> {
    DEFINERS.iter().find(|(_, commands)| is_one_of(commands, command)).map(|(form, _)| *form)
}

/// The parameters of `\NewDocumentCommand`, such as `s O{a} m`.
fn specified_parameters(specification: &[Glyph]) -> Result<Vec<Parameter>, &'static str> {
    const UNKNOWN: &str = "it has a kind of argument other than `m`, `o`, `O`, `s` and `t`";
    let (mut input, mut parameters) = (Cursor::new(specification), Vec::new());
    let mut spaces = Spaces::Skipped;
    while !input.at_end() {
        let optional = |default| Parameter::Optional { default, spaces, brackets: Brackets::Matching };
        parameters.push(match input.take() {
            ' ' | '\n' | '+' => continue,
            '!' => {
                spaces = Spaces::Count;
                continue;
            }
            'm' => Parameter::Required,
            'o' => optional(glyphs(NO_VALUE, false)),
            'O' => optional(input.group().ok_or(UNKNOWN)?.to_vec()),
            's' => Parameter::Flag('*', spaces),
            't' => Parameter::Flag(
                input.group().and_then(<[Glyph]>::first).map_or_else(|| input.take(), |g| g.char),
                spaces,
            ),
            _ => return Err(UNKNOWN),
        });
        spaces = Spaces::Skipped;
    }
    Ok(parameters)
}
