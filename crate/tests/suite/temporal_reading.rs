//! Formulas of LTL, and traces, as people write them.

use crate::{options, proved, table};
use hybrid_tableau::{Error, Logic, check_text, prove, read_in, read_model, verify};

fn read(text: &str) -> Result<String, Error> {
    read_in(text, Logic::LTL, &options(|_| {}))
}

#[test]
fn what_is_pasted_gets_its_reading_or_its_refusal() {
    for row in table("orders-pasted") {
        let (typed, logic) = (row["typed"].replace('⏎', "\n"), row["logic"].parse().unwrap());
        match prove(&typed, logic, &options(|_| {})) {
            Err(error) => {
                assert!(row["verdict"] == "E" && error.message.to_lowercase().contains(&row["says"]), "{error}")
            }
            Ok(report) => {
                assert_eq!(report.reading, proved(&row["formula"], logic).reading);
                assert_eq!(report.verdict.has_model(), row["verdict"] == "I", "{typed}");
                assert!(row["warns"].is_empty() || !report.glosses.is_empty(), "{typed}");
            }
        }
    }
}

#[test]
fn each_spelling_has_its_reading_which_reads_back() {
    for (typed, reading) in [
        ("LTLSPEC NAME safe := G !(a & b);", "G¬(a ∧ b)"),
        ("ltl live { [] (a -> <> b) }", "G(a → F b)"),
        (r"p\mathcal{U}q", "p U q"),
        (r"req\mathbin{\mathsf{W}}ack", "req W ack"),
        (r"\mathsf{G}(req \to \mathsf{F}ack)", "G(req → F ack)"),
        (r"\bigcirc^{2} p \land \ominus q", "XX p ∧ Y q"),
        ("X^3 p & X[!] q & X[p U q]", "XXX p ∧ X q ∧ X(p U q)"),
        (r"p /\ q \/ r", "(p ∧ q) ∨ r"),
        ("always (p implies next q) and (a weakuntil b)", "G(p → X q) ∧ (a W b)"),
        ("wXp & WX q & GwX r", "wX p ∧ wX q ∧ GwX r"),
        ("G p U q & r", "(G p U q) ∧ r"),
        ("(a) U (b)", "a U b"),
        ("Fv -> G v U v", "F v → G v U v"),
        ("v v R v S v (p U v)", "v ∨ R ∨ S ∨ (p U v)"),
        ("A U (B)", "A U B"),
        ("R1: R S T", "R S T"),
        ("p 𝒰 q", "p U q"),
        ("[-]p | ◆q", "H p ∨ O q"),
        ("@i p & i & j & #k", "@i p ∧ #i ∧ j ∧ #k"),
        ("§G & §Fp & FULL & XOR", "§G ∧ §Fp ∧ FULL ∧ XOR"),
    ] {
        assert_eq!(read(typed).as_deref(), Ok(reading), "{typed}");
        assert_eq!(read(reading).as_deref(), Ok(reading));
    }
}

#[test]
fn a_word_that_could_be_read_in_two_ways_gets_a_warning() {
    for (typed, reading) in [
        ("G(req -> Fack)", "G(req → Fack)"),
        ("G(req -> Freq)", "G(req → F req)"),
        ("pUq", "p U q"),
        ("Go", "G o"),
        ("a U b U c", "a U (b U c)"),
        ("i: p", "p"),
        ("G next", "G§next"),
    ] {
        let report = proved(typed, Logic::LTL);
        assert_eq!((report.reading.replace("G §", "G§"), report.warnings.len()), (reading.to_owned(), 1), "{typed}");
    }
    assert!(proved("GFXa & (a U b) U c", Logic::LTL).warnings.is_empty());
}

#[test]
fn what_ltl_lacks_is_refused_by_name_at_its_place() {
    for (typed, place, words) in [
        ("p -> AG p", "AG", "path quantifier"),
        ("E[p U q]", "E", "path quantifier"),
        ("EXp", "EXp", "path quantifier"),
        ("∀□p", "∀", "path quantifier"),
        ("SPEC G p", "SPEC", "CTL"),
        ("q & F[0,5] p", "F[0,5]", "bounded"),
        ("G<=3 p", "G<=3", "bounded"),
        ("p U_{[1,2]} q", "U_{[1,2]}", "bounded"),
        (r"\Diamond_{\leq 3} p", r"\Diamond_{\leq 3}", "bounded"),
        ("{a;b}[]-> c", "[]->", "regular expression"),
        ("{a[*]} |=> b", "[*", "regular expression"),
        ("G(state = busy)", "=", "compares"),
        ("p M q", "M", "strong release"),
        ("P p", "P", "`O`"),
        ("G F", "F", "Expected a formula"),
        ("p |=_g q", "|=_g", "first instant"),
        ("LTLSPEC p\nLTLSPEC  q", "LTLSPEC", "second claim"),
    ] {
        let error = read(typed).unwrap_err();
        assert!(&typed[error.bytes(typed)] == place && error.message.contains(words), "{typed}: {error:?}");
    }
}

#[test]
fn another_logic_points_to_ltl() {
    for typed in ["X p", "p U q", "○p", "Yp", "p until q"] {
        assert_eq!(prove(typed, Logic::S4, &options(|_| {})).unwrap_err().logic, Some("LTL"), "{typed}");
    }
    assert_eq!(proved("[]p -> p", Logic::N).glosses[0].logic, Some(Logic::LTL));
    assert!(proved("X p", Logic::LTLF).glosses[0].meaning.contains("must exist"));
}

#[test]
fn a_trace_is_asked_about_in_the_ways_that_books_do() {
    for (text, logic, is_so) in [
        ("{p} ({q})^ω ⊨ p U q", Logic::LTL, true),
        ("({p})^ω ⊨ G p", Logic::LTL, true),
        ("{p}^w |= G p", Logic::LTL, true),
        ("{p} {q} |= X wX false", Logic::LTLF, true),
        ("\\sigma = \\{p\\}\\emptyset(\\{q\\})^\\omega\n\\sigma \\models FGq", Logic::LTL, true),
        ("{p}^3 {q}^w\nw, 3 |= q & Y p", Logic::LTL, true),
        ("({p} ∅)^{ω}\n(σ, 101) ⊨ p", Logic::LTL, false),
        ("{#i} ({p, ~q})^ω\n7 |= O #i", Logic::LTL, true),
        ("{i}, ({})^ω\nM ⊨ i & X G ~i", Logic::LTL, true),
        ("W = {a, b, c}; R = {(a, c), (c, b), (b, a)}; V(p) = {b}\nM ⊨ X X p", Logic::LTL, true),
        ("{p} ({q})^ω ⊨ []q", Logic::N, true),
        ("{p} ({q})^ω ⊨ []q", Logic::LTL, false),
    ] {
        let found = check_text(text, logic, &options(|_| {})).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!((found.ok, found.finding.is_some()), (is_so, true), "{text}");
    }
}

#[test]
fn a_model_that_is_no_trace_of_the_logic_has_no_value() {
    for (text, logic, words) in [
        ("{p} {q} ⊨ p", Logic::LTL, "must go on for ever"),
        ("({p})^ω ⊨ p", Logic::LTLF, "must end"),
        ("W = {a, b, c}; R = {(a, b), (a, c), (b, c), (c, c)}\nM ⊨ p", Logic::LTL, "does not branch"),
        ("({#i})^ω ⊨ #i", Logic::LTL, "in the loop"),
    ] {
        let found = check_text(text, logic, &options(|_| {})).unwrap();
        assert!(!found.ok && found.finding.is_none() && found.reason.unwrap().contains(words), "{text}");
    }
}

#[test]
fn every_word_of_a_trace_is_used_or_refused() {
    let words = ["{p}", "{", "p", ",", "q", "}", "(", "∅", "{q}", ")", "^", "ω"];
    assert_eq!(read_model(&words.join(" "), &[]).unwrap().worlds.len(), 4);
    for (place, stray) in (0..=words.len()).flat_map(|place| ["zebra", "…", "7"].map(|stray| (place, stray))) {
        let text = [&words[..place], &[stray], &words[place..]].concat().join(" ");
        assert!(read_model(&text, &[]).is_err(), "{text}");
    }
    for text in ["({p})^ω {q}", "({p}) {q}", "{p}^0", "{p, ~p}", "{p}^99999", "({p})^", "{p} {q} ..."] {
        assert!(read_model(text, &[]).is_err(), "{text}");
    }
}

#[test]
fn a_raised_letter_after_a_modality_is_never_read_as_a_name() {
    let options = options(|_| {});
    for logic in [Logic::K, Logic::LTL] {
        for typed in ["□ᵃp → p", "□ ⁿp", "□ˉp", "Gⁿp → p", "Gⁿ → p", "F ⁱL", "Xᵏp", "Kᵃp"] {
            let error = read_in(typed, logic, &options).expect_err(typed);
            assert!(error.message.contains("raised letter"), "{typed} in {logic}: {error}");
        }
        for (typed, reading) in [("pⁿ ∧ qᵏ", "pⁿ ∧ qᵏ"), ("¬§ⁿ", "¬§ⁿ")] {
            assert_eq!(read_in(typed, logic, &options).unwrap(), reading);
        }
    }
}

#[test]
fn a_mark_of_strength_is_not_taken_for_a_negation() {
    for typed in ["X! p", "G(p -> next! q)", "p U! q", "p until! q", "eventually!(p)"] {
        assert!(read(typed).expect_err(typed).message.contains("PSL"), "{typed}");
    }
    assert_eq!(read("X!p & X !(q) & G! r & p U!q").unwrap(), "X¬p ∧ X¬q ∧ G¬r ∧ (p U ¬q)");
}

#[test]
fn nothing_between_a_trace_and_its_turnstile_is_passed_over() {
    for text in [
        "{p} {q}* ⊨ F q",
        "{p} {q}+ F q",
        "{p} ({q})^ω - ⊨ F q",
        "σ = {p} ({q})^ω\nσ * ⊨ q",
        "σ = {p} ({q})^ω\nσ_1 ⊨ q",
        "σ = {p} ({q})^ω\nπ ⊨ q",
        "{p} ({q})^ω\nσ_1 ⊨ q",
    ] {
        assert!(check_text(text, Logic::LTL, &options(|_| {})).is_err(), "{text}");
    }
    assert!(check_text("σ_1 = ({q})^ω\n- σ_1 ⊨ q", Logic::LTL, &options(|_| {})).unwrap().ok);
}

/// A result holds only its reading, so that must stand for the formula whatever its atoms are called.
#[test]
fn a_result_verifies_with_any_short_name_as_an_atom() {
    let letters = ["", "G", "F", "X", "U", "V", "K", "A", "T", "w", "v", "p", "i", "n", "1", "_", "μ"];
    let names = letters.iter().flat_map(|a| letters.iter().flat_map(move |b| letters.map(|c| format!("{a}{b}{c}"))));
    let words =
        ["next", "until", "once", "nec", "forall", "down", "CLpp", "boxp", "pvq", "begin", "fof", "xor", "LTLSPEC"];
    let (options, mut faults) = (options(|_| {}), Vec::new());
    for name in names.chain(words.map(String::from)) {
        for (logic, shape) in
            [(Logic::K, "§?"), (Logic::K, "H§? -> §? & p"), (Logic::LTL, "§?"), (Logic::LTL, "(G§? U §?) & (§? U p)")]
        {
            let Ok(report) = prove(&shape.replace('?', &name), logic, &options) else { continue };
            if verify(&report) != Ok(true) {
                faults.push(format!("{} in {logic}", report.reading));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
