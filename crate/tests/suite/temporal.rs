//! LTL and LTLf: verdicts, evidence, and the checker.

use crate::generate::for_all;
use crate::{options, prove_with, proved, table};
use hybrid_tableau::{
    Convention, ErrorKind, Format, Logic, ModelChoice, Question, Report, Rule, Verdict, Worksheet, check_written,
    correspond, prove, render, verify,
};
use proptest::prelude::*;
use serde_json::{Value, json};

const INDUCTION: &str = "p & G(p -> X p) -> G p";

fn formula(
    atoms: &'static [&str],
    prefixes: &'static [&str],
    infixes: &'static [&str],
) -> impl Strategy<Value = String> + Clone {
    let pick = |list: &'static [&str]| proptest::sample::select(list);
    pick(atoms).prop_map(str::to_owned).prop_recursive(4, 14, 2, move |inner| {
        prop_oneof![
            (pick(prefixes), inner.clone()).prop_map(|(sign, a)| format!("{sign} {a}")),
            (inner.clone(), pick(infixes), inner).prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
        ]
    })
}

fn any_formula(atoms: &'static [&str]) -> impl Strategy<Value = String> + Clone {
    formula(atoms, &["~", "X", "wX", "G", "F", "Y", "Z", "H", "O"], &["&", "|", "->", "<->", "U", "W", "R", "S", "T"])
}

fn letters(length: usize) -> Vec<String> {
    let longer = |words: Vec<String>, _| {
        words
            .iter()
            .flat_map(|word| ["{} ", "{p} ", "{q} ", "{p, q} "].map(|letter| format!("{word}{letter}")))
            .collect()
    };
    (0..length).fold(vec![String::new()], longer)
}

/// Every trace over p and q with so many instants.
fn traces(length: usize, logic: Logic) -> Vec<String> {
    if logic == Logic::LTLF {
        return letters(length);
    }
    let lassos = |row: usize| {
        letters(row).into_iter().flat_map(move |row_of| {
            letters(length - row).into_iter().map(move |the_loop| format!("{row_of}({the_loop})^ω"))
        })
    };
    (0..length).flat_map(lassos).collect()
}

fn holds(claim: &str, logic: Logic, trace: &str) -> bool {
    let found = check_written(claim, logic, trace, &options(|_| {})).unwrap();
    assert!(found.finding.is_some(), "{claim} on {trace}: {:?}", found.reason);
    found.ok
}

#[test]
fn every_case_gets_its_verdict_with_checked_evidence() {
    for row in ["ltl-known", "ltl-random"].into_iter().flat_map(table) {
        for &logic in Logic::TEMPORAL {
            let (formula, is_valid) = (&row["formula"], row[logic.name()] == "V");
            let report = proved(formula, logic);
            assert_eq!((report.verdict == Verdict::Valid, report.checked), (is_valid, true), "{formula} in {logic}");
            assert_eq!((report.tableau.is_some(), report.countermodel.is_some()), (is_valid, !is_valid));
            assert_eq!(verify(&serde_json::from_value(json!(report)).unwrap()), Ok(true), "{formula} in {logic}");
            assert_eq!(prove_with(formula, logic, |options| options.evidence = false).verdict, report.verdict);
        }
    }
}

#[test]
fn with_only_always_and_eventually_it_agrees_with_the_naturals() {
    for_all(300, 41, formula(&["p", "q"], &["~", "G", "F"], &["&", "|", "->", "<->"]), |formula| {
        let on_the_naturals = prove_with(&formula, Logic::N, |options| options.convention = Convention::Ltl);
        prop_assert_eq!(proved(&formula, Logic::LTL).verdict, on_the_naturals.verdict, "{}", formula);
        Ok(())
    });
}

#[test]
fn a_verdict_agrees_with_all_short_traces_and_a_trace_is_shortest_if_it_says_so() {
    for_all(80, 42, (any_formula(&["p", "q"]), any_formula(&["p", "q"])), |(left, right)| {
        let formula = format!("{left} & ~X {right} -> {right}");
        for &logic in Logic::TEMPORAL {
            let report = prove_with(&formula, logic, |options| options.model = ModelChoice::Smallest);
            let is_refuted = |length: &usize| {
                traces(*length, logic).iter().any(|trace| !holds(&format!("σ ⊨ {formula}"), logic, trace))
            };
            let (shortest, found) = ((1..=3).find(is_refuted), report.countermodel.map(|model| model.worlds.len()));
            prop_assert!(report.checked && found.is_some() >= shortest.is_some(), "{} in {}", formula, logic);
            if report.minimal == Some(true) {
                prop_assert_eq!(found.filter(|&length| length <= 3), shortest, "{} in {}", formula, logic);
            }
        }
        Ok(())
    });
}

#[test]
fn a_trace_keeps_its_values_when_its_loop_is_written_out_once_more() {
    let word =
        |lengths: std::ops::Range<usize>| lengths.prop_flat_map(|length| proptest::sample::select(letters(length)));
    for_all(
        300,
        43,
        (any_formula(&["p", "q"]), word(0..3), word(1..4), 0..9usize),
        |(formula, row, the_loop, instant)| {
            let claim = format!("σ, {instant} ⊨ {formula}");
            let value = holds(&claim, Logic::LTL, &format!("{row}({the_loop})^ω"));
            for longer in [format!("{row}{the_loop}({the_loop})^ω"), format!("{row}({the_loop}{the_loop})^ω")] {
                prop_assert_eq!(holds(&claim, Logic::LTL, &longer), value, "{} on {}", claim, longer);
            }
            Ok(())
        },
    );
}

#[test]
fn with_the_past_and_nominals_every_answer_has_checked_evidence() {
    let part = || any_formula(&["p", "q", "#i", "#j", "(@i p)", "(@j Y #i)", "true"]);
    for_all(400, 44, (part(), part(), part()), |(a, b, c)| {
        let formula = format!("G {a} & F {b} -> F {c}");
        for &logic in Logic::TEMPORAL {
            prop_assert!(proved(&formula, logic).checked, "{} in {}", formula, logic);
        }
        Ok(())
    });
}

/// A counter of so many bits, which is 0 at first and goes up by one at each instant.
fn counter(bits: usize) -> String {
    let carry = |bit: usize| (0..bit).fold("true".to_owned(), |all, lower| format!("{all} & b{lower}"));
    let bit = |bit: usize| format!("~b{bit} & G(X b{bit} <-> ~(b{bit} <-> {}))", carry(bit));
    Vec::from_iter((0..bits).map(bit)).join(" & ")
}

#[test]
fn a_long_way_and_a_wide_conflict_are_both_found() {
    let satisfiable =
        |formula: &str| prove_with(formula, Logic::LTL, |options| options.question = Question::Satisfiable);
    assert_eq!(satisfiable(&counter(7)).countermodel.unwrap().worlds.len(), 128);
    let too_long = satisfiable(&counter(12));
    assert!(too_long.verdict == Verdict::Satisfiable && !too_long.checked && too_long.reason.unwrap().contains("4096"));

    let others: String = (0..40).map(|n| format!("G(r{n} -> F a{n}) & G F r{n} & G(a{n} -> ~a{}) & ", n + 1)).collect();
    let conflict = satisfiable(&format!("{others}G(go -> X go) & G F go & G F ~go"));
    assert!(conflict.verdict == Verdict::Unsatisfiable && conflict.checked);
    assert!(render(&conflict, Format::Text, None).unwrap().contains("only 3 of the formula's 123 parts"));
}

#[test]
fn induction_is_proved_by_one_circle_with_its_sentence() {
    let report = proved(INDUCTION, Logic::LTL);
    assert!(report.tableau.as_ref().unwrap().lines.len() <= 23);
    for format in [Format::Text, Format::Svg, Format::Dot] {
        let written = render(&report, format, None).unwrap();
        assert!(
            written.contains("t1 leads back to itself, but puts off F¬p each time. So ¬p never comes."),
            "{written}"
        );
    }
    assert!(render(&proved(INDUCTION, Logic::LTLF), Format::Text, None).unwrap().contains("cannot go round for ever"));
}

#[test]
fn a_countermodel_is_written_as_a_word_that_reads_back() {
    for (formula, logic, word) in [
        ("G F p -> F G p", Logic::LTL, ["({p} ∅)^ω", "(∅ {p})^ω"]),
        ("~(p & X G ~p & X #i)", Logic::LTL, ["{p} {#i} (∅)^ω"; 2]),
        ("X p -> p", Logic::LTLF, ["∅ {p}"; 2]),
    ] {
        let text = render(&proved(formula, logic), Format::Text, None).unwrap();
        let written = text.lines().skip_while(|line| *line != "Countermodel").nth(1).unwrap().trim();
        assert!(word.contains(&written), "{text}");
        assert!(check_written(formula, logic, written, &options(|_| {})).unwrap().ok);
    }
}

fn fault_of(report: &Report, damage: impl FnOnce(&mut Value)) -> String {
    let mut saved = json!(report);
    damage(&mut saved);
    verify(&serde_json::from_value(saved).unwrap()).expect_err("the damage is noticed").message
}

#[test]
fn the_checker_rejects_a_circle_that_meets_its_eventuality() {
    // Its circles are harmless only because a finite trace ends.
    let finite = proved("~G X true", Logic::LTLF);
    let fault = fault_of(&finite, |saved| saved["logic"] = json!("LTL"));
    assert!(fault.contains("does not follow"), "{fault}");

    // GFp, whose one branch meets Fp and repeats, and whose other puts it off and repeats.
    let line = |id: usize, parent: Option<usize>, at: &str, formula: usize, rule: &str, from: &[usize]| json!({"id": id, "parent": parent, "at": at, "formula": formula, "rule": rule, "from": from, "access": false});
    let satisfiable = prove_with("G F p", Logic::LTL, |options| options.question = Question::Satisfiable);
    let fault = fault_of(&satisfiable, |saved| {
        (saved["verdict"], saved["countermodel"]) = (json!("unsatisfiable"), Value::Null);
        saved["formulas"].as_array_mut().unwrap().extend([2, 1].map(|body| json!({"op": "next", "args": [body]})));
        saved["tableau"] = json!({
            "lines": [
                line(1, None, "t0", 2, "root", &[]), line(2, Some(1), "t0", 1, "always", &[1]),
                line(3, Some(2), "t0", 3, "always", &[1]), line(4, Some(3), "t0", 0, "eventually", &[2]),
                line(5, Some(4), "t1", 2, "next", &[3]), line(6, Some(3), "t0", 4, "eventually", &[2]),
                line(7, Some(6), "t2", 2, "next", &[3]),
            ],
            "leaves": [{"line": 5, "state": "closed", "repeats": "t0"}, {"line": 7, "state": "closed", "repeats": "t0"}],
            "blocked": [], "worlds": [],
        });
    });
    assert!(fault.contains("the circle through t0 can meet each eventuality"), "{fault}");
}

#[test]
fn the_checker_rejects_a_repeat_that_lacks_a_formula() {
    let report = proved(INDUCTION, Logic::LTL);
    let fault = fault_of(&report, |saved| {
        let last = saved["tableau"]["lines"].as_array_mut().unwrap().pop().unwrap();
        saved["tableau"]["leaves"].as_array_mut().unwrap().last_mut().unwrap()["line"] = last["parent"].clone();
    });
    assert!(fault.contains("t2 does not repeat t1"), "{fault}");
    for target in ["t0", "t2", "t9"] {
        let fault = fault_of(&report, |saved| saved["tableau"]["leaves"][4]["repeats"] = json!(target));
        assert!(fault.contains("does not repeat"), "{fault}");
    }
}

#[test]
fn the_checker_rejects_any_change_to_a_line_of_a_proof() {
    for formula in [INDUCTION, "G(q -> O p) -> (~q W p)", "@i p & F(#i & q) -> F(p & q)"] {
        for &logic in Logic::TEMPORAL {
            let report = proved(formula, logic);
            for (index, line) in report.tableau.as_ref().unwrap().lines.iter().enumerate() {
                let other_rule = if line.rule == Rule::First { Rule::Recall } else { Rule::First };
                let other_formula = report.input.unwrap();
                for (key, value) in
                    [("formula", json!(other_formula)), ("rule", json!(other_rule)), ("from", json!([line.id]))]
                {
                    fault_of(&report, |saved| saved["tableau"]["lines"][index][key] = value);
                }
            }
        }
    }
}

#[test]
fn a_weak_next_opens_no_instant_and_a_modal_proof_has_no_repeats() {
    let report = proved("~X false", Logic::LTLF);
    let fault = fault_of(&report, |saved| {
        saved["reading"] = json!("¬wX⊥");
        saved["formulas"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .filter(|row| row["op"] == "next")
            .for_each(|row| row["op"] = json!("wnext"));
    });
    assert!(fault.contains("does not follow by [next]"), "{fault}");
    fault_of(&proved("p -> p", Logic::K), |saved| saved["tableau"]["leaves"][0]["repeats"] = json!("i"));
    assert!(fault_of(&proved(INDUCTION, Logic::LTL), |saved| saved["logic"] = json!("N")).contains("only LTL"));
}

#[test]
fn the_checker_rejects_a_damaged_trace() {
    let report = proved("~(p & X ~p & X X G(p <-> X ~p) & X X ~p)", Logic::LTL);
    assert_eq!(report.countermodel.as_ref().unwrap().worlds.len(), 4);
    type Damage = fn(&mut Value);
    let damages: [(&str, Damage); 5] = [
        ("is true on the trace", |model| model["worlds"][0]["propositions"] = json!([])),
        ("root first", |model| model["root"] = json!("w1")),
        ("is not the loop", |model| model["clusters"][0].as_array_mut().unwrap().reverse()),
        ("does not branch", |model| model["edges"].as_array_mut().unwrap().push(json!(["w0", "w2"]))),
        ("repeats forward", |model| model["chains"] = json!(["both"])),
    ];
    for (words, damage) in damages {
        let fault = fault_of(&report, |saved| damage(&mut saved["countermodel"]));
        assert!(fault.contains(words), "{fault}");
    }
    assert!(fault_of(&report, |saved| saved["logic"] = json!("LTLf")).contains("must end"));
}

#[test]
fn what_needs_frames_is_refused() {
    let with_condition = options(|options| options.conditions = vec!["dense".into()]);
    assert_eq!(prove("p", Logic::LTL, &with_condition).unwrap_err().kind, ErrorKind::Logic);
    assert_eq!(correspond("G p -> p", Logic::LTL, &options(|_| {})).unwrap_err().kind, ErrorKind::Logic);
    assert_eq!(Worksheet::new("p", Logic::LTL, &options(|_| {})).err().unwrap().kind, ErrorKind::Logic);
    assert_eq!(render(&proved("p", Logic::LTL), Format::Tptp, None).unwrap_err().kind, ErrorKind::Option);
}

#[test]
fn no_time_gives_no_verdict_and_depth_needs_no_stack() {
    assert_eq!(prove_with(INDUCTION, Logic::LTL, |options| options.timeout_ms = 0.0).verdict, Verdict::Unknown);
    let deep = format!("{0}p -> {0}(p | q)", "X ".repeat(300));
    assert_eq!(proved(&deep, Logic::LTL).verdict, Verdict::Valid);
    assert!(holds(&format!("σ, 2 ⊨ {}p", "O ".repeat(15_000)), Logic::LTL, "{p} ({})^ω"));
}

#[test]
fn a_proof_keeps_a_recall_whose_demand_it_can_do_without() {
    for (formula, logic) in [
        ("~(X X G #n & G(~wX s <-> F O wX #n))", Logic::LTLF),
        ("~(((#n <-> O X s) R X ~p) & G(~s <-> Y p) & G(#n <-> s))", Logic::LTL),
    ] {
        let report = proved(formula, logic);
        assert_eq!((report.verdict, verify(&report)), (Verdict::Valid, Ok(true)), "{formula}");
    }
}
