//! Conditions and their rules in words.

use super::Verified;
use crate::base::{Style, enumerate};
use crate::logic::{Condition, Logic, Rule, Speech, Statement};
use crate::report::{Line, Op, Report, Term};
use crate::syntax::{Assertion, Piece, Schema, plain};

/// What stands beside the lines of an added condition's rule.
pub fn condition_label(named: Option<Condition>, index: usize) -> String {
    named.and_then(Condition::label).map_or_else(|| format!("C{}", index + 1), str::to_owned)
}

/// The rule of an added condition, in the variables of its sentence.
pub fn schema_in_words(schema: &Schema, style: Style) -> String {
    let store = &schema.store;
    let write = |&line: &Assertion| match (schema.edge(line), schema.equality(line)) {
        (Some((a, b)), _) if style == Style::Classroom => format!("{}R{}", store.spelling(a), store.spelling(b)),
        (_, Some((a, b))) if style == Style::Classroom => format!("{} = {}", store.spelling(a), store.spelling(b)),
        _ => {
            let pieces = store.prefixed_pieces(store.spelling(line.at), line.formula, super::MAX_SYMBOLS).into_iter();
            plain(
                &pieces
                    .map(|piece| if let Piece::Nom(name) = piece { Piece::World(name) } else { piece })
                    .collect::<Vec<_>>(),
            )
        }
    };
    let texts: Vec<Vec<String>> = [&schema.premises]
        .into_iter()
        .chain(&schema.alternatives)
        .map(|lines| lines.iter().map(write).collect())
        .collect();
    let texts: Vec<Vec<&str>> = texts.iter().map(|lines| lines.iter().map(String::as_str).collect()).collect();
    let alternatives: Vec<&[&str]> = texts[1..].iter().map(Vec::as_slice).collect();
    let [any, new] =
        [&schema.any, &schema.new].map(|names| Vec::from_iter(names.iter().map(|&name| store.spelling(name))));
    Statement::new(&texts[0], &alternatives).for_any(&any).with_new(&new).to_string()
}

/// One line for what each axiom became, and one for each added condition: the words in front, and the sentence.
pub fn conditions_in_words(report: &Report) -> Vec<(String, String)> {
    let axioms = report.asked.iter().flat_map(|asked| &asked.terms).filter_map(|term| match term {
        Term::Axiom(tie) => {
            let place = if [Logic::K, Logic::IPC].contains(&tie.logic) {
                "The".to_owned()
            } else {
                format!("In {}, the", tie.logic)
            };
            let opening =
                format!("{place} axiom {} defines {}", tie.reading, Condition::in_words(&tie.names, Speech::Noun));
            Some((opening.trim_end().to_owned(), tie.sentence.clone()?))
        }
        _ => None,
    });
    let added = report.frames.iter().enumerate().map(|(index, added)| {
        let name = added.name.map(|name| format!(" {}", name.adjective())).unwrap_or_default();
        (format!("[{}]{name}", condition_label(added.name, index)), added.sentence.clone())
    });
    axioms.chain(added).collect()
}

impl Verified {
    /// The name of a line's rule.
    pub fn label(&self, line: &Line) -> String {
        match line.condition.and_then(|index| Some((self.report.frames.get(index)?, index))) {
            Some((added, index)) if line.rule == Rule::Frame => condition_label(added.name, index),
            _ => self.in_signs(line.rule.label()),
        }
    }

    /// The world that a line `@i ◇j` or `@i j` leads to, and whether it is the first.
    pub(super) fn other_end(&self, line: &Line) -> Option<(&str, bool)> {
        let formulas = &self.report.formulas;
        let is_edge = formulas[line.formula].op == Op::Dia;
        let named = &formulas[if is_edge { formulas[line.formula].args[0] } else { line.formula }];
        if named.op == Op::Nom { Some((named.name.as_deref()?, is_edge)) } else { None }
    }

    fn above<'a>(&'a self, line: &'a Line) -> impl Iterator<Item = &'a Line> {
        std::iter::successors(Some(line), |line| Some(&self.lines()[line.parent? - 1])).skip(1)
    }

    fn sees(&self, earlier: &str, later: &str) -> String {
        format!("{earlier} {} {later}", if self.report.logic.is_intuitionistic() { "is at or below" } else { "sees" })
    }

    /// What a line says, as a clause. A world that it brings in is "some world", and is returned.
    fn says<'a>(&'a self, line: &'a Line) -> (String, Option<&'a str>) {
        let has = |line: &Line, world: &str| {
            line.at == world || self.other_end(line).is_some_and(|(other, _)| other == world)
        };
        let is_new = |world: &str| {
            !self.report.nominals.iter().any(|name| name == world) && !self.above(line).any(|line| has(line, world))
        };
        let at = line.at.as_str();
        match self.other_end(line) {
            Some((other, true)) if other == at && is_new(at) => ("some world sees itself".to_owned(), Some(at)),
            Some((other, true)) if other == at => (self.sees(at, "itself"), None),
            Some((other, true)) if is_new(other) => (self.sees(at, "some world"), Some(other)),
            Some((other, true)) if is_new(at) => (self.sees("some world", other), Some(at)),
            Some((other, true)) => (self.sees(at, other), None),
            _ if is_new(at) => ("there is a further world".to_owned(), Some(at)),
            Some((other, false)) => (format!("{at} and {other} are one world"), None),
            None if self.report.formulas[line.formula].op == Op::Bot => ("that cannot be".to_owned(), None),
            None => (format!("this holds at {at}"), None),
        }
    }

    /// Why a condition allows a line. `by` is the condition, as a noun.
    pub(super) fn by_condition(&self, line: &Line, by: &str) -> String {
        let edge = |&id: &usize| {
            let premise = &self.lines()[id - 1];
            format!(
                "{} (line {id})",
                self.sees(&premise.at, self.other_end(premise).map_or("a world", |(other, _)| other))
            )
        };
        let opening = match line.from[..] {
            [] => format!("By {by}"),
            _ => format!("{}, so by {by}", enumerate(line.from.iter().map(edge))),
        };
        let (clause, new) = self.says(line);
        let naming = new.map(|world| format!(" Call it {world}.")).unwrap_or_default();
        match self.lines().iter().filter(|other| other.parent == line.parent).count() {
            1 => format!("{opening} {clause}.{naming}"),
            cases => format!("{opening} there are {cases} cases. In this branch {clause}.{naming}"),
        }
    }
}
