//! The signs that LTL reads in a way of its own, and those of its extensions, which it refuses.

use super::{Lexer, formula_follows};
use crate::base::Direction::Past;
use crate::base::Error;
use crate::syntax::foreign::{Foreign, stray};
use crate::syntax::spellings::{self, continues_name};
use crate::syntax::text::characters::{script_capital, spelled};
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::is_one_of;
use crate::syntax::text::latex::RAISED;
use crate::syntax::token::Token;
use crate::syntax::{Shift, Stretch, words};
use unicode_ident::is_xid_start;

const SIGNS: [(&str, Token); 9] = [
    ("□", Token::BOX),
    ("◇", Token::DIA),
    ("■", Token::Box(Past)),
    ("◆", Token::Dia(Past)),
    ("○", Token::Shift(Shift::Next)),
    ("◯", Token::Shift(Shift::Next)),
    ("∘", Token::Shift(Shift::Next)),
    ("⊖", Token::Shift(Shift::Previous)),
    ("∪", Token::Stretch(Stretch::Until)),
];

/// The signs of PSL and SystemVerilog for sequences.
const REGULAR: [&str; 11] = ["|->", "|=>", "[]->", "[]=>", "<>->", "<>=>", "[*", "[+]", "[=", "[->", "##"];

impl Lexer<'_> {
    /// The next token, unless it is read as in every logic.
    pub(super) fn temporal(&mut self, first: usize) -> Result<Option<Token>, Error> {
        if is_xid_start(self.input.peek(0)) {
            return self.temporal_word(first).map(Some);
        }
        if let Some(sign) = REGULAR.into_iter().find(|sign| self.input.eat(sign)) {
            return Err(Foreign::Regular.refuse(sign, self.input.span_from(first)));
        }
        if let Some(token) = self.temporal_sign() {
            self.refuse_a_bound(first)?;
            let sign = spelled(&self.input.glyphs[first..self.input.position]);
            words::explain_in_ltl(&sign, token, self.context, self.draft);
            return Ok(Some(token));
        }
        // LTL has no labelled modalities, so a square bracket always groups.
        if self.input.eat("[") {
            return Ok(Some(Token::Open('[')));
        }
        let mut ahead = self.input;
        let sign = spellings::sign(&mut ahead);
        let (shown, span) = (spelled(&ahead.glyphs[first..ahead.position]), ahead.span_from(first));
        let follows_a_name = matches!(self.tokens.last(), Some((Token::Word(_), _)));
        match sign {
            '∀' | '∃' => Err(Foreign::Path.refuse(&shown, span)),
            '*' => Err(Foreign::Regular.refuse(&shown, span)),
            '=' | '≠' | '≤' | '≥' | '<' | '>' if follows_a_name => Err(Error::syntax(
                span,
                format!("`{shown}` compares values, and the atoms of LTL are only true or false."),
                "Give each comparison a name, and say which of them exclude each other. For “if”, write `->`.",
            )),
            '<' => Err(stray(sign, span)),
            _ => Ok(None),
        }
    }

    fn temporal_sign(&mut self) -> Option<Token> {
        for (open, close, token) in [("[", "]", Token::BOX), ("<", ">", Token::DIA), ("[-", "]", Token::Box(Past))] {
            let mut ahead = self.input;
            if ahead.eat(open) {
                ahead.skip_spaces();
                if ahead.eat(close) {
                    self.input = ahead;
                    return Some(token);
                }
            }
        }
        SIGNS.into_iter().find(|(sign, _)| self.input.eat(sign)).map(|(_, token)| token)
    }

    /// The letters from here on that are in one font, as `\mathsf{X}req` sets them apart.
    fn run_of_letters(&self, start: usize) -> String {
        let glyphs = self.input.glyphs.get(start..).unwrap_or_default();
        let run = glyphs.iter().take_while(|glyph| continues_name(glyph.char) && glyph.font == glyphs[0].font);
        run.map(|glyph| script_capital(glyph.char).unwrap_or(glyph.char)).collect()
    }

    fn temporal_word(&mut self, first: usize) -> Result<Token, Error> {
        let run = self.run_of_letters(first);
        let end = first + run.chars().count();
        let next_run = self.run_of_letters(end);
        let is_operator = words::is_operator_in_ltl(&run);
        let mut after = Cursor { position: end, ..self.input };
        if is_operator {
            let has_power = matches!(after.peek(0), '^' | RAISED) && !after.peek(1).is_alphabetic()
                || "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(after.peek(0));
            let is_marked_strong = run.ends_with('X') && after.eat("[!]");
            self.input = after;
            self.refuse_a_bound(first)?;
            self.refuse_a_mark_of_strength(&run, first)?;
            if let (true, Some(&[token])) = (has_power, words::prefixes_in_ltl(&run).as_deref()) {
                words::explain_in_ltl(&run, token, self.context, self.draft);
                return Ok(token);
            } else if is_marked_strong {
                return Ok(Token::Word(self.draft.store.name(&run)));
            }
            self.input.position = first;
        }
        let is_set_apart = !next_run.is_empty() && (is_operator || words::is_operator_in_ltl(&next_run));
        let spelling = if is_set_apart {
            self.input.position = end;
            run
        } else {
            self.name()?.chars().map(|char| script_capital(char).unwrap_or(char)).collect()
        };
        if let Some(token) = words::keyword(&spelling)
            && (spelling != "v" || self.v_is_or())
        {
            return Ok(token);
        }
        if self.input.peek(0) == '.' && is_xid_start(self.input.peek(1)) {
            self.input.take();
            return self.refuse(first, "A name cannot have a full stop in it.", "Write `proc_state` for `proc.state`.");
        }
        let name = self.draft.store.name(&spelling);
        if !self.colon() {
            return Ok(Token::Word(name));
        } else if self.context.is_nominal(&spelling) {
            return Ok(Token::At(name));
        }
        let problem = format!("`{spelling}:` could be a label, or a nominal.");
        self.refuse(first, &problem, &format!("Leave it out, or write `@{spelling}`."))
    }

    /// Whether the `v` that has just been taken means “or”. In `F v` and `p U v` it is an atom.
    fn v_is_or(&self) -> bool {
        match self.tokens.last() {
            Some(&(Token::Word(before), _)) => {
                let before = self.draft.store.spelling(before);
                // In `R v S`, the letter of an infix is an atom.
                !words::is_operator_in_ltl(before) || words::is_infix_in_ltl(before) && formula_follows(self.input)
            }
            before => before.is_some_and(|(token, _)| token.ends_formula()),
        }
    }

    /// PSL writes its strong operators as `X! p` and `p until! q`. Elsewhere that `!` is “not”, as it plainly is in `X!p`.
    fn refuse_a_mark_of_strength(&mut self, operator: &str, first: usize) -> Result<(), Error> {
        let is_marked = if is_one_of("next until eventually", &operator.to_ascii_lowercase()) {
            self.input.peek(0) == '!'
        } else {
            operator.ends_with(['X', 'U']) && self.input.peek(0) == '!' && self.input.peek(1) == ' '
        };
        if !is_marked {
            return Ok(());
        }
        self.input.take();
        let problem = format!("The `!` of `{operator}!` could be “not”, or PSL's mark of a strong operator.");
        self.refuse(first, &problem, &format!("For “not”, put a space before it. `{operator}` is strong without it."))
    }

    /// Refuses `F[0,5]`, `G<=3` and `U_{[1,2]}`, where the operator has just been taken.
    fn refuse_a_bound(&mut self, first: usize) -> Result<(), Error> {
        let mut ahead = self.input;
        let is_attached = ahead.eat("_{") || ahead.eat("_") || ahead.eat("^{");
        ahead.take_while(|char| " {".contains(char) || char == RAISED);
        let opening = ahead.take_while(|char| "[(<>=≤≥ ".contains(char));
        let starts_with_a_number = !opening.is_empty() && ahead.peek(0).is_ascii_digit();
        let is_a_bound = starts_with_a_number || is_attached && opening.contains(|char| char != ' ');
        if !is_a_bound {
            return Ok(());
        }
        ahead.take_while(|char| char.is_ascii_digit() || ",.:∞".contains(char));
        ahead.take_while(|char| "]}".contains(char));
        Err(Foreign::Bounded.refuse(&spelled(&ahead.glyphs[first..ahead.position]), ahead.span_from(first)))
    }
}
