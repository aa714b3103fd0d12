//! Propositional TPTP problems as input.

use crate::{options, proved};
use hybrid_tableau::*;

#[test]
fn the_axioms_imply_the_conjecture() {
    let problem = "\u{feff}% Status = {a, b}\r\n/* two\nlines */ fof(1, axiom, (a <= b), file('x.p', f(1))).\r\n\
        fof('the second', hypothesis, ~ ~ b & $true & (c ~| 'd')).\nfof(goal, conjecture, (a <~> i) | (a <=> i) | $false).";
    let reading = "(b → a) ∧ (¬¬b ∧ ⊤ ∧ ¬(c ∨ d)) → ¬(a ↔ §i) ∨ (a ↔ §i) ∨ ⊥";
    assert_eq!(read(problem).as_deref(), Ok(reading));
    assert_eq!([Logic::K, Logic::IPC].map(|logic| proved(problem, logic).verdict), [Verdict::Valid, Verdict::Invalid]);
    assert_eq!(entries(problem).len(), 1);
}

#[test]
fn a_word_that_is_an_operator_elsewhere_is_an_atom_here() {
    let report = proved("fof(c, conjecture, (box & v & p_1 & true) => (p1 | not)).", Logic::K);
    assert_eq!(report.propositions, ["box", "v", "p_1", "true", "p1", "not"]);
    assert_eq!((report.verdict, verify(&report)), (Verdict::Invalid, Ok(true)));
}

#[test]
fn anything_else_is_refused_by_name_at_its_place() {
    for (text, place, words) in [
        ("fof(c, conjecture, ![X]: p).", "!", "quantifier"),
        ("fof(c, conjecture, p(a)).", "p", "predicate"),
        ("fof(c, conjecture, a = b).", "=", "equality"),
        ("fof(c, conjecture, P).", "P", "variable"),
        ("cnf(c, axiom, p | q).", "cnf", "`cnf` is not read"),
        ("include('Axioms/SYN000.ax').", "include", "`include` is not read"),
        ("fof(c, negated_conjecture, p).", "negated_conjecture", "role"),
        ("fof(c, conjecture, p). fof(d, conjecture, q).", "conjecture", "second conjecture"),
        ("fof(c, conjecture, p & q | r).", "|", "needs brackets"),
        ("fof(c, conjecture, p => q => r).", "=>", "needs brackets"),
        ("fof(a, axiom, p).", ".", "no conjecture"),
        ("fof(c, conjecture, p). q", "q", "Expected `fof`"),
    ] {
        let error = prove(text, Logic::IPC, &options(|_| {})).expect_err(text);
        assert!(&text[error.bytes(text)] == place && error.message.contains(words), "{text}: {error:?}");
    }
    let deep = format!("fof(c, conjecture, {}p{}).", "(~".repeat(MAX_DEPTH), ")".repeat(MAX_DEPTH));
    assert_eq!(read(&deep).unwrap_err().kind, ErrorKind::Limit);
}
