//! Which rules the calculi of a logic have.

use super::Condition::*;
use super::{Logic, Rule};
use crate::base::Style;

#[derive(Clone, Copy)]
pub struct Calculus {
    pub logic: Logic,
    pub style: Style,
    is_extended: bool,
}

impl Calculus {
    /// `is_extended` tells whether the formula has the past or the global modality.
    pub fn new(logic: Logic, style: Style, is_extended: bool) -> Calculus {
        Calculus { logic, style, is_extended }
    }

    pub fn is_classroom(self) -> bool {
        self.style == Style::Classroom
    }

    #[inline]
    pub fn allows(self, rule: Rule) -> bool {
        let logic = self.logic;
        match rule {
            Rule::Eq | Rule::Bridge | Rule::BridgePast if self.is_extended || self.is_classroom() => true,
            _ if !self.is_classroom() => in_the_paper(logic, rule),
            Rule::Symmetric => logic.has(Symmetric),
            Rule::Transitive => logic.has(Transitive),
            Rule::Euclidean => logic.has(Euclidean),
            Rule::Antisymmetric => in_the_paper(logic, Rule::Asym),
            // What these say with boxes, the classroom says with edges.
            Rule::Neg | Rule::Irr | Rule::Asym | Rule::Trs | Rule::TrsPast => false,
            Rule::Sym | Rule::SymPast | Rule::Euc | Rule::EucPast | Rule::Nest => false,
            _ => rule.supposes() || rule.pattern().is_some() || in_the_paper(logic, rule),
        }
    }

    /// Whether a branch closes on `@i ◇i`.
    pub fn closes_on_loops(self) -> bool {
        self.is_classroom() && self.logic.has(Irreflexive)
    }
}

#[inline]
fn in_the_paper(logic: Logic, rule: Rule) -> bool {
    let has = |condition| logic.has(condition);
    match rule {
        Rule::Root | Rule::And | Rule::Or | Rule::Dia | Rule::Box | Rule::At | Rule::Id => true,
        Rule::Past | Rule::Hist | Rule::Some | Rule::All => true,
        Rule::Neg => logic.conditions().is_empty(),
        Rule::Eq => !logic.conditions().is_empty(),
        Rule::Irr => has(Irreflexive),
        Rule::Trs | Rule::TrsPast => has(Transitive),
        Rule::Ser => has(Serial) && !has(Reflexive),
        Rule::Ref => has(Reflexive),
        Rule::Asym => has(Antisymmetric) && has(Reflexive),
        Rule::Tot => has(Connected) && has(Reflexive),
        Rule::Tri => has(Connected) && !has(Reflexive),
        Rule::Sym => has(Symmetric) && !(has(Reflexive) && has(Euclidean)),
        Rule::Euc => has(Euclidean),
        Rule::Nest => has(Euclidean) && !has(Transitive),
        Rule::Bridge => has(Symmetric) || has(Euclidean) || logic.is_flow(),
        Rule::Lob => has(Finite) && has(Irreflexive),
        Rule::Grz | Rule::GrzPast => has(Finite) && has(Reflexive),
        Rule::LobPast => has(Finite) && has(Irreflexive) || has(Beginning),
        Rule::SerPast => has(Beginningless),
        Rule::SymPast => has(Symmetric),
        Rule::EucPast => has(Euclidean) && !has(Symmetric),
        Rule::BridgePast => logic.is_flow(),
        Rule::Dir => has(Directed) && !has(Connected),
        Rule::Dense => has(Dense),
        Rule::Z => has(Discrete),
        Rule::ZPast => has(Discrete) && has(Beginningless),
        Rule::Sup | Rule::SupPast => has(Complete),
        _ => false,
    }
}
