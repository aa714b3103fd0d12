//! The names of the tableau rules, and how each is written down.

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
}

impl Rule {
    /// Whether the rule splits the branch.
    pub fn splits(self) -> bool {
        matches!(self, Rule::Or | Rule::Tot | Rule::Tri)
    }
}
