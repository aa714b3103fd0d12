//! Why a step is wrong, in the terms of that step.

use super::offer::condition;
use super::sheet::Sheet;
use crate::base::{Direction, enumerate};
use crate::check::successor;
use crate::logic::Rule;
use crate::syntax::{Claim, Node, Schema};

/// A rule's name between brackets, in the signs of the formula.
pub fn label(sheet: &Sheet, rule: Rule) -> String {
    format!("[{}]", sheet.input.store.in_own_signs(rule.label()))
}

/// "line 3", or "lines 3 and 5".
pub fn cite(lines: &[usize]) -> String {
    format!("line{} {}", if lines.len() > 1 { "s" } else { "" }, enumerate(lines))
}

/// What the premise of an operator's rule is called.
fn taken(sheet: &Sheet, rule: Rule) -> String {
    let sign = rule.label().strip_prefix('¬').unwrap_or(rule.label());
    let operator = match sign {
        "¬" => return "a double negation".to_owned(),
        "∧" => "conjunction".to_owned(),
        "∨" => "disjunction".to_owned(),
        "→" => "conditional".to_owned(),
        "↔" => "biconditional".to_owned(),
        _ => format!("formula that starts with {}", sheet.input.store.in_own_signs(rule.label())),
    };
    format!("a {}{operator}", if sign != rule.label() && !operator.contains(' ') { "negated " } else { "" })
}

/// What a premise of a rule is called.
pub fn form(sheet: &Sheet, rule: Rule, premise: Claim) -> String {
    let schema = Schema::of(rule);
    match (schema.store.rule_for(premise.formula), schema.store[premise.formula]) {
        _ if schema.edge(premise).is_some() => "an edge".to_owned(),
        (Some(own), _) => taken(sheet, own),
        (None, Node::Nom(_)) => "a line that says that two worlds are one".to_owned(),
        (None, Node::Not(_)) => "a negated nominal".to_owned(),
        (None, _) => "a formula".to_owned(),
    }
}

pub fn wrong_form(sheet: &Sheet, rule: Rule, needed: Claim, line: usize) -> String {
    let (store, step) = (&sheet.input.store, sheet.step(line));
    let found = match (store.rule_for(step.formula), store[step.formula]) {
        _ if step.access => "an edge".to_owned(),
        (Some(own), _) => taken(sheet, own),
        (None, Node::Not(_)) => "a negated atom".to_owned(),
        (None, _) => "an atom".to_owned(),
    };
    format!("{} needs {}, but line {line} is {found}.", label(sheet, rule), form(sheet, rule, needed))
}

pub fn missing_rule(sheet: &Sheet, rule: Rule) -> String {
    let logic = sheet.calculus.logic;
    match condition(rule) {
        Some((condition, noun)) if !logic.has(condition) => {
            format!("{logic} has no rule for {noun}: it is the logic of {}.", logic.frames())
        }
        _ => format!("In this calculus, {logic} has no rule {}.", label(sheet, rule)),
    }
}

/// Why two premises that each have the right form do not go together.
pub fn misfit(sheet: &Sheet, rule: Rule, [first, second]: [usize; 2]) -> String {
    let (kind, direction) = rule.pattern().unwrap_or(rule).unturned();
    let (name, at) = (label(sheet, rule), sheet.spell(sheet.step(first).at));
    let place = |line: usize| {
        let (step, at) = (sheet.step(line), sheet.spell(sheet.step(line).at));
        match successor(&sheet.input.store, step) {
            Some(later) => format!("line {line} leads from {at} to {}", sheet.spell(later)),
            None => format!("line {line} speaks of {at}"),
        }
    };
    let need = match kind {
        Rule::Lob | Rule::Grz => {
            return format!(
                "{name} needs the edge that made the witness of line {first}, and line {second} is not that."
            );
        }
        Rule::Id => "both lines to speak of one world",
        Rule::Bridge if direction == Direction::Past => "the other line to speak of the edge's start",
        Rule::Bridge => "the other line to speak of the edge's end",
        Rule::Transitive => "one edge to end where the other starts",
        Rule::Euclidean => "two edges from one world",
        Rule::Antisymmetric => "edges both ways between two worlds",
        _ => {
            let leaves = matches!(kind, Rule::Box | Rule::Trs) && direction == Direction::Future;
            let way = if leaves { "from" } else { "to" };
            return format!("Line {first} is at {at}, so {name} needs an edge {way} {at}, but {}.", place(second));
        }
    };
    format!("{name} needs {need}, but {} and {}.", place(first), place(second))
}

/// What to ask for, when a rule needs a world. `is_new` tells whether that is the one that it brings in.
pub fn world_prompt(sheet: &Sheet, rule: Rule, picked: usize, is_new: bool) -> String {
    let question = match (rule, is_new, picked) {
        (Rule::Ser, true, _) => "Which world does it see?",
        (Rule::SerPast, true, _) => "Which world sees it?",
        (Rule::Dense, ..) => "Which world lies in between?",
        (_, true, _) => "Which world is the witness?",
        (_, _, 0) => "For which world?",
        _ => "And which other world?",
    };
    format!("{}: {question}", label(sheet, rule))
}
