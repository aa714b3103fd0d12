//! Signs with several uses, and what surrounds a formula in a course.

use crate::{options, prove_with, proved, table};
use hybrid_tableau::{Convention, ErrorKind, Format, Link, Logic, Verdict, prove, read, read_with, render, verify};

fn under(convention: Convention, text: &str) -> Result<String, hybrid_tableau::Error> {
    read_with(text, &options(|options| options.convention = convention))
}

#[test]
fn each_case_is_read_glossed_or_refused_as_the_table_says() {
    for row in table("conventions") {
        let named = Convention::ALL.iter().find(|convention| row["flags"].ends_with(convention.name()));
        let options = options(|options| options.convention = named.copied().unwrap_or_default());
        match prove(&row["typed"].replace('⏎', "\n"), row["logic"].parse().unwrap(), &options) {
            Err(error) => {
                assert!(row["verdict"] == "E" && error.message.contains(&row["says"]), "{}: {error}", row["name"])
            }
            Ok(report) => {
                assert_eq!(Ok(&report.reading), read(&row["formula"]).as_ref(), "{}", row["name"]);
                assert_eq!(report.verdict == Verdict::Valid, row["verdict"] == "V", "{}", row["name"]);
                assert!(row["warns"] != "gloss" || !report.glosses.is_empty(), "{}", row["name"]);
            }
        }
    }
}

#[test]
fn more_texts_of_those_kinds_are_read() {
    let cases = [
        (r"$\chi_1 \coloneqq \Box p$", "□p"),
        (r"\varphi =_{df} p \to q", "p → q"),
        (r"1. \Phi = \Box p", "□p"),
        ("ψ: ψ", "@ψ #ψ"),
        ("A3. □p → p", "□p → p"),
        ("- 2. □p", "□p"),
        ("- □p", "¬□p"),
        ("(Ax_K) □p", "□p"),
        (r"\models_Cp", "p"),
        (r"\frac{A \quad A \to B}{B}", "A ∧ (A → B) → B"),
        (r"\dfrac{\Box p \qquad \Diamond q}{\Diamond p}", "□p ∧ ◇q → ◇p"),
        ("P\nP -> Q\n───── (MP)\nQ", "P ∧ (P → Q) → Q"),
        ("p &\n---\nq", "p ∧ ¬¬¬q"),
        ("K_a\np", "□p"),
        (r"K_ap \to K_aq", "□p → □q"),
        (r"K_1s \to K_1\neg t", "□s → □¬t"),
        ("Bp -> MBp", "□p → ◇□p"),
        ("CKp1qp1", "p1 ∧ q → p1"),
        ("⊢ CNLpMNp", "¬□p → ◇¬p"),
        ("Kate & Cats", "Kate ∧ Cats"),
        (r"$\Diamond^2 p \to \Box^0 p$", "◇◇p → p"),
        ("◇³p → []^2 q", "◇◇◇p → □□q"),
        ("⟐p", "p ∨ ◇p"),
        (r"\langle sees\rangle p \to [sees]p", "◇p → □p"),
        ("sos(formulas). Q & ~q. end_of_list.", "q ∧ ¬q"),
        ("/* 50% */ sos(formulas). // so\n box 1 P_1 & ~p1 & dia 1 top & L i. end_of_list.", ""),
        (
            "/* 50% */ sos(formulas). // so\n box 1 P_1 & ~p1 & dia 1 (top V i). end_of_list.",
            "□§p_1 ∧ ¬p1 ∧ ◇(§top ∨ §i)",
        ),
    ];
    for (typed, reading) in cases {
        assert_eq!(read(typed).unwrap_or_default(), reading, "{typed}");
        assert_eq!(read(reading).unwrap_or_default(), reading);
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let cases = [
        ("p = q", "could mean"),
        ("φ = ψ", "could mean"),
        ("A = A ∧ p", "could mean"),
        ("(p) q", "Expected an operator"),
        ("T1 p ⊃", "after `⊃`"),
        (r"A \\ A \to B", "ends a line"),
        ("μX.□X", "fixed point"),
        ("□ⁿp", "number"),
        ("□^*p", "iteration"),
        ("Cp -> Kp", "group"),
        ("C Lp p", "`polish`"),
    ];
    for (typed, says) in cases {
        assert!(read(typed).unwrap_err().message.contains(says), "{typed}: {:?}", read(typed));
    }
}

#[test]
fn a_convention_ends_the_guessing() {
    assert_eq!(under(Convention::Polish, "C L p N(Kpq)").unwrap(), "□p → ¬(p ∧ q)");
    assert_eq!(under(Convention::Polish, "LApq -> Mp").unwrap(), "□(p ∨ q) → ◇p");
    assert!(under(Convention::Polish, "CKpq").unwrap_err().message.contains("lacks an argument"));
    assert_eq!(under(Convention::Epistemic, "L_a p").unwrap(), "◇p");
    assert_eq!(under(Convention::Ltl, "always eventually p").unwrap(), "(p ∨ ◇p) ∧ □(p ∨ ◇p)");
    assert!(under(Convention::Tense, "Op").unwrap_err().message.contains("`deontic` has it for “it is obligatory”"));
    assert_eq!(under(Convention::Ltl, &format!("{}p", "G ".repeat(40))).unwrap_err().kind, ErrorKind::Limit);
    assert_eq!(Link::open("f=p&convention=ltl").link.fragment(), "f=p&convention=ltl");
}

#[test]
fn each_doubtful_sign_has_one_gloss_and_plain_signs_have_none() {
    let glosses = |text, logic| proved(text, logic).glosses.iter().map(ToString::to_string).collect::<Vec<_>>();
    assert_eq!(glosses("□p ∧ ◇q → @i p", Logic::K), [""; 0]);
    assert_eq!(
        glosses("GGp -> Ep", Logic::N),
        ["G: at all later times, with the present left out", "E: at some world of the model"]
    );
    assert_eq!(glosses("Op -> Pp", Logic::D), ["O: it is obligatory", "P: it is permitted"]);
    let report = prove_with("Pp", Logic::K, |_| {});
    assert_eq!(report.glosses[0].others[0].convention, Convention::Deontic);
    assert_eq!(render(&report, Format::Text, None).unwrap().lines().nth(2), Some("Sign P: at some earlier time."));
}

#[test]
fn a_name_that_only_ksp_can_have_survives_a_saved_result() {
    let report = proved("sos(formulas). top | ~p_1 | p1. end_of_list.", Logic::K);
    assert_eq!((report.verdict, verify(&report)), (Verdict::Invalid, Ok(true)));
    assert_eq!(report.propositions, ["top", "p_1", "p1"]);
}
