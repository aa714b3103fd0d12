//! From symbols to a sentence.

use super::lexer::{EXACTLY_ONE, IF, THEN, is_first_order, symbols};
use super::tree::{Sentence, Variable};
use crate::base::{Error, ErrorKind, Span};
use crate::syntax::spellings::Symbol::{self, Name, Sign};
use crate::syntax::text::characters::Glyph;

/// The deepest nesting of brackets and operators.
const MAX_DEPTH: usize = 256;
const ATOMS: &str = "edges, equalities and constants once its `↔` and `∃!` are written out";

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    variables: usize,
    nested_quantifiers: usize,
    atoms: usize,
}

impl Limits {
    pub const TYPED: Limits = Limits { variables: 16, nested_quantifiers: 10, atoms: 200 };
    /// The condition of a long axiom may be longer than anything that is typed.
    pub const PRINTED: Limits = Limits { variables: 1000, nested_quantifiers: MAX_DEPTH, atoms: 20_000 };
}

/// How far a quantifier reaches, unless a full stop follows it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    /// As far as a ¬ would.
    Narrow,
    /// To the end of its bracket.
    Wide,
}

struct Parser<'a> {
    symbols: &'a [(Symbol, Span)],
    position: usize,
    variables: &'a [(&'a Symbol, Variable)],
    scope: Scope,
    depth: usize,
    limits: Limits,
}

fn beyond(limit: usize, what: &str, span: Span) -> Error {
    Error::new(ErrorKind::Limit, format!("The sentence has more than {limit} {what}, which is the limit."))
        .with_help("State it as several conditions.")
        .at(span)
}

/// The sentence with its free variables made universal, or nothing if the text is rather a modal formula.
pub fn parse(glyphs: &[Glyph], limits: Limits) -> Result<Option<Sentence>, Error> {
    let mut symbols = symbols(glyphs);
    symbols.pop_if(|(last, _)| *last == Sign('.'));
    let (Some(first), Some(last)) = (symbols.first(), symbols.last()) else { return Ok(None) };
    if limits == Limits::TYPED && !is_first_order(&symbols) {
        return Ok(None);
    }
    let (whole, variables) = (first.1.to(last.1), variables(&symbols, limits)?);
    let read =
        |scope| Parser { symbols: &symbols, position: 0, variables: &variables, scope, depth: 0, limits }.whole();
    let mut sentence = read(Scope::Narrow)?;
    // In `∀x ∀y xRy → yRx`, the quantifiers are meant to reach the end.
    if sentence.free().into_iter().any(|variable| is_bound(&sentence, variable)) {
        sentence = read(Scope::Wide)?;
    }
    let mut free = sentence.free();
    if let Some(&both) = free.iter().find(|&&variable| is_bound(&sentence, variable)) {
        let name = variables.iter().find(|(_, variable)| *variable == both).map(|(name, _)| *name);
        let span = symbols.iter().find(|(symbol, _)| Some(symbol) == name).map_or(whole, |(_, span)| *span);
        let problem = "This variable is bound by a quantifier in one place, and free in another.";
        return Err(Error::syntax(span, problem, "Give the bound one a letter of its own, or add brackets."));
    }
    free.sort_unstable();
    match sentence.for_all(&free) {
        long if long.leaves() > limits.atoms => Err(beyond(limits.atoms, ATOMS, whole)),
        deep if deep.rank() > limits.nested_quantifiers => {
            Err(beyond(limits.nested_quantifiers, "nested quantifiers", whole))
        }
        sentence => Ok(Some(sentence)),
    }
}

fn is_bound(sentence: &Sentence, variable: Variable) -> bool {
    sentence.binds() == Some(variable) || sentence.parts().iter().any(|part| is_bound(part, variable))
}

/// The variable for each name. One with a prime gets a number instead.
fn variables(symbols: &[(Symbol, Span)], limits: Limits) -> Result<Vec<(&Symbol, Variable)>, Error> {
    let mut found: Vec<(&Symbol, Variable)> = Vec::new();
    for wants_primes in [false, true] {
        for (symbol, span) in symbols {
            let Name(name) = symbol else { continue };
            let (letter, rest) = name.split_at(1);
            if rest.ends_with('\'') != wants_primes || found.iter().any(|(known, _)| *known == symbol) {
                continue;
            }
            let letter = Variable::LETTERS.find(letter).unwrap_or_default() as u8;
            let numbers = [rest.parse().ok()].into_iter().chain((1..).map(Some));
            let mut free = numbers.map(|number| Variable { number, letter }).skip(usize::from(wants_primes));
            let variable = free.find(|variable| found.iter().all(|(_, taken)| taken != variable));
            found.extend(variable.map(|variable| (symbol, variable)));
            if found.len() > limits.variables {
                return Err(beyond(limits.variables, "variables", *span));
            }
        }
    }
    Ok(found)
}

impl Parser<'_> {
    fn whole(mut self) -> Result<Sentence, Error> {
        let sentence = self.arrow()?;
        if self.position < self.symbols.len() { Err(self.unexpected("a connective")) } else { Ok(sentence) }
    }

    fn peek(&self, ahead: usize) -> Option<&Symbol> {
        self.symbols.get(self.position + ahead).map(|(symbol, _)| symbol)
    }

    fn is_variable(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(Name(_)))
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_there = self.peek(0) == Some(&Sign(sign));
        self.position += usize::from(is_there);
        is_there
    }

    fn span(&self) -> Span {
        self.symbols[self.position.min(self.symbols.len() - 1)].1
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let example = "A sentence looks like `∀x ∀y (xRy → ∃z (xRz ∧ zRy))`, and a variable is one small letter.";
        match self.peek(0) {
            None => Error::syntax(self.span(), format!("The sentence ends here, but needs {wanted}."), example),
            Some(Sign('≤' | '≥')) => Error::syntax(
                self.span(),
                "This could be the relation, or its reflexive closure.",
                "Write `xRy`, or `xRy ∨ x = y`.",
            ),
            Some(_) => Error::syntax(self.span(), format!("The sentence needs {wanted} here."), example),
        }
    }

    fn expect(&mut self, sign: char) -> Result<(), Error> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    fn deeper(&mut self, read: fn(&mut Self) -> Result<Sentence, Error>) -> Result<Sentence, Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(beyond(MAX_DEPTH, "levels of nesting", self.span()));
        }
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// → groups to the right, and binds more tightly than ↔.
    fn arrow(&mut self) -> Result<Sentence, Error> {
        let left = self.implication()?;
        Ok(if self.eat('↔') { Sentence::Iff([left, self.deeper(Self::arrow)?].into()) } else { left })
    }

    fn implication(&mut self) -> Result<Sentence, Error> {
        let left = self.disjunction()?;
        Ok(if self.eat('→') { Sentence::Imp([left, self.deeper(Self::implication)?].into()) } else { left })
    }

    fn disjunction(&mut self) -> Result<Sentence, Error> {
        let mut parts = vec![self.conjunction()?];
        while self.peek(0).is_some_and(|symbol| *symbol == Sign('∨') || *symbol == Name("v".into())) {
            self.position += 1;
            parts.push(self.conjunction()?);
        }
        Ok(Sentence::or(parts))
    }

    fn conjunction(&mut self) -> Result<Sentence, Error> {
        let mut parts = vec![self.operand()?];
        while self.eat('∧') {
            parts.push(self.operand()?);
        }
        Ok(Sentence::and(parts))
    }

    fn operand(&mut self) -> Result<Sentence, Error> {
        if self.is_variable(1) && self.peek(2) == Some(&Sign(',')) && matches!(self.peek(0), Some(Sign('(' | '<'))) {
            return self.membership();
        }
        let Some(&Sign(sign @ ('¬' | '(' | '⊤' | '⊥' | 'R' | '∀' | '∃' | '∄' | EXACTLY_ONE | IF))) = self.peek(0)
        else {
            return self.infix();
        };
        self.position += 1;
        match sign {
            '¬' => Ok(Sentence::Not(self.deeper(Self::operand)?.into())),
            '⊤' | '⊥' => Ok(Sentence::Constant(sign == '⊤')),
            'R' => self.prefix(),
            IF => self.conditional(),
            '(' if self.is_bracketed_quantifier() => self.deeper(Self::operand),
            '(' => self.deeper(Self::arrow).and_then(|inner| self.expect(')').map(|()| inner)),
            _ => self.quantified(sign),
        }
    }

    /// What follows “if”.
    fn conditional(&mut self) -> Result<Sentence, Error> {
        let antecedent = self.deeper(Self::arrow)?;
        self.eat(',');
        if !self.eat(THEN) {
            return Err(self.unexpected("`then`"));
        }
        Ok(Sentence::Imp([antecedent, self.deeper(Self::implication)?].into()))
    }

    /// `(x, y) ∈ R` or `⟨x, y⟩ ∉ R`.
    fn membership(&mut self) -> Result<Sentence, Error> {
        let close = if self.eat('<') { '>' } else { self.expect('(').map(|()| ')')? };
        let first = self.variable()?;
        self.expect(',')?;
        let edge = Sentence::Sees(first, self.variable()?);
        self.expect(close)?;
        let is_denied = self.eat('∉');
        if !is_denied {
            self.expect('∈')?;
        }
        self.expect('R')?;
        Ok(if is_denied { Sentence::Not(edge.into()) } else { edge })
    }

    /// Whether this is the inside of `(∀x)`.
    fn is_bracketed_quantifier(&self) -> bool {
        let is_in_list =
            |&ahead: &usize| self.is_variable(ahead) || matches!(self.peek(ahead), Some(Sign(',' | '∈' | 'W')));
        matches!(self.peek(0), Some(Sign('∀' | '∃' | '∄' | EXACTLY_ONE)))
            && self.peek(1 + (1..).take_while(is_in_list).count()) == Some(&Sign(')'))
    }

    /// What follows a quantifier: `x`, `x, y` or `x y`, perhaps `∈ W`, and the body.
    fn quantified(&mut self, quantifier: char) -> Result<Sentence, Error> {
        let is_bracketed = self.position > 1 && self.symbols[self.position - 2].0 == Sign('(');
        let (start, mut variables) = (self.position, vec![self.variable()?]);
        loop {
            self.eat(',');
            if !self.is_variable(0) || self.starts_atom() || variables.len() == MAX_DEPTH {
                break;
            }
            variables.push(self.variable()?);
        }
        let list = &self.symbols[start..self.position];
        if self.eat('∈') {
            self.expect('W')?;
            self.eat(',');
        }
        if is_bracketed {
            self.eat(')');
        }
        let is_wide = self.eat('.') || self.scope == Scope::Wide;
        self.depth += variables.len() - 1;
        let body = self.deeper(if is_wide { Self::arrow } else { Self::operand })?;
        self.depth -= variables.len() - 1;
        if let Some(word) = self.stray_word(list, &body) {
            let problem = "This is no word of a sentence, and its letters are not all variables of what follows.";
            return Err(Error::syntax(word, problem, "Leave it out. A variable is one small letter."));
        }
        let bind = |body, variable| {
            if quantifier == '∀' {
                Sentence::All(variable, Box::new(body))
            } else {
                Sentence::Exists(variable, Box::new(body))
            }
        };
        match (quantifier, &variables[..]) {
            (EXACTLY_ONE, &[variable]) => self.exactly_one(variable, body),
            (EXACTLY_ONE, _) => {
                Err(Error::syntax(list[1].1, "`∃!` takes one variable.", "Write it before each of them."))
            }
            ('∄', _) => Ok(Sentence::Not(variables.into_iter().rfold(body, bind).into())),
            _ => Ok(variables.into_iter().rfold(body, bind)),
        }
    }

    /// In `∀x never xRx`, letters that are run together would pass for variables that bind nothing.
    fn stray_word(&self, list: &[(Symbol, Span)], body: &Sentence) -> Option<Span> {
        let is_idle =
            |symbol: &Symbol| self.variables.iter().any(|&(name, variable)| name == symbol && !body.has_free(variable));
        let repeats = |word: &[(Symbol, Span)]| {
            (1..word.len()).any(|at| word[..at].iter().any(|(other, _)| *other == word[at].0))
        };
        let mut words = list.chunk_by(|a, b| a.1.end == b.1.start && matches!((&a.0, &b.0), (Name(_), Name(_))));
        let word =
            words.find(|word| word.len() > 1 && (repeats(word) || word.iter().any(|(letter, _)| is_idle(letter))))?;
        Some(word[0].1.to(word[word.len() - 1].1))
    }

    /// `∃!y φ(y)` is `∃y φ(y) ∧ ∀y ∀z (φ(y) ∧ φ(z) → y = z)`.
    fn exactly_one(&self, variable: Variable, body: Sentence) -> Result<Sentence, Error> {
        if body.leaves() > self.limits.atoms {
            return Err(beyond(self.limits.atoms, ATOMS, self.span()));
        }
        let mut taken: Vec<Variable> = self.variables.iter().map(|(_, typed)| *typed).chain(body.variables()).collect();
        let other = Variable::fresh(&mut taken);
        let both = Sentence::and([body.clone(), body.replacing(variable, other)]);
        let at_most_one = Sentence::Imp([both, Sentence::Same(variable, other)].into()).for_all(&[variable, other]);
        Ok(Sentence::and([Sentence::Exists(variable, body.into()), at_most_one]))
    }

    /// Whether the variable in view is the left side of an atom. In `∀x y Rxy` it is not.
    fn starts_atom(&self) -> bool {
        match self.peek(1) {
            Some(Sign('R')) => self.is_variable(2) && (!self.is_variable(3) || self.is_or(3)),
            next => matches!(next, Some(Sign('=' | '≠' | '<' | '>' | '≤' | '≥'))),
        }
    }

    /// Whether this is a `v` between two parts.
    fn is_or(&self, ahead: usize) -> bool {
        let starts_part =
            self.is_variable(ahead + 1) || matches!(self.peek(ahead + 1), Some(Sign('(' | '¬' | '∀' | '∃')));
        self.peek(ahead) == Some(&Name("v".into())) && starts_part
    }

    fn variable(&mut self) -> Result<Variable, Error> {
        let known = self.variables.iter().find(|(symbol, _)| self.peek(0) == Some(symbol));
        let (_, variable) = known.ok_or_else(|| self.unexpected("a variable"))?;
        self.position += 1;
        Ok(*variable)
    }

    /// What follows the R of `Rxy` or `R(x, y)`.
    fn prefix(&mut self) -> Result<Sentence, Error> {
        let has_brackets = self.eat('(');
        let first = self.variable()?;
        self.eat(',');
        let edge = Sentence::Sees(first, self.variable()?);
        if has_brackets { self.expect(')').map(|()| edge) } else { Ok(edge) }
    }

    /// `xRy` or `x = y`, or a chain such as `x < y < z`.
    fn infix(&mut self) -> Result<Sentence, Error> {
        let (mut left, mut atoms) = (self.variable()?, Vec::new());
        while let Some(&Sign(sign @ ('R' | '<' | '>' | '=' | '≠'))) = self.peek(0) {
            self.position += 1;
            let right = self.variable()?;
            atoms.push(match sign {
                '=' => Sentence::Same(left, right),
                '≠' => Sentence::Not(Sentence::Same(left, right).into()),
                '>' => Sentence::Sees(right, left),
                _ => Sentence::Sees(left, right),
            });
            left = right;
        }
        if atoms.is_empty() { Err(self.unexpected("`R` or `=`")) } else { Ok(Sentence::and(atoms)) }
    }
}
