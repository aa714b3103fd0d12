//! The tree of a sentence, and what can be done to one without knowing what it is for.

use Sentence::*;
use rustc_hash::FxHashSet;

/// A small letter, with a number or without.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable {
    pub number: Option<u32>,
    /// An index into [`Variable::LETTERS`].
    pub letter: u8,
}

impl Variable {
    /// In the order in which books use them.
    pub const LETTERS: &str = "xyzuvwabcdefghijklmnopqrst";

    /// x, y, z, u, v, w, x1, y1, …
    pub fn nth(index: usize) -> Variable {
        Variable { number: Some(index as u32 / 6).filter(|&round| round > 0), letter: (index % 6) as u8 }
    }

    /// The first variable that is not taken. It then is.
    pub fn fresh(taken: &mut Vec<Variable>) -> Variable {
        let known: FxHashSet<&Variable> = taken.iter().collect();
        let fresh = (0..).map(Variable::nth).find(|variable| !known.contains(variable)).expect("there are ever more");
        taken.push(fresh);
        fresh
    }
}

/// A sentence, or a part of one with free variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sentence {
    Constant(bool),
    Sees(Variable, Variable),
    Same(Variable, Variable),
    Not(Box<Sentence>),
    And(Vec<Sentence>),
    Or(Vec<Sentence>),
    Imp(Box<[Sentence; 2]>),
    Iff(Box<[Sentence; 2]>),
    All(Variable, Box<Sentence>),
    Exists(Variable, Box<Sentence>),
}

impl Sentence {
    /// The conjunction, with inner conjunctions and constants taken out.
    pub fn and(parts: impl IntoIterator<Item = Sentence>) -> Sentence {
        Sentence::join(true, parts.into_iter().flat_map(Sentence::conjuncts).collect())
    }

    /// The same for a disjunction.
    pub fn or(parts: impl IntoIterator<Item = Sentence>) -> Sentence {
        Sentence::join(false, parts.into_iter().flat_map(Sentence::disjuncts).collect())
    }

    fn join(is_conjunction: bool, mut parts: Vec<Sentence>) -> Sentence {
        match parts.len() {
            _ if parts.contains(&Constant(!is_conjunction)) => Constant(!is_conjunction),
            0 => Constant(is_conjunction),
            1 => parts.remove(0),
            _ if is_conjunction => And(parts),
            _ => Or(parts),
        }
    }

    pub fn conjuncts(self) -> Vec<Sentence> {
        match self {
            And(parts) => parts,
            Constant(true) => Vec::new(),
            other => vec![other],
        }
    }

    pub fn disjuncts(self) -> Vec<Sentence> {
        match self {
            Or(parts) => parts,
            Constant(false) => Vec::new(),
            other => vec![other],
        }
    }

    /// With ∀ for these variables in front.
    pub fn for_all(self, variables: &[Variable]) -> Sentence {
        variables.iter().rfold(self, |body, &variable| All(variable, body.into()))
    }

    pub fn parts(&self) -> &[Sentence] {
        match self {
            Constant(_) | Sees(..) | Same(..) => &[],
            Not(body) | All(_, body) | Exists(_, body) => std::slice::from_ref(body),
            And(parts) | Or(parts) => parts,
            Imp(sides) | Iff(sides) => &sides[..],
        }
    }

    /// The same operator on other parts.
    pub fn with_parts(&self, mut part: impl FnMut(&Sentence) -> Sentence) -> Sentence {
        match self {
            Constant(_) | Sees(..) | Same(..) => self.clone(),
            Not(body) => Not(part(body).into()),
            And(parts) => Sentence::and(parts.iter().map(part).collect::<Vec<_>>()),
            Or(parts) => Sentence::or(parts.iter().map(part).collect::<Vec<_>>()),
            Imp(sides) => Imp(sides.each_ref().map(part).into()),
            Iff(sides) => Iff(sides.each_ref().map(part).into()),
            All(variable, body) => All(*variable, part(body).into()),
            Exists(variable, body) => Exists(*variable, part(body).into()),
        }
    }

    /// The variable of its main quantifier.
    pub fn binds(&self) -> Option<Variable> {
        if let All(variable, _) | Exists(variable, _) = self { Some(*variable) } else { None }
    }

    /// How many quantifiers stand inside each other.
    pub fn rank(&self) -> usize {
        usize::from(self.binds().is_some()) + self.parts().iter().map(Sentence::rank).max().unwrap_or(0)
    }

    /// How many edges and equalities its normal form has.
    pub fn atoms(&self) -> usize {
        let inner = self.parts().iter().map(Sentence::atoms).fold(0, usize::saturating_add);
        match self {
            Sees(..) | Same(..) => 1,
            Iff(_) => inner.max(1).saturating_mul(2),
            _ => inner,
        }
    }

    /// The same with its constants.
    pub fn leaves(&self) -> usize {
        let inner = self.parts().iter().map(Sentence::leaves).fold(0, usize::saturating_add).max(1);
        if matches!(self, Iff(_)) { inner.saturating_mul(2) } else { inner }
    }

    pub fn has_free(&self, variable: Variable) -> bool {
        match self {
            Sees(a, b) | Same(a, b) => *a == variable || *b == variable,
            _ => self.binds() != Some(variable) && self.parts().iter().any(|part| part.has_free(variable)),
        }
    }

    /// The free and the bound variables, in the order of their first occurrence.
    pub fn variables(&self) -> Vec<Variable> {
        fn collect(sentence: &Sentence, found: &mut Vec<Variable>) {
            let own =
                if let Sees(a, b) | Same(a, b) = sentence { vec![*a, *b] } else { Vec::from_iter(sentence.binds()) };
            own.into_iter().for_each(|variable| found.extend((!found.contains(&variable)).then_some(variable)));
            sentence.parts().iter().for_each(|part| collect(part, found));
        }
        let mut found = Vec::new();
        collect(self, &mut found);
        found
    }

    pub fn free(&self) -> Vec<Variable> {
        self.variables().into_iter().filter(|&variable| self.has_free(variable)).collect()
    }

    /// With every variable renamed, bound or free. The caller sees to it that none is captured.
    pub fn renamed(&self, new: &dyn Fn(Variable) -> Variable) -> Sentence {
        match self.with_parts(|part| part.renamed(new)) {
            Sees(a, b) if self.parts().is_empty() => Sees(new(a), new(b)),
            Same(a, b) if self.parts().is_empty() => Same(new(a), new(b)),
            All(variable, body) if self.binds().is_some() => All(new(variable), body),
            Exists(variable, body) if self.binds().is_some() => Exists(new(variable), body),
            other => other,
        }
    }

    /// With one variable in place of another.
    pub fn replacing(&self, old: Variable, new: Variable) -> Sentence {
        self.renamed(&|variable| if variable == old { new } else { variable })
    }

    /// With the variables x, y, z, … in the order of their first occurrence.
    pub fn in_standard_letters(&self) -> Sentence {
        let variables = self.variables();
        self.renamed(&|old| Variable::nth(variables.iter().take_while(|&&other| other != old).count()))
    }

    /// The negation normal form of the sentence, or of its negation if `positive` is false.
    pub fn nnf(&self, positive: bool) -> Sentence {
        let join = |is_conjunction: bool, parts: Vec<Sentence>| {
            if is_conjunction == positive { Sentence::and(parts) } else { Sentence::or(parts) }
        };
        let implies = |a: &Sentence, b: &Sentence| join(false, vec![a.nnf(!positive), b.nnf(positive)]);
        match self {
            Constant(value) => Constant(*value == positive),
            Sees(..) | Same(..) if positive => self.clone(),
            Sees(..) | Same(..) => Not(self.clone().into()),
            Not(body) => body.nnf(!positive),
            And(parts) | Or(parts) => {
                join(matches!(self, And(_)), parts.iter().map(|part| part.nnf(positive)).collect())
            }
            Imp(sides) => implies(&sides[0], &sides[1]),
            Iff(sides) => join(true, vec![implies(&sides[0], &sides[1]), implies(&sides[1], &sides[0])]),
            All(variable, body) | Exists(variable, body) => {
                if matches!(self, All(..)) == positive {
                    All(*variable, body.nnf(positive).into())
                } else {
                    Exists(*variable, body.nnf(positive).into())
                }
            }
        }
    }

    /// The same sentence, in which no two quantifiers have one variable, and none has a free one.
    pub fn renamed_apart(&self) -> Sentence {
        fn visit(sentence: &Sentence, met: &mut Vec<Variable>, taken: &mut Vec<Variable>) -> Sentence {
            let renamed = match sentence.binds() {
                Some(variable) if met.contains(&variable) => &sentence.replacing(variable, Variable::fresh(taken)),
                _ => sentence,
            };
            met.extend(renamed.binds());
            renamed.with_parts(|part| visit(part, met, taken))
        }
        visit(self, &mut self.free(), &mut self.variables())
    }
}
