//! Runs the grammar, keeps nesting within its limit, and words what the grammar rejects.

use super::text::dialect::Dialect;
use super::token::{Spanned, Token};
use super::{Id, MAX_DEPTH, MAX_SYMBOLS, Node, Store, too_deep, too_long};
use crate::base::{Error, Span, excerpt};
use lalrpop_util::{ParseError, lalrpop_mod};
use std::mem::discriminant;

lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/syntax/grammar.rs"
);

pub struct Builder<'a> {
    store: &'a mut Store,
    tokens: &'a [Spanned],
    depths: Vec<u32>,
    /// How many symbols each formula has, written out. Each `⊡` doubles that.
    lengths: Vec<usize>,
}

impl Builder<'_> {
    pub fn add(&mut self, token: usize, node: Node) -> Result<Id, ParseError<usize, Token, Error>> {
        let is_chain = matches!(node, Node::And(..) | Node::Or(..));
        let depth = |part: Id| {
            let continues_chain = is_chain && discriminant(&self.store[part]) == discriminant(&node);
            self.depths[part.index()] + u32::from(!continues_chain)
        };
        let depth = node.parts().map(depth).max().unwrap_or(0);
        if depth as usize > MAX_DEPTH {
            return Err(ParseError::User { error: too_deep(self.tokens[token].1) });
        }
        let length = 1 + node.parts().map(|part| self.lengths[part.index()]).sum::<usize>();
        if length > MAX_SYMBOLS {
            return Err(ParseError::User { error: too_long(self.tokens[token].1) });
        }
        let id = self.store.add(node);
        self.lengths.resize(self.store.len(), length);
        self.depths.resize(self.store.len(), depth);
        Ok(id)
    }
}

pub fn parse(text: &str, tokens: &[Spanned], dialect: Dialect, store: &mut Store) -> Result<Id, Error> {
    let stream = tokens.iter().enumerate().map(|(index, (token, _))| Ok((index, *token, index + 1)));
    let mut builder = Builder { store, tokens, depths: Vec::new(), lengths: Vec::new() };
    let parsed = match dialect {
        Dialect::Plain => grammar::InputParser::new().parse(&mut builder, stream),
        Dialect::Theory | Dialect::Ksp => grammar::ConjunctsParser::new().parse(&mut builder, stream),
    };
    parsed.map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { .. } => explain(text, tokens, tokens.len(), store),
        ParseError::InvalidToken { location: index }
        | ParseError::UnrecognizedToken { token: (index, ..), .. }
        | ParseError::ExtraToken { token: (index, ..) } => explain(text, tokens, index, store),
    })
}

/// The user's own words at `span`, shortened if they are long.
fn quote(text: &str, span: Span) -> String {
    let bytes = Error::syntax(span, "", "").bytes(text);
    excerpt(text[bytes].trim())
}

/// Why the grammar stopped at token `index`, which is past the last one if the input ended too soon.
fn explain(text: &str, tokens: &[Spanned], index: usize, store: &Store) -> Error {
    let found = tokens.get(index).copied();
    let Some((before, before_span)) = index.checked_sub(1).map(|previous| tokens[previous]) else {
        let Some((_, span)) = found else {
            return Error::syntax(Span::default(), "There is no formula.", "Type one, such as `[]p -> p`.");
        };
        let problem = format!("Expected a formula before `{}`.", quote(text, span));
        return Error::syntax(span, problem, "Start with a name, a bracket, or one of `~ [] <> @i`.");
    };
    let previous = quote(text, before_span);
    if !before.ends_formula() {
        return missing_operand(text, (before, before_span), found, store);
    }
    let Some((token, span)) = found else {
        let comma = tokens.iter().find(|(token, _)| *token == Token::Separator).map_or(before_span, |(_, span)| *span);
        let help = "Write `A, B |= C` for premises and a conclusion, or `A & B` for a conjunction.";
        return Error::syntax(comma, "A list of formulas has no conclusion.", help);
    };
    let current = quote(text, span);
    let has_turnstile = tokens[..index].iter().any(|(token, _)| matches!(token, Token::Turnstile(_)));
    let (problem, help) = match token {
        Token::Turnstile(_) if has_turnstile => {
            ("There can be only one turnstile.".into(), "Write `->` inside a formula.")
        }
        Token::Turnstile(_) => ("A turnstile cannot stand inside a formula.".into(), "Write `->` here."),
        Token::Separator if has_turnstile => {
            ("Several conclusions could mean all of them or one of them.".into(), "Join them with `&` or `|`.")
        }
        Token::Separator => (format!("`{current}` separates premises, and cannot stand in brackets."), "Write `&`."),
        Token::Stop => (format!("`{current}` can only end the input."), "Write `&` for “and”, and brackets to group."),
        _ => (
            format!("Expected an operator between `{previous}` and `{current}`."),
            "Join two formulas with `&`, `|`, `->` or `<->`.",
        ),
    };
    Error::syntax(span, problem, help)
}

fn missing_operand(text: &str, (before, before_span): Spanned, found: Option<Spanned>, store: &Store) -> Error {
    let previous = quote(text, before_span);
    if let Token::At(name) = before {
        let name = store.spelling(name);
        let split = name.char_indices().skip(1).find(|(_, char)| char.is_alphabetic()).map(|(at, _)| name.split_at(at));
        let help = match split {
            Some((nominal, body)) if nominal.starts_with(['i', 'j', 'k', 'l', 'n']) => {
                format!("If the nominal is `{nominal}`, put a space after it: `@{nominal} {body}`.")
            }
            _ => "`@` takes a nominal and then a formula, as in `@i p`.".into(),
        };
        return Error::syntax(before_span, format!("Expected a formula after `{previous}`."), help);
    }
    let help = match before {
        _ if previous == "v" || found.is_some_and(|(_, span)| quote(text, span) == "v") => {
            "`v` alone means “or”, and cannot be a name."
        }
        Token::Turnstile(_) => "Add a conclusion, or `false` to ask whether the premises are inconsistent.",
        _ => "Add one, such as `q` or `<>p`.",
    };
    match found {
        Some((_, span)) => Error::syntax(
            span,
            format!("Expected a formula after `{previous}`, but found `{}`.", quote(text, span)),
            help,
        ),
        None => Error::syntax(before_span, format!("Expected a formula after `{previous}`, but the input ends."), help),
    }
}
