//! A trace as a word: `{p} {p, q} ∅ ({q} {p})^ω`, or without the loop for a finite one. Its worlds are called 0, 1, 2, …

use super::parser::refusal;
use super::words::{MAX_WORLDS, Word};
use crate::base::{Error, ErrorKind};

const EXAMPLE: &str = "Write a trace as `{p} ∅ ({q} {p})^ω`.";
const NO_COUNT: &str = "does not say how often the part repeats";
const COUNTS: &str = "Write `^ω` for “for ever”, or a number.";

/// The atoms that are true at an instant, each with its `#` if it has one.
type Letter = Vec<String>;

pub struct WrittenTrace {
    pub letters: Vec<Letter>,
    pub loop_start: Option<usize>,
    /// What the text calls it.
    pub name: Option<String>,
}

struct Parser<'a> {
    words: &'a [Word],
    position: usize,
}

/// Whether a name is one that books give a trace.
pub fn names_a_trace(word: &Word) -> bool {
    word.letter().is_some_and(|letter| "σπτρξαwu".contains(letter))
}

/// The trace with which these words begin, and how many of them it takes. Nothing if they do not begin like one.
pub fn leading_trace(words: &[Word]) -> Option<Result<(WrittenTrace, usize), Error>> {
    let mut parser = Parser { words, position: 0 };
    parser.eat("Let");
    let name = words.get(parser.position).filter(|name| names_a_trace(name) && parser.text(1) == "=");
    parser.position += 2 * usize::from(name.is_some());
    parser.starts_a_part().then(|| {
        let (letters, loop_start) = parser.parts()?;
        Ok((WrittenTrace { letters, loop_start, name: name.map(|name| name.text.clone()) }, parser.position))
    })
}

impl Parser<'_> {
    fn text(&self, ahead: usize) -> &str {
        self.words.get(self.position + ahead).map_or("", |word| &word.text)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.text(0) == text;
        self.position += usize::from(is_there);
        is_there
    }

    fn refuse<T>(&self, problem: &str, help: &str) -> Result<T, Error> {
        Err(match self.words.get(self.position) {
            Some(word) => refusal(word, problem, help),
            None => refusal(&self.words[self.position - 1], "ends the trace too soon", help),
        })
    }

    fn starts_a_part(&self) -> bool {
        ["{", "∅"].contains(&self.text(usize::from(self.text(0) == "(")))
    }

    /// Takes a comma or a dot between two parts, and tells whether a further part follows.
    fn goes_on(&mut self) -> bool {
        let before = self.position;
        let _ = self.eat(",") || self.eat("×");
        if !self.starts_a_part() {
            self.position = before;
        }
        self.starts_a_part()
    }

    /// The instants, and the first of the loop if there is one.
    fn parts(&mut self) -> Result<(Vec<Letter>, Option<usize>), Error> {
        let mut letters = Vec::new();
        loop {
            let (start, is_group) = (letters.len(), self.eat("("));
            letters.push(self.letter()?);
            while is_group && self.goes_on() {
                letters.push(self.letter()?);
            }
            if is_group && !self.eat(")") {
                return self.refuse("stands where a `)` or a set belongs", EXAMPLE);
            } else if is_group && self.text(0) != "^" && self.text(0) != "ω" {
                return self.refuse("stands where `^ω` belongs", "Brackets mark the part that repeats.");
            }
            // The words have made a bullet of a `*` or a `+` that a space follows.
            if ["*", "+", "•"].contains(&self.text(0)) && !self.words[self.position].starts_line() {
                return self.refuse(NO_COUNT, COUNTS);
            }
            let rounds = if self.eat("^") || self.text(0) == "ω" { self.power()? } else { Some(1) };
            let period = letters.len() - start;
            if start.saturating_add(rounds.unwrap_or(1).saturating_mul(period)) > MAX_WORLDS {
                let problem = format!("A trace may have {MAX_WORLDS} instants before it repeats.");
                return Err(Error::new(ErrorKind::Limit, problem).at(self.words[self.position - 1].span));
            }
            (1..rounds.unwrap_or(1)).for_each(|_| letters.extend_from_within(start..start + period));
            let goes_on = self.goes_on() && (rounds.is_some() || !self.words[self.position].starts_line());
            if ["…", "⋯"].contains(&self.text(usize::from(self.text(0) == ",")))
                || [self.text(0), self.text(1)] == ["."; 2]
            {
                return self
                    .refuse("leaves open how the trace goes on", "Mark the part that repeats, as in `{p} ({q})^ω`.");
            }
            match rounds {
                None if goes_on => return self.refuse("comes after the part that repeats for ever", EXAMPLE),
                None => return Ok((letters, Some(start))),
                Some(_) if !goes_on => return Ok((letters, None)),
                Some(_) => {}
            }
        }
    }

    /// How often a part is repeated, or nothing if it is for ever.
    fn power(&mut self) -> Result<Option<usize>, Error> {
        let is_braced = self.eat("{");
        let rounds = match (self.text(0), self.text(0).parse()) {
            ("ω" | "w" | "omega", _) => None,
            (_, Ok(rounds @ 1..)) => Some(rounds),
            _ => return self.refuse(NO_COUNT, COUNTS),
        };
        self.position += 1;
        if is_braced && !self.eat("}") { self.refuse("stands where a `}` belongs", EXAMPLE) } else { Ok(rounds) }
    }

    /// A set of atoms. It may also list false ones, each after a `¬`.
    fn letter(&mut self) -> Result<Letter, Error> {
        let (mut atoms, mut denied) = (Vec::new(), Vec::new());
        if self.eat("∅") {
            return Ok(atoms);
        } else if !self.eat("{") {
            return self.refuse("stands where a set belongs", EXAMPLE);
        }
        while !self.eat("}") {
            if atoms.len() + denied.len() > 0 && !self.eat(",") {
                return self.refuse("stands where a comma or a `}` belongs", EXAMPLE);
            }
            let (own, other) = if self.eat("¬") { (&mut denied, &atoms) } else { (&mut atoms, &denied) };
            match self.words.get(self.position) {
                Some(atom) if other.contains(&atom.text) => {
                    return self.refuse("is both true and false here", "List it once.");
                }
                Some(atom) if atom.is_name() && !atom.text.starts_with(char::is_numeric) => own.push(atom.text.clone()),
                _ => return self.refuse("stands where an atom belongs", EXAMPLE),
            }
            self.position += 1;
        }
        Ok(atoms)
    }
}
