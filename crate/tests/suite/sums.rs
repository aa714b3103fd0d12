//! The text of a logic: every word of it is used, and what is said of its frames is true.

use crate::conditions::in_sum;
use crate::generate::for_all;
use crate::written_models::with_stray_word;
use crate::{options, table};
use hybrid_tableau::*;
use proptest::prelude::*;

fn answer(formula: &str, sum: &str) -> Report {
    in_sum(formula, sum, |_| {}).unwrap_or_else(|error| panic!("{formula} in {sum}: {error}"))
}

fn text(report: &Report) -> String {
    render(report, Format::Text, None).unwrap()
}

#[test]
fn each_case_is_read_glossed_or_refused_as_the_table_says() {
    for row in table("sums") {
        let typed = if row["typed"].is_empty() { &row["formula"] } else { &row["typed"] };
        for style in [Style::Paper, Style::Classroom] {
            match in_sum(typed, &row["logic"], |options| options.style = style) {
                Err(error) => {
                    assert!(row["verdict"] == "E" && error.message.contains(&row["says"]), "{row:?}: {error}")
                }
                Ok(report) => {
                    assert_eq!(Ok(&report.reading), read(&row["formula"]).as_ref(), "{row:?}");
                    assert!(report.checked && (report.verdict == Verdict::Valid) == (row["verdict"] == "V"), "{row:?}");
                    assert!(row["warns"] != "gloss" || !report.glosses.is_empty(), "{row:?}");
                    assert!(row["warns"] != "yes" || !report.warnings.is_empty(), "{row:?}");
                }
            }
        }
    }
}

#[test]
fn the_usual_ways_to_name_a_class_are_read() {
    for (sum, class) in [
        ("Kt4", "K4"),
        ("KT4", "S4"),
        ("kt4", "S4"),
        ("K_t", "K"),
        ("Kt4.3", "K4.3"),
        ("K5D4", "D45"),
        (r"$\mathbf{S}_{4.3}$", "S4.3"),
        (r"\mathbb{N}", "N"),
        (r"\textsf{S4.1}", "S4 + final"),
        ("K + (T) + (4)", "S4"),
        ("K + T & B", "B"),
        ("S4 + .3", "S4 + right-linear"),
        ("S4 + .1", "S4 + final"),
        ("K + reflexive, symmetric, and transitive", "S5"),
        (r"K + \text{serial} \land \text{Euclidean}", "D5"),
        ("K + strict partial order + finite", "GL"),
        ("K + linear orders", "TO"),
        ("K + []<>p -> <>[]p + transitive", "D4 + final"),
        ("GL + []([]p -> p) -> []p", "GL"),
    ] {
        assert_eq!(answer("p", sum).class(), class, "{sum}");
    }
    for letters in 0..32 {
        let axioms: Vec<&str> = ["D", "T", "B", "4", "5"]
            .into_iter()
            .enumerate()
            .filter(|(bit, _)| letters >> bit & 1 == 1)
            .map(|(_, axiom)| axiom)
            .collect();
        let sum = [&["K"], &axioms[..]].concat();
        assert_eq!(sum.concat().parse(), Ok(answer("p", &sum.join(" + ")).logic), "{sum:?}");
    }
}

#[test]
fn a_word_is_never_taken_for_an_atom_of_an_axiom() {
    for (sum, place) in [
        ("K + not reflexive", "reflexive"),
        ("K + reflexive or symmetric", "reflexive"),
        ("K + symmetric and transitve", "transitve"),
        ("K + []p -> p & transitive", "transitive"),
        ("K + T -> B", "T"),
        ("K + foo -> bar", "foo"),
        ("K + (M)", "(M)"),
        ("K + M & W", "M"),
        ("K + total", "total"),
        ("K + (T) []p -> p", "(T)"),
        ("K + []<>p -> <>[]p", "[]<>p -> <>[]p"),
    ] {
        let error = in_sum("p", sum, |_| {}).map(|report| report.class()).expect_err(sum);
        assert_eq!(sum[error.bytes(sum)].trim(), place, "{sum}: {error}");
    }
    assert!("K44".parse::<Logic>().is_err());
}

#[test]
fn a_stray_word_in_a_logic_is_refused_or_changes_what_is_read() {
    for sum in [
        "K4 + dense and serial",
        "K + equivalence relation",
        "K + []p -> [] [] p + (B)",
        "K + forall x exists y (x R y and y R y)",
        "K + if xRy and yRz, then xRz",
        "K + ∀x ∃!y (x, y) ∈ R",
    ] {
        let read = |sum: &str| in_sum("⊤", sum, |_| {}).ok().map(|report| report.asked.unwrap().text());
        let right = read(sum);
        assert!(right.is_some(), "{sum}");
        for_all(150, 2, with_stray_word(sum), |changed| {
            prop_assert_ne!(&read(&changed), &right, "{}", changed);
            Ok(())
        });
    }
}

#[test]
fn a_class_without_frames_says_so_first() {
    for style in [Style::Paper, Style::Classroom] {
        for sum in ["T + irreflexive", "GL + serial", "I4 + reflexive"] {
            let report = in_sum("p", sum, |options| options.style = style).unwrap();
            let opening = format!("p\n{sum} has no frame, so every formula is valid there.");
            assert!(text(&report).starts_with(&opening) && !text(&report).contains("only 0"), "{}", text(&report));
            assert_eq!((report.class().as_str(), verify(&report)), (sum, Ok(true)));
        }
    }
}

#[test]
fn a_forged_question_does_not_verify() {
    let forged = |sum: &str, asked: &str| {
        let mut saved = serde_json::to_value(answer("Gp -> GGp", sum)).unwrap();
        saved["asked"] = serde_json::from_str(asked).unwrap();
        verify(&serde_json::from_value(saved).unwrap())
    };
    assert!(forged("R", r#"{"logic": "N", "terms": []}"#).is_err());
    assert!(forged("R", r#"{"logic": "STO", "terms": [{"name": "serial"}]}"#).is_err());
    assert!(forged("GL", r#"{"logic": "K4", "terms": [{"name": "irreflexive"}]}"#).is_err());
    assert_eq!(forged("I4D + dense", r#"{"logic": "I4", "terms": [{"name": "serial"}]}"#), Ok(false));
    assert_eq!(forged("I4D", r#"{"logic": "I4", "terms": [{"name": "serial"}], "empty": true}"#), Ok(false));
    assert_eq!(forged("I4D", r#"{"logic": "I4", "terms": [{"name": "serial"}]}"#), Ok(true));
    assert_eq!(verify(&answer("p", "STO + serial + beginningless + discrete")), Ok(true));
}

#[test]
fn no_sentence_claims_more_than_is_so() {
    let tptp = |sum| render(&answer("[]p -> p", sum), Format::Tptp, None).unwrap();
    assert!(tptp("GL").contains("exactly if") && tptp("I4 + dense").contains("exactly if"));
    assert!(!tptp("GL + dense").contains("exactly if") && !tptp("GL + dense").contains("enough"));
    assert!(text(&answer("Fp -> FFp", "R")).contains("This proof uses only density."));
    assert!(answer("p", "S4 + []<>p -> <>[]p").warnings[0].contains("not checked here"));
}

#[test]
fn a_correspondence_is_about_the_whole_class() {
    let defined = |formula: &str, sum: &str| {
        let (logic, conditions) = split_logic(sum).unwrap();
        let found = correspond(formula, logic, &options(|options| options.conditions = conditions)).unwrap();
        (render_correspondence(&found, Format::Text, None, View::default()).unwrap(), found)
    };
    let loeb = "[]([]p -> p) -> []p";
    for (formula, sum, headline) in [
        ("[]([]p -> q) | []([]q -> p)", "S4 + right-linear", "Valid on all frames of S4 + right-linear."),
        (
            "[]p -> p",
            "K + shift-reflexive",
            "Among the frames of K + shift-reflexive, valid on just the ones that are reflexive.",
        ),
        (loeb, "GL", "Valid on all finite strict partial orders (GL)."),
        (loeb, "S4", "Among the preorders (S4), valid on none."),
        ("p -> []p", "K", "Valid on just the frames that are coreflexive."),
        ("<>p -> []p", "K", "Valid on just the frames that are partially functional."),
        ("<>p <-> []p", "K", "Valid on just the frames that are functional."),
    ] {
        let (text, found) = defined(formula, sum);
        assert!(text.contains(headline) && verify_correspondence(&found) == Ok(true), "{text}");
    }
    let (_, mut found) = defined("[]([]p -> q) | []([]q -> p)", "S4 + right-linear");
    found.frames.clear();
    assert!(verify_correspondence(&found).is_err());
    assert!(defined("H(Hp -> p) -> Hp", "K").1.known.unwrap().contains("descending"));
}
