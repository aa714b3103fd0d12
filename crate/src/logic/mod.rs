//! The table of logics. Everything else asks for a frame condition, never for a logic's name.

mod calculus;
mod condition;
mod relation;
mod rule;
mod statement;

pub use calculus::{Calculus, Formulas, FrameRules, Language};
pub use condition::{Condition, Speech};
pub use relation::Relation;
pub use rule::Rule;
pub use statement::Statement;

use crate::base::{Error, ErrorKind, excerpt};
use condition::{Condition::*, Conditions};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// A class of frames. Get one from its constant, such as [`Logic::I4`], or by parsing any of its names.
///
/// ```
/// use hybrid_tableau::{Condition, Logic};
/// assert_eq!("spo".parse::<Logic>().unwrap(), Logic::I4);
/// assert!(Logic::I4.has(Condition::Transitive));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Logic {
    names: &'static [&'static str],
    frames: &'static str,
    conditions: &'static [Condition],
    closed: Conditions,
    semantics: Semantics,
}

/// How a logic reads its formulas.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Semantics {
    Modal,
    Forcing,
    /// At the first instant of a trace. The logic's conditions are those of "earlier than".
    Traces,
}

/// The traces of a linear temporal logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Traces {
    Infinite,
    Finite,
}

macro_rules! logics {
    (
        $(#[$doc:meta])* $list:ident, $semantics:ident;
        $($constant:ident $names:tt $frames:literal $conditions:tt;)*
    ) => {
        impl Logic {
            $(
                #[doc = concat!("The logic of ", $frames, ".")]
                pub const $constant: Logic = Logic {
                    names: &$names,
                    frames: $frames,
                    conditions: &$conditions,
                    closed: Conditions::of(&$conditions),
                    semantics: Semantics::$semantics,
                };
            )*
            $(#[$doc])*
            pub const $list: &[Logic] = &[$(Logic::$constant),*];
        }
    };
}

logics! {
    /// The logics that read a formula by forcing, with the weakest first. They take no modality, and are not in [`Logic::ALL`].
    INTUITIONISTIC, Forcing;
    IPC ["IPC", "Int", "IPL"] "partial orders" [Reflexive, Antisymmetric, Transitive];
    KC ["KC"] "convergent partial orders" [Reflexive, Antisymmetric, Transitive, Convergent];
    LC ["LC"] "total orders" [Reflexive, Antisymmetric, Transitive, Connected];
    CPC ["CPC"] "one-point orders" [Reflexive, Antisymmetric, Transitive, Connected, Symmetric];
}

logics! {
    /// The linear temporal logics, which have next and until. They are not in [`Logic::ALL`].
    TEMPORAL, Traces;
    LTL ["LTL", "PLTL"] "infinite traces" [Irreflexive, Transitive, Connected, Serial, Beginning, Discrete];
    LTLF ["LTLf"] "finite traces" [Irreflexive, Transitive, Connected, Finite, Beginning, Discrete];
}

logics! {
    /// Every modal logic: the five orders, the modal cube, the finite orders, three more with clusters, and the flows of time.
    ALL, Modal;
    I4 ["I4", "SPO"] "strict partial orders" [Irreflexive, Transitive];
    I4D ["I4D", "USPO"] "unbounded strict partial orders" [Irreflexive, Transitive, Serial];
    PO ["PO"] "partial orders" [Reflexive, Antisymmetric, Transitive];
    STO ["STO", "LINs"] "strict total orders" [Irreflexive, Transitive, Connected];
    TO ["TO", "LIN"] "total orders" [Reflexive, Antisymmetric, Transitive, Connected];
    K ["K", "Kt"] "all frames" [];
    D ["D", "KD"] "serial frames" [Serial];
    T ["T", "KT", "M"] "reflexive frames" [Reflexive];
    KB ["KB"] "symmetric frames" [Symmetric];
    DB ["DB", "KDB"] "serial symmetric frames" [Serial, Symmetric];
    B ["B", "KTB", "TB"] "reflexive symmetric frames" [Reflexive, Symmetric];
    K4 ["K4"] "transitive frames" [Transitive];
    D4 ["D4", "KD4"] "serial transitive frames" [Serial, Transitive];
    S4 ["S4", "KT4"] "preorders" [Reflexive, Transitive];
    K5 ["K5"] "Euclidean frames" [Euclidean];
    D5 ["D5", "KD5"] "serial Euclidean frames" [Serial, Euclidean];
    K45 ["K45"] "transitive Euclidean frames" [Transitive, Euclidean];
    D45 ["D45", "KD45"] "serial transitive Euclidean frames" [Serial, Transitive, Euclidean];
    KB4 ["KB4", "KB5", "KB45", "K4B"] "symmetric transitive frames" [Symmetric, Transitive];
    S5 ["S5", "KT5", "KT45", "KTB4", "KT4B"] "equivalence relations" [Reflexive, Symmetric, Transitive];
    GL ["GL", "KW", "K4W"] "finite strict partial orders" [Irreflexive, Transitive, Finite];
    GRZ ["Grz", "S4Grz", "S4.Grz"] "finite partial orders" [Reflexive, Antisymmetric, Transitive, Finite];
    GL3 ["GL.3", "GL3", "K4.3W", "GLLin"] "finite strict total orders" [Irreflexive, Transitive, Connected, Finite];
    GRZ3 ["Grz.3", "Grz3", "S4.3Grz"] "finite total orders" [Reflexive, Antisymmetric, Transitive, Connected, Finite];
    K43 ["K4.3", "K43"] "connected transitive frames" [Transitive, Connected];
    S43 ["S4.3", "S43"] "total preorders" [Reflexive, Transitive, Connected];
    S42 ["S4.2", "S42"] "directed preorders" [Reflexive, Transitive, Directed];
    N ["N", "ℕ", "naturals"] "the natural numbers" [Irreflexive, Transitive, Connected, Serial, Beginning, Discrete];
    Z ["Z", "ℤ", "integers"] "the integers" [Irreflexive, Transitive, Connected, Serial, Beginningless, Discrete];
    Q ["Q", "ℚ", "rationals"] "the rationals" [Irreflexive, Transitive, Connected, Serial, Beginningless, Dense];
    R ["R", "ℝ", "reals"] "the reals" [Irreflexive, Transitive, Connected, Serial, Beginningless, Dense, Complete];
}

impl Logic {
    /// The main name, such as `I4`.
    pub fn name(self) -> &'static str {
        self.names[0]
    }

    /// The other names, such as `SPO`.
    pub fn aliases(self) -> &'static [&'static str] {
        &self.names[1..]
    }

    /// Whether this is one of its names as it is written, or in capitals. In a formula, `to` and `k4` are atoms.
    pub(crate) fn is_spelled(self, name: &str) -> bool {
        self.names.iter().any(|known| *known == name || known.to_ascii_uppercase() == name)
    }

    /// `Kt` is the least tense logic, so `Kt4` is K4. In any other letter case it is `KT`.
    pub(crate) fn without_tense(name: &str) -> String {
        name.strip_prefix("Kt").map_or_else(|| name.to_owned(), |rest| format!("K{rest}"))
    }

    /// K with the letters of some axioms, each once and in any order.
    fn spelled_out(name: &str) -> Option<Logic> {
        let letters = name.strip_prefix('K')?;
        let axiom = |(index, letter): (usize, char)| {
            if letters[..index].contains(letter) { None } else { Condition::named(&letter.to_string()) }
        };
        Logic::with(&letters.char_indices().map(axiom).collect::<Option<Vec<_>>>()?)
    }

    /// The frames in plain words, such as "strict partial orders".
    pub fn frames(self) -> &'static str {
        self.frames
    }

    /// What tells a reader which logic this is: its frames, or for an intuitionistic one, what books call it.
    pub fn title(self) -> &'static str {
        let titles = ["intuitionistic logic", "weak excluded middle", "Gödel–Dummett logic", "classical logic"];
        Logic::INTUITIONISTIC.iter().position(|&logic| logic == self).map_or(self.frames, |index| titles[index])
    }

    /// The conditions that define the frames.
    pub fn conditions(self) -> &'static [Condition] {
        self.conditions
    }

    /// Whether every frame meets the condition, by definition or as a consequence.
    pub fn has(self, condition: Condition) -> bool {
        self.closed.has(condition)
    }

    /// Whether it is one of [`Logic::INTUITIONISTIC`].
    pub fn is_intuitionistic(self) -> bool {
        self.semantics == Semantics::Forcing
    }

    /// Whether it is one of [`Logic::TEMPORAL`].
    pub fn is_temporal(self) -> bool {
        self.semantics == Semantics::Traces
    }

    pub(crate) fn is_modal(self) -> bool {
        self.semantics == Semantics::Modal
    }

    pub(crate) fn traces(self) -> Option<Traces> {
        self.is_temporal().then(|| if self.has(Finite) { Traces::Finite } else { Traces::Infinite })
    }

    /// Every logic: the modal ones, the intuitionistic ones, and the temporal ones.
    pub fn every() -> impl Iterator<Item = Logic> {
        [Logic::ALL, Logic::INTUITIONISTIC, Logic::TEMPORAL].into_iter().flatten().copied()
    }

    /// The modal logic that proves just the Gödel translations of what this one proves. A modal logic is its own.
    pub(crate) fn companion(self) -> Logic {
        match self {
            _ if !self.is_intuitionistic() => self,
            _ if self.has(Symmetric) => Logic::S5,
            _ if self.has(Connected) => Logic::S43,
            _ if self.has(Convergent) => Logic::S42,
            _ => Logic::S4,
        }
    }

    /// The modal logic of the same frames, with the one condition that the table of those may lack.
    pub(crate) fn on_its_frames(self) -> (Logic, Option<Condition>) {
        if !self.is_intuitionistic() {
            return (self, None);
        }
        let order = if self.has(Connected) { Logic::TO } else { Logic::PO };
        (order, self.conditions.iter().copied().find(|&condition| !order.has(condition)))
    }

    /// The modal logic of exactly the frames that meet these conditions, if there is one in the table.
    pub fn with(conditions: &[Condition]) -> Option<Logic> {
        Logic::having(Conditions::of(conditions))
    }

    fn having(closed: Conditions) -> Option<Logic> {
        Logic::ALL.iter().copied().find(|logic| logic.closed == closed)
    }

    /// Whether this logic proves all that `other` proves, because its frames are among the other's.
    pub fn includes(self, other: Logic) -> bool {
        self.semantics == other.semantics && self.closed.includes(other.closed)
    }

    /// The logic of the finite ones among these frames, if it differs and is in the table.
    pub fn finite(self) -> Option<Logic> {
        if !self.is_modal() {
            return None;
        }
        Logic::with(&[self.conditions, &[Finite]].concat()).filter(|finite| *finite != self)
    }

    /// The logic of the other conditions, if it is in the table.
    pub(crate) fn without(self, dropped: Condition) -> Option<Logic> {
        Logic::with(&Vec::from_iter(self.conditions.iter().copied().filter(|&condition| condition != dropped)))
    }

    /// The same frames without the demand that all worlds be comparable.
    pub(crate) fn branching(self) -> Option<Logic> {
        let kept = [Serial, Reflexive, Irreflexive, Antisymmetric, Transitive, Finite];
        Logic::with(&kept.into_iter().filter(|&condition| self.has(condition)).collect::<Vec<_>>())
    }

    /// The modal logics whose conditions follow from these, with the strongest first.
    pub(crate) fn below(conditions: &[Condition]) -> Vec<Logic> {
        let closed = Conditions::of(conditions);
        let mut logics: Vec<Logic> = Logic::ALL.iter().copied().filter(|logic| closed.includes(logic.closed)).collect();
        logics.sort_by_key(|logic| std::cmp::Reverse(logic.closed.count()));
        logics
    }

    /// Whether conditions may be added to it. A flow is one frame, and [Dir] is sound only where there are finite models.
    pub(crate) fn takes_conditions(self) -> bool {
        !self.is_flow() && !self.allows(Rule::Dir)
    }

    /// Whether the frames are orders, so that clusters must be bulldozed.
    pub fn is_order(self) -> bool {
        self.has(Antisymmetric)
    }

    /// Whether the frame is the naturals, the integers, the rationals or the reals, or that of a trace.
    pub fn is_flow(self) -> bool {
        self.has(Discrete) || self.has(Dense)
    }

    #[cfg(feature = "wasm")]
    pub(crate) const FAMILIES: [&str; 7] = [
        "Orders",
        "Intuitionistic",
        "Linear temporal logic",
        "Flows of time",
        "The modal cube",
        "Beyond K4 and S4",
        "Finite orders",
    ];

    /// The heading that it is listed under.
    #[cfg(feature = "wasm")]
    pub(crate) fn family(self) -> &'static str {
        let [orders, intuitionistic, temporal, flows, cube, beyond, finite] = Logic::FAMILIES;
        match self {
            _ if self.is_intuitionistic() => intuitionistic,
            _ if self.is_temporal() => temporal,
            _ if self.has(Finite) => finite,
            _ if self.is_flow() => flows,
            _ if self.is_order() => orders,
            _ if self.has(Connected) || self.has(Directed) => beyond,
            _ => cube,
        }
    }

    /// Whether a formula that has a model has a finite one.
    pub(crate) fn has_finite_models(self) -> bool {
        !self.is_order() || self.has(Finite) || self.is_intuitionistic()
    }

    pub(crate) fn has_only_infinite_frames(self) -> bool {
        self.has(Serial) && self.has(Irreflexive)
    }

    /// Whether the paper's calculus has this rule. With the past or the global modality, each also has `Eq`, `Bridge` and
    /// `BridgePast`. An intuitionistic or temporal logic has only its own calculus.
    pub fn allows(self, rule: Rule) -> bool {
        match self.semantics {
            Semantics::Modal => calculus::in_the_paper(self, rule),
            Semantics::Forcing => calculus::with_signs(self, rule),
            Semantics::Traces => calculus::on_traces(rule),
        }
    }
}

impl FromStr for Logic {
    type Err = Error;

    fn from_str(name: &str) -> Result<Logic, Error> {
        let plain = Logic::without_tense(name.trim());
        let matches = |known: &&str| *known != "Kt" && known.eq_ignore_ascii_case(&plain);
        let listed = Logic::every().find(|logic| logic.names.iter().any(matches));
        listed.or_else(|| Logic::spelled_out(&plain)).ok_or_else(|| {
            let known: Vec<&str> = Logic::every().map(Logic::name).collect();
            let shown = excerpt(name);
            Error::new(ErrorKind::Logic, format!("There is no logic called `{shown}`."))
                .with_help(format!("The logics are {}.", known.join(", ")))
        })
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl fmt::Debug for Logic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl Serialize for Logic {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Logic {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Logic, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
