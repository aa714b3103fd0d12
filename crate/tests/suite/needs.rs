//! Proofs of long formulas, and what a proof is said to use.

use crate::{prove_with, proved};
use hybrid_tableau::{Format, Logic, Report, Rule, Strategy, Style, Verdict, render, verify};

const LOEB: &str = "[]([]p -> p) -> []p";

fn text(report: &Report) -> String {
    render(report, Format::Text, None).unwrap()
}

/// Demands that can all be met, each of which would split every world and give it successors.
fn noise(count: usize) -> String {
    let demand = |n: usize| format!("[](<>(a{n} & <>b{n}) | <>(c{n} | []a{})) & <>d{n}", (n + 1) % count);
    (0..count).map(demand).collect::<Vec<_>>().join(" & ")
}

#[test]
fn a_long_formula_gets_a_proof_with_only_the_rules_that_it_needs() {
    let formula = format!("~({} & [](<>p | <>q) & <>[](~p & ~q))", noise(24));
    for logic in [Logic::I4, Logic::STO, Logic::TO, Logic::D45, Logic::S42, Logic::GRZ, Logic::N, Logic::R] {
        for style in [Style::Paper, Style::Classroom] {
            let report = prove_with(&formula, logic, |options| options.style = style);
            assert_eq!(
                (report.verdict, report.checked, report.logic, report.style),
                (Verdict::Valid, true, logic, style)
            );
            let said = "This proof uses no condition on the frames, and only 2 of the formula's 50 parts.";
            assert!(text(&report).contains(said), "{logic}: {:.600}", text(&report));
        }
    }
}

#[test]
fn a_proof_that_depth_first_search_misses_is_found_by_its_cores() {
    let formula =
        "~(F(G(G~s & P p) | P G(~s | q)) & A(F(F(q | ~i) & G(~q & ~p)) | P(P~p & P(r | s))) & A(H G s | P P i))";
    let report = proved(formula, Logic::N);
    assert_eq!((report.verdict, report.checked), (Verdict::Valid, true));
}
#[test]
fn a_proof_names_the_conditions_that_its_clashes_rest_on() {
    let cases = [
        ("[]p -> [][]p", Logic::I4, "This proof uses only transitivity."),
        ("[]p -> [][]p & p", Logic::S4, "This proof uses reflexivity and transitivity."),
        ("@i ~<>i", Logic::R, "This proof uses only irreflexivity."),
        ("[](p & q) -> []p", Logic::TO, "This proof uses no condition on the frames."),
    ];
    for (formula, logic, said) in cases {
        assert!(text(&proved(formula, logic)).contains(said), "{formula}");
        assert!(
            text(&prove_with(formula, logic, |options| options.style = Style::Classroom)).contains(said),
            "{formula}"
        );
    }
    // A saturated tableau has lines that nothing rests on.
    let saturated = prove_with("[]p -> [][]p", Logic::I4, |options| options.strategy = Strategy::Textbook);
    assert!(saturated.tableau.as_ref().unwrap().lines.iter().any(|line| line.rule == Rule::Irr));
    assert!(text(&saturated).contains("This proof uses only transitivity."));
    assert!(!text(&proved("[]p -> []p", Logic::K)).contains("This proof uses"));
}

#[test]
fn that_every_countermodel_is_infinite_has_a_proof_which_cannot_be_forged() {
    let honest = proved(LOEB, Logic::I4);
    assert_eq!(honest.finite_proof.as_ref().map(|proof| (proof.logic, proof.checked)), Some((Logic::GL, true)));
    assert!(text(&honest).contains("A proof in GL shows that"));
    let with = |proof: Option<Report>| {
        let mut report = honest.clone();
        report.finite_proof = proof.map(Box::new);
        report
    };
    let mut disguised = proved("[]p -> [][]p", Logic::GL);
    disguised.reading.clone_from(&honest.reading);
    let unproved = prove_with(LOEB, Logic::GL, |options| options.evidence = false);
    for forged in [proved("[]p -> [][]p", Logic::GL), disguised, unproved, proved(LOEB, Logic::GL3), honest.clone()] {
        assert!(verify(&with(Some(forged))).is_err());
    }
    assert_eq!(verify(&with(None)), Ok(true));
    assert!(text(&with(None)).contains("That rests on the search alone."));
}
