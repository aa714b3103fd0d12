//! Why a step is wrong, in the terms of that step.

use super::offer::condition;
use super::sheet::Sheet;
use super::tool::Tool;
use crate::base::{Direction, enumerate};
use crate::check::successor;
use crate::logic::Rule;
use crate::report::work::Action;
use crate::syntax::{Assertion, Id, Node, Schema, Store};

/// The name of the rule that a move uses.
pub fn label(sheet: &Sheet, action: Action) -> String {
    Tool::of(action, &sheet.class, sheet.calculus.style, &sheet.input.store)
        .map(|tool| tool.label())
        .unwrap_or_default()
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

/// What a signed line is called. In a rule's premise, an atom stands for any formula.
fn signed(store: &Store, forced: bool, formula: Id, atom: &str) -> String {
    let what = match store[formula] {
        Node::And(..) => "a conjunction",
        Node::Or(..) => "a disjunction",
        Node::Imp(..) => "an implication",
        Node::Iff(..) => "an equivalence",
        Node::Not(_) => "a negation",
        _ => atom,
    };
    format!("{what} under {}", if forced { "T" } else { "F" })
}

/// What a premise of a rule is called.
pub fn form(sheet: &Sheet, schema: &Schema, premise: Assertion) -> String {
    if let Some(forced) = premise.forced {
        return signed(&schema.store, forced, premise.formula, "a formula");
    }
    match (schema.store.rule_for(premise.formula), schema.store[premise.formula]) {
        _ if schema.edge(premise) == Some((premise.at, premise.at)) => "an edge from a world to itself".to_owned(),
        _ if schema.edge(premise).is_some() => "an edge".to_owned(),
        (Some(own), _) => taken(sheet, own),
        (None, Node::Nom(_)) => "a line that says that two worlds are one".to_owned(),
        (None, Node::Not(_)) => "a negated nominal".to_owned(),
        (None, _) => "a formula".to_owned(),
    }
}

pub fn wrong_form(sheet: &Sheet, tool: &Tool, needed: Assertion, line: usize) -> String {
    let (store, step) = (&sheet.input.store, sheet.step(line));
    let found = match (store.rule_for(step.formula), store[step.formula]) {
        _ if step.access => "an edge".to_owned(),
        _ if step.forced.is_some() => signed(store, step.forced == Some(true), step.formula, "an atom"),
        (Some(own), _) => taken(sheet, own),
        (None, Node::Not(_)) => "a negated atom".to_owned(),
        (None, _) => "an atom".to_owned(),
    };
    format!("{} needs {}, but line {line} is {found}.", tool.label(), form(sheet, tool.schema, needed))
}

pub fn missing_rule(sheet: &Sheet, rule: Rule) -> String {
    let logic = sheet.calculus.logic;
    match condition(rule) {
        Some(condition) if !logic.has(condition) && sheet.class.added.is_empty() => {
            format!("{logic} has no rule for {}: it is the logic of {}.", condition.noun(), logic.frames())
        }
        _ => format!("In this calculus, {logic} has no rule {}.", label(sheet, Action::Apply(rule))),
    }
}

/// Why two or more premises that each have the right form do not go together.
pub fn misfit(sheet: &Sheet, tool: &Tool, lines: &[usize]) -> String {
    let ((kind, direction), first, second) = (tool.rule.pattern().unwrap_or(tool.rule).unturned(), lines[0], lines[1]);
    let (name, at) = (tool.label(), sheet.spell(sheet.step(first).at));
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
        _ if tool.states_a_condition() => &shape(tool.schema),
        _ => {
            let leaves = (matches!(kind, Rule::Box | Rule::Trs) || kind.is_signed()) && direction == Direction::Future;
            let way = if leaves { "from" } else { "to" };
            return format!("Line {first} is at {at}, so {name} needs an edge {way} {at}, but {}.", place(second));
        }
    };
    format!("{name} needs {need}, but {}.", enumerate(lines.iter().copied().map(place)))
}

/// How the edges that a rule starts from must lie.
fn shape(schema: &Schema) -> String {
    let edges: Vec<_> = schema.premises.iter().filter_map(|&premise| schema.edge(premise)).collect();
    match edges[..] {
        [(a, b), (c, d)] if (a, b) == (d, c) => "edges both ways between two worlds".to_owned(),
        [(a, b), (c, d)] if b == c && a != b && c != d => "one edge to end where the other starts".to_owned(),
        [(a, b), (c, d)] if a == c && a != b && c != d => "two edges from one world".to_owned(),
        [(a, b), (c, d)] if b == d && a != b && c != d => "two edges to one world".to_owned(),
        _ => {
            let edge = |&(a, b)| format!("{}R{}", schema.store.spelling(a), schema.store.spelling(b));
            format!("edges that lie like {}", enumerate(edges.iter().map(edge)))
        }
    }
}

/// What to ask for, when a rule needs a world. `is_new` tells whether that is the one that it brings in.
pub fn world_prompt(tool: &Tool, picked: usize, is_new: bool) -> String {
    let Schema { store, any, new, .. } = tool.schema;
    let question = match (tool.rule, is_new, picked) {
        (Rule::Frame, ..) => &format!("Which world is {}?", store.spelling(if is_new { new[0] } else { any[picked] })),
        (Rule::Ser, true, _) => "Which world does it see?",
        (Rule::SerPast, true, _) => "Which world sees it?",
        (Rule::Convergent, ..) => "Which world lies above both?",
        (Rule::Dense, ..) => "Which world lies in between?",
        (_, true, _) => "Which world is the witness?",
        (_, _, 0) => "For which world?",
        _ => "And which other world?",
    };
    format!("{}: {question}", tool.label())
}
