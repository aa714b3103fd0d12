//! The table of conditions on frames. A first-order one has a sentence and, if there is one, a pure axiom that says the
//! same. Its rule on edges is read off the sentence.

use crate::base::enumerate;
use Condition::*;
use serde::{Deserialize, Serialize};

struct Row {
    /// The adjective, the noun, and then other names.
    names: &'static [&'static str],
    meaning: &'static str,
    /// The label of its rule, its sentence, and its pure axiom, as far as it has them. The axiom's nominals are
    /// variables of the sentence, and its instance is false for any worlds that fail the sentence.
    faces: &'static [&'static str],
}

macro_rules! conditions {
    ($(#[doc = $doc:literal] $condition:ident $names:tt $meaning:literal $faces:tt;)*) => {
        /// A condition on the accessibility relation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Condition {
            $(#[doc = $doc] $condition,)*
        }

        impl Condition {
            /// Every condition.
            pub const ALL: &[Condition] = &[$($condition),*];
        }

        static ROWS: &[Row] = &[$(Row { names: &$names, meaning: $meaning, faces: &$faces }),*];
    };
}

conditions! {
    /// Every world sees some world.
    Serial ["serial", "seriality", "D", "unbounded"] "every x has a y with xRy"
        ["Ser", "∀x ∃y xRy", "@x ◇⊤"];
    /// Every world sees itself.
    Reflexive ["reflexive", "reflexivity", "T"] "xRx"
        ["Ref", "∀x xRx", "@x ◇x"];
    /// No world sees itself.
    Irreflexive ["irreflexive", "irreflexivity", "antireflexive"] "never xRx"
        ["Irr", "∀x ¬xRx", "@x □¬x"];
    /// Every edge runs both ways.
    Symmetric ["symmetric", "symmetry", "B", "symmetrical"] "if xRy, then yRx"
        ["Sym", "∀x ∀y (xRy → yRx)", "@x □◇x"];
    /// No two worlds see each other.
    Antisymmetric ["antisymmetric", "antisymmetry"] "if xRy and yRx, then x = y"
        ["Antisym", "∀x ∀y (xRy ∧ yRx → x = y)", "@x □(x ∨ □¬x)"];
    /// A world sees what its successors see.
    Transitive ["transitive", "transitivity", "4"] "if xRy and yRz, then xRz"
        ["Trans", "∀x ∀y ∀z (xRy ∧ yRz → xRz)", "@x (□□¬#z ∨ ◇#z)"];
    /// The successors of a world see each other.
    Euclidean ["Euclidean", "the Euclidean condition", "5", "Euclideanness", "right Euclidean"] "if xRy and xRz, then yRz"
        ["Euc", "∀x ∀y ∀z (xRy ∧ xRz → yRz)", "@x (□¬#z ∨ □◇#z)"];
    /// Of any two worlds, one sees the other.
    Connected ["connected", "connectedness", "trichotomous", "trichotomy"] "xRy, x = y or yRx"
        ["Tri", "∀x ∀y (xRy ∨ x = y ∨ yRx)", "@x (◇y ∨ y ∨ @y ◇x)"];
    /// There are finitely many worlds.
    Finite ["finite", "finiteness"] "there are finitely many worlds" [];
    /// Any two worlds see some one world.
    Directed ["directed", "directedness"] "any x and y have a z with xRz and yRz"
        ["Dir", "∀x ∀y ∃z (xRz ∧ yRz)", "@x ◇P #y"];
    /// Every world is seen by some world.
    Beginningless ["beginningless", "beginninglessness"] "every y has an x with xRy"
        ["Ser⁻", "∀x ∃y yRx", "@x P⊤"];
    /// Some world is before all others.
    Beginning ["beginning", "the first world"] "some x is before all others"
        ["Beg", "∃x ∀y (x = y ∨ xRy)"];
    /// Finitely many worlds lie between any two.
    Discrete ["discrete", "discreteness"] "finitely many lie between any two" [];
    /// Some world lies between any two.
    Dense ["dense", "density", "weakly dense"] "if xRz, then some y has xRy and yRz"
        ["Dense", "∀x ∀y (xRy → ∃z (xRz ∧ zRy))", "@x (□¬#y ∨ ◇◇#y)"];
    /// There are no gaps: each bounded set has a least upper bound.
    Complete ["complete", "completeness"] "each bounded set has a least upper bound" [];
    /// No edge runs both ways.
    Asymmetric ["asymmetric", "asymmetry"] "if xRy, then not yRx"
        ["Asym", "∀x ∀y (xRy → ¬yRx)", "@x □□¬x"];
    /// No world sees what its successors see.
    Intransitive ["intransitive", "intransitivity", "antitransitive"] "if xRy and yRz, then not xRz"
        ["Intr", "∀x ∀y ∀z (xRy ∧ yRz → ¬xRz)", "@x (□□¬#z ∨ □¬#z)"];
    /// No world has two predecessors.
    TreeLike ["tree-like", "tree-likeness"] "if yRx and zRx, then y = z"
        ["Tree", "∀x ∀y ∀z (yRx ∧ zRx → y = z)", "@x (@y □¬x ∨ @z □¬x ∨ @y z)"];
    /// No world has two successors.
    Unique ["unique", "partial functionality", "uniqueness", "deterministic", "partially functional", "partial function", "determinism"] "if xRy and xRz, then y = z"
        ["Uniq", "∀x ∀y ∀z (xRy ∧ xRz → y = z)", "@x (□#y ∨ □¬#y)"];
    /// Any two successors of a world see some one world.
    Convergent ["convergent", "convergence", "confluent", "Church-Rosser", "confluence", "weakly directed"]
        "if xRy and xRz, then some u has yRu and zRu"
        ["Conv", "∀x ∀y ∀z (xRy ∧ xRz → ∃u (yRu ∧ zRu))", "@x (□¬y ∨ □¬#z ∨ @y ◇P #z)"];
    /// The future does not branch.
    RightLinear ["right-linear", "right-linearity", "weakly connected"] "if xRy and xRz, then yRz, y = z or zRy"
        ["RLin", "∀x ∀y ∀z (xRy ∧ xRz → yRz ∨ y = z ∨ zRy)", "@x (□¬y ∨ □¬z ∨ @y ◇z ∨ @y z ∨ @z ◇y)"];
    /// The past does not branch.
    LeftLinear ["left-linear", "left-linearity"] "if yRx and zRx, then yRz, y = z or zRy"
        ["LLin", "∀x ∀y ∀z (yRx ∧ zRx → yRz ∨ y = z ∨ zRy)", "@x (@y □¬x ∨ @z □¬x ∨ @y ◇z ∨ @y z ∨ @z ◇y)"];
    /// A world that is seen sees itself.
    ShiftReflexive ["shift-reflexive", "shift reflexivity"] "if xRy, then yRy"
        ["Shift", "∀x ∀y (xRy → yRy)", "@x (□¬y ∨ @y ◇y)"];
    /// A world sees what its successors see, but perhaps for itself.
    WeaklyTransitive ["weakly-transitive", "weak transitivity"] "if xRy and yRz, then xRz or x = z"
        ["WTrans", "∀x ∀y ∀z (xRy ∧ yRz → xRz ∨ x = z)", "@x (□□¬#z ∨ ◇#z ∨ #z)"];
    /// Every world sees one that sees no other.
    Final ["final", "finality"] "every x sees a y that sees no other"
        ["Fin", "∀x ∃y (xRy ∧ ∀z (yRz → z = y))"];
    /// Every world sees every world.
    Universal ["universal", "universality"] "always xRy"
        ["Univ", "∀x ∀y xRy", "@x ◇#y"];
    /// No world sees any.
    Empty ["empty", "emptiness"] "never xRy"
        ["Empty", "∀x ∀y ¬xRy", "@x □⊥"];
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Speech {
    Adjective,
    Noun,
}

/// Two conditions that have one adjective and one noun together.
const PAIRS: [([Condition; 2], &str, &str); 2] =
    [([Serial, Unique], "functional", "functionality"), ([Symmetric, Antisymmetric], "coreflexive", "coreflexivity")];

impl Condition {
    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The condition with this name or noun. Letter case, hyphens and spaces do not count, except in an axiom's letter.
    ///
    /// ```
    /// use hybrid_tableau::Condition;
    /// assert_eq!(Condition::named("Church Rosser"), Some(Condition::Convergent));
    /// ```
    pub fn named(name: &str) -> Option<Condition> {
        let letters = |name: &str| name.replace([' ', '-', '‐', '–', '_'], "").to_lowercase();
        let is_spelled = |known: &&str| if known.len() == 1 { *known == name } else { letters(known) == letters(name) };
        Condition::ALL.iter().copied().find(|condition| condition.row().names.iter().any(is_spelled))
    }

    /// The adjective, such as `tree-like` or `Euclidean`. Its name in JSON is this in small letters.
    pub fn name(self) -> &'static str {
        self.row().names[0]
    }

    /// The adjective as it stands in a sentence about frames.
    pub(crate) fn adjective(self) -> &'static str {
        if self == Unique { "partially functional" } else { self.name() }
    }

    /// Several conditions as a book would say them.
    pub(crate) fn in_words(conditions: &[Condition], speech: Speech) -> String {
        let (mut left, mut words) = (conditions.to_vec(), Vec::new());
        for (pair, adjective, noun) in PAIRS {
            if pair.iter().all(|condition| left.contains(condition)) {
                left.retain(|condition| !pair.contains(condition));
                words.push(if speech == Speech::Adjective { adjective } else { noun });
            }
        }
        let single =
            |condition: Condition| if speech == Speech::Adjective { condition.adjective() } else { condition.noun() };
        enumerate(left.into_iter().map(single).chain(words))
    }

    pub(crate) fn noun(self) -> &'static str {
        self.row().names[1]
    }

    /// The condition in symbols or in a few words.
    pub fn meaning(self) -> &'static str {
        self.row().meaning
    }

    /// Whether it follows from these by what the table of logics knows.
    pub(crate) fn follows(self, from: &[Condition]) -> bool {
        Conditions::of(from).has(self)
    }

    /// The label of its rule.
    pub(crate) fn label(self) -> Option<&'static str> {
        self.row().faces.first().copied()
    }

    /// The first-order sentence that states it, if one does.
    pub fn sentence(self) -> Option<&'static str> {
        self.row().faces.get(1).copied()
    }

    /// A formula without propositions that is valid on just these frames, if there is one. It is in negation normal form.
    pub fn axiom(self) -> Option<&'static str> {
        self.row().faces.get(2).copied()
    }
}

/// Some conditions, with the consequences that tell the logics of the table apart, and a few more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Conditions(u32);

const fn bits(conditions: &[Condition]) -> u32 {
    match conditions {
        [] => 0,
        [first, rest @ ..] => 1 << *first as u32 | bits(rest),
    }
}

/// One pass is enough in this order.
const CONSEQUENCES: &[(&[Condition], &[Condition])] = &[
    (&[Asymmetric], &[Irreflexive, Antisymmetric]),
    (&[Reflexive, Euclidean], &[Symmetric]),
    (&[Symmetric, Euclidean], &[Transitive, LeftLinear]),
    (&[Symmetric, Transitive], &[Euclidean, LeftLinear]),
    (&[Serial, Symmetric, Transitive], &[Reflexive]),
    (&[Irreflexive, Transitive], &[Antisymmetric]),
    (&[Irreflexive, Antisymmetric], &[Asymmetric]),
    (&[Reflexive], &[Serial, ShiftReflexive]),
    (&[Serial, Connected, Transitive], &[Directed]),
    (&[Symmetric], &[Convergent]),
    (&[Directed], &[Convergent]),
    (&[Euclidean], &[Convergent, RightLinear, ShiftReflexive]),
    (&[Connected], &[RightLinear, LeftLinear]),
    (&[Transitive], &[WeaklyTransitive]),
    (&[Finite, Reflexive, Antisymmetric, Transitive], &[Final]),
];

impl Conditions {
    pub const fn of(conditions: &[Condition]) -> Conditions {
        let (mut all, mut index) = (bits(conditions), 0);
        while index < CONSEQUENCES.len() {
            let (premises, consequences) = CONSEQUENCES[index];
            if all & bits(premises) == bits(premises) {
                all |= bits(consequences);
            }
            index += 1;
        }
        Conditions(all)
    }

    pub fn has(self, condition: Condition) -> bool {
        self.0 & 1 << condition as u32 != 0
    }

    pub fn includes(self, other: Conditions) -> bool {
        self.0 & other.0 == other.0
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }
}
