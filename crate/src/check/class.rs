//! A class of frames: a logic of the table, and the conditions that are added to it.

use super::clause::{Clause, clauses, name_of};
use crate::base::{Style, excerpt};
use crate::logic::{Calculus, Condition, Logic, Rule};
use crate::report::{Asked, FrameCondition};
use crate::syntax::{Input, Schema, Sentence, parse_printed_sentence, read_pattern};
use std::sync::LazyLock;

/// The most conditions that may be added to a logic.
pub const MAX_CONDITIONS: usize = 16;
/// The most that a class may have, since one that is typed can stand for several.
pub const MAX_ADDED: usize = 2 * MAX_CONDITIONS;

/// A condition with its faces.
#[derive(Clone)]
pub struct Added {
    pub sentence: Sentence,
    /// The row of the table that has this sentence, up to its variables.
    pub named: Option<Condition>,
    pub rules: Vec<FrameRule>,
}

/// One clause of a condition, as each calculus has it. The two schemas have the same names for its variables.
#[derive(Clone)]
pub struct FrameRule {
    pub clause: Clause,
    pub on_edges: Schema,
    /// It has no premises, and writes an instance of the pure axiom.
    pub axiom: Option<Schema>,
}

#[derive(Clone)]
pub struct Class {
    pub logic: Logic,
    pub added: Vec<Added>,
    /// How it was put, if that was as a sum. Nothing here rests on it.
    pub asked: Option<Asked>,
}

/// The sentence of a row of the table.
pub fn sentence_of(condition: Condition) -> Option<&'static Sentence> {
    static SENTENCES: LazyLock<Vec<Option<Sentence>>> = LazyLock::new(|| {
        let read = |text| parse_printed_sentence(text).expect("the table of conditions has only sentences");
        Condition::ALL.iter().map(|condition| condition.sentence().map(read)).collect()
    });
    SENTENCES[condition as usize].as_ref()
}

impl Added {
    /// Nothing if the sentence gives no rule.
    pub fn new(sentence: &Sentence) -> Option<Added> {
        let standard = sentence.in_standard_letters();
        let named = Condition::ALL.iter().copied().find(|&condition| sentence_of(condition) == Some(&standard));
        let sentence = if named.is_some() { standard } else { sentence.clone() };
        let rule = |clause: Clause| {
            let on_edges = clause.rule()?;
            let mut store = on_edges.store.clone();
            let line = match named.and_then(Condition::axiom) {
                Some(axiom) => Some(read_pattern(&mut store, axiom)),
                None => clause.axiom(&mut store),
            };
            let axiom = line.map(|line| {
                let inner: Vec<_> =
                    store.subformulas([line.formula]).into_iter().flat_map(|id| store[id].name()).collect();
                let variables = clause.variables.iter().map(|&variable| name_of(variable, &mut store));
                let any = variables.filter(|name| *name == line.at || inner.contains(name)).collect();
                Schema { store, alternatives: vec![vec![line]], any, ..Schema::default() }
            });
            Some(FrameRule { clause, on_edges, axiom })
        };
        let rules =
            clauses(&sentence).into_iter().filter(|clause| !clause.is_trivial()).map(rule).collect::<Option<_>>()?;
        Some(Added { sentence, named, rules })
    }

    pub fn of(condition: Condition) -> Option<Added> {
        Added::new(sentence_of(condition)?)
    }

    pub fn has_axioms(&self) -> bool {
        self.rules.iter().all(|rule| rule.axiom.is_some())
    }

    /// Its name, or else its sentence.
    pub fn title(&self) -> String {
        self.named.map_or_else(|| self.sentence.to_string(), |condition| condition.name().to_owned())
    }

    /// Its rules in one of the calculi.
    pub fn schemas(&self, style: Style) -> impl Iterator<Item = &Schema> {
        self.rules.iter().filter_map(move |rule| rule.schema(style))
    }
}

impl FrameRule {
    pub fn schema(&self, style: Style) -> Option<&Schema> {
        if style == Style::Paper { self.axiom.as_ref() } else { Some(&self.on_edges) }
    }
}

pub fn calculus(logic: Logic, added: &[Added], style: Style, input: &Input) -> Calculus {
    if added.is_empty() {
        Calculus::new(logic, style, input.language())
    } else {
        Calculus::with_conditions(logic, style)
    }
}

impl From<Logic> for Class {
    fn from(logic: Logic) -> Class {
        Class { logic, added: Vec::new(), asked: None }
    }
}

impl Class {
    /// The class that a result names.
    pub fn read(logic: Logic, frames: &[FrameCondition]) -> Result<Class, String> {
        if !frames.is_empty() && !logic.takes_conditions() || frames.len() > MAX_ADDED {
            return Err(format!("{logic} cannot take these conditions"));
        }
        let read = |written: &FrameCondition| {
            let sentence = parse_printed_sentence(&written.sentence).ok();
            let added = sentence.as_ref().and_then(Added::new).filter(|added| added.named == written.name);
            added.ok_or_else(|| {
                format!("`{}` is no condition with a rule, or has another name", excerpt(&written.sentence))
            })
        };
        Ok(Class { logic, added: frames.iter().map(read).collect::<Result<_, _>>()?, asked: None })
    }

    pub fn frames(&self) -> Vec<FrameCondition> {
        self.added
            .iter()
            .map(|added| FrameCondition { name: added.named, sentence: added.sentence.to_string() })
            .collect()
    }

    /// The same frames, for formulas that are read modally.
    pub fn as_modal(&self) -> Class {
        let (logic, further) = self.logic.on_its_frames();
        Class { logic, added: further.and_then(Added::of).into_iter().chain(self.added.clone()).collect(), asked: None }
    }

    /// Whether it was proved, when the sum was read, that it has no frame.
    pub fn has_no_frame(&self) -> bool {
        self.asked.as_ref().is_some_and(|asked| asked.empty)
    }

    pub fn calculus(&self, style: Style, input: &Input) -> Calculus {
        calculus(self.logic, &self.added, style, input)
    }

    /// The first condition that the paper's calculus cannot state.
    pub fn without_axiom(&self) -> Option<&Added> {
        self.added.iter().find(|added| !added.has_axioms())
    }

    /// The calculus that was asked for, if it has rules for all the conditions. A signed one writes edges as the classroom does.
    pub fn style(&self, wanted: Style) -> Style {
        if self.without_axiom().is_some() || self.logic.is_intuitionistic() { Style::Classroom } else { wanted }
    }

    /// The schemas that a line with this rule may be an instance of, if the rule is one of a condition.
    pub fn schemas(&self, rule: Rule, condition: Option<usize>, style: Style) -> Option<Vec<&Schema>> {
        match rule {
            Rule::Frame => Some(
                condition.and_then(|at| self.added.get(at)).iter().flat_map(|added| added.schemas(style)).collect(),
            ),
            _ => rule.states().map(|_| vec![Schema::of(rule)]),
        }
    }
}
