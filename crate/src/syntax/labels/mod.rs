//! What surrounds a formula in a course: its label, and the name of a logic before its turnstile.

mod glyphs;
mod kind;
mod likely;
mod logic;

pub use likely::{after_likely_label, closing_remark};

use super::context::{Context, Draft};
use super::lexer::{formula_follows, single_name};
use super::lines::Lines;
use super::names::{is_letter, is_nominal_by_shape};
use super::text::characters::Glyph;
use super::text::cursor::Cursor;
use super::text::latex::{COLUMN, TEXT_TIE};
use super::token::{Spanned, Token};
use super::{Store, Warnings, words};
use crate::base::Error;
use glyphs::{MAX_LENGTH, has_modal_symbol, is_absent, is_blank, occurrences, span, starts_with_turnstile, unbraced};
use kind::{Kind, kind};

/// As in `1. (a) T: φ`.
const MAX_LABELS: usize = 3;

struct Labels<'a> {
    context: &'a Context,
    draft: &'a mut Draft,
}

/// The formula without its labels, and without the logic before its turnstile.
pub fn strip<'a>(mut glyphs: &'a [Glyph], context: &Context, draft: &mut Draft) -> Result<&'a [Glyph], Error> {
    let mut labels = Labels { context, draft };
    for _ in 0..MAX_LABELS {
        let Some(rest) = labels.after_label(glyphs)?.or_else(|| labels.after_name(glyphs)) else { break };
        glyphs = rest;
    }
    glyphs = labels.before_label(glyphs).unwrap_or(glyphs);
    logic::after_logic(glyphs, context, draft)
}

/// Refuses what `strip` has taken away to leave the formula.
pub fn refuse_any(whole: &[Glyph], formula: &[Glyph]) -> Result<(), Error> {
    let kept = span(formula);
    let is_dropped =
        |glyph: &&Glyph| !is_blank(glyph) && (glyph.span.end <= kept.start || glyph.span.start >= kept.end);
    let Some(first) = whole.iter().position(|glyph| is_dropped(&glyph)) else { return Ok(()) };
    let length = whole[first..].iter().take_while(|glyph| is_blank(glyph) || is_dropped(glyph)).count();
    let problem = "This is no part of the axiom, and could be a label or a further condition.";
    Err(Error::syntax(span(&whole[first..first + length]), problem, "Leave it out, or put a `+` beside it."))
}

/// Warns of `L ≡ φ`, where L may be meant as a name for φ.
pub fn doubt_definition(tokens: &[Spanned], store: &Store, lines: &Lines, warnings: &mut Warnings) {
    let [(first @ Token::Prop(name), _), (Token::Iff, sign), rest @ ..] = tokens else { return };
    let (name, typed) = (store.spelling(*name), lines.typed(*sign));
    let is_a_name = name.starts_with(|char: char| char.is_uppercase() || ('α'..='ω').contains(&char));
    if is_a_name && (typed.contains('≡') || typed.contains("equiv")) && rest.iter().all(|(token, _)| token != first) {
        warnings.add(format!(
            "`{name} ≡` is read as `{name} ↔`, with an atom. To give the formula a name, write `{name} :=`."
        ));
    }
}

impl Labels<'_> {
    /// The formula after its name, as in `F_1 = φ`, `χ := φ` or `ψ: φ`.
    fn after_name<'a>(&mut self, glyphs: &'a [Glyph]) -> Option<&'a [Glyph]> {
        let sign = glyphs.iter().take(MAX_LENGTH).position(|glyph| "=:≔".contains(glyph.char))?;
        let written = unbraced(&glyphs[..sign]).map(|name| name.replace(' ', ""))?;
        let (name, mut input) = (single_name(&glyphs[..sign], self.context)?, Cursor { glyphs, position: sign });
        let is_greek = is_letter(&name, |char| ('Α'..='ω').contains(&char));
        let definitions = [":=", "≔", "=_{df}", "=_{def}", "=_{Df}"];
        let is_a_name = if definitions.iter().any(|sign| input.eat(sign)) {
            true
        } else if input.eat(":") {
            is_greek
        } else {
            // Between two names, `=` may mean that they are equal or equivalent.
            input.eat("=")
                && (is_greek || is_letter(&name, char::is_uppercase))
                && single_name(&glyphs[input.position..], self.context).is_none()
        };
        let rest = &glyphs[input.position..];
        let occurs = !is_absent(&name, rest) || !is_absent(&written, rest);
        (is_a_name && formula_follows(input) && !occurs && !self.context.is_nominal(&name)).then(|| {
            self.draft.explain(&name, "a name for the formula, which is dropped");
            rest
        })
    }

    fn after_label<'a>(&mut self, glyphs: &'a [Glyph]) -> Result<Option<&'a [Glyph]>, Error> {
        let start = glyphs.iter().take_while(|glyph| is_blank(glyph)).count();
        let (glyphs, longest) = (&glyphs[start..], (glyphs.len() - start).min(MAX_LENGTH));
        for end in (1..=longest).rev() {
            let (head, tail) = glyphs.split_at(end);
            let is_cell = tail.iter().take_while(|glyph| is_blank(glyph)).any(|glyph| glyph.char == COLUMN);
            let last = &head[end - 1];
            if is_blank(last) || !").:}•*".contains(last.char) && !tail.first().is_some_and(is_blank) {
                continue;
            }
            let Some(written) = unbraced(head) else { continue };
            // In `(T)~$…$` the `~` is a space.
            let is_tie = |glyph: &Glyph| matches!(glyph.char, '~' | TEXT_TIE);
            let tie = usize::from(matches!(tail, [first, second, ..] if is_tie(first) && is_blank(second)));
            let rest = &tail[tie + tail[tie..].iter().take_while(|glyph| is_blank(glyph)).count()..];
            if !self.is_label(&written, rest, is_cell) {
                continue;
            }
            if tie == 0 && !written.ends_with(':') && tail.first().is_some_and(|glyph| glyph.char == '~') {
                let problem = "After a label, this `~` could be LaTeX's space or “not”.";
                return Err(Error::syntax(tail[0].span, problem, "Put a space before it, or leave it out."));
            }
            return Ok(Some(rest));
        }
        Ok(None)
    }

    fn is_label(&mut self, written: &str, rest: &[Glyph], is_cell: bool) -> bool {
        let unpunctuated = written.trim_end_matches([':', '.', ' ']);
        let in_brackets = unpunctuated.strip_suffix(')').map(|inside| inside.strip_prefix('(').unwrap_or(inside));
        let name = in_brackets.unwrap_or(unpunctuated).trim();
        let is_marked = name != written;
        let next = Cursor::new(rest);
        let is_followed = formula_follows(next) || next.peek(0).is_ascii_digit() || next.peek(0) == TEXT_TIE;
        if matches!(written, "•" | "*") {
            return is_followed;
        }
        if !is_followed && !starts_with_turnstile(rest) {
            return false;
        }
        // In `(a) U b`, what follows is no formula.
        if self.context.is_temporal()
            && words::is_infix_in_ltl(&{ next }.take_while(char::is_alphanumeric))
            && !written.ends_with(':')
        {
            return false;
        }
        let Some(kind) = kind(name) else { return false };
        let could_be_an_atom = is_cell && written.ends_with(|end| end != ':' && end != '.') || !is_followed;
        let warning = match kind {
            // A PDF may copy □ as `2`, so a bare number is no label.
            Kind::Number => return is_marked || is_cell || name.contains(['.', ' ']) && next.peek(0) != '.',
            _ if in_brackets.is_none() && written.ends_with(':') => {
                return self.is_label_before_colon(kind, name, rest);
            }
            Kind::Item if !is_followed => return is_marked && is_absent(name, rest) && !written.starts_with('('),
            Kind::Axiom if could_be_an_atom && (is_marked || is_cell) => {
                is_absent(name, rest) && has_modal_symbol(rest)
            }
            _ if !is_marked || could_be_an_atom => return false,
            Kind::Axiom | Kind::Item => return true,
            Kind::Word => in_brackets.is_some() && is_absent(name, rest),
        };
        if warning {
            self.warn_of_label(written);
        }
        warning
    }

    fn warn_of_label(&mut self, written: &str) {
        self.draft
            .warnings
            .add(format!("`{written}` is read as a label, and dropped. If it is an atom, join it with `∧`."));
    }

    /// `T: φ` is also how some books write `@T φ`.
    fn is_label_before_colon(&mut self, kind: Kind, name: &str, rest: &[Glyph]) -> bool {
        let marks_a_nominal = |position: usize| {
            let printed = |glyph: &&Glyph| !is_blank(glyph) && !"_{".contains(glyph.char);
            let before = rest[..position].iter().rfind(printed).map(|glyph| glyph.char);
            let after = rest[position + name.chars().count()..].iter().find(printed).map(|glyph| glyph.char);
            matches!(before, Some('@' | '#')) || after == Some(':')
        };
        if self.context.is_nominal(name) || occurrences(name, rest).any(marks_a_nominal) {
            return false;
        }
        let is_temporal = self.context.is_temporal();
        let could_be_a_nominal = if is_temporal { is_nominal_by_shape(name) } else { kind == Kind::Axiom };
        if could_be_a_nominal {
            self.draft
                .warnings
                .add(format!("`{name}:` is read as a label, and dropped. For a nominal, write `@{name}`."));
        } else if is_temporal {
            self.draft.explain(name, "a label, which is dropped");
        } else if name.starts_with(char::is_uppercase) && is_absent(name, rest) {
            self.draft
                .warnings
                .add(format!("`{name}:` is read as `@{name}`, at a nominal. For a label, write `({name})`."));
        }
        is_temporal || kind == Kind::Axiom
    }

    /// The formula before a label at its end, as in `□p → p  (T)`.
    fn before_label<'a>(&mut self, glyphs: &'a [Glyph]) -> Option<&'a [Glyph]> {
        let close = glyphs.iter().rposition(|glyph| !is_blank(glyph) && !".,".contains(glyph.char))?;
        if glyphs[close].char != ')' {
            return None;
        }
        let open = close - glyphs[..close].iter().rev().take(MAX_LENGTH).position(|glyph| glyph.char == '(')? - 1;
        let name = unbraced(&glyphs[open + 1..close])?;
        let end = glyphs[..open].iter().rposition(|glyph| !is_blank(glyph)).filter(|end| end + 1 < open)?;
        let (formula, gap) = (&glyphs[..=end], &glyphs[end + 1..open]);
        let word: Vec<char> =
            formula.iter().rev().map(|glyph| glyph.char).take_while(|c| c.is_alphanumeric()).collect();
        let before_word = formula.iter().rev().skip(word.len()).find(|glyph| !is_blank(glyph) && glyph.char != '{');
        let last_word = String::from_iter(word.iter().rev());
        let ends_a_formula = match formula[end].char {
            ')' | '⊤' | '⊥' | '.' | ',' | '\'' => true,
            _ if before_word.is_some_and(|glyph| "@_".contains(glyph.char)) => false,
            _ if word.is_empty() => false,
            _ if self.context.is_temporal() => {
                !words::is_operator_in_ltl(&last_word) && !words::takes_a_formula(&last_word, false)
            }
            _ => !words::takes_a_formula(&last_word, has_modal_symbol(formula)),
        };
        match kind(&name)? {
            // `F (3)` has a bound.
            Kind::Number if self.context.is_temporal() && words::is_operator_in_ltl(&last_word) => return None,
            Kind::Number if ends_a_formula || !word.is_empty() || formula[end].char == '}' => return Some(formula),
            Kind::Axiom if ends_a_formula && !gap.iter().any(|glyph| glyph.char == COLUMN) => return Some(formula),
            Kind::Axiom if ends_a_formula && is_absent(&name, formula) && has_modal_symbol(formula) => {
                self.warn_of_label(&format!("({name})"))
            }
            _ => return None,
        }
        Some(formula)
    }
}
