//! Turnstiles, struck out or not, and the logic that may follow one as its index.

use super::{Lexer, continues_name, formula_follows};
use crate::base::{Error, ErrorKind};
use crate::logic::Logic;
use crate::syntax::names::{is_letter, structure_in_words};
use crate::syntax::text::characters::{Font, script_capital, spelled};
use crate::syntax::text::is_one_of;
use crate::syntax::text::latex::RAISED;
use crate::syntax::token::{Scope, Token};
use crate::syntax::words;

const LOCAL: &str = "l loc local";
const GLOBAL: &str = "g glob global";
const LOCALLY: &str = "local consequence, at each world where the premises hold";
const MAX_NAME_OF_RULE: usize = 20;

impl Lexer<'_> {
    /// What follows a turnstile that is not struck out.
    pub(super) fn plain_turnstile(&mut self, first: usize) -> Result<Token, Error> {
        let ends_in_a_dash = self.input.glyphs[self.input.position - 1].char == '-';
        let after_formula = self.tokens.last().is_some_and(|(token, _)| token.ends_formula());
        let has_index = self.touching_name().is_some_and(|name| !words::takes_a_formula(&name, false));
        if ends_in_a_dash && after_formula && !has_index && !matches!(self.input.peek(0), ' ' | '\n' | '\0' | '_') {
            let help = "Write `A |- B` with spaces for consequence, or `A | ~B`.";
            return self.refuse(first, "`|-` could be a turnstile, or “or” followed by “not”.", help);
        }
        self.turnstile()
    }

    pub(super) fn struck_turnstile(&mut self) -> Result<Token, Error> {
        let warning = "The turnstile is struck out, and is read without the stroke. So your line is right if the answer \
                       is that the formula is not valid.";
        self.draft.warnings.add(warning);
        self.turnstile()
    }

    fn turnstile(&mut self) -> Result<Token, Error> {
        let first = self.input.position;
        let Some(name) = self.touching_name() else { return self.logic_index().map(|scope| self.consequence(scope)) };
        let is_logic = name.parse().is_ok_and(|logic: Logic| logic.is_spelled(&name));
        let is_operator = words::takes_a_formula(&name, false);
        if is_logic || is_one_of(GLOBAL, &name) || !is_operator && words::looks_like_a_logic(&name) {
            self.input.position += name.chars().count();
            let scope = self.meet(&name, first)?;
            if is_operator {
                let warning = format!("`{name}` is read as the logic. For an operator, put a space before it.");
                self.draft.warnings.add(warning);
            }
            return Ok(self.consequence(scope));
        } else if name == "L" {
            self.draft.warnings.add("The `L` at the turnstile is read as □. If it names a logic, leave it out.");
        }
        Ok(self.consequence(Scope::Local))
    }

    /// After premises, a turnstile is local in some books and global in others.
    pub(super) fn consequence(&mut self, scope: Scope) -> Token {
        match scope {
            Scope::Local | Scope::Rule if self.context.is_temporal() && !self.tokens.is_empty() => {
                self.draft.explain("⊨", "consequence at the first instant of each trace")
            }
            Scope::Local if !self.tokens.is_empty() => self.draft.explain("⊨", LOCALLY),
            Scope::Rule => self.draft.explain("the line", &format!("{LOCALLY}; for a rule of proof, write ⊨_g")),
            _ => {}
        }
        Token::Turnstile(scope)
    }

    /// Takes a line that holds only a row of dashes, and perhaps the name of a rule, if a formula stands above it.
    pub(super) fn eat_rule(&mut self) -> bool {
        let (mut ahead, stroke) = (self.input, self.input.peek(0));
        let before = self.input.glyphs[..self.input.position].iter().rev();
        let starts_a_line = || before.map(|glyph| glyph.char).find(|&char| char != ' ') == Some('\n');
        if !"-_=".contains(stroke) || !starts_a_line() || ahead.take_while(|char| char == stroke).len() < 3 {
            return false;
        }
        let name = ahead.take_while(|char| char != '\n');
        let is_rule = !ahead.at_end()
            && name.trim().len() <= MAX_NAME_OF_RULE
            && name.trim().chars().all(|char| char.is_alphanumeric() || "()[] .".contains(char))
            && self.tokens.last().is_some_and(|(token, _)| token.ends_formula());
        if is_rule {
            self.input = ahead;
        }
        is_rule
    }

    /// The name that starts right here, if a formula follows it.
    fn touching_name(&self) -> Option<String> {
        let mut ahead = self.input;
        let name = ahead.take_while(|char| continues_name(char) || char == '.');
        (name.starts_with(char::is_alphabetic) && !name.ends_with('.') && formula_follows(ahead)).then_some(name)
    }

    /// The `_{S4}` or `^g` that may follow a turnstile or `≡`.
    pub(super) fn logic_index(&mut self) -> Result<Scope, Error> {
        let mut scope = Scope::Local;
        while matches!(self.input.peek(0), '_' | '^' | RAISED) {
            let first = self.input.position;
            self.input.take();
            self.input.skip_spaces();
            let name = match self.input.group() {
                Some(group) => spelled(group).replace([' ', '_', '{', '}'], ""),
                None => self.unbraced_index(),
            };
            if self.meet(&name, first)? == Scope::Global {
                scope = Scope::Global;
            }
        }
        Ok(scope)
    }

    /// `_S4 p` has the index S4, but `_Kp` has only K, as in LaTeX.
    fn unbraced_index(&mut self) -> String {
        let start = self.input.position;
        let word = self.input.take_while(|char| continues_name(char) || char == '.' || char == '_').replace('_', "");
        let letter: String = word.chars().take(1).collect();
        let is_known = |name: &str| name.parse::<Logic>().is_ok() || is_one_of(LOCAL, name) || is_one_of(GLOBAL, name);
        if is_known(&word)
            || !is_known(&letter) && !letter.starts_with(char::is_uppercase)
            || !words::looks_like_a_formula(&word[letter.len()..])
        {
            return word;
        }
        self.input.position = start + 1;
        letter
    }

    fn meet(&mut self, name: &str, first: usize) -> Result<Scope, Error> {
        let span = self.input.span_from(first);
        let glyphs = &self.input.glyphs[first..self.input.position];
        let is_script = glyphs.iter().any(|glyph| glyph.font == Font::Script || script_capital(glyph.char).is_some());
        // Below the turnstile, M is another name of the logic T.
        let is_raised_model = is_letter(name, |char| char == 'M') && matches!(glyphs[0].char, '^' | RAISED);
        if is_raised_model || is_script && is_letter(name, char::is_alphabetic) {
            self.draft.explain(name, structure_in_words(name));
            return Ok(Scope::Local);
        } else if is_one_of(GLOBAL, name) {
            return Ok(Scope::Global);
        } else if is_one_of(LOCAL, name) {
            return Ok(Scope::Local);
        }
        // Books on intuitionistic logic tell its turnstile from the classical one by a letter.
        let name = match name {
            "i" | "I" if self.context.is_intuitionistic() => "IPC",
            "c" | "C" if self.context.is_intuitionistic() => "CPC",
            _ => name,
        };
        if name.chars().count() == 1 && name.starts_with(char::is_alphabetic) && name.parse::<Logic>().is_err() {
            self.draft.explain(name, structure_in_words(name));
            return Ok(Scope::Local);
        }
        let logic = name.parse().map_err(|unknown: Error| {
            Error::new(ErrorKind::Logic, unknown.problem()).with_help("Leave it out, and choose the logic.").at(span)
        })?;
        self.context.meet(logic, span, &mut self.draft.warnings).map(|()| Scope::Local)
    }
}
