//! Brackets and punctuation: what only lays a formula out is dropped, and what is left must pair up.

use super::MAX_DEPTH;
use super::token::{Spanned, Token};
use crate::error::{Error, Span};

/// Drops LaTeX's `{}`, the braces of `{\sim}`, and ties and column marks that cannot be operators.
pub fn drop_layout(tokens: &[Spanned]) -> Result<Vec<Spanned>, Error> {
    // One `~` that can only be a space shows that the writer means them all as LaTeX does.
    let is_plainly_space = |pair: &[Spanned]| pair[0].0.ends_formula() && pair[1].0 == Token::Layout('~');
    let ties_are_spaces = tokens.windows(2).any(is_plainly_space);
    let mut kept: Vec<Spanned> = Vec::with_capacity(tokens.len());
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map(|(token, _)| *token);
        let formula_follows = next.is_some_and(Token::starts_formula);
        let after_formula = kept.last().is_some_and(|(token, _)| token.ends_formula());
        let is_operator =
            |token: Token| token.is_infix() || matches!(token, Token::Not | Token::Box | Token::Dia | Token::At(_));
        match (kept.as_slice(), token) {
            (_, Token::Layout('~')) if formula_follows && !ties_are_spaces => {
                let problem = "In LaTeX `~` is a space, but in plain text it means “not”.";
                return Err(Error::syntax(span, problem, "Write `\\neg` for “not”, or `\\,` for a space."));
            }
            (_, Token::Layout('&')) if after_formula && formula_follows => kept.push((Token::And, span)),
            (_, Token::Layout(_)) => {}
            ([.., (Token::Open('{'), _)], Token::Close('}')) => _ = kept.pop(),
            ([.., (Token::Open('{'), _), (inner, _)], Token::Close('}')) if is_operator(*inner) => {
                kept.remove(kept.len() - 2);
            }
            _ => kept.push((token, span)),
        }
    }
    Ok(kept)
}

/// Drops the punctuation that ends a sentence, and the braces around a set of premises.
pub fn trim(tokens: &mut Vec<Spanned>) {
    if let [.., (before, _), (Token::Stop | Token::Separator, _)] = tokens[..]
        && before.ends_formula()
    {
        tokens.pop();
    }
    if tokens.first().is_none_or(|(token, _)| *token != Token::Open('{')) {
        return;
    }
    let mut depth = 0;
    let close = tokens.iter().position(|(token, _)| {
        depth += i32::from(matches!(token, Token::Open(_))) - i32::from(matches!(token, Token::Close(_)));
        depth == 0
    });
    if let Some(close) = close
        && let [(Token::Close('}'), _), (Token::Turnstile, _), ..] = tokens[close..]
    {
        tokens.remove(close);
        tokens.remove(0);
    }
}

fn closer(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

/// Checks that brackets pair up. Returns whether `→` and `↔` meet anywhere without brackets between them.
pub fn check_brackets(tokens: &[Spanned]) -> Result<bool, Error> {
    let mut open: Vec<(char, Span, Option<Token>)> = Vec::new();
    let (mut arrow, mut mixed) = (None, false);
    for &(token, span) in tokens {
        match token {
            Token::Open(_) if open.len() == MAX_DEPTH => return Err(super::too_deep(span)),
            Token::Open(bracket) => open.push((bracket, span, arrow.take())),
            Token::Close(bracket) => match open.pop() {
                Some((opener, _, outer)) if closer(opener) == bracket => arrow = outer,
                Some((opener, ..)) => {
                    let problem = format!("This `{bracket}` does not match the `{opener}` that is still open.");
                    return Err(Error::syntax(span, problem, format!("Close that with `{}`.", closer(opener))));
                }
                None => {
                    let problem = format!("This `{bracket}` closes no bracket.");
                    return Err(Error::syntax(span, problem, "Remove it, or add the opening bracket."));
                }
            },
            Token::Imp | Token::Iff => mixed |= arrow.replace(token).is_some_and(|earlier| earlier != token),
            Token::Separator => arrow = None,
            _ => {}
        }
    }
    match open.pop() {
        Some((opener, span, _)) => Err(Error::syntax(
            span,
            format!("This `{opener}` is never closed."),
            format!("Add a `{}`.", closer(opener)),
        )),
        None => Ok(mixed),
    }
}
