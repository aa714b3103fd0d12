//! Lines as a course writes them: labels, turnstiles, and operators in letters.

use crate::{options, prove_with, proved, table};
use hybrid_tableau::{ErrorKind, Format, Logic, Verdict, check, compare, prove, read, read_with, render};

#[test]
fn each_pasted_line_gets_its_reading_and_verdict_or_is_refused() {
    for row in ["spellings", "pasted", "tense-pasted"].into_iter().flat_map(table) {
        let cells = Logic::ALL.iter().filter_map(|&logic| Some((logic, row.get(logic.name())?.as_str())));
        for (logic, cell) in cells.filter(|(_, cell)| !cell.is_empty()) {
            match prove(&row["typed"], logic, &options(|_| {})) {
                Err(error) => assert_eq!(cell, "E", "{}: {error}", row["name"]),
                Ok(report) => {
                    assert_eq!(cell, if report.verdict == Verdict::Valid { "V" } else { "I" }, "{}", row["name"]);
                    assert_eq!(Ok(report.reading), read(&row["formula"]), "{}", row["name"]);
                    assert!(row.get("warns").is_none_or(String::is_empty) || !report.warnings.is_empty());
                }
            }
        }
    }
}

#[test]
fn what_a_release_read_rightly_keeps_its_reading() {
    let rows = table("readings");
    assert!(rows.len() > 2000);
    for row in rows {
        let report = prove_with(&row["typed"], Logic::K, |options| options.timeout_ms = 0.0);
        assert_eq!(report.reading, row["reading"], "{}", row["typed"]);
    }
}

/// Each line is `typed ⟹ reading` in the logic T. A `!` after the reading means that there is a warning.
fn reads(lines: &str) {
    for (typed, expected) in lines.trim().lines().map(|line| line.trim().split_once("  ⟹  ").unwrap()) {
        let report = proved(typed, Logic::T);
        assert_eq!(
            format!("{}{}", report.reading, if report.warnings.is_empty() { "" } else { " !" }),
            expected,
            "{typed}"
        );
        assert_eq!(read(&report.reading), Ok(report.reading));
    }
}

/// Each line is `typed ⟹ place ⟹ part of the message`.
fn refuses(lines: &str) {
    for line in lines.trim().lines() {
        let [typed, place, words] = line.trim().split("  ⟹  ").collect::<Vec<_>>()[..] else { panic!("{line}") };
        let error = prove(typed, Logic::T, &options(|_| {})).expect_err(typed);
        assert!(&typed[error.bytes(typed)] == place && error.message.contains(words), "{typed}: {error:?}");
    }
}

#[test]
fn labels_are_dropped() {
    reads(
        r#"
        1. (a) T: []p -> p  ⟹  □p → p !
        {\bf T}: \Box p  ⟹  □p !
        \item[(T)] $\Box p$  ⟹  □p
        \textbf{(K$\Diamond$)}~$p$  ⟹  p
        (L\"ob) p  ⟹  p
        (self-dual) p  ⟹  p !
        (.3): p  ⟹  p
        iv) p  ⟹  p
        Exercise 3.1. p  ⟹  p
        Axiom T: p  ⟹  p
        • p  ⟹  p
        (1) |- p  ⟹  p
        (T) ~p  ⟹  ¬p
        []p -> p  (4).  ⟹  □p → p
        \Box A \to A \qquad \text{(T)}  ⟹  □A → A
        \Box p \label{ax:T} \tag*{$T$}  ⟹  □p
        \begin{align*} (K) & \quad \Box p \end{align*}  ⟹  □p !
        \begin{align*} \Box p &\to p && \text{(T)} \end{align*}  ⟹  □p → p !"#,
    );
}

#[test]
fn what_only_looks_like_a_label_stays() {
    reads(
        r"
        k: p  ⟹  @k p
        home: p  ⟹  @home p
        A1: p  ⟹  @A1 p !
        D: p & #D  ⟹  @D p ∧ #D
        B: p & B: q  ⟹  @B p ∧ @B q
        (A) |- B  ⟹  A → B
        (B) & (C)  ⟹  B ∧ C
        \begin{align} (B) & (C) \end{align}  ⟹  B ∧ C
        p v (B)  ⟹  p ∨ B
        p -> G (B)  ⟹  p → □B
        @i (B)  ⟹  @i B",
    );
    assert_eq!(read_with("T: p", &options(|options| options.nominals = vec!["T".into()])).unwrap(), "@T p");
    refuses(
        r"
        (p) q  ⟹  q  ⟹  Expected an operator
        2 p -> p  ⟹  2  ⟹  digit
        (T)~\Box p  ⟹  ~  ⟹  space or “not”",
    );
}

#[test]
fn a_logic_at_the_turnstile_must_be_the_chosen_one() {
    reads(
        r"
        ⊢ₜ □p  ⟹  □p
        \vdash_Tp  ⟹  p
        \models_\mathsf{KT} p  ⟹  p
        p |-T q  ⟹  p → q
        𝐓 ⊢ p  ⟹  p
        \emptyset \vdash p  ⟹  p
        p \models_{loc} q  ⟹  p → q
        ⊨M p  ⟹  p !
        KT \nvdash p  ⟹  p !
        p \not\vdash_T q  ⟹  p → q !
        p |/= q  ⟹  p → q !
        K ⊢ p  ⟹  K → p !
        S3 ⊢ p  ⟹  S3 → p !
        M, w ⊨ p  ⟹  M ∧ w → p !
        D4 |= D4 | D5  ⟹  D4 → D4 ∨ D5
        p |=GF p  ⟹  p → □◇p",
    );
    refuses(
        r"
        ⊢GL □p  ⟹  GL  ⟹  Choose GL
        S4 ⊢ p  ⟹  S4  ⟹  Choose S4
        p ≡_{Grz.3} q  ⟹  _{Grz.3}  ⟹  Choose Grz.3
        ⊢_{S3} p  ⟹  _{S3}  ⟹  no logic called
        \mathfrak{M}, w \models p  ⟹  M}, w  ⟹  given model
        \not p  ⟹  \not  ⟹  struck-out",
    );
    let error = prove("⊢S4 p", Logic::K, &options(|_| {})).unwrap_err();
    assert_eq!((error.kind, error.logic), (ErrorKind::Logic, Some("S4")));
    assert!(compare("⊢S4 p", &options(|_| {})).unwrap().warnings[0].contains("S4"));
}

#[test]
fn kt_is_the_least_tense_logic() {
    assert_eq!(
        ["Kt", "KT", "kt", "kT"].map(|name| name.parse().ok()),
        [Logic::K, Logic::T, Logic::T, Logic::T].map(Some)
    );
    assert_eq!(proved(r"\mathbf{K}_t \vdash Gp \to p", Logic::K).verdict, Verdict::Invalid);
}

#[test]
fn letters_are_operators_where_the_text_shows_it() {
    reads(
        r"
        K_{a}K_{a}p -> {K}_{a} \widehat{K}_a p  ⟹  □□p → □◇p
        K_1K_1 p -> <K_1>p  ⟹  □□p → ◇p
        K_{Ann}(A)  ⟹  □A
        Ka(p -> q) -> Ka p  ⟹  □(p → q) → □p
        K_ap -> K_aK_ap  ⟹  □p → □□p !
        K_ap  ⟹  K_ap !
        OA -> PA  ⟹  □A → ◇A !
        LMA -> A  ⟹  □◇A → A !
        GA -> B  ⟹  GA → B !
        Ok  ⟹  □k !
        Gp -> Lp  ⟹  □p → □p !
        [F]p -> Gp  ⟹  □p → □p
        Bob & Kim & Bad & Bed & FLAG & BAG & B1 & K4 & Diam  ⟹  Bob ∧ Kim ∧ Bad ∧ Bed ∧ FLAG ∧ BAG ∧ B1 ∧ K4 ∧ Diam
        p ⥽ q → r  ⟹  □(p → (q → r))
        \mathcal{A} \to \Box\mathcal{A}  ⟹  A → □A",
    );
    refuses(
        r"
        p -> <>Kp  ⟹  Kp  ⟹  second relation
        Op <-> ~Fp  ⟹  Fp  ⟹  second relation
        [a]p ⥽ q  ⟹  ⥽  ⟹  second relation
        K_a p -> Kp  ⟹  Kp  ⟹  second relation
        [a*]p  ⟹  [a*]  ⟹  iteration
        K(x)  ⟹  K(x)  ⟹  predicate
        B vC  ⟹  vC  ⟹  Expected an operator
        p \boxright q  ⟹  \boxright  ⟹  Counterfactuals
        \mathcal{A} \to A  ⟹  A  ⟹  two fonts",
    );
}

#[test]
fn the_past_and_the_global_modality_are_read_as_books_and_provers_write_them() {
    reads(
        r"
        \mathsf{H}\varphi \to \Diamond^{-1}\varphi  ⟹  H φ → P φ
        E(p) & A[p -> q]  ⟹  E p ∧ A(p → q)
        begin A (p1 -> <-R1>p2); E n1; [-R1]p1 end  ⟹  A(p1 → P p2) ∧ E n1 ∧ H p1
        PAST -> HAPPY  ⟹  PAST → HAPPY
        AGp -> EFp  ⟹  A□p → E◇p !
        A G p -> p  ⟹  A□p → p
        ",
    );
}

#[test]
fn a_tilde_in_text_is_a_negation_unless_it_is_a_space() {
    reads(
        r"
        $G\text{~}\text{~}p$  ⟹  □¬¬p !
        ${\Box}\text{~}p$  ⟹  □¬p !
        $p~\to~\text{~}q$  ⟹  p → ¬q !
        $p\text{~}\to\text{~}q$  ⟹  p → q
        $G~p$  ⟹  □p !
        $p ~> q$  ⟹  p → q
        p &rarr; &#9633;q  ⟹  p → □q",
    );
}

#[test]
fn the_option_makes_names_nominals_however_they_are_spelled() {
    let listing =
        |names: &[&str]| options(|options| options.nominals = names.iter().map(|&name| name.into()).collect());
    let asked = listing(&["w_1", r"\alpha", "#a", "v", "unused"]);
    assert_eq!(read_with("w₁ v v v Fα v a & b", &asked).unwrap(), "#w1 ∨ #v ∨ ◇#α ∨ (#a ∧ b)");
    assert_eq!(compare("a -> ~<>a", &asked).unwrap().weakest, [Logic::I4]);
    assert_eq!(read_with("p", &listing(&["a & b"])).unwrap_err().kind, ErrorKind::Option);
}

#[test]
fn every_function_and_export_passes_a_warning_on() {
    let (typed, asked) = ("T: []p -> p", options(|_| {}));
    let report = proved(typed, Logic::K);
    assert_eq!(report.warnings.len(), 1);
    assert_eq!(compare(typed, &asked).unwrap().warnings, report.warnings);
    assert_eq!(
        check(typed, Logic::K, &report.countermodel.as_ref().unwrap().into(), &asked).unwrap().warnings,
        report.warnings
    );
    for &format in Format::ALL {
        assert!(render(&report, format, None).unwrap().contains(&report.warnings[0]), "{format:?}");
    }
}
