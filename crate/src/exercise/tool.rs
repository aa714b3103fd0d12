//! A rule as a move uses it: one of the table, or one of an added condition.

use crate::base::Style;
use crate::check::Class;
use crate::logic::Rule;
use crate::present::explain::condition_label;
use crate::report::work::Action;
use crate::syntax::{Schema, Store};

pub struct Tool<'a> {
    pub rule: Rule,
    /// For the rule of an added condition, the index of that.
    pub condition: Option<usize>,
    pub schema: &'a Schema,
    /// In the signs of the formula.
    pub name: String,
}

impl<'a> Tool<'a> {
    pub fn of(action: Action, class: &'a Class, style: Style, store: &Store) -> Option<Tool<'a>> {
        match action {
            Action::Apply(rule) => {
                Some(Tool { rule, condition: None, schema: Schema::of(rule), name: store.in_own_signs(rule.label()) })
            }
            Action::Frame(index) => Tool::of_conditions(class, style).into_iter().nth(index),
            Action::Close | Action::Open => None,
        }
    }

    /// Where a condition has several rules, each has a number after its label.
    pub fn of_conditions(class: &'a Class, style: Style) -> Vec<Tool<'a>> {
        let mut tools = Vec::new();
        for (index, added) in class.added.iter().enumerate() {
            for (schema, number) in added.schemas(style).zip(1..) {
                let suffix = if added.rules.len() > 1 { format!(".{number}") } else { String::new() };
                let name = format!("{}{suffix}", condition_label(added.named, index));
                tools.push(Tool { rule: Rule::Frame, condition: Some(index), schema, name });
            }
        }
        tools
    }

    /// What a sentence calls it.
    pub fn label(&self) -> String {
        format!("[{}]", self.name)
    }

    /// Whether its schema is all there is to it.
    pub fn states_a_condition(&self) -> bool {
        self.condition.is_some() || self.rule.states().is_some()
    }

    /// How many of its new worlds the reader picks. [Dir] has no choice: its world is new the first time, and the same
    /// ever after. Several new worlds take the next names.
    pub fn new_worlds_picked(&self) -> usize {
        usize::from(self.rule != Rule::Dir && self.schema.new.len() == 1)
    }
}
