//! What surrounds a formula in a course: its label, and the name of a logic before its turnstile.

use super::context::{Context, Draft};
use super::lexer::{formula_follows, single_name};
use super::lines::Lines;
use super::names::{is_letter, is_nominal_by_shape, structure_in_words};
use super::text::characters::{Font, Glyph, STRIKE, script_capital, spelled};
use super::text::cursor::Cursor;
use super::text::is_one_of;
use super::text::latex::{COLUMN, MACRO_TIE, TEXT_TIE, TIE};
use super::token::{Spanned, Token};
use super::{Store, Warnings, spellings, words};
use crate::base::{Error, Span};
use crate::logic::Logic;
use std::ops::Range;

const AXIOMS: &str = "K T D B M E G L W H C 4 5 CD C4 Triv Ver Dum Zem Lem Alt McK Löb Lob Loeb Geach Brouwer McKinsey \
    Grzegorczyk Dual DUAL dual Df Def Nec Ref Refl Sym Trans Ser Eucl Lin Den Agree Intro Back Nom Bridge Selfdual GP HF \
    distribution duality reflexivity irreflexivity seriality symmetry antisymmetry transitivity linearity density";
const HEADINGS: &str = "axiom ax schema theorem thm lemma proposition corollary claim fact exercise ex example problem";
const MAX_LENGTH: usize = 48;
/// As in `1. (a) T: φ`.
const MAX_LABELS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// `4`, `2.1`, `Axiom T`, or a bullet. No formula looks like it.
    Number,
    /// `a` or `iv`.
    Item,
    /// `T`, `K◇`, `Löb`, or the name of a logic.
    Axiom,
    /// Any other word.
    Word,
}

fn is_blank(glyph: &Glyph) -> bool {
    matches!(glyph.char, ' ' | '\n' | TIE | MACRO_TIE | COLUMN)
}

fn span(glyphs: &[Glyph]) -> Span {
    let mut printed = glyphs.iter().filter(|glyph| !is_blank(glyph)).map(|glyph| glyph.span);
    let first = printed.next().unwrap_or_default();
    first.to(printed.next_back().unwrap_or(first))
}

/// The text without its braces, unless they do not pair up.
fn unbraced(glyphs: &[Glyph]) -> Option<String> {
    let count = |brace| glyphs.iter().filter(|glyph| glyph.char == brace).count();
    let printed = glyphs.iter().filter(|glyph| !"{}".contains(glyph.char));
    let text: String =
        printed.map(|glyph| if is_blank(glyph) || glyph.char == TEXT_TIE { ' ' } else { glyph.char }).collect();
    (count('{') == count('}')).then(|| text.trim().to_owned())
}

/// The logic with exactly this name, or this name in capitals. So `to` and `k4` stay atoms.
fn logic_named(name: &str) -> Option<Logic> {
    let name = name.replace([' ', '_'], "");
    name.parse().ok().filter(|logic: &Logic| logic.is_spelled(&name))
}

fn kind(label: &str) -> Option<Kind> {
    let word = label.replace(' ', "");
    if word.is_empty() || !word.chars().all(|char| char.is_alphanumeric() || ".-_'*□◇@".contains(char)) {
        return None;
    }
    // `T◇`, `K_G` and `Alt1` are variants of an axiom, and `Ax3` is a heading with its number.
    let stem = word.split('_').next().unwrap_or_default().trim_matches(['□', '◇', '@', '\'', '*']);
    let unnumbered = stem.trim_end_matches(|char: char| char.is_ascii_digit() || char == '.');
    let is_heading = |word: &str| is_one_of(HEADINGS, &word.trim_end_matches('.').to_ascii_lowercase());
    let is_axiom =
        |name: &str| is_one_of(AXIOMS, name) || name.len() > 6 && is_one_of(AXIOMS, &name.to_ascii_lowercase());
    let is_roman = word.len() <= 5 && word.chars().all(|char| "ivx".contains(char));
    let is_number = word.trim_start_matches('.').starts_with(|char: char| char.is_ascii_digit()) && word.len() <= 10;
    let is_lone_heading = unnumbered.starts_with(char::is_uppercase) && is_heading(unnumbered);
    if is_number || label.contains(' ') && label.split(' ').any(is_heading) {
        Some(Kind::Number)
    } else if is_axiom(stem) || is_lone_heading || logic_named(stem).or(logic_named(&word)).is_some() {
        Some(Kind::Axiom)
    } else if is_roman || word.len() == 1 && ("a"..="h").contains(&word.as_str()) {
        Some(Kind::Item)
    } else {
        let is_word = !label.contains(' ') && word.starts_with(char::is_alphabetic);
        (is_word && !words::looks_like_a_formula(&word)).then_some(Kind::Word)
    }
}

/// Where `name` stands as a whole word.
fn occurrences<'a>(name: &'a str, glyphs: &'a [Glyph]) -> impl Iterator<Item = usize> + 'a {
    let is_letter = |index: usize| glyphs.get(index).is_some_and(|glyph| glyph.char.is_alphanumeric());
    let is_here = move |&position: &usize| {
        let mut input = Cursor { glyphs, position };
        input.eat(name) && !is_letter(position.wrapping_sub(1)) && !is_letter(input.position)
    };
    (0..glyphs.len()).filter(is_here)
}

fn is_absent(name: &str, glyphs: &[Glyph]) -> bool {
    occurrences(name, glyphs).next().is_none()
}

/// Whether a capital occurs with no formula after it, and so is no operator there.
fn stands_as_an_atom(name: &str, glyphs: &[Glyph]) -> bool {
    name.len() > 1 && !is_absent(&name[..1], glyphs)
        || occurrences(name, glyphs).any(|at| !formula_follows(Cursor { glyphs, position: at + name.len() }))
}

/// Whether a script letter recurs, and so is an atom.
fn has_script_letter(name: &str, glyphs: &[Glyph]) -> bool {
    let is_script = |glyph: &Glyph| glyph.font == Font::Script || script_capital(glyph.char).is_some();
    glyphs.iter().any(|glyph| name.starts_with(glyph.char) && is_script(glyph))
}

fn has_modal_symbol(glyphs: &[Glyph]) -> bool {
    glyphs.iter().any(|glyph| "□◇■◆".contains(glyph.char))
        || glyphs.windows(2).any(|pair| matches!((pair[0].char, pair[1].char), ('[', ']') | ('<', '>')))
}

fn starts_with_turnstile(glyphs: &[Glyph]) -> bool {
    matches!(spellings::sign(&mut Cursor::new(glyphs)), '⊨' | '⊭' | STRIKE)
}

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
    labels.after_logic(glyphs)
}

fn seems_modal(glyphs: &[Glyph]) -> bool {
    let text = spelled(glyphs);
    let is_tense = |(place, _): (usize, &str)| {
        text[place + 1..].trim_start_matches(['G', 'F', 'H', 'P']).starts_with(|next: char| !next.is_uppercase())
    };
    ["□", "◇", "[]", "<>"].iter().any(|sign| text.contains(sign))
        || text.match_indices(['G', 'F', 'H', 'P']).any(is_tense)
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

/// Where a remark starts that ends a line of LaTeX, as in `\qquad \text{from 2, 3}`, and where it ends.
pub fn closing_remark(glyphs: &[Glyph]) -> Option<Range<usize>> {
    let quad = (0..glyphs.len())
        .rfind(|&position| ["\\quad", "\\qquad"].iter().any(|space| Cursor { glyphs, position }.eat(space)))?;
    let mut input = Cursor { glyphs, position: quad + 1 };
    input.take_while(|char| char.is_ascii_alphabetic());
    input.take_while(|char| " \n&".contains(char));
    let (start, is_bracketed) = (input.position, input.eat("("));
    if !input.eat("\\")
        || !is_one_of("text textrm textit textsf mbox", &input.take_while(|char| char.is_ascii_alphabetic()))
    {
        return None;
    }
    input.group()?;
    if is_bracketed && !input.eat(")") {
        return None;
    }
    let rest: String = input.rest().filter(|char| !" \n$.,".contains(*char)).collect();
    let ends_the_line = ["", "\\]", "\\)", "\\\\"].contains(&&*rest)
        || rest.starts_with("\\end{") && rest.find('}') == Some(rest.len() - 1);
    ends_the_line.then_some(start..input.position)
}

/// The text after what may be a label that `strip` does not know, such as `T1` or `- (GP)`.
pub fn after_likely_label<'a>(glyphs: &'a [Glyph], draft: &mut Draft) -> Option<&'a [Glyph]> {
    let mut input = Cursor::new(glyphs);
    input.skip_spaces();
    let has_bullet = input.eat("- ") || input.eat("+ ");
    input.skip_spaces();
    let (start, is_bracketed) = (input.position, input.eat("("));
    let name = match is_bracketed {
        true => input.take_while(|char| char.is_alphanumeric() || " _{}.-'□◇@".contains(char)),
        false => input.take_while(|char| char.is_alphanumeric() || "_.".contains(char)),
    };
    let is_label = name.trim_start_matches([' ', '{']).starts_with(char::is_uppercase)
        && if is_bracketed { input.eat(")") } else { name.contains(|char: char| char.is_ascii_digit()) }
        && glyphs.get(input.position).is_some_and(is_blank)
        && (is_bracketed || !words::could_be_an_operator(&name));
    if is_label && input.position <= start + MAX_LENGTH {
        draft.explain(&unbraced(&glyphs[start..input.position])?.replace(' ', ""), "a label, which is dropped");
        return Some(&glyphs[input.position..]);
    }
    // A dash before a formula is “not”, so it is a bullet only before a label.
    let is_numbered = glyphs.get(start + usize::from(is_bracketed))?.char.is_ascii_digit();
    (has_bullet && is_numbered).then(|| &glyphs[start..])
}

impl Labels<'_> {
    /// The formula after its name, as in `F_1 = φ`, `χ := φ` or `ψ: φ`.
    fn after_name<'a>(&mut self, glyphs: &'a [Glyph]) -> Option<&'a [Glyph]> {
        let sign = glyphs.iter().take(MAX_LENGTH).position(|glyph| "=:≔".contains(glyph.char))?;
        let written = unbraced(&glyphs[..sign]).map(|name| name.replace(' ', ""))?;
        let (name, mut input) = (single_name(&glyphs[..sign], self.context)?, Cursor { glyphs, position: sign });
        let is_greek = is_letter(&name, |char| ('Α'..='ω').contains(&char));
        let definitions = [":=", "≔", "=_{df}", "=_{def}", "=_{Df}"];
        let is_a_name = match () {
            _ if definitions.iter().any(|sign| input.eat(sign)) => true,
            _ if input.eat(":") => is_greek,
            // Between two names, `=` may mean that they are equal or equivalent.
            _ => {
                input.eat("=")
                    && (is_greek || is_letter(&name, char::is_uppercase))
                    && single_name(&glyphs[input.position..], self.context).is_none()
            }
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
        if self.context.is_temporal() && is_nominal_by_shape(name) {
            self.draft
                .warnings
                .add(format!("`{name}:` is read as a label, and dropped. For a nominal, write `@{name}`."));
            return true;
        } else if self.context.is_temporal() {
            self.draft.explain(name, "a label, which is dropped");
            return true;
        } else if kind == Kind::Axiom {
            self.draft
                .warnings
                .add(format!("`{name}:` is read as a label, and dropped. For a nominal, write `@{name}`."));
        } else if name.starts_with(char::is_uppercase) && is_absent(name, rest) {
            self.draft
                .warnings
                .add(format!("`{name}:` is read as `@{name}`, at a nominal. For a label, write `({name})`."));
        }
        kind == Kind::Axiom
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

    /// What follows the logic in `S5 ⊢ φ`, or the empty set in `∅ ⊢ φ`.
    fn after_logic<'a>(&mut self, glyphs: &'a [Glyph]) -> Result<&'a [Glyph], Error> {
        let start = glyphs.iter().take_while(|glyph| is_blank(glyph)).count();
        let mut positions = start..glyphs.len().min(start + MAX_LENGTH);
        let turnstile = positions.find(|&position| starts_with_turnstile(&glyphs[position..]));
        let (left, rest) = glyphs.split_at(turnstile.unwrap_or(0));
        let Some(name) = unbraced(left).filter(|name| !name.is_empty()) else { return Ok(glyphs) };
        let font = match left.iter().find(|glyph| glyph.char.is_alphabetic()) {
            Some(letter) if script_capital(letter.char).is_some() => Font::Script,
            letter => letter.map_or(Font::Plain, |letter| letter.font),
        };
        let first = name.split([',', ' ']).next().unwrap_or_default();
        if name == "∅" {
            return Ok(rest);
        }
        let unspaced = name.replace([' ', '_'], "");
        let is_a_tuple = is_one_of("(W,R) <W,R>", &unspaced);
        // Before a formula without a modality, a plain F is more likely a premise. The verdict is the same either way.
        let is_a_frame = is_letter(&unspaced, |char| char == 'F')
            && !stands_as_an_atom(&unspaced, rest)
            && (font != Font::Plain || seems_modal(rest));
        if is_a_tuple
            || is_a_frame
            || font == Font::Script && is_letter(&unspaced, char::is_alphabetic) && !has_script_letter(first, rest)
        {
            self.draft.explain(&unspaced, structure_in_words(if is_a_tuple { "F" } else { &unspaced }));
            return Ok(rest);
        } else if !is_absent(first, rest) {
            return Ok(glyphs);
        }
        let world = name.split_once(',').map(|(_, world)| world.trim());
        let is_a_world = |world: &str| is_letter(world, |char| "wuvstx".contains(char)) && is_absent(world, rest);
        let is_about_a_model = is_a_world(world.unwrap_or(&name)) && (world.is_none() || first.chars().count() == 1);
        let is_one_letter = name.chars().count() == 1;
        match logic_named(&name) {
            _ if font == Font::Script && is_about_a_model => {
                let problem = "This speaks of truth in a given model, not of validity.";
                return Err(Error::syntax(span(left), problem, "Write the model above it, or give the formula alone."));
            }
            Some(logic) if !is_one_letter || font != Font::Plain => {
                self.context.meet(logic, span(left), &mut self.draft.warnings)?;
                return Ok(rest);
            }
            Some(_) => {
                self.draft.warnings.add(format!("`{name}` is read as a premise. For the logic, write `⊢_{name}`."))
            }
            None if is_about_a_model && name.starts_with(|char: char| char == 'w' || char.is_uppercase()) => {
                self.draft.warnings.add(format!("`{name}` is read as propositions that are assumed, not as a world."));
            }
            None if !is_one_letter && words::looks_like_a_logic(&name) => {
                self.draft.warnings.add(format!("`{name}` is read as a premise, since no logic here has that name."));
            }
            None if is_one_letter && name.starts_with(char::is_uppercase) => {
                self.draft.explain(&name, "an atom that is assumed, and not a logic or a set of formulas");
            }
            None => {}
        }
        Ok(glyphs)
    }
}
