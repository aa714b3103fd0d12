//! Models as text, and the claims that stand beside them.

use crate::generate::for_all;
use crate::{options, table};
use hybrid_tableau::*;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::Strategy;

/// Words that mean something somewhere, and some that mean nothing.
pub const STRAY_WORDS: [&str; 16] = [
    "foo",
    "not",
    "reflexive",
    "Edges",
    "except",
    "only",
    "z",
    "Q",
    "7",
    "w9",
    "or",
    "R",
    "W",
    "closure",
    "Γ",
    "unless",
];

/// The text with a word put in at one of its spaces, or at an end.
pub fn with_stray_word(text: &'static str) -> impl Strategy<Value = String> {
    let spaces = text.match_indices([' ', '\n']).map(|(place, _)| place);
    let places: Vec<usize> = spaces.chain([0, text.len()]).collect();
    (select(&STRAY_WORDS[..]), any::<Index>()).prop_map(move |(word, place)| {
        let (before, after) = text.split_at(*place.get(&places));
        format!("{before} {word} {after}")
    })
}

fn checked(text: &str, logic: Logic) -> Result<Inspection, Error> {
    check_text(text, logic, &options(|_| {}))
}

#[test]
fn each_case_is_judged_as_the_table_says() {
    for row in table("models") {
        let found = checked(&row["typed"].replace('⏎', "\n"), row["logic"].parse().unwrap());
        let answer = found.as_ref().map_or("E", |found| if found.ok { "yes" } else { "no" });
        assert!(row["so"].split('|').any(|allowed| allowed == answer), "{}: {found:?}", row["name"]);
        assert!(row["warns"].is_empty() || !found.unwrap().warnings.is_empty(), "{}", row["name"]);
    }
}

#[test]
fn a_stray_word_in_a_model_is_refused_or_changes_what_is_read() {
    for text in [
        "W = {a, b, c}\nR = {(a, b), (b, c)}\nV(p) = {b} and V(q) = ∅",
        "Let M = (W, R, V) with W = {u, v}, R = W × W and V(p) = W.",
        "a -> b {p, q} -> c\nc -> a",
        "W = {a, b}; aRb; R(b, a); Rbb; V(a) = {p}; V(b) = {p, q}",
        "- $W = \\set{1, 2}$\n- $R = \\set{(1, 2)}$\n- $V(p, 1) = 1$",
    ] {
        let read = |text: &str| read_model(text, &[]);
        let right = read(text).unwrap();
        for_all(400, 1, with_stray_word(text), |changed| {
            prop_assert_ne!(read(&changed), Ok(right.clone()), "{}", changed);
            Ok(())
        });
    }
}

#[test]
fn a_refusal_points_at_the_word_that_is_not_understood() {
    for (text, place) in [
        ("W = {a, b}\nreflexive\nM, a ⊨ p", "reflexive"),
        ("W = {a, b}; R = {(a, b)} closure\nM, a ⊨ p", "closure"),
        ("W = {a, b}; R = {(a, c)}\nM, a ⊨ p", "c"),
    ] {
        let error = checked(text, Logic::K).unwrap_err();
        assert_eq!(&text[error.bytes(text)], place, "{text}: {error}");
    }
    assert_eq!(checked("[]p -> p", Logic::K).unwrap_err().kind, ErrorKind::Input);
}

#[test]
fn a_claim_about_a_model_or_a_frame_says_what_is_the_case() {
    let finding = |claim: &str| {
        let found = checked(&format!("W = {{a, b}}; aRb; V(p) = {{a}}\n{claim}"), Logic::K).unwrap();
        (found.ok, found.finding.unwrap())
    };
    assert_eq!(finding("b ⊨ p"), (false, "The formula is false at b.".into()));
    assert_eq!(finding("M ⊨ p"), (false, "The formula is false at b.".into()));
    assert_eq!(finding("M ⊭ p"), (true, "The formula is false at b.".into()));
    assert_eq!(finding("M ⊨ □¬p"), (true, "The formula is true at every world.".into()));
    assert_eq!(finding("F ⊨ □□⊥"), (true, "The formula is valid on this frame.".into()));
    let (is_so, words) = finding("F ⊨ □¬p");
    assert!(!is_so && words.contains("false at a with V(p) = {b}"), "{words}");
}

#[test]
fn the_edges_that_a_logic_adds_are_named() {
    let whole = checked("R = {(1, 2), (2, 3)}\nM, 1 ⊨ p", Logic::I4).unwrap();
    assert_eq!(whole.added_edges, [("1".into(), "3".into())]);
    assert!(whole.warnings[0].contains("the edge (1, 3), which I4 adds"), "{:?}", whole.warnings);

    let path = checked("a -> b -> c\nM, a ⊨ p", Logic::I4).unwrap();
    assert!(path.warnings.is_empty() && path.glosses[0].to_string().contains("(a, c)"), "{path:?}");
    assert_eq!(checked("R = {(1, 2), (2, 3)}\nM, 1 ⊨ p", Logic::K).unwrap().added_edges, []);
}

#[test]
fn a_model_above_a_formula_is_no_premise_of_it() {
    let report = prove("W = {a}; V(p) = {a}\np", Logic::K, &options(|_| {})).unwrap();
    assert!(report.verdict == Verdict::Invalid && report.warnings[0].contains("no part in this answer"));
    assert!(prove("W = {a}; V(p) = {a}\na ⊨ p", Logic::K, &options(|_| {})).is_err());
}

#[test]
fn paths_above_a_formula_are_a_model_only_if_they_can_be_nothing_else() {
    assert!(checked("a -> b {p}\na -> c\n[]p", Logic::K).unwrap().ok);
    assert!(checked("a ≤ b\nF ⊨ []p -> p", Logic::K).unwrap().ok);
    assert!(prove("p -> q\nr", Logic::K, &options(|_| {})).is_err());
    assert_eq!(read("p -> {q}\n& r").as_deref(), Ok("p → q ∧ r"));
}

#[test]
fn a_long_valuation_is_read_whole() {
    let lines: String = (0..90_000).map(|number| format!("V(q{number}) = {{a}}\n")).collect();
    assert!(checked(&format!("W = {{a}}\n{lines}M, a ⊨ q0 ∧ q89999"), Logic::K).unwrap().ok);
}

#[test]
fn a_closure_is_written_out_on_many_worlds_and_refused_beyond_a_million_edges() {
    let order = |worlds: usize| Vec::from_iter((0..worlds).map(|world| format!("w{world}"))).join(" ≤ ");
    assert_eq!(read_model(&order(300), &[]).unwrap().edges.len(), 300 * 301 / 2);
    assert_eq!(read_model(&order(2000), &[]).unwrap_err().kind, ErrorKind::Limit);
}

#[test]
fn a_refusal_quotes_a_sign_as_it_was_typed() {
    for (text, quoted) in [("a < b", "`<` "), ("W = {a}; V(p) = W-{a}", "`-` "), ("R = {(a, b)}* and a", "`*` ")] {
        let error = read_model(text, &[]).unwrap_err();
        assert!(error.message.starts_with(quoted), "{error}");
    }
}

#[test]
fn a_claim_that_is_not_understood_is_never_read_as_an_argument() {
    let below_a_model = |claim| checked(&format!("W = {{a, b}}, R = {{(a, b)}}, V(p) = {{b}}\n{claim}"), Logic::K);
    for (claim, problem) in [
        ("M, a ⊨ p and M, b ⊨ p", "second claim"),
        ("M, a ⊨ p\nM, b ⊨ p", "second claim"),
        ("not M, a ⊨ p", "`a` is a world"),
        ("a, b ⊨ p", "`a` is a world"),
        ("M^b ⊨ p", "`b` is a world"),
        ("M_b ⊨ p", "at one of its worlds"),
        ("x ⊨ p", "no world"),
    ] {
        let error = below_a_model(claim).expect_err(claim);
        assert!(error.message.contains(problem), "{claim}: {error}");
    }
    for (claim, is_so) in [("(F, V), b ⊨ p", true), ("F, V, a ⊨ p", false), ("(F, V) ⊨ □p", true)] {
        let found = below_a_model(claim).unwrap();
        assert_eq!((found.pointed, found.ok), (true, is_so), "{claim}");
    }
    let argument = below_a_model("□p, ◇p ⊨ p").unwrap();
    assert!(argument.ok && !argument.pointed);
}
