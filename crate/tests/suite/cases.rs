//! Formulas whose verdicts were settled by other provers.

use crate::{options, prove_with, proved, table};
use hybrid_tableau::{Logic, ModelChoice, Question, Strategy, Verdict, compare};

const TABLES: [&str; 5] = ["known", "random", "tense-known", "tense-random", "flows"];

fn each_case(name: &str, mut test: impl FnMut(&str, Logic, Verdict)) {
    let mut count = 0;
    for row in table(name) {
        for &logic in Logic::ALL {
            let verdict = match row[logic.name()].as_str() {
                "V" => Verdict::Valid,
                "I" => Verdict::Invalid,
                _ => continue,
            };
            test(&row["formula"], logic, verdict);
            count += 1;
        }
    }
    assert!(count > 1000);
}

#[test]
fn every_case_gets_its_verdict_with_a_checked_tableau() {
    for name in TABLES {
        each_case(name, |formula, logic, verdict| {
            let report = proved(formula, logic);
            assert_eq!((report.verdict, report.checked), (verdict, true), "{formula} in {logic}");
            let is_model_enough = logic.is_flow() && verdict == Verdict::Invalid;
            assert!(report.tableau.is_some() != is_model_enough && report.reason.is_none(), "{formula} in {logic}");
            assert_eq!(report.countermodel.is_some(), verdict == Verdict::Invalid);
        });
    }
}

#[test]
fn every_case_gets_a_checked_answer_in_the_classroom_calculus() {
    for name in TABLES {
        each_case(name, |formula, logic, verdict| {
            let report = crate::classroom::in_class(formula, logic);
            assert_eq!((report.verdict, report.checked, report.reason), (verdict, true, None), "{formula} in {logic}");
        });
    }
}

#[test]
fn the_decision_procedure_alone_gets_every_verdict() {
    for name in TABLES {
        each_case(name, |formula, logic, verdict| {
            let report = prove_with(formula, logic, |options| options.evidence = false);
            assert_eq!(report.verdict, verdict, "{formula} in {logic}");
            assert!(report.tableau.is_none() && report.countermodel.is_none() && report.formulas.is_empty());
            assert_eq!(report.checked, verdict == Verdict::Invalid);
        });
    }
}

#[test]
fn the_textbook_strategy_gets_the_known_verdicts_or_gives_up() {
    let mut unknown = 0;
    for name in ["known", "tense-known"] {
        each_case(name, |formula, logic, verdict| {
            let report = prove_with(formula, logic, |options| options.strategy = Strategy::Textbook);
            unknown += usize::from(!report.checked);
            assert!([Verdict::Unknown, verdict].contains(&report.verdict), "{formula} in {logic}");
        });
    }
    assert!(unknown < 60, "{unknown} were given up");
}

#[test]
fn a_formula_is_valid_when_its_negation_is_unsatisfiable() {
    each_case("known", |formula, logic, verdict| {
        let report = prove_with(&format!("~({formula})"), logic, |options| options.question = Question::Satisfiable);
        let expected = if verdict == Verdict::Valid { Verdict::Unsatisfiable } else { Verdict::Satisfiable };
        assert_eq!((report.verdict, report.checked), (expected, true), "{formula} in {logic}");
    });
}

#[test]
fn the_finite_orders_tell_whether_a_finite_countermodel_exists() {
    for row in table("known") {
        for (logic, finite) in [(Logic::I4, "GL"), (Logic::PO, "Grz"), (Logic::STO, "GL.3"), (Logic::TO, "Grz.3")] {
            let report = prove_with(&row["formula"], logic, |options| options.model = ModelChoice::Smallest);
            if row[finite] != "?" {
                assert_eq!(report.finite_countermodel, Some(row[finite] == "I"), "{} in {logic}", row["name"]);
                assert_eq!(proved(&row["formula"], logic).finite_countermodel, report.finite_countermodel);
            }
            if let Some(model) = report.countermodel {
                assert_eq!((Some(model.clusters.is_empty()), report.minimal), (report.finite_countermodel, Some(true)));
            }
        }
        assert_eq!(proved(&row["formula"], Logic::I4D).finite_countermodel, Some(false));
    }
}

#[test]
fn compare_names_the_weakest_logics() {
    let weakest = |formula| compare(formula, &options(|_| {})).unwrap().weakest;
    assert_eq!(weakest("[]p -> p"), [Logic::T]);
    assert_eq!(weakest("i -> [](<>i -> i)"), [Logic::I4, Logic::PO]);
    assert_eq!(weakest("[]([]p -> p) -> []p"), [Logic::GL]);
    assert_eq!(weakest("p | ~p"), [Logic::K]);
    assert_eq!(weakest("p"), []);
}

#[test]
fn conditions_and_other_names_pick_a_logic() {
    use hybrid_tableau::Condition::*;
    assert!(Logic::ALL.iter().all(|&logic| Logic::with(logic.conditions()) == Some(logic)));
    assert_eq!(Logic::with(&[Reflexive, Euclidean]), Some(Logic::S5));
    assert_eq!(Logic::with(&[Serial, Symmetric, Euclidean]), Some(Logic::S5));
    assert_eq!(Logic::with(&[Reflexive, Irreflexive]), None);
    assert_eq!(Logic::with(&[Transitive, Connected]), Some(Logic::K43));
    assert_eq!(
        ["lins", "LIN", "kd45", "grz.3"].map(|name| name.parse::<Logic>().unwrap()),
        [Logic::STO, Logic::TO, Logic::D45, Logic::GRZ3]
    );
    assert!("S9".parse::<Logic>().unwrap_err().message.contains("I4, I4D, PO, STO, TO, K"));
}
