//! Reads the rules off a sentence. Each step keeps the meaning, so the rules together say just what the sentence says.
//!
//! A clause is `∀x… (edges → A₁ ∨ … ∨ Aₙ)`. In its rule the edges are the premises, and each alternative is
//! `∃u… (L₁ ∧ … ∧ Lₘ)`: the u become new nominals, and each L a line. That is Negri's geometric rule scheme, except that
//! a line may also be a pure formula.

use super::pure::Pure;
use crate::base::Direction;
use crate::syntax::Sentence::{self, *};
use crate::syntax::{Assertion, Id, Name, Node, Schema, Store, Variable};

/// Past so many clauses or alternatives, a part is kept whole and becomes a pure line.
const MAX_MULTIPLIED: usize = 32;

#[derive(Clone, Default)]
pub struct Clause {
    /// There is at least one.
    pub variables: Vec<Variable>,
    pub premises: Vec<(Variable, Variable)>,
    /// In negation normal form.
    pub alternatives: Vec<Sentence>,
}

/// Some worlds that exist, and what holds of them.
#[derive(Clone, Default)]
struct Alternative {
    new: Vec<Variable>,
    lines: Vec<Sentence>,
}

/// The clauses of a sentence without free variables. The variables in front of each conjunct keep their names.
pub fn clauses(sentence: &Sentence) -> Vec<Clause> {
    let mut found = Vec::new();
    for conjunct in sentence.nnf(true).conjuncts() {
        let (conjunct, mut room, before) = (conjunct.renamed_apart(), MAX_MULTIPLIED, found.len());
        gather(Clause::default(), vec![conjunct.clone()], &mut room, &mut found);
        for clause in &mut found[before..] {
            let whole = clause.as_disjunction();
            clause.variables.retain(|&variable| whole.has_free(variable));
            if clause.variables.is_empty() {
                clause.variables.push(Variable::fresh(&mut conjunct.variables()));
            }
        }
    }
    found
}

/// Adds the disjuncts in `todo` to a clause. No variable is bound twice, so a ∀ can be moved to the front.
fn gather(mut clause: Clause, mut todo: Vec<Sentence>, room: &mut usize, found: &mut Vec<Clause>) {
    while let Some(disjunct) = todo.pop() {
        match (denied_edge(&disjunct), disjunct) {
            (Some(edge), _) => clause.premises.push(edge),
            (_, Constant(true)) => return,
            (_, Constant(false)) => {}
            (_, Or(parts)) => todo.extend(parts.into_iter().rev()),
            (_, All(variable, body)) => {
                clause.variables.push(variable);
                todo.push(*body);
            }
            (_, And(parts)) if parts.iter().any(hides_premise) && parts.len() <= *room => {
                *room -= parts.len();
                return parts
                    .into_iter()
                    .for_each(|part| gather(clause.clone(), [&todo[..], &[part]].concat(), room, found));
            }
            (_, alternative) => clause.alternatives.push(alternative),
        }
    }
    found.push(clause);
}

fn denied_edge(sentence: &Sentence) -> Option<(Variable, Variable)> {
    if let (Not(_), &[Sees(a, b)]) = (sentence, sentence.parts()) { Some((a, b)) } else { None }
}

fn hides_premise(sentence: &Sentence) -> bool {
    match sentence {
        And(parts) | Or(parts) => parts.iter().any(hides_premise),
        _ => matches!(sentence, All(..)) || denied_edge(sentence).is_some(),
    }
}

/// The ways in which a part can be true.
fn alternatives(sentence: &Sentence) -> Vec<Alternative> {
    let whole = |part: &Sentence| vec![Alternative { new: Vec::new(), lines: vec![part.clone()] }];
    match sentence {
        Constant(value) => Vec::from_iter(value.then(Alternative::default)),
        Or(parts) => parts.iter().flat_map(alternatives).collect(),
        Exists(variable, body) => {
            let bring_in = |inner: Alternative| Alternative { new: [&[*variable], &inner.new[..]].concat(), ..inner };
            alternatives(body).into_iter().map(bring_in).collect()
        }
        And(parts) => parts.iter().fold(vec![Alternative::default()], |so_far, part| {
            let ways = Some(alternatives(part)).filter(|ways| ways.len() * so_far.len() <= MAX_MULTIPLIED);
            let ways = ways.unwrap_or_else(|| whole(part));
            let both = |a: &Alternative, b: &Alternative| Alternative {
                new: [&a.new[..], &b.new].concat(),
                lines: [&a.lines[..], &b.lines].concat(),
            };
            so_far.iter().flat_map(|first| ways.iter().map(move |second| both(first, second))).collect()
        }),
        _ => whole(sentence),
    }
}

pub fn name_of(variable: Variable, store: &mut Store) -> Name {
    store.name(&variable.to_string())
}

impl Clause {
    pub fn as_disjunction(&self) -> Sentence {
        let denials = self.premises.iter().map(|&(a, b)| Not(Sees(a, b).into()));
        Sentence::or(denials.chain(self.alternatives.iter().cloned()))
    }

    /// The clause as a pure formula, with its variables as nominals.
    pub fn axiom(&self, store: &mut Store) -> Option<Assertion> {
        let formula = Pure { store, named: &self.variables }.at(self.variables[0], &self.as_disjunction())?;
        Some(Assertion { at: name_of(self.variables[0], store), formula, access: false, forced: None })
    }

    /// The pure formula which says that the clause fails for the worlds that its variables name.
    pub fn violation(&self, store: &mut Store) -> Option<Id> {
        let mut formula = None;
        for part in self.as_disjunction().nnf(false).conjuncts() {
            let line = line(&part, &self.variables, store)?;
            let line = store.add(Node::At(line.at, line.formula));
            formula = Some(formula.map_or(line, |so_far| store.add(Node::And(so_far, line))));
        }
        Some(formula.unwrap_or_else(|| store.add(Node::Top)))
    }

    /// Whether it holds whatever the frame, so that it needs no rule.
    pub fn is_trivial(&self) -> bool {
        self.alternatives.iter().flat_map(alternatives).any(|alternative| alternative.lines.is_empty())
    }

    /// The rule on edges, unless some line is no pure formula. With no alternative it concludes ⊥.
    pub fn rule(&self) -> Option<Schema> {
        let mut schema = Schema::default();
        for &(a, b) in &self.premises {
            let edge = line(&Sees(a, b), &self.variables, &mut schema.store)?;
            schema.premises.push(Assertion { access: false, ..edge });
        }
        let is_free = |variable: &&Variable| self.premises.iter().all(|(a, b)| a != *variable && b != *variable);
        schema.any =
            self.variables.iter().filter(is_free).map(|&variable| name_of(variable, &mut schema.store)).collect();
        let mut ways: Vec<Alternative> = self.alternatives.iter().flat_map(alternatives).collect();
        ways.extend(ways.is_empty().then(|| Alternative { new: Vec::new(), lines: vec![Constant(false)] }));
        for way in ways {
            let lines = self.lines(way, &mut schema)?;
            schema.alternatives.push(lines);
        }
        Some(schema)
    }

    /// The lines of an alternative, in such an order that each brings in at most one nominal: its own, or an edge's end.
    fn lines(&self, Alternative { new, mut lines }: Alternative, schema: &mut Schema) -> Option<Vec<Assertion>> {
        let (mut known, mut written) = (self.variables.clone(), Vec::new());
        while !lines.is_empty() {
            let unknown =
                |part: &Sentence| Vec::from_iter(part.free().into_iter().filter(|free| !known.contains(free)));
            let is_ready = |part: &Sentence| unknown(part).len() <= usize::from(matches!(part, Sees(..)));
            let (part, brought_in) = match lines.iter().position(is_ready) {
                Some(index) => (lines[index].clone(), unknown(&lines.remove(index)).pop()),
                // No edge leads to the next world, so a line says that it exists.
                None => unknown(&lines[0]).first().map(|&world| (Same(world, world), Some(world)))?,
            };
            debug_assert!(brought_in.is_none_or(|variable| new.contains(&variable)));
            known.extend(brought_in);
            let name = brought_in.map(|variable| name_of(variable, &mut schema.store));
            schema.new.extend(name.filter(|name| !schema.new.contains(name)));
            written.push(line(&part, &known, &mut schema.store)?);
        }
        Some(written)
    }
}

/// What says so of the named worlds: an accessibility formula for an edge, and else a pure formula.
fn line(part: &Sentence, named: &[Variable], store: &mut Store) -> Option<Assertion> {
    if let Sees(a, b) | Same(a, b) = *part {
        let (at, other, access) = (name_of(a, store), name_of(b, store), matches!(part, Sees(..)));
        let other = store.add(Node::Nom(other));
        return Some(Assertion {
            forced: None,
            at,
            formula: if access { store.add(Node::Dia(Direction::Future, other)) } else { other },
            access,
        });
    }
    let here = part.free().first().copied().unwrap_or(named[0]);
    let formula = Pure { store, named }.at(here, part)?;
    Some(match store[formula] {
        Node::At(at, formula) => Assertion { at, formula, access: false, forced: None },
        _ => Assertion { at: name_of(here, store), formula, access: false, forced: None },
    })
}
