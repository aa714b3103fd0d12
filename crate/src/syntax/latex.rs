//! The second pass: LaTeX commands and HTML entities become the characters that they print.

use super::characters::{Cursor, Glyph};
use crate::error::{Error, Span};

/// Stands for a `~` between math delimiters, where it may be a space.
pub const TIE: char = '\u{a0}';
/// Stands for a `&` in an environment, where it may mark a column.
pub const COLUMN: char = '＆';

const SYMBOLS: &[(char, &str)] = &[
    ('□', "Box square box Square nec necessarily medsquare mdwhtsquare mdlgwhtsquare"),
    ('◇', "Diamond Dia dia diamond lozenge Lozenge diamondsuit pos poss possibly meddiamond mdlgwhtdiamond"),
    ('¬', "neg lnot sim thicksim textasciitilde textlnot"),
    ('∧', "land wedge and And with"),
    ('∨', "lor vee or"),
    ('→', "to rightarrow Rightarrow longrightarrow Longrightarrow implies supset limp lif imp rarr rArr"),
    ('↔', "leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff equiv liff harr hArr"),
    ('←', "leftarrow Leftarrow longleftarrow Longleftarrow gets impliedby subset"),
    ('⊤', "top true ltrue verum"),
    ('⊥', "bot perp false lfalse falsum"),
    ('⊨', "models vDash vdash Vdash VDash therefore"),
    ('⊭', "nvDash nvdash nmodels nVdash not"),
    ('(', "lparen"),
    (')', "rparen"),
    ('[', "lbrack"),
    (']', "rbrack"),
    ('{', "lbrace"),
    ('}', "rbrace"),
    ('<', "langle lt"),
    ('>', "rangle gt"),
    ('|', "mid vert"),
    (':', "colon"),
    ('\'', "prime"),
    ('@', "at"),
    ('∀', "forall"),
    ('∃', "exists"),
    ('↓', "downarrow"),
    ('■', "blacksquare boxminus"),
    ('◆', "blacklozenge Diamondblack blackdiamond diamondminus"),
    ('○', "bigcirc circ Circle"),
    ('⥽', "strictif boxright"),
    ('⊕', "oplus veebar"),
    ('·', "cdot times"),
    ('≠', "neq ne"),
    ('…', "dots ldots cdots bigwedge bigvee"),
];

/// The commands of the Greek letters, in the order of Unicode from α.
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

const LAYOUT: &str = "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm Bigm mleft \
    mright quad qquad enspace enskip thinspace medspace thickspace negthinspace space displaystyle textstyle \
    scriptstyle nonumber notag allowbreak nobreak newline limits nolimits relax it rm bf sf tt";
const FONTS: &str = "mathit mathrm mathsf mathbf mathtt mathnormal text textit textrm textsf textbf texttt textsc \
    textnormal emph mbox operatorname mathop mathord mathbin mathrel mathopen mathclose ensuremath boldsymbol bm";
const WITH_IGNORED_ARGUMENT: &str = "begin end label tag hspace mspace vspace phantom hphantom vphantom";

pub fn is_one_of(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

fn letter(command: &str) -> Option<char> {
    if command == "ell" {
        return Some('l');
    }
    let find = |name: &str| GREEK.iter().position(|known| known.eq_ignore_ascii_case(name));
    let index = find(command).or_else(|| find(command.strip_prefix("var")?))?;
    let capital = command.chars().any(|char| char.is_ascii_uppercase());
    char::from_u32(if capital { 'Α' } else { 'α' } as u32 + index as u32)
}

fn symbol(command: &str) -> Option<char> {
    SYMBOLS.iter().find(|(_, commands)| is_one_of(commands, command)).map(|(symbol, _)| *symbol)
}

struct Expander<'a> {
    input: Cursor<'a>,
    output: Vec<Glyph>,
    /// For each open brace, whether it belongs to a font command and so prints nothing.
    braces: Vec<bool>,
    in_math: bool,
    in_environment: bool,
}

pub fn expand(glyphs: &[Glyph], warnings: &mut Vec<String>) -> Result<Vec<Glyph>, Error> {
    let output = Vec::with_capacity(glyphs.len());
    let mut expander =
        Expander { input: Cursor::new(glyphs), output, braces: Vec::new(), in_math: false, in_environment: false };
    while !expander.input.at_end() {
        expander.step(warnings)?;
    }
    Ok(expander.output)
}

impl Expander<'_> {
    fn step(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        let first = self.input.position;
        let char = match self.input.take() {
            '/' if self.input.eat("\\") => '∧',
            '\\' if self.input.peek(0).is_ascii_alphabetic() => return self.command(first, warnings),
            '\\' => self.escape(first)?,
            '$' => {
                self.input.eat("$");
                self.in_math = !self.in_math;
                ' '
            }
            '`' | '"' | '“' | '”' | '„' | '«' | '»' => ' ',
            // Between math delimiters, `p^i` is a superscript and not a conjunction.
            '^' if self.in_math && self.input.peek(0).is_alphanumeric() => '²',
            '~' if self.in_math => TIE,
            '&' if self.input.eat("gt;") => '>',
            '&' if self.input.eat("lt;") => '<',
            '&' if self.input.eat("amp;") => '&',
            '&' if self.input.eat("nbsp;") => ' ',
            '&' if self.in_environment => COLUMN,
            '{' => {
                self.braces.push(false);
                '{'
            }
            '}' if self.braces.pop() == Some(true) => {
                self.end_name(self.input.span_from(first));
                return Ok(());
            }
            other => other,
        };
        self.output.push(Glyph { char, span: self.input.span_from(first) });
        Ok(())
    }

    /// A backslash before something other than a letter.
    fn escape(&mut self, first: usize) -> Result<char, Error> {
        if self.input.peek(0) == '\\' {
            // Strings and Markdown double the backslash of a command.
            let second = self.input.position;
            self.input.take();
            let command = self.input.take_while(|char| char.is_ascii_alphabetic());
            self.input.position = second + usize::from(symbol(&command).or(letter(&command)).is_none());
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
            literal @ ('{' | '}' | '#' | '_' | '@') => literal,
            _ => {
                let help = "Write `\\/` for “or”, or a LaTeX command such as `\\Box`.";
                return Err(Error::syntax(self.input.span_from(first), "This backslash starts no command.", help));
            }
        })
    }

    fn command(&mut self, first: usize, warnings: &mut Vec<String>) -> Result<(), Error> {
        let command = self.input.take_while(|char| char.is_ascii_alphabetic());
        let span = self.input.span_from(first);
        if let Some(char) = symbol(&command) {
            self.output.push(Glyph { char, span });
            if self.input.peek(0) == '~' && !self.in_math && warnings.is_empty() {
                warnings.push(format!("The `~` after `\\{command}` is read as “not”, though LaTeX prints a space."));
            }
        } else if let Some(char) = letter(&command) {
            self.output.extend([' ', char].map(|char| Glyph { char, span }));
            self.end_name(span);
        } else if is_one_of(LAYOUT, &command) {
            if matches!(command.as_str(), "left" | "right") {
                self.input.eat(".");
            }
            self.output.push(Glyph { char: ' ', span });
        } else if is_one_of(FONTS, &command) {
            self.input.skip_spaces();
            if self.input.eat("{") {
                self.braces.push(true);
            }
            self.output.push(Glyph { char: ' ', span });
        } else if is_one_of(WITH_IGNORED_ARGUMENT, &command) {
            self.skip_argument(&command, span)?;
        } else {
            let help = "Macros are not expanded: write the operator itself, such as `\\Box`, `\\Diamond`, `\\neg`, \
                        `\\land`, `\\lor` or `\\to`, with a space before a name.";
            return Err(Error::syntax(span, format!("The LaTeX command `\\{command}` is not known."), help));
        }
        Ok(())
    }

    fn skip_argument(&mut self, command: &str, span: Span) -> Result<(), Error> {
        self.input.eat("*");
        self.input.skip_spaces();
        let opened = self.input.eat("{");
        self.input.take_while(|char| opened && char != '}');
        if !(opened && self.input.eat("}")) {
            return Err(Error::syntax(span, format!("`\\{command}` has no argument."), "Give it one in `{…}`."));
        }
        if matches!(command, "begin" | "end") {
            (self.in_math, self.in_environment) = (command == "begin", command == "begin");
        }
        self.output.push(Glyph { char: ' ', span });
        Ok(())
    }

    /// Keeps a name apart from the letters after it, but not from its index or prime.
    fn end_name(&mut self, span: Span) {
        if self.input.peek(0).is_alphabetic() {
            self.output.push(Glyph { char: ' ', span });
        }
    }
}
