//! Glyphs to tokens: operators, names with their indices, and labelled modalities.

use super::characters::{Cursor, Glyph, composed};
use super::foreign::{Foreign, stray};
use super::latex::{COLUMN, TIE, is_one_of};
use super::token::{Spanned, Token};
use super::{Store, words};
use crate::error::{Error, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

struct Lexer<'a> {
    input: Cursor<'a>,
    store: &'a mut Store,
    tokens: Vec<Spanned>,
    /// In other provers' files, `P1` and `p1` are one atom.
    fold_atoms: bool,
    /// The label of the one relation, once a modality has been seen. Plain □ and ◇ have the empty label.
    relation: Option<String>,
}

pub fn tokens(glyphs: &[Glyph], store: &mut Store, fold_atoms: bool) -> Result<Vec<Spanned>, Error> {
    let mut lexer = Lexer { input: Cursor::new(glyphs), store, tokens: Vec::new(), fold_atoms, relation: None };
    loop {
        lexer.input.skip_spaces();
        if lexer.input.at_end() {
            return Ok(lexer.tokens);
        }
        let first = lexer.input.position;
        let token = lexer.token(first)?;
        lexer.tokens.push((token, lexer.input.span_from(first)));
    }
}

fn continues_name(char: char) -> bool {
    is_xid_continue(char) && !matches!(char, '_' | '·' | '\u{338}')
}

impl Lexer<'_> {
    fn refuse<T>(&self, first: usize, problem: &str, help: &str) -> Result<T, Error> {
        Err(Error::syntax(self.input.span_from(first), problem, help))
    }

    fn token(&mut self, first: usize) -> Result<Token, Error> {
        if is_xid_start(self.input.peek(0)) {
            return self.word(first);
        }
        Ok(match self.input.take() {
            '~' | '¬' => Token::Not,
            '!' if self.input.eat("=") => return Err(stray('≠', self.input.span_from(first))),
            '!' => Token::Not,
            '^' if self.input.peek(0) == '{' => return Err(stray('²', self.input.span_from(first))),
            '∧' | '^' => Token::And,
            '&' => {
                self.input.eat("&");
                Token::And
            }
            '∨' => Token::Or,
            '|' => self.bar(first)?,
            '→' => Token::Imp,
            '↔' => Token::Iff,
            '←' if self.input.eat("→") => Token::Iff,
            '⊨' => self.turnstile(first)?,
            shaft @ ('-' | '=') if self.arrow_head(shaft) => Token::Imp,
            '-' => Token::Not,
            '<' => self.angle(first)?,
            '[' => self.square(first)?,
            '□' => self.indexed(Token::Box, first)?,
            '◇' => self.indexed(Token::Dia, first)?,
            '⊤' => Token::Top,
            '⊥' => Token::Bot,
            '@' => self.at(first)?,
            '#' => {
                let name = self.nominal(first, "#")?;
                if self.colon() { Token::At(name) } else { Token::Nom(name) }
            }
            open @ ('(' | '{') => Token::Open(open),
            close @ (')' | ']' | '}') => Token::Close(close),
            ',' | ';' => Token::Separator,
            '.' if self.input.eat("..") => return Err(stray('…', self.input.span_from(first))),
            '.' | '?' => Token::Stop,
            TIE => Token::Layout('~'),
            COLUMN => Token::Layout('&'),
            other => return Err(stray(other, self.input.span_from(first))),
        })
    }

    /// Takes the rest of an arrow such as `-->`, whose first stroke has been taken. `-→` is how PDFs copy `⟶`.
    fn arrow_head(&mut self, shaft: char) -> bool {
        let strokes = (0..3).take_while(|&ahead| self.input.peek(ahead) == shaft).count();
        let found = matches!(self.input.peek(strokes), '>' | '→');
        if found {
            self.input.position += strokes + 1;
        }
        found
    }

    fn bar(&mut self, first: usize) -> Result<Token, Error> {
        self.input.eat("|");
        if self.input.eat("==") || self.input.eat("=") {
            return self.turnstile(first);
        }
        if !(self.input.eat("--") || self.input.eat("-")) {
            return Ok(Token::Or);
        }
        let after_formula = self.tokens.last().is_some_and(|(token, _)| token.ends_formula());
        if after_formula && !matches!(self.input.peek(0), ' ' | '\n' | '\0') {
            let help = "Write `A |- B` with spaces for consequence, or `A | ~B`.";
            return self.refuse(first, "`|-` could be a turnstile, or “or” followed by “not”.", help);
        }
        self.turnstile(first)
    }

    fn turnstile(&mut self, first: usize) -> Result<Token, Error> {
        if self.input.eat("_") {
            return self.refuse(first, "A turnstile takes no index.", "Leave it out, and choose the logic separately.");
        }
        Ok(Token::Turnstile)
    }

    fn angle(&mut self, first: usize) -> Result<Token, Error> {
        let shaft = self.input.peek(0);
        if matches!(shaft, '-' | '=') {
            self.input.take();
            if self.arrow_head(shaft) {
                return Ok(Token::Iff);
            }
            let span = self.input.span_from(first);
            return Err(self.label('>').map_or_else(|| stray('←', span), |_| Foreign::Past.refuse("<-R>", span)));
        }
        match self.label('>') {
            Some(label) => self.modality(Token::Dia, &label, first),
            None => Err(stray('<', self.input.span_from(first))),
        }
    }

    /// `[]` and `[R1] p` are boxes, but `[p]` with no formula after it is a group.
    fn square(&mut self, first: usize) -> Result<Token, Error> {
        let inside = self.input.position;
        if let Some(label) = self.label(']')
            && (label.is_empty() || self.formula_follows())
        {
            if !label.is_empty() && !words::is_relation_label(&label) {
                let problem =
                    format!("`[{label}]` could be a box with a label, or a formula that lacks an operator after it.");
                return self.refuse(first, &problem, "Write `[]` for a box, or add the operator.");
            }
            return self.modality(Token::Box, &label, first);
        }
        self.input.position = inside;
        Ok(Token::Open('['))
    }

    fn formula_follows(&mut self) -> bool {
        let here = self.input.position;
        self.input.skip_spaces();
        let follows = match self.input.take() {
            '-' => !self.arrow_head('-'),
            '<' => !matches!(self.input.peek(0), '-' | '='),
            letter if is_xid_start(letter) => {
                let word = format!("{letter}{}", self.input.take_while(|char| continues_name(char) || char == '_'));
                word != "V" && !words::keyword(&word).is_some_and(Token::is_infix)
            }
            other => "~¬!([{□◇⊤⊥@#".contains(other),
        };
        self.input.position = here;
        follows
    }

    /// The label of a modality, up to its closing bracket.
    fn label(&mut self, close: char) -> Option<String> {
        let inside = self.input.position;
        self.input.skip_spaces();
        let mut label = self.input.take_while(|char| continues_name(char) || "*∀∃".contains(char));
        self.index(&mut label).ok()?;
        self.input.skip_spaces();
        if self.input.take() != close {
            self.input.position = inside;
            return None;
        }
        Some(label)
    }

    /// □ or ◇, with the index or the inverse sign that may follow it.
    fn indexed(&mut self, token: Token, first: usize) -> Result<Token, Error> {
        if ["⁻", "^-", "^{-"].iter().any(|inverse| self.input.eat(inverse)) {
            return Err(
                Foreign::Past.refuse(if token == Token::Box { "□⁻¹" } else { "◇⁻¹" }, self.input.span_from(first))
            );
        }
        if self.input.eat("^") {
            return Err(stray('²', self.input.span_from(first)));
        }
        let label = if self.input.eat("_{") {
            let Some(label) = self.label('}') else { return Err(stray('_', self.input.span_from(first))) };
            label
        } else if self.input.eat("_") {
            self.input.take().to_string()
        } else {
            String::new()
        };
        self.modality(token, &label, first)
    }

    fn modality(&mut self, token: Token, label: &str, first: usize) -> Result<Token, Error> {
        let span = self.input.span_from(first);
        let shown = || if token == Token::Box { format!("[{label}]") } else { format!("<{label}>") };
        let relation = match label {
            "A" | "E" | "U" | "*" | "∀" | "∃" => return Err(Foreign::Global.refuse(&shown(), span)),
            "P" | "H" => return Err(Foreign::Past.refuse(&shown(), span)),
            "D" => return Err(Foreign::Difference.refuse(&shown(), span)),
            _ if label.is_empty() || is_one_of("R r R1 r1 F G", label) => "",
            _ => label,
        };
        if self.relation.get_or_insert_with(|| relation.to_owned()) != relation {
            let problem = format!("`{}` brings in a second relation, and this prover has only one.", shown());
            return Err(Error::syntax(span, problem, "Write `[]` and `<>` throughout."));
        }
        Ok(token)
    }

    fn word(&mut self, first: usize) -> Result<Token, Error> {
        let spelling = self.name()?;
        if let Some(token) = words::keyword(&spelling) {
            return if matches!(token, Token::Box | Token::Dia) { self.modality(token, "", first) } else { Ok(token) };
        }
        let name = self.store.name(&spelling);
        Ok(if self.colon() { Token::At(name) } else { Token::Word(name) })
    }

    fn colon(&mut self) -> bool {
        let here = self.input.position;
        self.input.skip_spaces();
        let found = self.input.eat(":");
        if !found {
            self.input.position = here;
        }
        found
    }

    fn at(&mut self, first: usize) -> Result<Token, Error> {
        self.input.skip_spaces();
        let lowered = self.input.eat("_");
        let braced = self.input.eat("{");
        self.input.skip_spaces();
        self.input.eat("#");
        let start = self.input.position;
        let mut name = self.nominal(first, "@")?;
        if braced {
            self.input.skip_spaces();
            if !self.input.eat("}") {
                return self.refuse(first, "The braces after `@` must hold one nominal.", "Write `@_{i_1} p`.");
            }
        } else if lowered && is_xid_start(self.input.glyphs.get(start + 1).map_or(' ', |glyph| glyph.char)) {
            // In LaTeX, `@_ip` is `@_i p`. That is the only reading if no other formula follows.
            let letter = self.input.glyphs[start].char;
            if "ijkl".contains(letter) && !self.formula_follows() {
                self.input.position = start + 1;
                name = self.store.name(&letter.to_string());
            }
        }
        Ok(Token::At(name))
    }

    fn nominal(&mut self, first: usize, sign: &str) -> Result<super::Name, Error> {
        if !is_xid_start(self.input.peek(0)) {
            let problem = format!("Expected the name of a nominal after `{sign}`.");
            return self.refuse(first, &problem, "Write `@i p`, or `#home` for a nominal with a name of its own.");
        }
        let spelling = self.name()?;
        Ok(self.store.name(&spelling))
    }

    /// A name with its indices and primes, in the one spelling that stands for all of its spellings.
    fn name(&mut self) -> Result<String, Error> {
        let first = self.input.position;
        let mut name = self.input.take_while(continues_name);
        let mut primes = 0;
        loop {
            if matches!(self.input.peek(0), '\'' | '^') {
                if self.input.eat("'") || self.input.eat("^'") || self.input.eat("^{'}") {
                    primes += 1;
                    continue;
                } else if self.input.eat("^{''}") {
                    primes += 2;
                    continue;
                }
            }
            if !self.index(&mut name).map_err(|span| {
                Error::syntax(span, "An index holds only letters and digits.", "Write `p_1`, `p_{12}` or `p_a`.")
            })? {
                break;
            }
        }
        if self.fold_atoms && name.starts_with(['P', 'N']) && words::is_number(&name[1..]) {
            name.make_ascii_lowercase();
        }
        name.extend(std::iter::repeat_n('\'', primes));
        let name = composed(name);
        match name.chars().nth(1) {
            Some(bar @ ('\u{304}' | '\u{305}')) => Err(stray(bar, self.input.span_from(first))),
            _ => Ok(name),
        }
    }

    /// Appends one `_1` or `_{a,b}` to `name`, if one follows.
    fn index(&mut self, name: &mut String) -> Result<bool, Span> {
        let first = self.input.position;
        if !self.input.eat("_") {
            return Ok(false);
        }
        let braced = self.input.eat("{");
        loop {
            self.input.skip_spaces();
            let part = self.input.take_while(continues_name);
            if part.is_empty() {
                return Err(self.input.span_from(first));
            }
            // `p_1` is `p1`, but `p1_2` is not `p12`.
            if !part.starts_with(|char: char| char.is_ascii_digit())
                || name.ends_with(|char: char| char.is_ascii_digit())
            {
                name.push('_');
            }
            name.push_str(&part);
            if !braced {
                return Ok(true);
            }
            self.input.skip_spaces();
            match self.input.take() {
                '}' => return Ok(true),
                ',' | '_' => {}
                _ => return Err(self.input.span_from(first)),
            }
        }
    }
}
