//! Logics with added conditions: how they are read, their verdicts, and their evidence.

use crate::generate::{for_all, problem};
use crate::{options, table};
use hybrid_tableau::*;
use proptest::prelude::*;

pub fn in_sum(formula: &str, sum: &str, change: impl FnOnce(&mut Options)) -> Result<Report, Error> {
    let (logic, conditions) = split_logic(sum)?;
    let mut options = options(change);
    options.conditions = conditions;
    prove(formula, logic, &options).map_err(|error| error.placed_in(sum))
}

fn answer(formula: &str, sum: &str, style: Style) -> Report {
    in_sum(formula, sum, |options| options.style = style).unwrap_or_else(|error| panic!("{formula} in {sum}: {error}"))
}

#[test]
fn the_cases_get_their_verdicts_with_evidence_in_both_calculi() {
    for (index, row) in [table("own-known"), table("own-random")].concat().iter().enumerate() {
        let style = [Style::Paper, Style::Classroom][index % 2];
        let report = answer(&row["formula"], &row["logic"], style);
        let expected = if row["verdict"] == "V" { Verdict::Valid } else { Verdict::Invalid };
        assert!(report.verdict == expected && report.checked, "{} in {}", row["formula"], row["logic"]);
    }
}

#[test]
fn a_sum_is_recognised_as_far_as_the_table_goes() {
    for (sum, class) in [
        ("K + reflexive + Euclidean", "S5"),
        ("K4 ⊕ asymmetric", "I4"),
        ("K + T + 4", "S4"),
        ("K + []p -> [][]p + irreflexivity + dense", "I4 + dense"),
        ("K + transitive + irreflexive + finite", "GL"),
        ("S4 + directed", "S4.2"),
        ("S4.2 + antisymmetric", "PO + directed"),
        ("S4.1", "S4 + final"),
        ("Ver", "KB4 + empty"),
        ("K + functional", "D + unique"),
        ("S5 + convergent + dense", "S5"),
        ("K + Rxy & Ryz -> Rxz", "K4"),
    ] {
        assert_eq!(answer("p", sum, Style::Paper).class(), class, "{sum}");
    }
    let text = render(&answer("p", "K + reflexive + Euclidean", Style::Paper), Format::Text, None).unwrap();
    assert!(text.contains("in K + reflexive + Euclidean, which is S5"), "{text}");
    assert!(answer("p", "T + irreflexive", Style::Paper).warnings[0].starts_with("No frame meets"));
}

#[test]
fn the_last_world_of_a_directed_frame_is_not_assumed_beside_a_condition() {
    let report = answer("~([]<>p & []<>~p)", "S4.2 + antisymmetric", Style::Paper);
    assert_eq!(report.verdict, Verdict::Invalid);
    assert_eq!(report.countermodel.unwrap().clusters.len(), 1);
}

#[test]
fn a_sentence_is_read_in_any_spelling() {
    let dense = "∀x ∀y (xRy → ∃z (xRz ∧ zRy))";
    for typed in [
        "forall x y. xRy -> exists z. xRz & zRy",
        "Rxy -> exists z (Rxz and Rzy)",
        "R(x,y) => (∃z)(R(x, z) /\\ R(z, y))",
        "x < y → ∃z x < z < y",
        "∀x∀y x R y → ∃z. x R z ∧ y > z",
        r"$\forall x, y \in W\, (x \mathrel{R} y \to \exists z\colon xRz \land zRy)$.",
        "∀w ∀w' (wRw' → ∃v_1 (wRv_1 ∧ v₁Rw'))",
    ] {
        let report = answer("p", &format!("K + {typed}"), Style::Paper);
        assert_eq!((&*report.frames[0].sentence, report.frames[0].name), (dense, Some(Condition::Dense)), "{typed}");
    }
    assert_eq!(answer("p", "K + aRb v a != b", Style::Paper).asked.unwrap().text(), "K + ∀a ∀b (aRb ∨ a ≠ b)");
}

#[test]
fn a_greater_sign_is_the_order_between_variables_and_an_arrow_between_atoms() {
    let logic = |sum| answer("p", sum, Style::Paper).logic;
    assert_eq!(logic("K + x > y -> y > x"), Logic::KB);
    assert_eq!(logic("K + p > <>p"), Logic::T);
    assert_eq!(logic("K + []x > x"), Logic::T);
    assert_eq!(logic("K + Lx > x"), Logic::T);
}

#[test]
fn a_faulty_condition_is_pointed_at() {
    let many = (0..17).map(|index| format!("x{index}Rx{index}")).collect::<Vec<_>>().join(" | ");
    let deep = (0..11).map(|index| format!("∀x{index} ")).collect::<String>() + "x0Rx1";
    for (sum, place, says) in [
        ("K + dense + xRy -> yR", "R", "needs a variable"),
        ("K + xRy ∧ → yRx", "→", "needs a variable"),
        ("K + x ≤ y → y ≤ x", "≤", "reflexive closure"),
        ("K + transitve", "transitve", "no condition called"),
        ("K + very dense", "very dense", "no condition called"),
        ("K + []p -> ", "->", ""),
        ("K4 +", "+", "is missing"),
        ("Q + dense", "dense", "takes no conditions"),
        ("K + finite", "finite", "No first-order sentence"),
        ("K4 + []([]p -> p) -> []p", "[]([]p -> p) -> []p", "is GL"),
        ("K + ∃x ∀y ∀z (yRz → zRy)", "∃x ∀y ∀z (yRz → zRy)", "gives no tableau rule"),
        (&format!("K + {many}"), "x16", "16 variables"),
        (&format!("K + {deep}"), &deep, "10 nested quantifiers"),
        (&format!("K{} + serial", " + dense".repeat(16)), "serial", "at most 16"),
    ] {
        let error = in_sum("p", sum, |_| {}).expect_err(sum);
        assert_eq!((error.text.as_deref(), &sum[error.bytes(sum)]), (Some(sum), place), "{error}");
        assert!(error.message.contains(says), "{error}");
    }
}

#[test]
fn the_papers_four_conditions_use_its_four_axioms() {
    for (condition, formula, instance) in [
        ("asymmetric", "@i ~<>i", "@i □□¬i"),
        ("intransitive", "~(@i <>j & @j <>k & @i <>k)", "@i (□□¬k ∨ □¬k)"),
        ("tree-like", "@j <>i & @k <>i -> @j k", "@i (@j □¬i ∨ @k □¬i ∨ @j k)"),
        ("unique", "@i <>j & @i <>k -> @j k", "@i (□j ∨ □¬j)"),
    ] {
        let text = render(&answer(formula, &format!("K + {condition}"), Style::Paper), Format::Text, None).unwrap();
        assert!(text.contains(instance), "{text}");
    }
}

#[test]
fn in_the_classroom_convergence_adds_two_edges_to_a_new_world() {
    let text = render(&answer("<>[]p -> []<>p", "K + convergent", Style::Classroom), Format::Text, None).unwrap();
    assert!(text.contains("w1 R w3    [Conv] 4, 6") && text.contains("w2 R w3    [Conv] 4, 6"), "{text}");
    let without_axiom = answer("[]<>p -> <>[]p", "S4.1", Style::Paper);
    assert!(without_axiom.style == Style::Classroom && without_axiom.reason.unwrap().contains("No pure axiom"));
}

/// The sentence and the axiom are tied in both directions by tableaus that use the rule on edges.
#[test]
fn the_three_faces_of_each_condition_agree() {
    for &condition in Condition::ALL {
        let Some(axiom) = condition.axiom() else { continue };
        let found = correspond(axiom, Logic::K, &options(|options| options.style = Style::Classroom)).unwrap();
        assert!(found.checked && found.sentence.as_deref() == condition.sentence(), "{condition:?}");
    }
}

#[test]
fn what_a_logic_is_said_to_have_is_valid_in_it() {
    for &logic in Logic::ALL.iter().filter(|logic| !logic.is_flow()) {
        for &condition in Condition::ALL.iter().filter(|&&condition| logic.has(condition)) {
            let Some(axiom) = condition.axiom() else { continue };
            assert_eq!(crate::proved(axiom, logic).verdict, Verdict::Valid, "{logic} has {condition:?}");
        }
    }
}

#[test]
fn a_model_is_checked_against_the_conditions_in_its_bulldozed_form() {
    let inspect = |formula: &str, sum: &str, edges: &[(&str, &str)]| {
        let mut ids: Vec<&str> = edges.iter().flat_map(|&(a, b)| [a, b]).collect();
        ids.sort_unstable();
        ids.dedup();
        let worlds = ids.iter().map(|&id| World { id: id.into(), propositions: vec![], nominals: vec![] }).collect();
        let edges = edges.iter().map(|&(a, b)| (a.into(), b.into())).collect();
        let (logic, conditions) = split_logic(sum).unwrap();
        let model = Model { root: ids[0].into(), worlds, edges, clusters: None };
        check(formula, logic, &model, &options(|options| options.conditions = conditions)).unwrap()
    };
    let fault = inspect("p", "K + unique", &[("a", "b"), ("a", "c")]).fault.unwrap();
    assert_eq!(fault.message, "the frame is not partially functional: that fails for x = a, y = b and z = c");
    assert_eq!((fault.condition, fault.worlds), (Some(Condition::Unique), ["a", "b", "c"].map(String::from).into()));
    let chains = |sum| inspect("p", sum, &[("a", "a")]).countermodel.unwrap().chains;
    assert_eq!([chains("I4 + dense"), chains("I4 + beginningless")], [[Chain::Dense], [Chain::Backward]]);
    assert!(!inspect("p", "I4 + dense", &[("a", "b")]).ok);
    // A loop has one successor, and the chain that it stands for has many.
    assert!(!inspect("p", "I4 + unique", &[("a", "a")]).ok);
}

#[test]
fn a_dense_chain_is_never_drawn_as_a_row_of_neighbours() {
    let report = answer("~(<>p & <>~p & [](<>p & <>~p))", "I4 + dense", Style::Paper);
    for format in [Format::Text, Format::SvgModel, Format::LatexModel, Format::Dot] {
        let written = render(&report, format, None).unwrap();
        assert!(written.contains("rationals") && !written.contains("repeats"), "{written}");
    }
}

#[test]
fn the_smallest_model_meets_the_conditions() {
    let report = in_sum("~<>true", "D + asymmetric", |options| options.model = ModelChoice::Smallest).unwrap();
    assert_eq!((report.countermodel.unwrap().worlds.len(), report.minimal), (3, Some(true)));
}

#[test]
fn without_an_answer_the_reason_says_what_was_tried() {
    // Only the naturals with their successor meet this, and no model of K is infinite.
    let sum = "D + unique + tree-like + ∃x ∀y ¬yRx";
    let report = in_sum("p", sum, |options| options.timeout_ms = 300.0).unwrap();
    let reason = report.reason.unwrap();
    assert!(report.verdict == Verdict::Unknown && reason.contains("lines, and no countermodel of up to"), "{reason}");
}

#[test]
fn damaged_evidence_is_rejected() {
    let rejects = |formula: &str, sum: &str, style, says: &str, damage: &dyn Fn(&mut Report)| {
        let mut report = answer(formula, sum, style);
        assert_eq!(verify(&report), Ok(true));
        damage(&mut report);
        let message = verify(&report).expect_err(says).message;
        assert!(message.contains(says), "{message}");
    };
    let by_frame = |report: &mut Report, change: &dyn Fn(&mut Line)| {
        change(report.tableau.as_mut().unwrap().lines.iter_mut().find(|line| line.rule == Rule::Frame).unwrap())
    };
    let (geach, wrong, classroom) = ("<>[]p -> []<>p", "follow by [frame]", Style::Classroom);
    rejects("@i ~<>i", "K + asymmetric", Style::Paper, wrong, &|report| by_frame(report, &|line| line.at = "j".into()));
    rejects(geach, "K + convergent", classroom, wrong, &|report| by_frame(report, &|line| line.from.truncate(1)));
    rejects(geach, "K + convergent", classroom, wrong, &|report| by_frame(report, &|line| line.condition = Some(1)));
    rejects(geach, "K + convergent", classroom, wrong, &|report| crate::checker::rename(report, "w3", "w0"));
    rejects("<>i & <>j -> @i (<>j | j) | @j <>i", "K + right-linear", classroom, wrong, &|report| {
        crate::checker::drop_alternative(report, Rule::Frame)
    });
    rejects(geach, "K + convergent", classroom, "no rule of K", &|report| report.frames.clear());
    rejects(geach, "K + convergent", classroom, "another name", &|report| {
        report.frames[0].name = Some(Condition::Dense)
    });
    rejects(geach, "K + convergent", classroom, "other frames", &|report| report.asked.as_mut().unwrap().terms.clear());
    rejects("p", "S4 + final", classroom, "cannot take", &|report| report.logic = Logic::S42);
    rejects("~(<>true & []<>true)", "I4 + dense", classroom, "is not dense", &|report| {
        report.countermodel.as_mut().unwrap().chains.fill(Chain::Both)
    });
    rejects("p", &format!("K + {geach}"), classroom, "not tied", &|report| {
        let Term::Axiom(tie) = &mut report.asked.as_mut().unwrap().terms[0] else { panic!("it is an axiom") };
        tie.refutations.clear();
    });
}

#[test]
fn hints_finish_a_tableau_with_conditions() {
    for (index, row) in table("own-known").iter().filter(|row| row["verdict"] == "V").enumerate().step_by(5) {
        let (logic, conditions) = split_logic(&row["logic"]).unwrap();
        let options = options(|options| {
            (options.conditions, options.style) = (conditions, [Style::Paper, Style::Classroom][index % 2])
        });
        let mut sheet = Worksheet::new(&row["formula"], logic, &options).unwrap();
        assert_eq!(crate::exercises::finish_by_hints(&mut sheet), Ok(Verdict::Valid), "{row:?}");
        let mut again = Worksheet::new(&row["formula"], logic, &options).unwrap();
        assert!(again.restore(&sheet.save()) && again.branch().is_none());
    }
}

#[test]
fn a_reader_is_told_what_a_conditions_rule_needs() {
    let options =
        options(|options| (options.conditions, options.style) = (vec!["convergent".into()], Style::Classroom));
    let mut sheet = Worksheet::new("<>[]p -> []<>p", Logic::K, &options).unwrap();
    assert_eq!(sheet.frame_rules(), [("Conv".into(), "from xRy and xRz: yRu and zRu, with u new".into())]);
    assert!(sheet.restore("1-notimp-1.3-dia-2-w1.5-notbox-3-w2"));
    let mut reply = |action, worlds: &[usize]| {
        sheet.attempt(&Move { branch: 7, action, lines: vec![4, 6], worlds: worlds.into() }, None)
    };
    assert_eq!(reply(Action::Frame(0), &[]).message, "[Conv]: Which world is u?");
    assert!(reply(Action::Frame(0), &[1]).message.starts_with("w1 is not new."));
    assert_eq!(reply(Action::Frame(0), &[3]).message, "[Conv] gives lines 8 and 9.");
}

#[test]
fn adding_a_condition_loses_no_proof_and_the_calculi_agree() {
    let sums = [
        "K + intransitive",
        "KB + unique",
        "K5 + asymmetric",
        "K4 + tree-like",
        "PO + left-linear",
        "I4 + dense",
        "GL + convergent",
        "STO + beginningless",
        "D45 + antisymmetric",
    ];
    for_all(400, 41, (problem(2, 3, 3), prop::sample::select(sums.to_vec())), |(formula, sum)| {
        let text = format!("{formula:?}");
        let verdicts = [Style::Paper, Style::Classroom].map(|style| {
            in_sum(&text, sum, |options| (options.style, options.timeout_ms) = (style, 300.0)).unwrap().verdict
        });
        prop_assert!(verdicts[0] == verdicts[1] || verdicts.contains(&Verdict::Unknown));
        prop_assert!(
            crate::proved(&text, split_logic(sum).unwrap().0).verdict != Verdict::Valid
                || verdicts[0] != Verdict::Invalid
        );
        Ok(())
    });
}
