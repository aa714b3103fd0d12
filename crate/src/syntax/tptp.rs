//! Propositional problems in the TPTP's FOF syntax: the axioms imply the conjecture.
//!
//! It has a reader of its own, since every small word is an atom there, and no two connectives have a precedence.

use super::{Id, Input, MAX_DEPTH, Node, Store, too_deep};
use crate::base::{Error, Span, excerpt};

const OTHER_LANGUAGES: [&str; 6] = ["cnf", "tff", "thf", "tcf", "tpi", "include"];
const PREMISES: [&str; 8] =
    ["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "plain"];
/// Each before any that it starts with.
const SIGNS: [&str; 7] = ["<=>", "<~>", "=>", "<=", "~|", "~&", "!="];
const EXAMPLE: &str = "Write `fof(a, axiom, p => q).` for each premise, and one `fof(c, conjecture, …).`";

/// The words and signs of a text, without its comments.
#[derive(Clone)]
struct Words<'a> {
    rest: &'a str,
    /// In UTF-16 units.
    offset: u32,
    /// The place of the last word that was taken.
    span: Span,
}

impl<'a> Words<'a> {
    fn advance(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        (self.rest, self.offset) = (rest, self.offset + taken.encode_utf16().count() as u32);
        taken
    }

    fn skip_comments(&mut self) {
        loop {
            let blank = |char: char| char.is_whitespace() || char == '\u{feff}';
            self.advance(self.rest.len() - self.rest.trim_start_matches(blank).len());
            let comment = match self.rest.strip_prefix("/*") {
                Some(inside) => inside.find("*/").map(|end| end + 4),
                None => self.rest.starts_with('%').then(|| self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())),
            };
            let Some(length) = comment else { return };
            self.advance(length);
        }
    }

    /// The next word, which is empty at the end.
    fn take(&mut self) -> &'a str {
        self.skip_comments();
        let is_in_word = |char: char| char.is_ascii_alphanumeric() || "_$".contains(char);
        let length = match self.rest.chars().next() {
            None => 0,
            Some(quote @ ('\'' | '"')) => self.rest[1..].find(quote).map_or(1, |end| end + 2),
            Some(first) if is_in_word(first) => self.rest.find(|char| !is_in_word(char)).unwrap_or(self.rest.len()),
            Some(first) => {
                SIGNS.iter().find(|sign| self.rest.starts_with(*sign)).map_or(first.len_utf8(), |sign| sign.len())
            }
        };
        let (start, word) = (self.offset, self.advance(length));
        self.span = Span { start, end: self.offset };
        word
    }

    fn peek(&self) -> &'a str {
        self.clone().take()
    }

    fn refusal(&self, problem: String) -> Error {
        Error::syntax(self.span, problem, EXAMPLE)
    }

    fn unexpected(&self, found: &str, wanted: &str) -> Error {
        let only = "and only propositional TPTP is read";
        self.refusal(match found {
            "!" | "?" => format!("`{found}` is a quantifier, {only}."),
            "=" | "!=" => format!("`{found}` is equality, {only}."),
            _ if found.starts_with(char::is_uppercase) => format!("`{}` is a variable, {only}.", excerpt(found)),
            "" => format!("The problem ends where {wanted} is expected."),
            _ => format!("Expected {wanted}, and not `{}`.", excerpt(found)),
        })
    }

    fn expect(&mut self, wanted: &str) -> Result<(), Error> {
        let found = self.take();
        if found == wanted { Ok(()) } else { Err(self.unexpected(found, &format!("`{wanted}`"))) }
    }
}

fn words(text: &str) -> Words<'_> {
    Words { rest: text, offset: 0, span: Span::default() }
}

pub fn is_problem(text: &str) -> bool {
    let mut words = words(text);
    let first = words.take();
    (first == "fof" || OTHER_LANGUAGES.contains(&first)) && words.take() == "("
}

pub fn read(text: &str) -> Result<Input, Error> {
    let (mut words, mut store) = (words(text), Store::default());
    let (mut premises, mut conjecture) = (Vec::new(), None);
    while !words.peek().is_empty() {
        match words.take() {
            "fof" => words.expect("(")?,
            other if OTHER_LANGUAGES.contains(&other) => {
                return Err(words.refusal(format!("`{other}` is not read: of the TPTP, only propositional `fof` is.")));
            }
            other => return Err(words.unexpected(other, "`fof`")),
        }
        let name = words.take();
        if !name.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '\'') {
            return Err(words.unexpected(name, "a name"));
        }
        words.expect(",")?;
        let role = words.take();
        if role == "conjecture" && conjecture.is_some() {
            return Err(words.refusal("This is a second conjecture.".into()));
        } else if role != "conjecture" && !PREMISES.contains(&role) {
            return Err(words.refusal(format!("The role `{}` is not read.", excerpt(role))));
        }
        words.expect(",")?;
        let read = formula(&mut words, &mut store)?;
        if role == "conjecture" {
            conjecture = Some(read)
        } else {
            premises.push(read)
        }
        skip_annotations(&mut words);
        words.expect(")")?;
        words.expect(".")?;
    }
    let conjecture = conjecture.ok_or_else(|| words.refusal("This TPTP problem has no conjecture.".into()))?;
    let all = premises.iter().copied().reduce(|a, b| store.add(Node::And(a, b)));
    let whole = all.map_or(conjecture, |all| store.add(Node::Imp(all, conjecture)));
    Ok(Input { premises: all.map(|_| premises.len()), ..Input::built(store, whole) })
}

/// After a comma, the TPTP says where a formula came from.
fn skip_annotations(words: &mut Words) {
    if words.peek() != "," {
        return;
    }
    let mut depth = 0;
    while !words.peek().is_empty() && (depth > 0 || words.peek() != ")") {
        let word = words.take();
        depth += i32::from(word == "(") - i32::from(word == ")");
    }
}

/// What has been read inside one pair of brackets.
#[derive(Default)]
struct Level<'a> {
    left: Option<Id>,
    connective: Option<&'a str>,
    /// How many `~` wait for the next operand.
    negations: usize,
}

fn formula<'a>(words: &mut Words<'a>, store: &mut Store) -> Result<Id, Error> {
    let (mut outer, mut level, mut depth): (Vec<Level>, Level, usize) = Default::default();
    loop {
        let word = words.take();
        if word == "~" || word == "(" {
            depth += 1;
            if depth > MAX_DEPTH / 2 {
                return Err(too_deep(words.span));
            }
            if word == "~" {
                level.negations += 1
            } else {
                outer.push(std::mem::take(&mut level))
            }
            continue;
        }
        let mut operand = atom(word, words, store)?;
        loop {
            depth -= level.negations;
            operand = (0..std::mem::take(&mut level.negations)).fold(operand, |body, _| store.add(Node::Not(body)));
            if let (Some(left), Some(connective)) = (level.left, level.connective) {
                operand = joined(left, connective, operand, store);
            }
            let next = words.peek();
            if ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"].contains(&next) {
                words.take();
                if level.connective.is_some_and(|earlier| earlier != next || !["&", "|"].contains(&next)) {
                    return Err(Error::syntax(
                        words.span,
                        format!("In the TPTP, this `{next}` needs brackets."),
                        "Add them.",
                    ));
                }
                (level.left, level.connective) = (Some(operand), Some(next));
                break;
            }
            let Some(around) = outer.pop() else { return Ok(operand) };
            words.expect(")")?;
            (level, depth) = (around, depth - 1);
        }
    }
}

fn atom(word: &str, words: &Words, store: &mut Store) -> Result<Id, Error> {
    let name = word.strip_prefix('\'').and_then(|inner| inner.strip_suffix('\'')).unwrap_or(word);
    let is_a_name = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.chars().all(|char| char.is_ascii_alphanumeric() || char == '_');
    let node = match word {
        "$true" => Node::Top,
        "$false" => Node::Bot,
        _ if !is_a_name => return Err(words.unexpected(word, "an atom")),
        _ if words.peek() == "(" => {
            return Err(
                words.refusal(format!("`{}` is a predicate, and only propositional TPTP is read.", excerpt(word)))
            );
        }
        _ => Node::Prop(store.name(name)),
    };
    Ok(store.add(node))
}

fn joined(left: Id, connective: &str, right: Id, store: &mut Store) -> Id {
    let positive = store.add(match connective {
        "&" | "~&" => Node::And(left, right),
        "|" | "~|" => Node::Or(left, right),
        "=>" => Node::Imp(left, right),
        "<=" => Node::Imp(right, left),
        _ => Node::Iff(left, right),
    });
    if connective.contains('~') { store.add(Node::Not(positive)) } else { positive }
}
