//! What each word of an LTL formula is. After a formula it must be an infix, and elsewhere it is a prefix or an atom.

use super::check_proposition;
use super::shapes::{is_one_name, keyword};
use crate::base::Direction::Past;
use crate::base::{Convention, Error, Span, excerpt};
use crate::logic::Logic;
use crate::syntax::context::{Context, Draft};
use crate::syntax::foreign::Foreign;
use crate::syntax::lines::{Gap, Lines};
use crate::syntax::names::is_letter;
use crate::syntax::text::is_one_of;
use crate::syntax::token::{Scope, Spanned, Token};
use crate::syntax::{Name, Shift, Stretch};
use rustc_hash::FxHashSet;

/// Each operator with its letters, and with its words in any letter case.
const OPERATORS: [(Token, &str, &str); 13] = [
    (Token::Shift(Shift::WeakNext), "wX WX", "weaknext wnext"),
    (Token::Shift(Shift::Next), "X", "next"),
    (Token::Shift(Shift::Previous), "Y", "yesterday previously"),
    (Token::Shift(Shift::WeakPrevious), "Z", ""),
    (Token::BOX, "G", "always globally henceforth"),
    (Token::DIA, "F", "eventually finally"),
    (Token::Box(Past), "H", "historically"),
    (Token::Dia(Past), "O", "once"),
    (Token::Stretch(Stretch::Until), "U", "until stronguntil"),
    (Token::Stretch(Stretch::WeakUntil), "W", "weakuntil unless"),
    (Token::Stretch(Stretch::Release), "R V", "release releases"),
    (Token::Stretch(Stretch::Since), "S", "since"),
    (Token::Stretch(Stretch::Trigger), "T", "triggered"),
];

fn named(word: &str) -> Option<Token> {
    let word = word.to_ascii_lowercase();
    OPERATORS.iter().find(|(.., words)| !words.is_empty() && is_one_of(words, &word)).map(|(token, ..)| *token)
}

/// The prefix or the infix whose letters start a word, and the rest.
fn first_letters(word: &str, is_prefix: bool) -> Option<(Token, &str)> {
    let mut operators = OPERATORS.iter().filter(|(token, ..)| token.is_prefix() == is_prefix);
    operators.find_map(|(token, letters, _)| Some((*token, letters.split(' ').find_map(|one| word.strip_prefix(one))?)))
}

/// The prefixes that start a word, such as those of `GFp`, and the rest.
fn leading_prefixes(mut word: &str) -> (Vec<Token>, &str) {
    let mut prefixes = Vec::new();
    while let Some((prefix, rest)) = first_letters(word, true) {
        prefixes.push(prefix);
        word = rest;
    }
    (prefixes, word)
}

/// The word as nothing but prefixes.
pub fn prefixes_in_ltl(word: &str) -> Option<Vec<Token>> {
    match (named(word), leading_prefixes(word)) {
        (Some(token), _) => token.is_prefix().then(|| vec![token]),
        (None, (prefixes, rest)) => (rest.is_empty() && !prefixes.is_empty()).then_some(prefixes),
    }
}

pub fn is_infix_in_ltl(word: &str) -> bool {
    named(word).is_some_and(Token::is_infix) || matches!(first_letters(word, false), Some((_, "")))
}

pub fn is_operator_in_ltl(word: &str) -> bool {
    is_infix_in_ltl(word) || prefixes_in_ltl(word).is_some()
}

/// A part of a word such as `XpUq`.
enum Part<'a> {
    Operator(Token),
    Atom(&'a str),
}

/// A word as operators and small letters that are run together, as in `GFp1` and `pUXq`.
fn taken_apart(mut word: &str) -> Option<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    loop {
        let (prefixes, rest) = leading_prefixes(word);
        let (atom, rest) = rest.split_at(rest.find(|char: char| char.is_ascii_uppercase()).unwrap_or(rest.len()));
        // An index such as that of `x_ON` may have capitals.
        if !is_letter(atom, char::is_lowercase) || !rest.is_empty() && atom.contains('_') {
            return None;
        }
        parts.extend(prefixes.into_iter().map(Part::Operator).chain([Part::Atom(atom)]));
        if rest.is_empty() {
            return (parts.len() > 1).then_some(parts);
        }
        let infix;
        (infix, word) = first_letters(rest, false)?;
        parts.push(Part::Operator(infix));
    }
}

/// Whether a word starts as `AG` and `EXp` do.
fn has_path_quantifier(word: &str, is_before_formula: bool) -> bool {
    let rest = word.trim_start_matches(['A', 'E', 'G', 'F', 'X']);
    let capitals = &word[..word.len() - rest.len()];
    let is_paired = ["AG", "AF", "AX", "EG", "EF", "EX"].iter().any(|pair| capitals.contains(pair));
    match rest {
        "" => is_before_formula && capitals.contains(['A', 'E']),
        _ => is_paired && is_letter(rest, char::is_lowercase),
    }
}

/// Whether a proposition's name is read as that proposition.
pub fn reads_as_itself_in_ltl(name: &str) -> bool {
    (keyword(name).is_none() || name == "v")
        && prefixes_in_ltl(name).is_none()
        && taken_apart(name).is_none()
        && !has_path_quantifier(name, false)
        && is_one_name(name)
}

/// Says how a sign was read, if tools or books differ on it.
pub fn explain_in_ltl(sign: &str, token: Token, context: &Context, draft: &mut Draft) {
    match token {
        Token::Shift(Shift::Next) if context.logic == Some(Logic::LTLF) => {
            draft.explain("X", "at the next instant, which must exist; wX is also true at the last one");
        }
        Token::Stretch(_) if sign == "∪" => draft.explain(sign, "until, as U"),
        Token::Stretch(_) if sign == "V" => draft.explain(sign, "release, as in SPIN and NuSMV; for “or”, write |"),
        _ => {}
    }
}

struct Resolver<'a> {
    context: &'a Context,
    lines: &'a Lines<'a>,
    draft: &'a mut Draft,
    /// The words of the text, and the names after an `@` and after a `#`.
    words: FxHashSet<Name>,
    after_at: FxHashSet<Name>,
    after_hash: FxHashSet<Name>,
    output: Vec<Spanned>,
}

/// Replaces each [`Token::Word`] by what it stands for.
pub fn resolve_in_ltl(
    tokens: &[Spanned],
    context: &Context,
    lines: &Lines,
    draft: &mut Draft,
) -> Result<Vec<Spanned>, Error> {
    let (words, after_at, after_hash) = Default::default();
    let mut resolver = Resolver { context, lines, draft, words, after_at, after_hash, output: Vec::new() };
    for &(token, span) in tokens {
        match token {
            Token::Word(name) => resolver.words.extend([name]),
            Token::At(name) => resolver.after_at.extend([name]),
            Token::Nom(name) => resolver.after_hash.extend([name]),
            Token::Turnstile(Scope::Global) => {
                let problem = "In LTL, a consequence is one at the first instant.";
                return Err(Error::syntax(span, problem, "Write `|=`, and `G` before what holds at every instant."));
            }
            _ => {}
        }
    }
    for (index, &(token, span)) in tokens.iter().enumerate() {
        match token {
            Token::Word(name) => resolver.word(name, span, tokens.get(index + 1).copied())?,
            _ => resolver.output.push((token, span)),
        }
    }
    let Resolver { output, draft, .. } = resolver;
    if has_bare_chain(&output) {
        draft.warnings.add("A chain such as `a U b U c` is read as `a U (b U c)`. Some tools group it to the left.");
    }
    if ![Convention::Auto, Convention::Ltl].contains(&context.convention) {
        draft.warnings.add(format!("The convention `{}` does not apply in LTL.", context.convention.name()));
    }
    Ok(output)
}

/// Whether two operators such as U meet without brackets.
fn has_bare_chain(tokens: &[Spanned]) -> bool {
    let (mut outer, mut is_inside) = (Vec::new(), false);
    for (token, _) in tokens {
        match token {
            Token::Open(_) => outer.push(std::mem::take(&mut is_inside)),
            Token::Close(_) => is_inside = outer.pop().unwrap_or_default(),
            Token::Stretch(_) if is_inside => return true,
            Token::Stretch(_) => is_inside = true,
            _ if token.is_infix() || *token == Token::Separator => is_inside = false,
            _ => {}
        }
    }
    false
}

impl Resolver<'_> {
    fn word(&mut self, name: Name, span: Span, next: Option<Spanned>) -> Result<(), Error> {
        let word = self.draft.store.spelling(name).to_owned();
        if !self.output.last().is_some_and(|(token, _)| token.ends_formula()) {
            return self.operand(&word, span, next);
        }
        if let Some(infix) = named(&word).filter(|token| token.is_infix()) {
            self.output.push((infix, span));
            return Ok(());
        }
        let rewrite = |what: &str, help: &str| Error::syntax(span, format!("`{word}` reads as {what}."), help);
        match (first_letters(&word, false), &*word) {
            (Some((infix, "")), _) => self.operator(&word, infix, span),
            // As in `(p)Uq` and `p UXq`.
            (Some((infix, rest)), _)
                if is_letter(leading_prefixes(rest).1, char::is_lowercase) || is_operator_in_ltl(rest) =>
            {
                self.operator(&word[..1], infix, span);
                self.operand(rest, span, next)?;
            }
            (_, "M") => return Err(rewrite("strong release, which is no operator here", "Write `q U (p & q)`.")),
            (_, "xor" | "XOR") => {
                return Err(rewrite("exclusive “or”, which is no operator here", "Write `~(p <-> q)`."));
            }
            (_, "xnor" | "equivalent") => self.output.push((Token::Iff, span)),
            // Two formulas meet here, which the grammar reports.
            _ => self.output.push((Token::Prop(name), span)),
        }
        Ok(())
    }

    fn operator(&mut self, sign: &str, token: Token, span: Span) {
        explain_in_ltl(sign, token, self.context, self.draft);
        self.output.push((token, span));
    }

    fn is_nominal(&self, word: &str) -> bool {
        self.context.is_nominal(word)
            || self.draft.store.find_name(word).is_some_and(|name| self.after_at.contains(&name))
    }

    fn operand(&mut self, word: &str, span: Span, next: Option<Spanned>) -> Result<(), Error> {
        // In `A U B`, what follows `A` is an infix.
        let is_before_formula = next.is_some_and(|(token, _)| match token {
            Token::Word(name) => !is_infix_in_ltl(self.draft.store.spelling(name)),
            _ => token.starts_formula(),
        });
        if self.is_nominal(word) && !is_before_formula {
            return self.atom(word, span);
        }
        if let Some(prefixes) = prefixes_in_ltl(word) {
            let is_letters = named(word).is_none();
            match next {
                Some((_, after)) if is_letters && self.lines.gap(span, after) == Gap::Line && word.len() == 1 => {
                    let problem =
                        format!("`{word}` ends a line, so it could be an atom, or an operator on the next line.");
                    return Err(Error::syntax(span, problem, "Put the two lines on one."));
                }
                // A word such as `GO` or `next` may be a name. One letter is an operator that lacks its formula.
                _ if !next.is_some_and(|(token, _)| token.starts_formula()) && word.len() > 1
                    || !is_before_formula && !is_letters =>
                {
                    self.draft.warnings.add(format!("`{word}` is read as a name, since no formula follows it."));
                    return self.atom(word, span);
                }
                _ => prefixes.into_iter().for_each(|prefix| self.operator(word, prefix, span)),
            }
            return Ok(());
        }
        if has_path_quantifier(word, is_before_formula) {
            return Err(Foreign::Path.refuse(word, span));
        } else if is_before_formula && word == "P" {
            return Err(Error::syntax(
                span,
                "`P` is no operator of LTL.",
                "Write `O` for “now or at some earlier time”.",
            ));
        } else if let Some((Token::Open('('), after)) = next.filter(|(_, after)| after.start == span.end) {
            return Err(Foreign::Predicate.refuse(&format!("{}(…)", excerpt(word)), span.to(after)));
        }
        match taken_apart(word).or_else(|| self.with_a_known_atom(word)) {
            Some(parts) => self.parts(word, parts, span),
            None => self.atom(word, span),
        }
    }

    /// A word such as `Freq` or `GA`, where the rest of the text has `req` or `A`.
    fn with_a_known_atom<'a>(&self, word: &'a str) -> Option<Vec<Part<'a>>> {
        let (prefixes, atom) = leading_prefixes(word);
        let is_known = self.draft.store.find_name(atom).is_some_and(|name| self.words.contains(&name));
        let is_apart = !self.context.is_printed && !prefixes.is_empty() && is_known && !is_operator_in_ltl(atom);
        is_apart.then(|| prefixes.into_iter().map(Part::Operator).chain([Part::Atom(atom)]).collect())
    }

    fn parts(&mut self, word: &str, parts: Vec<Part>, span: Span) -> Result<(), Error> {
        let mut spaced = Vec::new();
        let mut rest = word;
        for part in &parts {
            let length = match part {
                Part::Atom(atom) => atom.len(),
                Part::Operator(token) => 1 + usize::from(*token == Token::Shift(Shift::WeakNext)),
            };
            let text;
            (text, rest) = rest.split_at(length);
            spaced.push(text);
            match *part {
                Part::Atom(atom) => self.atom(atom, span)?,
                Part::Operator(token) => self.operator(text, token, span),
            }
        }
        // `Go` and `On` are words too.
        let is_usual = |part: &Part| match *part {
            Part::Atom(atom) => is_letter(atom, |char| "abcdpqrs".contains(char) || ('α'..='ω').contains(&char)),
            Part::Operator(token) => token.is_prefix(),
        };
        if !parts.iter().all(is_usual) {
            self.draft
                .warnings
                .add(format!("`{word}` is read as `{}`. If it is one name, rename it.", spaced.join(" ")));
        }
        Ok(())
    }

    fn atom(&mut self, word: &str, span: Span) -> Result<(), Error> {
        let name = self.draft.store.name(word);
        if self.is_nominal(word) {
            self.output.push((Token::Nom(name), span));
            return Ok(());
        }
        check_proposition(word, self.after_hash.contains(&name), self.context, span)?;
        if let Some(warning) = doubt(word) {
            self.draft.warnings.add(warning);
        }
        self.output.push((Token::Prop(name), span));
        Ok(())
    }
}

/// A warning for a name that may have been meant as something else.
fn doubt(word: &str) -> Option<String> {
    if word == "T" {
        return Some("`T` is read as a proposition. For the constant, write `true`.".into());
    }
    let operand = word.trim_start_matches(['G', 'F', 'X']);
    let operators = &word[..word.len() - operand.len()];
    let may_be_a_formula = operand.starts_with(char::is_lowercase) || is_letter(operand, char::is_uppercase);
    (!operators.is_empty() && may_be_a_formula && prefixes_in_ltl(word).is_none())
        .then(|| format!("`{word}` is read as one name. For an operator, write `{operators} {operand}`."))
}
