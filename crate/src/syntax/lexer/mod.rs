//! Glyphs to tokens.

mod modalities;
mod names;

use super::Store;
use super::characters::{Cursor, Glyph};
use super::foreign::stray;
use super::latex::{COLUMN, TIE};
use super::token::{Spanned, Token};
use crate::error::Error;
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
}
