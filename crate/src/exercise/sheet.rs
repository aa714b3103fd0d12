//! The tableau that a reader has written. Lines are numbered from 1 in the order of writing, so no number ever changes.

use crate::check::{Class, Step, find_clash, successor};
use crate::logic::{Calculus, Rule};
use crate::model::FreshNames;
use crate::query::solve::premises;
use crate::report::options::Options;
use crate::report::{Blocked, Countermodel, Leaf, LeafState, Line, Naming, Tableau};
use crate::syntax::{Id, Input, Name, Start, Store};
use std::sync::Arc;

/// The most lines that a reader's tableau may have.
pub const MAX_LINES: usize = 3000;

#[derive(Clone)]
struct Written {
    step: Step,
    parent: Option<usize>,
    /// How many worlds its branch has so far.
    worlds: usize,
}

/// The model of a branch that was rightly claimed to be open.
#[derive(Clone)]
pub struct Found {
    pub model: Countermodel,
    pub blocked: Vec<Blocked>,
    pub worlds: Vec<Naming>,
}

#[derive(Clone)]
pub struct Sheet {
    pub input: Input,
    pub options: Options,
    pub class: Arc<Class>,
    pub calculus: Calculus,
    pub start: Start,
    written: Vec<Written>,
    /// From left to right. A branch that is not finished is `Unexplored`.
    pub leaves: Vec<Leaf>,
    pub found: Option<Found>,
    /// Saved work may come from a release that took a branch for open as soon as its lines were true.
    pub is_restoring: bool,
    /// The input's nominals, the root, and then the names that new worlds get, of which one is always to spare.
    names: Vec<Name>,
    fresh: FreshNames,
}

impl Sheet {
    pub fn new(mut input: Input, class: Class, options: &Options) -> Sheet {
        let (style, question) = (class.style(options.style), options.question);
        let start = input.start(class.logic, question, style, premises(&input, class.logic, question, style));
        let mut sheet = Sheet {
            calculus: class.calculus(style, &input),
            class: Arc::new(class),
            start: start.expect("the reader has counted the premises"),
            options: options.clone(),
            written: Vec::new(),
            leaves: Vec::new(),
            found: None,
            is_restoring: false,
            names: input.nominals.clone(),
            fresh: FreshNames::avoiding(&input, style),
            input,
        };
        let supposed = match sheet.start.argument.clone() {
            None => vec![(Rule::Root, sheet.start.root)],
            Some((premises, denial)) => premises
                .into_iter()
                .map(|premise| (Rule::Premise, premise))
                .chain([(Rule::Conclusion, denial)])
                .collect(),
        };
        let at = sheet.add_name();
        for (rule, formula) in supposed {
            let above = Some(sheet.len()).filter(|&line| line > 0);
            let signed = sheet.input.store.sign_of(formula);
            let (forced, formula) = signed.map_or((None, formula), |(forced, formula)| (Some(forced), formula));
            sheet.write(
                above,
                Step { at, formula, forced, rule, written: rule, condition: None, from: Vec::new(), access: false },
            );
        }
        sheet.leaves.push(unfinished(sheet.len()));
        sheet
    }

    fn add_name(&mut self) -> Name {
        self.names.push(self.input.store.name(&self.fresh.take()));
        self.names[self.names.len() - 1]
    }

    pub fn len(&self) -> usize {
        self.written.len()
    }

    pub fn step(&self, line: usize) -> &Step {
        &self.written[line - 1].step
    }

    pub fn says(&mut self, line: usize) -> Id {
        said(&self.written[line - 1].step, &mut self.input.store)
    }

    pub fn spell(&self, name: Name) -> &str {
        self.input.store.spelling(name)
    }

    /// The lines from the root to `end`.
    pub fn branch(&self, end: usize) -> Vec<usize> {
        let mut lines: Vec<usize> = std::iter::successors(Some(end), |line| self.written[line - 1].parent).collect();
        lines.reverse();
        lines
    }

    /// The worlds that occur from the root to `end`.
    pub fn worlds(&self, end: usize) -> &[Name] {
        &self.names[..self.written[end - 1].worlds]
    }

    /// The same, and then a new one.
    pub fn worlds_and_new(&self, end: usize) -> &[Name] {
        &self.names[..=self.written[end - 1].worlds]
    }

    /// The same with so many new ones.
    pub fn worlds_and(&mut self, end: usize, new: usize) -> &[Name] {
        let count = self.written[end - 1].worlds + new;
        while self.names.len() < count {
            self.add_name();
        }
        &self.names[..count]
    }

    /// The first line of a branch that says the same as `step`.
    pub fn find(&self, branch: &[usize], step: &Step) -> Option<usize> {
        let fact = |step: &Step| (step.at, step.formula, step.forced, step.access);
        branch.iter().copied().find(|&line| fact(self.step(line)) == fact(step))
    }

    pub fn clash(&mut self, end: usize) -> Option<Vec<usize>> {
        let branch = self.branch(end);
        let steps: Vec<&Step> = branch.iter().map(|line| &self.written[line - 1].step).collect();
        let clash = find_clash(&mut self.input.store, self.calculus, &steps)?;
        Some(clash.into_iter().map(|index| branch[index]).collect())
    }

    pub fn unfinished(&self) -> Vec<usize> {
        self.leaves.iter().filter(|leaf| leaf.state == LeafState::Unexplored).map(|leaf| leaf.line).collect()
    }

    pub fn is_solved(&self) -> bool {
        self.found.is_some() || self.unfinished().is_empty()
    }

    fn write(&mut self, parent: Option<usize>, step: Step) -> usize {
        let mut worlds = parent.map_or(self.input.nominals.len(), |parent| self.written[parent - 1].worlds);
        worlds += usize::from([Some(step.at), successor(&self.input.store, &step)].contains(&Some(self.names[worlds])));
        if worlds == self.names.len() {
            self.add_name();
        }
        self.written.push(Written { step, parent, worlds });
        self.len()
    }

    /// Writes each alternative below `end`, and returns the last line of each.
    pub fn extend(&mut self, end: usize, alternatives: Vec<Vec<Step>>) -> Vec<usize> {
        let write_all = |steps: Vec<Step>| steps.into_iter().fold(end, |above, step| self.write(Some(above), step));
        let ends: Vec<usize> = alternatives.into_iter().map(write_all).collect();
        let place = self.place(end);
        self.leaves.splice(place..=place, ends.iter().copied().map(unfinished));
        ends
    }

    pub fn finish(&mut self, end: usize, state: LeafState, clash: Vec<usize>) {
        let place = self.place(end);
        self.leaves[place] = Leaf { line: end, state, clash, repeats: None };
    }

    fn place(&self, end: usize) -> usize {
        self.leaves.iter().position(|leaf| leaf.line == end).expect("a move is made at the end of a branch")
    }

    /// The `formula` of each line is still an id in the store.
    pub fn tableau(&self) -> Tableau {
        let line = |(Written { step, parent, .. }, id): (&Written, usize)| Line {
            id,
            parent: *parent,
            at: self.spell(step.at).to_owned(),
            formula: step.formula.index(),
            rule: step.written,
            condition: step.condition,
            from: step.from.clone(),
            access: step.access,
            forced: step.forced,
        };
        let (blocked, worlds) = self.found.clone().map(|found| (found.blocked, found.worlds)).unwrap_or_default();
        Tableau {
            lines: self.written.iter().zip(1..).map(line).collect(),
            leaves: self.leaves.clone(),
            blocked,
            worlds,
        }
    }
}

/// What a line says, as the modal formula that the searches take it for.
pub fn said(step: &Step, store: &mut Store) -> Id {
    step.forced.map_or(step.formula, |forced| store.signed(forced, step.formula))
}

fn unfinished(line: usize) -> Leaf {
    Leaf { line, state: LeafState::Unexplored, clash: Vec::new(), repeats: None }
}
