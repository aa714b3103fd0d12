//! IPC, KC, LC and CPC: verdicts, signed tableaus, forcing, and the exercises on them.

use crate::conditions::in_sum;
use crate::generate::for_all;
use crate::{options, prove_with, proved, table};
use hybrid_tableau::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Strategy;

/// A formula, and its Gödel translation.
fn formula(depth: u32) -> impl Strategy<Value = (String, String)> {
    let atom = select(&["p", "q", "r", "p", "q", "⊥"][..]).prop_map(|atom| (atom.to_owned(), format!("□{atom}")));
    atom.prop_recursive(depth, 24, 2, |part| {
        (select(&["¬", "∧", "∨", "→", "→", "↔"][..]), part.clone(), part).prop_map(
            |(sign, (a, ta), (b, tb))| match sign {
                "¬" => (format!("¬{a}"), format!("□¬{ta}")),
                "∧" | "∨" => (format!("({a} {sign} {b})"), format!("({ta} {sign} {tb})")),
                _ => (format!("({a} {sign} {b})"), format!("□({ta} {sign} {tb})")),
            },
        )
    })
}

fn is_valid(formula: &str, logic: Logic) -> bool {
    let report = proved(formula, logic);
    assert!(report.checked && verify(&report) == Ok(true), "{formula} in {logic}");
    report.verdict == Verdict::Valid
}

#[test]
fn the_cases_get_their_verdicts_with_evidence() {
    for row in [table("int-known"), table("int-random")].concat() {
        for &logic in Logic::INTUITIONISTIC {
            assert_eq!(is_valid(&row["formula"], logic), row[logic.name()] == "V", "{} in {logic}", row["name"]);
        }
    }
}

#[test]
fn validity_rises_along_the_four_logics_and_glivenko_closes_the_circle() {
    for_all(300, 1, formula(5), |(formula, translation)| {
        let valid = [Logic::IPC, Logic::KC, Logic::LC, Logic::CPC].map(|logic| is_valid(&formula, logic));
        prop_assert!(valid.is_sorted(), "{:?}", valid);
        prop_assert_eq!(valid[3], is_valid(&format!("¬¬{formula}"), Logic::IPC));
        prop_assert_eq!(valid[3], is_valid(&formula, Logic::K));
        prop_assert_eq!(valid[0], is_valid(&translation, Logic::S4));
        prop_assert_eq!(valid[1], is_valid(&translation, Logic::S42));
        prop_assert_eq!(valid[2], is_valid(&translation, Logic::GRZ3));
        Ok(())
    });
}

#[test]
fn added_conditions_agree_with_the_logic_that_they_give() {
    for_all(60, 2, formula(4), |(formula, _)| {
        for (sum, logic) in
            [("IPC + (p -> q) | (q -> p)", Logic::LC), ("IPC + final", Logic::IPC), ("KC + right-linear", Logic::LC)]
        {
            let report = in_sum(&formula, sum, |_| {}).unwrap();
            prop_assert_eq!(verify(&report), Ok(true));
            prop_assert_eq!(report.verdict == Verdict::Valid, is_valid(&formula, logic), "{}", sum);
        }
        Ok(())
    });
    let class = |sum| in_sum("p", sum, |_| {}).map(|report| report.class());
    assert_eq!(
        ["IPC + ~A | ~~A", "Int + connected", "LC + p | ~p"].map(|sum| class(sum).unwrap()),
        ["KC", "LC", "CPC"]
    );
    assert!(class("IPC + finite").is_err() && class("IPC + []p -> p").is_err());
}

#[test]
fn the_modal_lists_keep_their_logics() {
    assert!(Logic::ALL.len() == 31 && !Logic::ALL.iter().any(|logic| logic.is_intuitionistic()));
    assert_eq!(Logic::with(Logic::IPC.conditions()), Some(Logic::PO));
    assert!(Logic::INTUITIONISTIC.windows(2).all(|pair| pair[1].includes(pair[0]) && !pair[0].includes(pair[1])));
    assert!(!Logic::IPC.includes(Logic::S4) && !Logic::PO.includes(Logic::IPC));
}

#[test]
fn there_is_no_modality_and_no_nominal() {
    for (text, place) in
        [("[]q -> q", "[]"), ("p -> Fp", "Fp"), ("@i p", "@i"), ("p | #a", "#a"), (r"p \strictif q", r"\strictif")]
    {
        let error = prove(text, Logic::IPC, &options(|_| {})).expect_err(text);
        assert_eq!((&text[error.bytes(text)], error.logic), (place, Some("S4")), "{error}");
    }
    let report = proved("i | ~i", Logic::IPC);
    assert_eq!((report.verdict, &report.propositions[..]), (Verdict::Invalid, &["i".to_owned()][..]));
    assert!(check_text("a -> b; V(i) = {b}\na ⊮ i | ~i", Logic::IPC, &options(|_| {})).unwrap().ok);
}

#[test]
fn satisfiability_and_the_smallest_model_can_be_asked() {
    let satisfiable = |formula| prove_with(formula, Logic::IPC, |options| options.question = Question::Satisfiable);
    assert_eq!(
        [satisfiable("~~p & ~q").verdict, satisfiable("~(p | ~p)").verdict],
        [Verdict::Satisfiable, Verdict::Unsatisfiable]
    );
    let size = |formula, logic| {
        let report = prove_with(formula, logic, |options| options.model = ModelChoice::Smallest);
        (report.countermodel.unwrap().worlds.len(), report.minimal)
    };
    assert_eq!(size("(p -> q) | (q -> p)", Logic::IPC), (3, Some(true)));
    assert_eq!(size("(p -> q) | (q -> p)", Logic::KC), (4, Some(true)));
    assert_eq!(size("q | (q -> p | ~p)", Logic::LC), (3, Some(true)));
}

fn is_rejected(report: &Report, damage: impl FnOnce(&mut Report)) -> bool {
    let mut damaged = report.clone();
    damage(&mut damaged);
    verify(&damaged).is_err()
}

fn lines(report: &mut Report) -> &mut Vec<Line> {
    &mut report.tableau.as_mut().unwrap().lines
}

#[test]
fn the_checker_rejects_any_one_change_to_a_line() {
    for (formula, logic) in
        [("~(p | q) <-> ~p & ~q", Logic::IPC), ("~p | ~~p", Logic::KC), ("(p -> q) | (q -> p)", Logic::LC)]
    {
        let report = proved(formula, logic);
        for (index, line) in report.tableau.as_ref().unwrap().lines.iter().enumerate() {
            for forced in [None, Some(true), Some(false)].into_iter().filter(|&forced| forced != line.forced) {
                assert!(is_rejected(&report, |report| lines(report)[index].forced = forced), "{formula}: {line:?}");
            }
            assert!(is_rejected(&report, |report| lines(report)[index].at = "elsewhere".into()), "{formula}: {line:?}");
        }
        let weaker = if logic == Logic::IPC { Logic::PO } else { Logic::IPC };
        assert!(is_rejected(&report, |report| report.logic = weaker), "{formula}");
    }
}

/// A line: its world, its sign, the row of its formula, its rule and its premises.
type Written<'a> = (&'a str, Option<bool>, usize, &'a str, &'a [usize]);

/// Verifies a tableau of one branch in IPC, whose last line is said to clash with the line `clash`.
fn forged(formula: &str, rows: &str, written: &[Written], clash: usize) -> Result<bool, Error> {
    let mut saved = serde_json::to_value(proved("p -> p", Logic::IPC)).unwrap();
    let line = |(&(at, forced, formula, rule, from), id): (&Written, usize)| {
        serde_json::json!({ "id": id, "parent": (id > 1).then(|| id - 1), "at": at, "forced": forced, "formula": formula,
            "rule": rule, "from": from, "access": forced.is_none() })
    };
    (saved["reading"], saved["input"]) = (formula.into(), written[0].2.into());
    saved["formulas"] = serde_json::from_str(rows).unwrap();
    saved["tableau"]["lines"] = written.iter().zip(1..).map(line).collect();
    saved["tableau"]["leaves"] =
        serde_json::json!([{ "line": written.len(), "state": "closed", "clash": [clash, written.len()] }]);
    verify(&serde_json::from_value(saved).unwrap())
}

#[test]
fn no_proof_of_the_excluded_middle_gets_past_the_checker() {
    let rows = r#"[{"op": "prop", "name": "p"}, {"op": "not", "args": [0]}, {"op": "or", "args": [0, 1]},
        {"op": "nom", "name": "w0"}, {"op": "dia", "args": [3]}, {"op": "nom", "name": "w1"}, {"op": "dia", "args": [5]}]"#;
    let (t, f) = (Some(true), Some(false));
    let start = [("w0", f, 2, "root", &[][..]), ("w0", f, 0, "for", &[1]), ("w0", f, 1, "for", &[1])];
    let fault = |rest: &[_], clash| forged("p ∨ ¬p", rows, &[&start[..], rest].concat(), clash).unwrap_err().message;
    let new_world = [("w0", None, 6, "fnot", &[3][..]), ("w1", t, 0, "fnot", &[3])];
    // An F line does not persist, and a T line does not persist downward.
    assert!(
        fault(&[new_world[0], new_world[1], ("w1", f, 0, "persist", &[2, 4])], 5)
            .contains("line 6 does not follow by [persist]")
    );
    assert!(
        fault(&[new_world[0], new_world[1], ("w0", t, 0, "persist", &[5, 4])], 2)
            .contains("line 6 does not follow by [persist]")
    );
    // The new world must be new.
    assert!(
        fault(&[("w0", None, 4, "fnot", &[3]), ("w0", t, 0, "fnot", &[3])], 2)
            .contains("line 4 does not follow by [F¬]")
    );
    assert!(fault(&[("w0", t, 0, "fnot", &[3])], 2).contains("line 4 does not follow by [F¬]"));
    assert!(fault(&new_world, 2).contains("does not end as it claims"));
}

#[test]
fn a_model_must_be_an_order_of_the_logic_along_which_atoms_persist() {
    let fault = |model: &str, logic| check_written("p | ~p", logic, model, &options(|_| {})).unwrap().fault;
    assert_eq!(fault("a -> b {p}", Logic::IPC), None);
    assert_eq!(fault(r"M = (W, \leq, V) with W = \{a, b, c\}, a \leq b \leq c and V(p) = \{c\}", Logic::IPC), None);
    assert_eq!(fault("≤ = {(a, b)}; V(b) = {p}", Logic::IPC), None);
    let lost = fault("a -> b {p} -> c", Logic::IPC).unwrap();
    assert_eq!(lost.message, "p does not persist: b forces it, and c lies above b but does not");
    assert_eq!(lost.worlds, ["b", "c"]);
    let condition = |model, logic| fault(model, logic).unwrap().condition;
    assert_eq!(condition("a -> b -> a", Logic::IPC), Some(Condition::Antisymmetric));
    assert_eq!(condition("a -> b {p}; a -> c", Logic::KC), Some(Condition::Convergent));
    assert_eq!(condition("a -> b {p}; a -> c", Logic::LC), Some(Condition::Connected));
    assert_eq!(condition("a -> b {p}", Logic::CPC), Some(Condition::Symmetric));
    let report = proved("p | ~p", Logic::IPC);
    assert!(is_rejected(&report, |report| report.countermodel.as_mut().unwrap().worlds[1].propositions.clear()));
    assert!(check_text("W = {a, b}; aRb\nF ⊨ ~p | ~~p", Logic::IPC, &options(|_| {})).unwrap().ok);
    assert!(!check_text("W = {a, b}; aRb\nF ⊨ p | ~p", Logic::IPC, &options(|_| {})).unwrap().ok);
}

#[test]
fn no_export_shows_a_box_or_calls_an_unforced_atom_false() {
    for formula in ["~~(p | ~p)", "(p -> q) | (q -> p)"] {
        let report = proved(formula, Logic::IPC);
        for format in [Format::Text, Format::Latex, Format::Svg, Format::Dot] {
            let written = render(&report, format, None).unwrap();
            assert!(!["□", "◇", "\\Box", "\\Diamond", "false"].iter().any(|sign| written.contains(sign)), "{written}");
        }
    }
    let dot = render(&proved("(p -> q) | (q -> p)", Logic::IPC), Format::Dot, None).unwrap();
    assert!(dot.contains("rankdir=BT") && !dot.contains('¬'), "{dot}");
}

#[test]
fn an_axiom_gets_its_condition_on_partial_orders() {
    for (formula, name) in [
        ("p | ~p", Condition::Symmetric),
        ("((p -> q) -> p) -> p", Condition::Symmetric),
        ("~p | ~~p", Condition::Convergent),
        ("~(p & q) -> ~p | ~q", Condition::Convergent),
        ("(p -> q) | (q -> p)", Condition::RightLinear),
    ] {
        let found = correspond(formula, Logic::IPC, &options(|_| {})).unwrap();
        assert_eq!((&found.names[..], verify_correspondence(&found)), (&[name][..], Ok(true)), "{formula}");
    }
    let depth_two = correspond("q | (q -> p | ~p)", Logic::IPC, &options(|_| {})).unwrap();
    assert_eq!(depth_two.sentence.unwrap(), "∀x ∀y ∀z (xRy ∧ yRz → yRx ∨ zRy)");
}

#[test]
fn hints_lead_through_any_tableau_exercise() {
    let sums = ["IPC", "KC", "LC", "CPC", "IPC + right-linear"];
    for_all(100, 3, (formula(3), select(sums.to_vec())), |((formula, _), sum)| {
        let (logic, conditions) = split_logic(sum).unwrap();
        let mut sheet = Worksheet::new(&formula, logic, &options(|options| options.conditions = conditions)).unwrap();
        for _ in 0..3000 {
            let Some(branch) = sheet.branch() else { break };
            let reply = sheet.hint(branch);
            prop_assert!(reply.outcome != Outcome::Wrong && !reply.message.starts_with("No way"), "{}", reply.message);
        }
        let verdict = sheet.result().unwrap().map(|report| report.verdict);
        prop_assert_eq!(verdict, Some(in_sum(&formula, sum, |_| {}).unwrap().verdict));
        let saved = sheet.save();
        prop_assert!(sheet.restore(&saved) && sheet.branch().is_none());
        Ok(())
    });
}

#[test]
fn a_reader_is_told_why_a_signed_step_is_wrong() {
    let mut sheet = Worksheet::new("p | ~p", Logic::IPC, &options(|_| {})).unwrap();
    let mut step = |branch, action, lines: &[usize], worlds: &[usize], typed: &[&str]| {
        let typed: Vec<String> = typed.iter().map(|&text| text.to_owned()).collect();
        let step = Move { branch, action, lines: lines.to_vec(), worlds: worlds.to_vec() };
        sheet.attempt(&step, (!typed.is_empty()).then_some(&typed[..])).message
    };
    let [or, not, persist] = [Rule::FOr, Rule::FNot, Rule::Persist].map(Action::Apply);
    assert_eq!(
        step(1, Action::Apply(Rule::TOr), &[1], &[], &[]),
        "[T∨] needs a disjunction under T, but line 1 is a disjunction under F."
    );
    assert!(step(1, or, &[1], &[], &["T p, w0", "F ~p, w0"]).contains("`T p, w0` is not what follows"));
    assert!(step(1, or, &[1], &[], &["p, w0", "F ~p, w0"]).contains("starts with its sign"));
    assert_eq!(step(1, or, &[1], &[], &["F¬p, w0", "F p, w0"]), "[F∨] gives lines 2 and 3.");
    assert!(step(3, not, &[3], &[0], &[]).starts_with("w0 is not new."));
    assert_eq!(step(3, not, &[3], &[1], &["w0 <= w1", "T p, w1"]), "[F¬] gives lines 4 and 5.");
    assert_eq!(
        step(5, persist, &[2, 4], &[], &[]),
        "[persist] needs a formula under T, but line 2 is an atom under F."
    );
    assert!(step(5, Action::Close, &[2, 5], &[], &[]).contains("one speaks of w0, and the other of w1"));
}

#[test]
fn a_letter_at_the_turnstile_names_the_intuitionistic_or_the_classical_logic() {
    let asked =
        |typed, logic| prove(typed, logic, &options(|_| {})).map(|report| report.verdict).map_err(|error| error.logic);
    assert_eq!(asked("⊢_c p ∨ ¬p", Logic::IPC), Err(Some("CPC")));
    assert_eq!(asked("⊢_c p ∨ ¬p", Logic::CPC), Ok(Verdict::Valid));
    assert_eq!(asked(r"\neg\neg p \vdash_{i} p", Logic::CPC), Err(Some("IPC")));
    assert_eq!(asked(r"\neg\neg p \vdash_{i} p", Logic::IPC), Ok(Verdict::Invalid));
}

#[test]
fn a_valuation_that_refutes_above_the_least_world_persists() {
    for (formula, logic) in
        [("~~(~~p <-> ~~r)", Logic::KC), ("~~~(q -> r) -> (~((s -> r) <-> ~r) <-> r & r)", Logic::IPC)]
    {
        let found = correspond(formula, logic, &options(|_| {})).unwrap();
        assert!(found.samples.iter().any(|sample| !sample.valid), "{formula}");
    }
}

#[test]
fn a_proof_may_need_the_half_of_an_equivalence_that_it_can_do_without_elsewhere() {
    let formula = "r -> ((~(~p <-> (s <-> r)) <-> ~~((r -> s) -> p)) -> (~~~(~s -> q) -> ~p))";
    assert!(Logic::INTUITIONISTIC.iter().all(|&logic| is_valid(formula, logic)));
}
