//! Models as a book writes them: `W = {a, b}`, `R = {(a, b)}`, `V(p) = {b}`, or paths such as `a -> b {p} -> c`.

use super::Warnings;
use super::names::is_nominal_by_shape;
use super::spellings::{self, Symbol};
use super::text::characters::glyphs;
use super::text::cursor::Cursor;
use super::text::latex;
use crate::base::{Error, Span};
use crate::logic::Condition;

const EXAMPLE: &str =
    "A model looks like `W = {a, b}`, `R = {(a, b)}` and `V(p) = {b}`, each on a line. `a -> b` also gives an edge.";
/// How the sentences start that stand beside a printed model.
const REMARKS: [&str; 5] = ["Countermodel", "Model", "Edges", "Every", "Atoms"];

/// What the text says, in its order. A world is a name with its place.
#[derive(Default)]
pub struct Statements {
    pub worlds: Option<Vec<(String, Span)>>,
    pub root: Option<(String, Span)>,
    pub edges: Vec<[(String, Span); 2]>,
    /// The conditions that the edges are to be closed under.
    pub closure: Vec<Condition>,
    /// Each atom with a world where it is true, and whether it looks like a nominal.
    pub facts: Vec<(String, bool, (String, Span))>,
    /// Every mention of a world outside W.
    pub mentioned: Vec<(String, Span)>,
}

struct Parser {
    /// Names and signs. A line break is `;`.
    words: Vec<(String, Span)>,
    position: usize,
    found: Statements,
}

fn is_name(word: &str) -> bool {
    word.starts_with(|char: char| char.is_alphanumeric() || char == '#')
}

fn name(input: &mut Cursor) -> Result<Option<Symbol>, Error> {
    let hash = if input.eat("#") { "#" } else { "" };
    if hash.is_empty() && !input.peek(0).is_alphanumeric() {
        return Ok(None);
    }
    Ok(Some(Symbol::Name(format!("{hash}{}", spellings::name(input)?))))
}

fn parser(text: &str) -> Result<Parser, Error> {
    let mut words = Vec::new();
    for (symbol, span) in spellings::symbols(&latex::typeset(&glyphs(text, false), &mut Warnings::default())?, name)? {
        let word = match symbol {
            Symbol::Name(name) => name,
            Symbol::Sign('\n') => ";".into(),
            Symbol::Sign('<') => "(".into(),
            Symbol::Sign('>') => ")".into(),
            Symbol::Sign(sign) if sign == latex::COLUMN || sign.is_whitespace() => continue,
            Symbol::Sign(sign) => sign.into(),
        };
        words.push((word, span));
    }
    Ok(Parser { words, position: 0, found: Statements::default() })
}

pub fn statements(text: &str) -> Result<Statements, Error> {
    let mut parser = parser(text)?;
    while parser.position < parser.words.len() {
        if !parser.eat_any(&[";", ",", ".", "and"]) {
            parser.statement()?;
        }
    }
    Ok(parser.found)
}

/// For a text that starts with `M, w ⊨` or `M, w ⊭`: the world, whether it is the first, and where the rest starts.
pub fn pointer(text: &str) -> Option<((String, Span), bool, usize)> {
    let end = ["⊨", "⊭", "⊧", "⊩", "⊮", "|=", "|/=", "models", "Dash", "dash"]
        .into_iter()
        .filter_map(|sign| Some(text.find(sign)? + sign.len()))
        .min()?;
    let mut words = parser(&text[..end]).ok()?.words;
    words.retain(|(word, _)| !["(", ")", ";"].contains(&&**word));
    match &words[..] {
        [(model, _), (comma, _), world, (sign, span)]
            if model.chars().count() == 1
                && !model.starts_with(char::is_lowercase)
                && comma == ","
                && is_name(&world.0) =>
        {
            Some((world.clone(), sign == "⊨", span.end as usize))
        }
        _ => None,
    }
}

/// How many bytes at the start of a text are a model that stands above a formula. Paths alone could be premises, so they
/// count only beside W, R or V, or above `M, w ⊨`.
pub fn model_above(text: &str) -> usize {
    let mut lines: Vec<&str> = text.trim_end().split_inclusive('\n').collect();
    let is_pointed = lines.pop().is_some_and(|last| pointer(last).is_some());
    let is_a_set = |line: &&str| {
        let Ok(Parser { words, .. }) = parser(line) else { return false };
        let words: Vec<&str> = words.iter().map(|(word, _)| &**word).collect();
        matches!(words[..], ["W" | "R", "=", "{" | "∅" | "the", ..] | ["V", "(", _, ")", "=", ..])
    };
    let Some(sets) = lines.iter().rposition(is_a_set).map(|last| last + 1).or(is_pointed.then_some(0)) else {
        return 0;
    };
    let paths = lines[sets..].iter().take_while(|line| is_pointed || statements(line).is_ok()).count();
    lines[..sets + paths].iter().map(|line| line.len()).sum()
}

impl Parser {
    fn peek(&self, ahead: usize) -> &str {
        self.words.get(self.position + ahead).map_or("", |(word, _)| word)
    }

    fn eat_any(&mut self, words: &[&str]) -> bool {
        let is_there = words.contains(&self.peek(0));
        self.position += usize::from(is_there);
        is_there
    }

    fn needs(&self, what: &str) -> Error {
        let span = self.words[self.position.min(self.words.len() - 1)].1;
        Error::syntax(span, format!("The model needs {what} here."), EXAMPLE)
    }

    fn expect(&mut self, word: &str) -> Result<(), Error> {
        if self.eat_any(&[word]) { Ok(()) } else { Err(self.needs(&format!("`{word}`"))) }
    }

    fn name(&mut self, what: &str) -> Result<(String, Span), Error> {
        let name =
            self.words.get(self.position).filter(|(word, _)| is_name(word)).cloned().ok_or_else(|| self.needs(what))?;
        self.position += 1;
        Ok(name)
    }

    fn world(&mut self) -> Result<(String, Span), Error> {
        let world = self.name("a world")?;
        self.found.mentioned.push(world.clone());
        Ok(world)
    }

    fn set<T>(&mut self, item: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        if self.eat_any(&["∅", "Ø"]) {
            return Ok(items);
        }
        self.expect("{")?;
        loop {
            while self.eat_any(&[",", ";"]) {}
            if self.eat_any(&["}"]) {
                return Ok(items);
            }
            items.push(item(self)?);
            if ![",", ";", "}"].contains(&self.peek(0)) {
                return Err(self.needs("`,` or `}`"));
            }
        }
    }

    fn pair(&mut self) -> Result<[(String, Span); 2], Error> {
        self.expect("(")?;
        let (first, _, second, _) = (self.world()?, self.expect(",")?, self.world()?, self.expect(")")?);
        Ok([first, second])
    }

    fn statement(&mut self) -> Result<(), Error> {
        let start = [self.peek(0), self.peek(1)].map(str::to_owned);
        match [&*start[0], &*start[1]] {
            ["W", "="] => {
                self.position += 2;
                self.found.worlds = Some(self.set(|parser| parser.name("a world"))?);
            }
            ["R", "="] => self.relation()?,
            ["V", "("] => self.valuation()?,
            ["with", "root"] | ["root", "=" | ":"] => {
                self.position += 2;
                self.found.root = Some(self.world()?);
            }
            [first, second]
                if REMARKS.contains(&first) && !["→", "↔", "{"].contains(&second) || [first, second] == ["V", "is"] =>
            {
                while !["", ";"].contains(&self.peek(0)) {
                    self.position += 1;
                }
            }
            _ => self.path()?,
        }
        if ["", ";", ",", ".", "and", "with"].contains(&self.peek(0)) { Ok(()) } else { Err(self.needs("a new line")) }
    }

    fn relation(&mut self) -> Result<(), Error> {
        self.position += 2;
        if self.eat_any(&["the"]) {
            while !self.eat_any(&["closure"]) {
                let closing = [Condition::Reflexive, Condition::Symmetric, Condition::Transitive, Condition::Euclidean];
                let condition = Condition::named(self.peek(0)).filter(|condition| closing.contains(condition));
                self.found.closure.push(
                    condition.ok_or_else(|| {
                        self.needs("`reflexive`, `symmetric`, `transitive`, `Euclidean` or `closure`")
                    })?,
                );
                self.position += 1;
                while self.eat_any(&[",", "and"]) {}
            }
            self.expect("of")?;
        }
        let edges = self.set(Self::pair)?;
        self.found.edges.extend(edges);
        Ok(())
    }

    fn valuation(&mut self) -> Result<(), Error> {
        self.position += 2;
        let ((atom, _), _, _) = (self.name("an atom")?, self.expect(")")?, self.expect("=")?);
        let worlds =
            if is_name(self.peek(0)) && self.peek(0) != "Ø" { vec![self.world()?] } else { self.set(Self::world)? };
        worlds.into_iter().for_each(|world| self.note(&atom, world));
        Ok(())
    }

    fn note(&mut self, atom: &str, world: (String, Span)) {
        self.found.facts.push((
            atom.trim_start_matches('#').to_owned(),
            atom.starts_with('#') || is_nominal_by_shape(atom),
            world,
        ));
    }

    fn path(&mut self) -> Result<(), Error> {
        let mut here = self.world_with_atoms()?;
        while let arrow @ ("→" | "↔" | "R") = self.peek(0) {
            let is_two_way = arrow == "↔";
            self.position += 1;
            let next = self.world_with_atoms()?;
            self.found.edges.push([here.clone(), next.clone()]);
            self.found.edges.extend(is_two_way.then(|| [next.clone(), here]));
            here = next;
        }
        Ok(())
    }

    fn world_with_atoms(&mut self) -> Result<(String, Span), Error> {
        let world = self.world()?;
        if self.peek(0) == "{" {
            self.set(|parser| parser.name("an atom"))?.iter().for_each(|(atom, _)| self.note(atom, world.clone()));
        }
        Ok(world)
    }
}
