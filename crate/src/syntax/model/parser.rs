//! From words to statements. Nothing is decided here that needs the rest of the text, apart from the list of worlds.

use super::words::{Role, Word, looks_like_a_world};
use crate::base::{Error, excerpt};
use crate::logic::Condition;
use crate::syntax::lines::Gap;
use rustc_hash::FxHashSet;

pub const EXAMPLE: &str =
    "A model looks like `W = {a, b}`, `R = {(a, b)}` and `V(p) = {b}`, each on a line. `a -> b` also gives an edge.";
/// What may stand between two statements.
const JOINTS: [&str; 8] = [";", ",", ".", "and", "with", "where", "Let", "let"];

/// The most equations that may share one value, as in `V(p) = V(q) = {a}`.
const MAX_CHAINED: usize = 32;

#[derive(Clone)]
pub enum Set {
    Listed(Vec<Word>),
    /// `W`.
    All,
}

/// `V(argument) = values`. Which side has the worlds is not known yet.
pub struct Equation {
    pub function: Word,
    pub argument: Word,
    pub values: Set,
    /// Whether its one value has no braces.
    pub is_bare: bool,
}

/// What the text says, in its order.
#[derive(Default)]
pub struct Statements {
    pub worlds: Option<Vec<Word>>,
    pub root: Option<Word>,
    /// Each world of the first set sees each of the second.
    pub edges: Vec<(Set, Set)>,
    /// Whether the relation is given as a whole, by `R = …`.
    pub has_whole_relation: bool,
    /// The conditions that the edges are to be closed under.
    pub closure: Vec<Condition>,
    pub equations: Vec<Equation>,
    /// `V(p, a) = 1`, with the atom and the world in either order.
    pub values: Vec<([Word; 2], bool)>,
    /// `a {p}`: a world, and an atom that is true there.
    pub labels: Vec<(Word, Word)>,
    /// The worlds that stand alone or with their atoms.
    pub lone_worlds: Vec<Word>,
    /// What `M = (W, R, V)` and `F = (W, R)` call the model and its frame.
    pub model_name: Option<String>,
    pub frame_name: Option<String>,
}

pub struct Parser {
    /// The words that are left, with the next one last.
    pub rest: Vec<Word>,
    pub last: Word,
    /// The worlds of `W = {…}`, wherever that stands.
    pub listed: Option<FxHashSet<String>>,
    /// The one name of each role.
    names: [Option<String>; 3],
    pub found: Statements,
}

pub fn statements(mut words: Vec<Word>) -> Result<Statements, Error> {
    let Some(first) = words.first().cloned() else { return Ok(Statements::default()) };
    let listed = listed_worlds(&words);
    words.reverse();
    let mut parser =
        Parser { rest: words, last: first, listed, names: Default::default(), found: Statements::default() };
    while !parser.rest.is_empty() {
        if !parser.eat_joint() {
            parser.statement()?;
            parser.end_of_statement()?;
        }
    }
    Ok(parser.found)
}

fn listed_worlds(words: &[Word]) -> Option<FxHashSet<String>> {
    let opens_list = |next: &[Word]| next[0].role() == Some(Role::Worlds) && next[1].text == "=" && next[2].text == "{";
    let inside = words[words.windows(3).position(opens_list)? + 3..].iter().take_while(|word| word.text != "}");
    Some(inside.filter(|word| word.is_name()).map(|word| word.text.clone()).collect())
}

pub fn refusal(word: &Word, problem: &str, help: &str) -> Error {
    Error::syntax(word.span, format!("`{}` {problem}.", excerpt(word.typed.as_ref().unwrap_or(&word.text))), help)
}

impl Parser {
    pub fn word(&self, ahead: usize) -> Option<&Word> {
        self.rest.iter().nth_back(ahead)
    }

    pub fn peek(&self, ahead: usize) -> &str {
        self.word(ahead).map_or("", |word| &word.text)
    }

    pub fn take(&mut self) -> Word {
        if let Some(next) = self.rest.pop() {
            self.last = next;
        }
        self.last.clone()
    }

    /// Takes these words, which have a space between two, if they all come next.
    pub fn eat(&mut self, phrase: &str) -> bool {
        let is_there = phrase.split(' ').enumerate().all(|(ahead, word)| self.peek(ahead) == word);
        if is_there {
            self.skip(phrase.split(' ').count());
        }
        is_there
    }

    fn skip(&mut self, words: usize) {
        for _ in 0..words {
            self.take();
        }
    }

    pub fn needs(&self, what: &str) -> Error {
        match self.word(0) {
            Some(word) => Error::syntax(word.span, format!("The model needs {what} here."), EXAMPLE),
            None => Error::syntax(self.last.span, format!("The model ends here, but needs {what}."), EXAMPLE),
        }
    }

    pub fn expect(&mut self, phrase: &str) -> Result<(), Error> {
        phrase
            .split(' ')
            .try_for_each(|word| if self.eat(word) { Ok(()) } else { Err(self.needs(&format!("`{word}`"))) })
    }

    pub fn name(&mut self, what: &str) -> Result<Word, Error> {
        if self.word(0).is_some_and(Word::is_name) { Ok(self.take()) } else { Err(self.needs(what)) }
    }

    pub fn is_on_this_line(&self, ahead: usize) -> bool {
        self.word(ahead).is_some_and(|word| !word.starts_line())
    }

    /// Whether the next word touches the ones before and after it.
    pub fn is_hyphen(&self) -> bool {
        matches!(&self.rest[..], [.., after, next] if self.last.span.end == next.span.start && next.span.end == after.span.start)
    }

    /// Whether a statement such as `W = …` or `V(…` starts there.
    pub fn has_head(&self, ahead: usize) -> bool {
        self.word(ahead).is_some_and(|word| word.role().is_some()) && ["=", "("].contains(&self.peek(ahead + 1))
    }

    /// Takes a word that joins two statements, or the bullet or number of a list's item.
    fn eat_joint(&mut self) -> bool {
        if self.peek(0) == "with" && self.peek(1) == "root" {
            return false;
        }
        let is_bullet = self.peek(0) == "•" && (!self.is_on_this_line(0) || self.has_head(1));
        let bracket = usize::from(self.peek(0) == "(");
        let is_number = !self.is_on_this_line(0)
            && looks_like_a_world(self.peek(bracket))
            && [".", ")"].contains(&self.peek(bracket + 1))
            && self.is_on_this_line(bracket + 2)
            && self.has_head(bracket + 2);
        let length = if is_number { bracket + 2 } else { usize::from(is_bullet || JOINTS.contains(&self.peek(0))) };
        self.skip(length);
        length > 0
    }

    fn end_of_statement(&self) -> Result<(), Error> {
        let Some(next) = self.word(0) else { return Ok(()) };
        let has_ended =
            next.gap >= Gap::Wide || JOINTS.contains(&self.peek(0)) || self.has_head(usize::from(next.text == "•"));
        if has_ended { Ok(()) } else { Err(refusal(next, "is not understood after the statement before it", EXAMPLE)) }
    }

    fn statement(&mut self) -> Result<(), Error> {
        if self.remark()? {
            return Ok(());
        }
        if ["with root", "root =", "root :"].iter().any(|opening| self.eat(opening)) {
            let root = self.name("a world")?;
            return match self.found.root.replace(root.clone()) {
                Some(_) => Err(refusal(&root, "is a second root", "Name one.")),
                None => Ok(()),
            };
        }
        match (self.word(0).and_then(Word::role), self.peek(1)) {
            (Some(Role::Worlds), "=") => {
                let name = self.head(Role::Worlds)?;
                self.take();
                self.worlds(&name)
            }
            (Some(Role::Relation), "=") => {
                let name = self.head(Role::Relation)?;
                self.take();
                self.relation(&name)
            }
            (Some(Role::Relation), "(") => self.applied_relation(),
            (Some(Role::Valuation), "(") => self.valuation(),
            (None, "=") if self.peek(2) == "(" => self.tuple(),
            _ if self.peek(0) == "(" => {
                let pair = self.pair()?;
                self.found.edges.push(pair);
                self.expect("∈")?;
                self.head(Role::Relation).map(drop)
            }
            _ => self.path(),
        }
    }

    /// Takes the name of the worlds, the relation or the valuation. Two names for one of them would be two models.
    pub fn head(&mut self, role: Role) -> Result<Word, Error> {
        if self.word(0).and_then(Word::role) != Some(role) {
            return Err(self.needs(["`W`", "`R`", "`V`"][role as usize]));
        }
        let word = self.take();
        // Such a sign says that the relation is an order, of which only some pairs are written.
        if word.is_order_sign() && self.names[role as usize].is_none() {
            self.found.closure.extend([Condition::Reflexive, Condition::Transitive]);
        }
        let known = self.names[role as usize].get_or_insert_with(|| word.text.clone());
        if *known != word.text {
            let what = ["set of worlds", "relation", "valuation"][role as usize];
            return Err(refusal(&word, &format!("is a second {what}, beside `{known}`"), "A model has one."));
        }
        Ok(word)
    }

    /// `M = (W, R, V)`, `F = (W, R)` or `M = (F, V)`. W and R may be written out in it.
    fn tuple(&mut self) -> Result<(), Error> {
        if !self.word(0).and_then(Word::letter).is_some_and(char::is_uppercase) {
            return Err(self.needs("a capital, as in `M = (W, R, V)`,"));
        }
        let name = self.take();
        self.expect("= (")?;
        if self.word(0).and_then(Word::letter) == Some('F') || self.found.frame_name.as_deref() == Some(self.peek(0)) {
            self.take();
        } else {
            if self.peek(0) == "{" {
                self.worlds(&name)?;
            } else {
                self.head(Role::Worlds)?;
            }
            self.expect(",")?;
            if ["{", "∅"].contains(&self.peek(0)) {
                self.relation(&name)?;
            } else {
                self.head(Role::Relation)?;
            }
        }
        let has_valuation = self.eat(",");
        if has_valuation {
            self.head(Role::Valuation)?;
        }
        self.expect(")")?;
        self.eat(":");
        let slot = if has_valuation { &mut self.found.model_name } else { &mut self.found.frame_name };
        if slot.replace(name.text.clone()).is_some() {
            Err(refusal(&name, "is a second model", "Give one."))
        } else {
            Ok(())
        }
    }

    pub fn braced<T>(&mut self, item: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        if self.eat("∅") {
            return Ok(items);
        }
        self.expect("{")?;
        loop {
            while self.eat(",") || self.eat(";") {}
            if self.eat("}") {
                return Ok(items);
            }
            items.push(item(self)?);
            if self.is_on_this_line(0) && ![",", ";", "}"].contains(&self.peek(0)) || self.rest.is_empty() {
                return Err(self.needs("`,` or `}`"));
            }
        }
    }

    fn is_name_of_worlds(&self, ahead: usize) -> bool {
        self.peek(ahead) == self.names[Role::Worlds as usize].as_deref().unwrap_or("W")
    }

    /// `{a, b}`, `∅` or `W`.
    fn set(&mut self) -> Result<Set, Error> {
        if self.is_name_of_worlds(0) {
            self.take();
            return Ok(Set::All);
        }
        self.braced(|parser| parser.name("a name")).map(Set::Listed)
    }

    fn worlds(&mut self, name: &Word) -> Result<(), Error> {
        let worlds = self.braced(|parser| parser.name("a world"))?;
        self.listed = Some(worlds.iter().map(|world| world.text.clone()).collect());
        match self.found.worlds.replace(worlds) {
            Some(_) => Err(refusal(name, "is given twice", "List all worlds in one set.")),
            None => Ok(()),
        }
    }

    fn pair(&mut self) -> Result<(Set, Set), Error> {
        self.expect("(")?;
        let first = self.name("a world")?;
        self.expect(",")?;
        let second = self.name("a world")?;
        self.expect(")")?;
        Ok((Set::Listed(vec![first]), Set::Listed(vec![second])))
    }

    /// What follows `R =`: sets of pairs and products with `∪` between them, or the closure of those.
    fn relation(&mut self, name: &Word) -> Result<(), Error> {
        if std::mem::replace(&mut self.found.has_whole_relation, true) {
            return Err(refusal(name, "is given twice", "List all pairs in one set."));
        }
        if self.eat("the") {
            self.closing_conditions("closure of")?;
        }
        loop {
            if self.is_name_of_worlds(0) || self.peek(0) == "{" && self.word(1).is_some_and(Word::is_name) {
                let from = self.set()?;
                let is_squared = ["^ 2", "^ { 2 }", "²"].iter().any(|power| self.eat(power));
                if !is_squared && !self.eat("×") && !self.eat("x") {
                    return Err(self.needs("pairs such as `(a, b)` before this, or `×`"));
                }
                let to = if is_squared { from.clone() } else { self.set()? };
                self.found.edges.push((from, to));
            } else {
                let pairs = self.braced(Self::pair)?;
                self.found.edges.extend(pairs);
            }
            if !self.eat("∪") {
                return Ok(());
            }
        }
    }

    /// `R(a, b)`, or `R(a) = {b, c}`.
    fn applied_relation(&mut self) -> Result<(), Error> {
        self.head(Role::Relation)?;
        let edges = if self.peek(2) == ")" {
            self.expect("(")?;
            let from = self.name("a world")?;
            self.expect(") =")?;
            (Set::Listed(vec![from]), self.set()?)
        } else {
            self.pair()?
        };
        self.found.edges.push(edges);
        Ok(())
    }

    /// `V(p) = {a}`, `V(a) = {p}`, `V(p) = V(q) = {a}`, `V(p, a) = 1` or `V(p)(a) = 1`.
    fn valuation(&mut self) -> Result<(), Error> {
        let mut sides = Vec::new();
        while sides.is_empty() || self.word(0).and_then(Word::role) == Some(Role::Valuation) && self.peek(1) == "(" {
            if sides.len() == MAX_CHAINED {
                return Err(self.needs("a set"));
            }
            let function = self.head(Role::Valuation)?;
            self.expect("(")?;
            let argument = self.name("an atom or a world")?;
            let second = if self.eat(",") || self.eat(") (") { Some(self.name("an atom or a world")?) } else { None };
            self.expect(") =")?;
            sides.push((function, argument, second));
        }
        if sides.iter().any(|(.., second)| second.is_some()) {
            let value = self.truth_value()?;
            for (_, argument, second) in sides {
                let second =
                    second.ok_or_else(|| refusal(&argument, "needs a world beside it", "Write `V(p, a) = 1`."))?;
                self.found.values.push(([argument, second], value));
            }
            return Ok(());
        }
        let is_bare = self.word(0).is_some_and(Word::is_name) && !self.is_name_of_worlds(0);
        let values = if is_bare { Set::Listed(vec![self.take()]) } else { self.set()? };
        for (function, argument, _) in sides {
            self.found.equations.push(Equation { function, argument, values: values.clone(), is_bare });
        }
        Ok(())
    }

    fn truth_value(&mut self) -> Result<bool, Error> {
        let value = match self.peek(0) {
            "1" | "T" | "⊤" | "true" | "True" => true,
            "0" | "F" | "⊥" | "false" | "False" => false,
            _ => return Err(self.needs("`1` or `0`")),
        };
        self.take();
        Ok(value)
    }
}
