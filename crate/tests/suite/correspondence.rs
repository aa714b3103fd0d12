//! The condition that a formula defines.

use crate::brute_force::is_valid_on;
use crate::generate::{ALL_WAYS, FUTURE, Formula, for_all, formula};
use crate::{options, table};
use hybrid_tableau::*;
use proptest::prelude::*;
use proptest::strategy::Strategy;

fn defined(formula: &str, logic: Logic) -> Correspondence {
    correspond(formula, logic, &options(|_| {})).unwrap_or_else(|error| panic!("{formula}: {error}"))
}

fn atoms(sentence: &str) -> usize {
    sentence.matches(['R', '=', '≠']).count()
}

#[test]
fn the_axioms_get_the_conditions_of_the_books() {
    for row in table("axioms") {
        let (found, book) = (defined(&row["formula"], Logic::K), row["condition"].as_str());
        assert!(book == "?" || found.checked == (book != "none"), "{row:?}");
        match (Condition::named(book), book) {
            (Some(name), _) => assert_eq!((found.sentence.as_deref(), found.names), (name.sentence(), vec![name])),
            (_, "none" | "?" | "any") => {}
            _ => assert!(atoms(&found.sentence.unwrap()) <= atoms(book), "{row:?}"),
        }
    }
}

#[test]
fn a_sentence_reads_as_a_book_has_it() {
    for (formula, logic, sentence) in [
        ("[][]p -> p", Logic::K, "∀x ∃y (xRy ∧ yRx)"),
        ("<>([]p & q) -> [](<>p | q)", Logic::K, "∀x ∀y ∀z (xRy ∧ xRz → y = z ∨ ∃u (yRu ∧ zRu))"),
        ("[][]false", Logic::K, "∀x ∀y ∀z ¬(xRy ∧ yRz)"),
        ("p <-> []p", Logic::K, "∀x xRx ∧ ∀x ∀y (xRy → x = y)"),
        ("<>([][]p & []p & p) -> p", Logic::K, "∀x ∀y (xRy → yRx ∨ ∃z (yRz ∧ zRx))"),
        ("<>([]p & p) -> p", Logic::K, "∀x ∀y (xRy → yRx)"),
        ("[]([]p <-> q) -> p", Logic::K, "⊥"),
        ("p <-> []p", Logic::T, "∀x ∀y (xRy → x = y)"),
        ("[]p -> p & [][]p", Logic::K4, "∀x xRx"),
        ("<>[]p -> []<>p", Logic::S5, "⊤"),
    ] {
        let found = defined(formula, logic);
        assert_eq!((found.sentence.as_deref(), found.checked), (Some(sentence), true), "{formula}");
    }
    assert_eq!(defined("<>p <-> []p", Logic::K).names, [Condition::Serial, Condition::Unique]);
}

#[test]
fn the_second_direction_is_put_as_a_lecturer_would() {
    let text =
        render_correspondence(&defined("<>[]p -> []<>p", Logic::K), Format::Text, None, View::default()).unwrap();
    let recipe = "Suppose that xRy and xRz, but y and z have no common successor. Let p be true at just the successors of y. \
                  Then the formula is false at x.";
    assert!(text.contains(recipe), "{text}");
}

#[test]
fn a_famous_axiom_without_a_condition_is_known_in_any_guise() {
    for (formula, name) in
        [("<>q -> <>(q & []~q)", "Löb"), ("[]([](r -> []r) -> r) -> r", "Grzegorczyk"), ("<>([]q | []~q)", "McKinsey")]
    {
        let found = defined(formula, Logic::K);
        assert!(found.sentence.is_none() && found.known.unwrap().contains(name), "{formula}");
        assert!(found.reason.unwrap().contains("does not show that there is none"));
        assert_eq!(
            found.samples.iter().map(|sample| sample.valid).collect::<Vec<_>>(),
            [true, true, true, false, false, false]
        );
    }
    assert_eq!(defined("p & A(p -> []p) -> A p", Logic::K).known, None);
}

#[test]
fn cases_that_multiply_end_in_no_sentence() {
    let choices: Vec<String> =
        (0..24).map(|index| format!("(<>p{index} | <>q{index}) & (<>~p{index} | <>~q{index})")).collect();
    let found = defined(&format!("~({})", choices.join(" & ")), Logic::K);
    assert!(found.sentence.is_none() && found.stats.steps < 30_000_000, "{:?}", found.stats);
    assert!(defined(&format!("{}p -> p", "[]".repeat(5000)), Logic::K).reason.unwrap().contains("nested"));
}

#[test]
fn damaged_evidence_is_rejected() {
    let rejects = |says: &str, damage: &dyn Fn(&mut Correspondence)| {
        let mut found = defined("[]p -> [][]p", Logic::K);
        assert_eq!(verify_correspondence(&found), Ok(true));
        damage(&mut found);
        let message = verify_correspondence(&found).expect_err(says).message;
        assert!(message.contains(says), "{message}");
    };
    rejects("names do not say", &|found| found.names = vec![Condition::Dense]);
    rejects("assumes too much", &|found| (found.sentence, found.names) = (Some("∀x xRx".into()), vec![]));
    rejects("assumes too much", &|found| found.proof = Some(crate::proved("[]p -> [][]p", Logic::S4)));
    rejects("another formula", &|found| found.refutations[0].valuation[0].1 = "⊤".into());
    rejects("another formula", &|found| found.refutations[0].root = "y".into());
    rejects("a proof is missing", &|found| found.refutations[0].proof.tableau = None);
    rejects("true at the root", &|found| found.refutations[0].model.as_mut().unwrap().edges.clear());
}

/// An evaluator for printed sentences that shares nothing with the prover. It reads one part from the front of `text`.
fn value(text: &mut &str, sees: &[u8], worlds: &[(&str, usize)]) -> bool {
    fn eat(text: &mut &str, sign: &str) -> bool {
        text.trim_start().strip_prefix(sign).map(|rest| *text = rest).is_some()
    }
    fn variable<'a>(text: &mut &'a str) -> &'a str {
        let rest = text.trim_start();
        let (name, rest) = rest.split_at(1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count());
        *text = rest;
        name
    }
    if let Some(sign) = ["∀", "∃", "¬", "⊤", "⊥", "("].into_iter().find(|sign| eat(text, sign)) {
        return match sign {
            "∀" | "∃" => {
                let (name, body) = (variable(text), *text);
                let mut at = |world| {
                    *text = body;
                    value(text, sees, &[worlds, &[(name, world)]].concat())
                };
                (0..sees.len()).any(|world| at(world) == (sign == "∃")) == (sign == "∃")
            }
            "¬" => !value(text, sees, worlds),
            "(" => {
                let mut so_far = value(text, sees, worlds);
                while let Some(sign) = ["∧", "∨", "→"].into_iter().find(|sign| eat(text, sign)) {
                    let mut next = value(text, sees, worlds);
                    // What follows an arrow is one conjunction or one disjunction.
                    while let Some(inner) = ["∧", "∨"].into_iter().find(|inner| sign == "→" && eat(text, inner)) {
                        next = if inner == "∧" {
                            next & value(text, sees, worlds)
                        } else {
                            next | value(text, sees, worlds)
                        };
                    }
                    so_far = if sign == "∧" { so_far & next } else { (so_far != (sign == "→")) | next };
                }
                assert!(eat(text, ")"));
                so_far
            }
            _ => sign == "⊤",
        };
    }
    let world = |name: &str| worlds.iter().rfind(|(known, _)| *known == name).unwrap().1;
    let left = world(variable(text));
    let sign = ["R", "=", "≠"].into_iter().find(|sign| eat(text, sign)).unwrap();
    let right = world(variable(text));
    if sign == "R" { sees[left] >> right & 1 == 1 } else { (left == right) == (sign == "=") }
}

fn holds_against_frames(formula: &Formula, frames: &[u16]) -> Result<bool, TestCaseError> {
    let found = defined(&format!("{formula:?}"), Logic::K);
    let Some(sentence) = &found.sentence else { return Ok(false) };
    prop_assert!(found.checked, "{}", sentence);
    let small = (1..=2).flat_map(|size| (0..1 << (size * size)).map(move |code| (size, code)));
    for (size, code) in
        small.chain(frames.iter().zip([3, 3, 3, 4].into_iter().cycle()).map(|(&code, size)| (size, code)))
    {
        let sees: Vec<u8> = (0..size).map(|world| (code >> (size * world)) as u8 % (1 << size)).collect();
        prop_assert_eq!(
            value(&mut &*format!("({sentence})"), &sees, &[]),
            is_valid_on(formula, &sees),
            "{} on {:?}",
            sentence,
            sees
        );
    }
    Ok(true)
}

#[test]
fn a_sentence_holds_of_just_the_frames_on_which_a_random_formula_is_valid() {
    let any_shape = || prop_oneof![formula(2, 3, FUTURE), formula(2, 3, ALL_WAYS)].prop_map(Box::new);
    let implication = (any_shape(), any_shape()).prop_map(|(a, b)| Formula::Binary('→', a, b));
    let with_sentence = std::cell::Cell::new(0);
    for_all(300, 42, (implication, prop::collection::vec(any::<u16>(), 8)), |(formula, frames)| {
        holds_against_frames(&formula, &frames).map(|found| with_sentence.set(with_sentence.get() + u32::from(found)))
    });
    assert!(with_sentence.get() > 250, "only {with_sentence:?} have a sentence");
}
