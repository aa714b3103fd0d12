//! LaTeX commands and HTML entities become the characters that they print.

use super::characters::{Font, Glyph, HAT, fold};
use super::commands::{Command, command, entity};
use super::cursor::Cursor;
use super::is_one_of;
use crate::base::{Error, Span, Topic};
use crate::syntax::Warnings;

// A `~` is a space to LaTeX and "not" in plain text. These three tell where it stood, and no typed text has them.
/// Between math delimiters.
pub const TIE: char = '\u{a0}';
/// Alone in `\text{…}`.
pub const TEXT_TIE: char = '\u{2007}';
/// In the body of a macro.
pub const MACRO_TIE: char = '\u{202f}';
/// Stands for a `&` in an environment, where it may mark a column.
pub const COLUMN: char = '＆';
/// Stands for a `^` that starts a superscript, and cannot mean “and”.
pub const RAISED: char = '＾';

/// The environments whose name is followed by a description of their columns.
const WITH_COLUMNS: &str = "array tabular alignat alignat* alignedat";

struct Group {
    /// Where its `{` is in the output, unless it belongs to a font command and so prints nothing.
    brace: Option<usize>,
    outer_font: Font,
}

struct Typesetter<'a> {
    input: Cursor<'a>,
    output: Vec<Glyph>,
    warnings: &'a mut Warnings,
    groups: Vec<Group>,
    font: Font,
    /// What a command without braces, such as `\hat K`, does to the next character.
    next_font: Option<Font>,
    next_has_hat: bool,
    in_math: bool,
    in_environment: bool,
}

pub fn typeset(glyphs: &[Glyph], warnings: &mut Warnings) -> Result<Vec<Glyph>, Error> {
    let mut typesetter = Typesetter {
        input: Cursor::new(glyphs),
        output: Vec::with_capacity(glyphs.len()),
        warnings,
        groups: Vec::new(),
        font: Font::Plain,
        next_font: None,
        next_has_hat: false,
        in_math: false,
        in_environment: false,
    };
    while !typesetter.input.at_end() {
        typesetter.step()?;
    }
    Ok(typesetter.output)
}

impl Typesetter<'_> {
    fn step(&mut self) -> Result<(), Error> {
        let first = self.input.position;
        let char = match self.input.take() {
            '/' if self.input.eat("\\") => '∧',
            '\\' if self.input.peek(0).is_ascii_alphabetic() => return self.command(first),
            '\\' => self.escape(first)?,
            '$' => {
                self.input.eat("$");
                self.in_math = !self.in_math;
                ' '
            }
            '`' | '"' | '“' | '”' | '„' | '«' | '»' => ' ',
            // Between math delimiters, `p^i` is a superscript and not a conjunction.
            '^' if self.in_math && self.input.peek(0).is_alphanumeric() => RAISED,
            '_' if self.input.eat("{}") => ' ',
            '<' if self.input.eat("~>") => '↔',
            '~' if self.input.eat(">") || self.input.eat("&gt;") => '→',
            '~' if self.in_math => TIE,
            '&' => self.ampersand(),
            '{' => {
                self.groups.push(Group { brace: Some(self.output.len()), outer_font: self.font });
                '{'
            }
            '}' if self.close_group(self.input.span_from(first)) => return Ok(()),
            other => other,
        };
        self.next_font = self.next_font.or(Some(self.input.glyphs[first].font).filter(|font| *font != Font::Plain));
        self.push(char, self.input.span_from(first));
        Ok(())
    }

    fn push(&mut self, char: char, span: Span) {
        if matches!(char, ' ' | '\n' | '{') {
            return self.output.push(Glyph::new(char, span));
        }
        self.output.push(Glyph { char, span, font: self.next_font.take().unwrap_or(self.font) });
        if std::mem::take(&mut self.next_has_hat) {
            self.output.push(Glyph::new(HAT, span));
        }
    }

    /// An HTML entity, a column mark, or "and".
    fn ampersand(&mut self) -> char {
        let here = self.input.position;
        let name = self.input.take_while(|char| char.is_ascii_alphanumeric() || char == '#');
        let numbered = || {
            let digits = name.strip_prefix('#')?;
            let code = digits.strip_prefix('x').map_or(digits.parse(), |hex| u32::from_str_radix(hex, 16));
            char::from_u32(code.ok()?).map(fold)
        };
        if self.input.eat(";")
            && let Some(char) = entity(&name).or_else(numbered)
        {
            return char;
        }
        self.input.position = here;
        if self.in_environment { COLUMN } else { '&' }
    }

    /// Ends a group, and returns whether its `}` prints nothing.
    fn close_group(&mut self, span: Span) -> bool {
        let Some(Group { brace, outer_font }) = self.groups.pop() else { return false };
        self.font = outer_font;
        let Some(brace) = brace else {
            self.end_name(span);
            return true;
        };
        // In `{K}_a` the index belongs to what is inside.
        let is_indexed = matches!((self.input.peek(0), self.input.peek(1)), ('_' | '\'', _) | ('^', '{'));
        let is_itself_an_index = brace > 0 && "_^@".contains(self.output[brace - 1].char);
        let printed = self.output[brace + 1..].iter().filter(|glyph| !matches!(glyph.char, ' ' | HAT));
        let is_dropped = is_indexed && !is_itself_an_index && printed.take(2).count() == 1;
        if is_dropped {
            self.output[brace].char = ' ';
        }
        is_dropped
    }

    /// A backslash before something other than a letter.
    fn escape(&mut self, first: usize) -> Result<char, Error> {
        if self.input.peek(0) == '\\' {
            // Strings and Markdown double the backslash of a command.
            let second = self.input.position;
            self.input.take();
            let name = self.input.take_while(|char| char.is_ascii_alphabetic());
            let is_doubled = matches!(command(&name), Some(Command::Symbol(_) | Command::Letter(_)));
            self.input.position = second + usize::from(!is_doubled);
            return Ok(' ');
        }
        Ok(match self.input.take() {
            '/' => '∨',
            '&' => '∧',
            delimiter @ ('(' | '[' | ')' | ']') => {
                self.in_math = matches!(delimiter, '(' | '[');
                ' '
            }
            ',' | ';' | ':' | '!' | '>' | ' ' | '\n' => ' ',
            '"' if self.input.eat("o") || self.input.eat("{o}") => 'ö',
            literal @ ('{' | '}' | '#' | '_' | '@') => literal,
            _ => {
                let help = "Write `\\/` for “or”, or a LaTeX command such as `\\Box`.";
                return Err(Error::syntax(self.input.span_from(first), "This backslash starts no command.", help));
            }
        })
    }

    fn command(&mut self, first: usize) -> Result<(), Error> {
        let name = self.input.take_while(|char| char.is_ascii_alphabetic());
        let span = self.input.span_from(first);
        let Some(command) = command(&name) else {
            let help = "Give its definition with the macros, or write the operator itself, such as `\\Box`, \
                        `\\Diamond`, `\\neg` or `\\to`, with a space before a name.";
            return Err(
                Error::syntax(span, format!("The LaTeX command `\\{name}` is not known."), help).about(Topic::Macros)
            );
        };
        if !matches!(command, Command::Symbol(_)) {
            self.push(' ', span);
        }
        match command {
            Command::Symbol(char) => {
                self.push(char, span);
                if self.input.peek(0) == '~' && !self.in_math {
                    self.warnings.add("A `~` after a LaTeX command is read as “not”, though LaTeX prints a space.");
                }
            }
            Command::Letter(char) => {
                self.push(char, span);
                self.end_name(span);
            }
            Command::Layout => _ = matches!(name.as_str(), "left" | "right") && self.input.eat("."),
            Command::Kern => self.skip_length(span)?,
            Command::Switch(font) => self.font = font,
            Command::Font(font) => {
                self.skip_overlay();
                self.open_argument(font, first);
            }
            Command::Colour { has_text } => {
                self.skip_overlay();
                if self.input.eat("[") {
                    self.input.take_while(|char| char != ']');
                    self.input.take();
                }
                self.braced(&name, span)?;
                if has_text {
                    self.open_argument(Font::Plain, first);
                }
            }
            Command::Hat => {
                self.next_has_hat = true;
                self.open_argument(Font::Plain, first);
            }
            Command::Begin | Command::End => {
                let (environment, is_open) = (self.braced(&name, span)?, name == "begin");
                (self.in_math, self.in_environment) = (is_open, is_open);
                if is_open && is_one_of(WITH_COLUMNS, &environment) {
                    self.braced(&name, span)?;
                }
            }
        }
        Ok(())
    }

    fn open_argument(&mut self, font: Font, first: usize) {
        let font = if font == Font::Plain { self.font } else { font };
        self.input.eat("*");
        self.input.skip_spaces();
        if font == Font::Upright && self.input.eat("{~}") {
            self.push(TEXT_TIE, self.input.span_from(first));
        } else if self.input.eat("{") {
            self.groups.push(Group { brace: None, outer_font: std::mem::replace(&mut self.font, font) });
        } else {
            self.next_font = Some(font);
        }
    }

    /// Beamer's `<2->` says on which slides a font or a colour applies.
    fn skip_overlay(&mut self) {
        let mut ahead = self.input;
        let is_overlay =
            ahead.eat("<") && !ahead.take_while(|char| char.is_ascii_digit() || "+-,".contains(char)).is_empty();
        if is_overlay && ahead.eat(">") && ahead.peek(0) == '{' {
            self.input = ahead;
        }
    }

    /// A negative length is refused, since it may set one symbol on top of another.
    fn skip_length(&mut self, span: Span) -> Result<(), Error> {
        self.input.skip_spaces();
        let number = self.input.take_while(|char| char.is_ascii_digit() || char == '.');
        self.input.skip_spaces();
        if number.is_empty() || !"pt mu em ex mm cm".split(' ').any(|unit| self.input.eat(unit)) {
            return Err(Error::syntax(span, "Only a plain, positive length can follow this.", "Leave it out."));
        }
        Ok(())
    }

    fn braced(&mut self, name: &str, span: Span) -> Result<String, Error> {
        self.input.skip_spaces();
        let group = self
            .input
            .group()
            .ok_or_else(|| Error::syntax(span, format!("`\\{name}` has no argument."), "Give it one in `{…}`."))?;
        Ok(group.iter().map(|glyph| glyph.char).collect())
    }

    /// Keeps a name apart from the letters after it, but not from its index or prime.
    fn end_name(&mut self, span: Span) {
        if self.input.peek(0).is_alphabetic() {
            self.push(' ', span);
        }
    }
}
