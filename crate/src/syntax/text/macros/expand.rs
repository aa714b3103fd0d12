//! Replaces each call of a macro by its body. An argument keeps its place in the typed text, and the body takes the
//! place of the call.

use super::{Brackets, Macros, Meaning, Parameter, Spaces, source};
use crate::base::{Error, ErrorKind, Span, Topic};
use crate::syntax::text::characters::{Glyph, glyphs, spelled};
use crate::syntax::text::latex::{MACRO_TIE, RAISED};

/// How deep macros may call macros, and how many characters all calls together may write.
const MAX_NESTING: u8 = 100;
const MAX_WRITTEN: usize = 1_000_000;

pub const NO_VALUE: &str = "-NoValue-";
const TRUE: &str = "\\BooleanTrue";
/// Each test without its `TF`, the argument that it looks for, and whether that means yes.
const TESTS: [(&str, &str, bool); 4] =
    [("IfBoolean", TRUE, true), ("IfNoValue", NO_VALUE, true), ("IfValue", NO_VALUE, false), ("IfBlank", "", true)];

#[derive(Default)]
pub struct Expansion {
    pub glyphs: Vec<Glyph>,
    /// The calls in the typed text, each with its macro's name.
    calls: Vec<(Span, String)>,
    /// The arguments in the typed text.
    pub arguments: Vec<Span>,
    written: usize,
}

/// A glyph, and the number of calls that it came through.
type Nested = (Glyph, u8);

struct Call {
    name: String,
    span: Span,
    depth: u8,
}

struct Expander<'a> {
    macros: &'a Macros,
    /// What is still to be read, last glyph first.
    input: Vec<Nested>,
    expansion: &'a mut Expansion,
    /// Whether the next glyph comes from another text than the last.
    at_seam: bool,
}

impl Expansion {
    pub(super) fn add(&mut self, text: &[Glyph], macros: &Macros) -> Result<(), Error> {
        let input = text.iter().rev().map(|&glyph| (glyph, 0)).collect();
        Expander { macros, input, expansion: self, at_seam: false }.run()
    }

    /// Says so if an error lies in what a macro wrote.
    pub fn blame(&self, error: Error) -> Error {
        let is_there = |span: Span| (span.start as usize, span.end as usize) == (error.start, error.end);
        let Some((span, name)) = self.calls.iter().find(|(span, _)| is_there(*span)) else { return error };
        let problem = format!("{} It comes from the macro `\\{name}`.", error.problem());
        let (help, logic) = (error.help.unwrap_or_default(), error.logic);
        Error { logic, ..Error::new(error.kind, problem).with_help(help).at(*span).about(Topic::Macros) }
    }
}

impl Call {
    fn refuse(&self, why: &str, help: &str) -> Error {
        Error::syntax(self.span, format!("The macro `\\{}` cannot be used: {why}.", self.name), help)
            .about(Topic::Macros)
    }

    fn lacks(&self, what: &str) -> Error {
        self.refuse(&format!("it lacks {what}"), "Call it as its definition asks, with each argument in `{…}`.")
    }

    fn own(&self, text: &[Glyph]) -> Vec<Nested> {
        text.iter().map(|&glyph| (Glyph { span: self.span, ..glyph }, self.depth + 1)).collect()
    }
}

/// Whether two texts would run together into one name or command.
fn run_together(before: Option<char>, after: char) -> bool {
    before.is_some_and(char::is_alphanumeric) && after.is_alphabetic()
}

fn append(text: &mut Vec<Nested>, more: &[Nested]) {
    if let Some(&(first, depth)) = more.first()
        && run_together(text.last().map(|(glyph, _)| glyph.char), first.char)
    {
        text.push((Glyph::new(' ', first.span), depth));
    }
    text.extend(more);
}

/// Whether a body backs up and draws a stroke, as a home-made ⊟ does. The stroke would be read as "not".
fn overprints(body: &[Glyph]) -> bool {
    let text = spelled(body);
    let is_stroke = |(at, _): (usize, &str)| !text[at + 1..].starts_with(|next| "0123456789.>".contains(next));
    ["\\!", "space{-"].iter().any(|back| text.contains(back)) && text.match_indices('-').any(is_stroke)
}

impl Expander<'_> {
    fn ahead(&self) -> impl Iterator<Item = char> + Clone {
        self.input.iter().rev().map(|(glyph, _)| glyph.char)
    }

    fn take(&mut self, count: usize) -> Vec<Nested> {
        self.input.drain(self.input.len().saturating_sub(count)..).rev().collect()
    }

    fn run(&mut self) -> Result<(), Error> {
        while let Some(&(glyph, depth)) = self.input.last() {
            if glyph.char != '\\' {
                let length = if self.ahead().take(2).eq(['/', '\\']) { 2 } else { 1 };
                for _ in 0..length {
                    self.input.pop().into_iter().for_each(|(glyph, _)| self.write(glyph));
                }
                continue;
            }
            // Strings and Markdown double the backslash of a command.
            let doubled = self.macros.name_at(self.ahead().skip(2));
            let is_own = self.macros.find(&doubled).is_some_and(|index| index >= self.macros.in_prelude);
            let backslashes = if self.ahead().nth(1) == Some('\\') && is_own && doubled.len() > 1 { 2 } else { 1 };
            let name = self.macros.name_at(self.ahead().skip(backslashes));
            let command = self.take(backslashes + name.chars().count());
            let call = Call { name, span: glyph.span.to(command[command.len() - 1].0.span), depth };
            match self.replacement(&call)? {
                Some(text) => self.put_back(text, &call),
                None => command.into_iter().for_each(|(glyph, _)| self.write(glyph)),
            }
        }
        Ok(())
    }

    fn write(&mut self, glyph: Glyph) {
        let output = &mut self.expansion.glyphs;
        if std::mem::take(&mut self.at_seam) && run_together(output.last().map(|last| last.char), glyph.char) {
            output.push(Glyph::new(' ', glyph.span));
        }
        output.push(glyph);
    }

    /// What a call stands for, or `None` if the command is no macro.
    fn replacement(&mut self, call: &Call) -> Result<Option<Vec<Nested>>, Error> {
        let Some(mut index) = self.macros.find(&call.name) else { return self.test(call) };
        loop {
            self.spend(1, call)?;
            match &self.macros.definitions[index].meaning {
                Meaning::Copy(original) => index = *original,
                Meaning::Cleared => return Ok(None),
                Meaning::Unusable(why) => return Err(call.refuse(why, "Define it again with `\\newcommand`.")),
                Meaning::Command(name) => {
                    // It is written out at once, since a later definition of that name does not touch it.
                    let command = call.own(&glyphs(&format!("\\{name}"), false));
                    command.into_iter().for_each(|(glyph, _)| self.write(glyph));
                    return Ok(Some(Vec::new()));
                }
                Meaning::Macro { parameters, body } => {
                    self.spend(body.len() + parameters.len(), call)?;
                    if !parameters.is_empty() {
                        self.skip_spaces_after(&call.name);
                    }
                    let mut arguments = Vec::new();
                    for parameter in parameters {
                        arguments.extend(self.argument(parameter, call)?);
                    }
                    return self.substitute(body, &arguments, call).map(Some);
                }
            }
        }
    }

    /// The branch that a test such as `\IfNoValueTF` takes.
    fn test(&mut self, call: &Call) -> Result<Option<Vec<Nested>>, Error> {
        let stem = call.name.trim_end_matches(['T', 'F']);
        let Some(&(_, sought, means_yes)) = TESTS.iter().find(|(name, ..)| *name == stem) else { return Ok(None) };
        let tested: String = self.required(call)?.iter().map(|(glyph, _)| glyph.char).collect();
        let (answer, mut taken) = ((tested.trim() == sought) == means_yes, Vec::new());
        for letter in call.name[stem.len()..].chars() {
            let branch = self.required(call)?;
            self.spend(1 + branch.len(), call)?;
            if (letter == 'T') == answer {
                taken = branch;
            }
        }
        Ok(Some(taken))
    }

    fn spend(&mut self, written: usize, call: &Call) -> Result<(), Error> {
        self.expansion.written += written;
        let limit = match call.depth {
            MAX_NESTING.. => "macros may call each other 100 deep",
            _ if self.expansion.written > MAX_WRITTEN => "macros may write 1,000,000 characters",
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::Limit, format!("The macro `\\{}` expands too far: {limit}.", call.name))
            .with_help("See whether its definition calls itself.")
            .at(call.span))
    }

    fn substitute(&mut self, body: &[Glyph], arguments: &[Vec<Nested>], call: &Call) -> Result<Vec<Nested>, Error> {
        if overprints(body) {
            return Err(call.refuse("it prints one symbol over another", "Define it as the operator that it means."));
        }
        let (body, mut text) = (call.own(body), Vec::new());
        let (mut index, mut after_argument) = (0, false);
        let char_at = |index: usize| body.get(index).map_or('\0', |(glyph, _)| glyph.char);
        while let Some(&(mut glyph, depth)) = body.get(index) {
            let (previous, next) = (char_at(index.wrapping_sub(1)), char_at(index + 1));
            index += 1;
            match glyph.char {
                _ if previous == '\\' => {}
                '#' if next.is_ascii_digit() => {
                    let argument = arguments.get((next as usize).wrapping_sub('1' as usize));
                    let why = || call.refuse(&format!("it has no argument {next}"), "Correct its definition.");
                    self.spend(argument.map_or(0, Vec::len), call)?;
                    append(&mut text, argument.ok_or_else(why)?);
                    (index, after_argument) = (index + 1, true);
                    continue;
                }
                // A body is LaTeX, whether or not the call stands between math delimiters.
                '~' if (previous, next) != ('{', '}') => glyph.char = MACRO_TIE,
                '^' if next.is_alphanumeric() || next == '#' => glyph.char = RAISED,
                _ => {}
            }
            if std::mem::take(&mut after_argument) {
                append(&mut text, &[(glyph, depth)])
            } else {
                text.push((glyph, depth))
            }
        }
        Ok(text)
    }

    fn put_back(&mut self, mut text: Vec<Nested>, call: &Call) {
        if call.depth == 0 {
            self.expansion.calls.push((call.span, call.name.clone()));
        }
        // TeX passes over the space in `\K _a`.
        let spaces = self.ahead().take(8).take_while(|&char| char == ' ').count();
        if self.ahead().nth(spaces) == Some('_') {
            self.take(spaces);
        }
        let next = self.take(1);
        append(&mut text, &next);
        self.input.extend(text.into_iter().rev());
        self.at_seam = true;
    }

    fn argument(&mut self, parameter: &Parameter, call: &Call) -> Result<Option<Vec<Nested>>, Error> {
        let unbraced = |text: Vec<Nested>| source::unbraced(&text, |(glyph, _)| glyph.char).to_vec();
        let argument = match parameter {
            Parameter::Required => self.required(call)?,
            Parameter::Until(end) => unbraced(self.until(end, Brackets::First, call)?),
            Parameter::Optional { spaces, brackets, .. } if self.eat(&['['], *spaces) => {
                unbraced(self.until(&[']'], *brackets, call)?)
            }
            Parameter::Optional { default, .. } => {
                self.spend(default.len(), call)?;
                call.own(default)
            }
            Parameter::Flag(flag, spaces) => {
                call.own(&glyphs(if self.eat(&[*flag], *spaces) { TRUE } else { "\\BooleanFalse" }, false))
            }
            Parameter::Literal(text) if self.eat(text, Spaces::Skipped) => return Ok(None),
            Parameter::Literal(text) => return Err(call.lacks(&format!("the `{}`", String::from_iter(text)))),
        };
        if let ([(first, 0), .., (last, 0)], 0) = (argument.as_slice(), call.depth) {
            self.expansion.arguments.push(first.span.to(last.span));
        }
        Ok(Some(argument))
    }

    /// TeX passes over the spaces after a command whose name has letters.
    fn skip_spaces_after(&mut self, name: &str) {
        if name.starts_with(char::is_alphabetic) {
            self.skip_spaces();
        }
    }

    fn skip_spaces(&mut self) {
        while self.input.pop_if(|(glyph, _)| matches!(glyph.char, ' ' | '\n')).is_some() {}
    }

    /// How many glyphs this text has, if it comes next. A space in it stands for any run of them, or for the end.
    fn length_of(&self, text: &[char]) -> Option<usize> {
        let (mut ahead, mut length) = (self.ahead().peekable(), 0);
        for &wanted in text {
            if wanted == ' ' {
                ahead.peek().is_none_or(|&next| source::is_space(next)).then_some(())?;
                length += std::iter::from_fn(|| ahead.next_if(|&next| source::is_space(next))).count();
            } else {
                length += ahead.next_if_eq(&wanted).map(|_| 1)?;
            }
        }
        let ends_in_a_command = text.iter().rev().find(|char| !char.is_ascii_alphabetic()) == Some(&'\\');
        (!ends_in_a_command || !ahead.peek().is_some_and(char::is_ascii_alphabetic)).then_some(length)
    }

    /// Takes this text if it comes next. Otherwise the spaces before it stay, since they may end a later argument.
    fn eat(&mut self, text: &[char], spaces: Spaces) -> bool {
        let skipped = self.ahead().take_while(|&char| spaces == Spaces::Skipped && source::is_space(char)).count();
        let skipped = self.take(skipped);
        let length = self.length_of(text);
        match length {
            Some(length) => _ = self.take(length),
            None => self.input.extend(skipped.into_iter().rev()),
        }
        length.is_some()
    }

    /// A group without its braces, a command, or one character.
    fn required(&mut self, call: &Call) -> Result<Vec<Nested>, Error> {
        self.skip_spaces();
        if self.eat(&['{'], Spaces::Skipped) {
            return self.until(&['}'], Brackets::First, call);
        }
        let (next, name) = (self.ahead().next(), self.macros.name_at(self.ahead().skip(1).take(100)));
        match next {
            None | Some('}' | '$') => Err(call.lacks("an argument")),
            Some('\\') => {
                let command = self.take(1 + name.chars().count());
                self.skip_spaces_after(&name);
                Ok(command)
            }
            Some(_) => Ok(self.take(1)),
        }
    }

    /// All up to `end` outside of braces. The end itself is dropped.
    fn until(&mut self, end: &[char], brackets: Brackets, call: &Call) -> Result<Vec<Nested>, Error> {
        let (mut text, mut braces, mut open_brackets) = (Vec::new(), 0usize, 0usize);
        loop {
            if let (Some(length), 0, 0) = (self.length_of(end), braces, open_brackets) {
                self.take(length);
                return Ok(text);
            }
            let next = self.input.pop().ok_or_else(|| call.lacks(&format!("a `{}`", String::from_iter(end))))?;
            text.push(next);
            match next.0.char {
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                '[' if braces == 0 && brackets == Brackets::Matching => open_brackets += 1,
                ']' if braces == 0 => open_brackets = open_brackets.saturating_sub(1),
                '\\' => {
                    // TeX does not see the spaces after the name of a command, so they end nothing.
                    let letters = self.ahead().take_while(char::is_ascii_alphabetic).count();
                    let spaces =
                        self.ahead().skip(letters).take_while(|&char| letters > 0 && source::is_space(char)).count();
                    text.extend(self.take(letters.max(1) + spaces));
                }
                _ => {}
            }
        }
    }
}
