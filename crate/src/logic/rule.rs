//! The names of the tableau rules, and how each is written down.

use crate::base::Direction;
use serde::{Deserialize, Serialize};

macro_rules! rules {
    ($($rule:ident $label:literal $schema:literal;)*) => {
        /// The rule that gave a line of a tableau.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
        #[serde(rename_all = "lowercase")]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $schema] $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Rule] = &[$(Rule::$rule),*];

            /// The name that a tableau shows, such as `◇` or `Trs`.
            pub fn label(self) -> &'static str {
                [$($label),*][self as usize]
            }

            /// The premises and the conclusions.
            pub fn schema(self) -> &'static str {
                [$($schema),*][self as usize]
            }
        }
    };
}

rules! {
    Root "root" "the formula to refute, in negation normal form, at a new nominal";
    And "∧" "from @i (φ ∧ ψ): @i φ and @i ψ";
    Or "∨" "from @i (φ ∨ ψ): @i φ, or @i ψ";
    Dia "◇" "from @i ◇φ: @i ◇j* and @j φ, with j new";
    Box "□" "from @i □φ and @i ◇j: @j φ";
    At "@" "from @i @j φ: @j φ";
    Id "Id" "from @i φ and @i j: @j φ";
    Neg "¬" "from @i ¬j: @j j";
    Eq "Eq" "for any i: @i i";
    Irr "Irr" "for any i: @i □¬i";
    Trs "Trs" "from @i □φ and @i ◇j: @j □φ";
    Ser "Ser" "for any i: @i ◇j*, with j new";
    Ref "Ref" "for any i: @i ◇i*";
    Asym "A-sym" "for any i: @i □(i ∨ □¬i)";
    Tot "Tot" "for any i and j: @i ◇j*, or @j ◇i*";
    Tri "Tri" "for any i and j: @i ◇j*, or @i j, or @j ◇i*";
    Sym "Sym" "from @j □φ and @i ◇j: @i φ";
    Euc "Euc" "from @j □φ and @i ◇j: @i □φ";
    Nest "Nest" "from @j □φ and @i ◇j: @i □□φ and @j □□φ";
    Bridge "Bridge" "from @i ◇j and @j k: @i ◇k*";
    Lob "Löb" "from @i ◇φ and its witness @i ◇j*: @j □¬φ";
    Grz "Grz" "from @i ◇φ and its witness @i ◇j*: @j □(φ ∨ □¬φ)";
    Past "P" "from @i Pφ: @j ◇i* and @j φ, with j new";
    Hist "H" "from @j Hφ and @i ◇j: @i φ";
    Some "E" "from @i Eφ: @j φ, with j new";
    All "A" "from @i Aφ: @j φ, for any j";
    TrsPast "Trs⁻" "from @j Hφ and @i ◇j: @i Hφ";
    SerPast "Ser⁻" "for any i: @j ◇i*, with j new";
    SymPast "Sym⁻" "from @i Hφ: @i □φ";
    EucPast "Euc⁻" "from @j Hφ and @i ◇j: @j □φ, and under transitivity @j □Hφ";
    BridgePast "Bridge⁻" "from @i ◇j and @i k: @k ◇j*";
    LobPast "Löb⁻" "from @i Pφ and its witness @j ◇i*: @j H¬φ";
    GrzPast "Grz⁻" "from @i Pφ and its witness @j ◇i*: @j H(φ ∨ H¬φ)";
    Dir "Dir" "for any i: @i ◇t*, with t new, or the t of an earlier use";
    Dense "Dense" "from @i ◇j: @i ◇k* and @k ◇j*, with k new";
    Z "Z" "from @i ◇φ: @i □◇φ, or @i ◇(φ ∧ □¬φ)";
    ZPast "Z⁻" "from @i Pφ: @i HPφ, or @i P(φ ∧ H¬φ)";
    Sup "Sup" "from @i ◇φ: @i □◇φ, or @i ◇(H◇φ ∧ □¬φ)";
    SupPast "Sup⁻" "from @i Pφ: @i HPφ, or @i P(□Pφ ∧ H¬φ)";
    Premise "premise" "from the root of an argument: one of its premises";
    Conclusion "conclusion" "from the root of an argument: the negation of its conclusion";
    NotNot "¬¬" "from @i ¬¬φ: @i φ";
    NotAnd "¬∧" "from @i ¬(φ ∧ ψ): @i ¬φ, or @i ¬ψ";
    NotOr "¬∨" "from @i ¬(φ ∨ ψ): @i ¬φ and @i ¬ψ";
    Imp "→" "from @i (φ → ψ): @i ¬φ, or @i ψ";
    NotImp "¬→" "from @i ¬(φ → ψ): @i φ and @i ¬ψ";
    Iff "↔" "from @i (φ ↔ ψ): @i φ and @i ψ, or @i ¬φ and @i ¬ψ";
    NotIff "¬↔" "from @i ¬(φ ↔ ψ): @i φ and @i ¬ψ, or @i ¬φ and @i ψ";
    NotBox "¬□" "from @i ¬□φ: @i ◇j* and @j ¬φ, with j new";
    NotDia "¬◇" "from @i ¬◇φ and @i ◇j: @j ¬φ";
    NotHist "¬H" "from @i ¬Hφ: @j ◇i* and @j ¬φ, with j new";
    NotPast "¬P" "from @j ¬Pφ and @i ◇j: @i ¬φ";
    NotAll "¬A" "from @i ¬Aφ: @j ¬φ, with j new";
    NotSome "¬E" "from @i ¬Eφ: @j ¬φ, for any j";
    NotAt "¬@" "from @i ¬@j φ: @j ¬φ";
    Symmetric "Sym" "from @i ◇j: @j ◇i*";
    Transitive "Trans" "from @i ◇j and @j ◇k: @i ◇k*";
    Euclidean "Euc" "from @i ◇j and @i ◇k: @j ◇k*";
    Antisymmetric "Antisym" "from @i ◇j and @j ◇i: @i j";
}

/// The rules that come in several directions, in the order of [`Direction`].
const FAMILIES: &[&[Rule]] = &[
    &[Rule::Dia, Rule::Past, Rule::Some],
    &[Rule::Box, Rule::Hist, Rule::All],
    &[Rule::Trs, Rule::TrsPast],
    &[Rule::Ser, Rule::SerPast],
    &[Rule::Bridge, Rule::BridgePast],
    &[Rule::Lob, Rule::LobPast],
    &[Rule::Grz, Rule::GrzPast],
    &[Rule::Z, Rule::ZPast],
    &[Rule::Sup, Rule::SupPast],
];

impl Rule {
    /// A rule for the future, turned in a direction that it has.
    pub(crate) fn toward(self, direction: Direction) -> Rule {
        let turned = || FAMILIES.iter().find(|family| family[0] == self)?.get(direction as usize).copied();
        if direction == Direction::Future { self } else { turned().unwrap_or(self) }
    }

    /// The rule for the future that this one is a turn of, and its direction.
    pub(crate) fn unturned(self) -> (Rule, Direction) {
        let in_family = |family: &&[Rule]| Some((family[0], family.iter().position(|&rule| rule == self)?));
        let (rule, turn) = FAMILIES.iter().find_map(in_family).unwrap_or((self, 0));
        (rule, [Direction::Future, Direction::Past, Direction::Global][turn])
    }

    /// For the rule of an operator, the one that does the same to the formula after [`Store::one_step`].
    pub(crate) fn pattern(self) -> Option<Rule> {
        Some(match self {
            Rule::And | Rule::NotNot | Rule::NotOr | Rule::NotImp => Rule::And,
            Rule::Or | Rule::NotAnd | Rule::Imp => Rule::Or,
            Rule::Iff | Rule::NotIff => Rule::Iff,
            Rule::Dia | Rule::NotBox => Rule::Dia,
            Rule::Box | Rule::NotDia => Rule::Box,
            Rule::Past | Rule::NotHist => Rule::Past,
            Rule::Hist | Rule::NotPast => Rule::Hist,
            Rule::Some | Rule::NotAll => Rule::Some,
            Rule::All | Rule::NotSome => Rule::All,
            Rule::At | Rule::NotAt => Rule::At,
            _ => return None,
        })
    }

    /// Whether its line only states what is supposed.
    pub(crate) fn supposes(self) -> bool {
        matches!(self, Rule::Root | Rule::Premise | Rule::Conclusion)
    }

    /// Whether the rule splits the branch.
    pub fn splits(self) -> bool {
        matches!(self, Rule::Tot | Rule::Tri | Rule::Z | Rule::ZPast | Rule::Sup | Rule::SupPast)
            || matches!(self.pattern(), Some(Rule::Or | Rule::Iff))
    }
}
