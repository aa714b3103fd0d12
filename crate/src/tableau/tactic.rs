//! The choices on which the length of a proof depends most. No setting is best for every formula, so several are tried.

use super::tree::NoTableau;
use crate::base::{Budget, Style, effort};
use crate::logic::Logic;
use crate::report::Tableau;
use crate::syntax::Input;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tactic {
    pub ties: Ties,
    pub splits: Splits,
    pub fates: Fates,
    pub blocking: Blocking,
    pub lines: Lines,
}

/// Which of two equally good splits is taken. In a signed tableau, also which diamond gets its witness first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    Oldest,
    Newest,
}

/// Which splits come before the diamonds get their witnesses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Splits {
    All,
    /// Those with at most one live alternative.
    Forced,
    /// None, as a course would have it.
    None,
}

/// When a branch is split by [Z] and [Sup].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fates {
    BeforeWitnesses,
    /// When nothing else is left.
    Last,
    /// Not at all, nor is [Dense] used. A branch that is known to have a model needs none of them.
    Never,
}

/// Which twin blocks a nominal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blocking {
    AnyTwin,
    /// Only an ancestor, and only where the branch would repeat for ever.
    Loops,
}

/// Which lines are taken apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    All,
    /// Those that the decision procedure finds to lead to a clash.
    Core,
}

impl Tactic {
    pub const PLAIN: Tactic = Tactic {
        ties: Ties::Oldest,
        splits: Splits::All,
        fates: Fates::Last,
        blocking: Blocking::AnyTwin,
        lines: Lines::All,
    };

    /// Between them, these have each setting of the first three choices twice.
    pub const FOR_PROOFS: [Tactic; 4] = [
        Tactic::PLAIN,
        Tactic { splits: Splits::Forced, fates: Fates::BeforeWitnesses, ..Tactic::PLAIN },
        Tactic { ties: Ties::Newest, splits: Splits::Forced, ..Tactic::PLAIN },
        Tactic { ties: Ties::Newest, fates: Fates::BeforeWitnesses, ..Tactic::PLAIN },
    ];

    /// The plain tactic, with the order of splits that readers of this style expect of a proof.
    pub fn orderly(style: Style) -> Tactic {
        match style {
            Style::Paper => Tactic::PLAIN,
            Style::Classroom => Tactic { splits: Splits::None, ..Tactic::PLAIN },
        }
    }

    /// The plain tactic, with the blocking that they expect of an open branch.
    pub fn for_open_branch(style: Style) -> Tactic {
        match style {
            Style::Paper => Tactic::PLAIN,
            Style::Classroom => Tactic { blocking: Blocking::Loops, ..Tactic::PLAIN },
        }
    }

    /// The tactic for a formula whose verdict is not known. Beside nominals it splits early, since a world that is
    /// merged after it has generated would leave loose ends on an open branch.
    pub fn first(style: Style, input: &Input) -> Tactic {
        let splits = if input.nominals.is_empty() { Tactic::orderly(style).splits } else { Splits::All };
        Tactic { splits, ..Tactic::for_open_branch(style) }
    }

    /// The tactics for a proof that a quick try has not found.
    pub fn for_hard_proofs(lines: Lines, logic: Logic, style: Style) -> Vec<Tactic> {
        let focused = Tactic { lines: Lines::Core, ..Tactic::PLAIN };
        match (lines, style) {
            // These go depth first. A breadth-first search meets exponentially many sets of forced formulas.
            (Lines::All, _) if logic.is_intuitionistic() => [Splits::All, Splits::Forced, Splits::None]
                .map(|splits| Tactic { ties: Ties::Newest, splits, ..Tactic::PLAIN })
                .into(),
            (Lines::All, Style::Paper) => Tactic::FOR_PROOFS.into(),
            (Lines::All, Style::Classroom) => [Tactic::splitting_last(logic), Tactic::FOR_PROOFS.into()].concat(),
            (Lines::Core, _) => vec![
                Tactic { splits: Splits::Forced, ..focused },
                Tactic { fates: Fates::BeforeWitnesses, blocking: Blocking::Loops, ..focused },
            ],
        }
    }

    /// The tactics for proofs that put off all splits. Only a flow has fates to differ in.
    pub fn splitting_last(logic: Logic) -> Vec<Tactic> {
        let distinct = Tactic::FOR_PROOFS.into_iter().filter(|tactic| logic.is_flow() || tactic.fates == Fates::Last);
        distinct.map(|tactic| Tactic { splits: Splits::None, ..tactic }).collect()
    }
}

/// The shortest of `best` and of what `search` finds with each tactic, given at most so many steps.
pub fn shortest(
    mut best: Result<Tableau, NoTableau>,
    tactics: impl IntoIterator<Item = Tactic>,
    mut steps: u64,
    budget: &Budget,
    mut search: impl FnMut(Tactic) -> Result<Tableau, NoTableau>,
) -> Result<Tableau, NoTableau> {
    for tactic in tactics {
        let before = budget.steps();
        let found = match budget.check_time() {
            Ok(()) => budget.within(steps, || search(tactic)),
            Err(stop) => Err(stop.into()),
        };
        // A search that takes longer than one that has succeeded seldom finds a shorter proof.
        if found.is_ok() {
            steps = steps.min(effort::QUICK_TABLEAU.max(budget.steps() - before));
        }
        best = match (best, found) {
            (Ok(best), Ok(found)) if found.lines.len() < best.lines.len() => Ok(found),
            (Ok(best), _) => Ok(best),
            (Err(_), found) => found,
        };
    }
    best
}
