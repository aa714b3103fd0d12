//! Reading and printing.

use crate::generate::{ALL_WAYS, FUTURE, Formula, NOMINALS, PROPOSITIONS, for_all, formula};
use crate::{project_file, proved};
use hybrid_tableau::{Format, Logic, Op, Report, entries, prove, read, render};
use proptest::prelude::*;

/// The input of a report, written like a generated formula.
fn written(report: &Report, row: usize) -> String {
    let formula = &report.formulas[row];
    let (name, part) =
        (formula.name.as_deref().unwrap_or_default(), |index: usize| written(report, formula.args[index]));
    let binary = |op: char| format!("({} {op} {})", part(0), part(1));
    match formula.op {
        Op::Top | Op::Bot => (formula.op == Op::Top).to_string(),
        Op::Not => format!("¬{}", part(0)),
        Op::Box => format!("□{}", part(0)),
        Op::Dia => format!("◇{}", part(0)),
        Op::Hist => format!("H {}", part(0)),
        Op::Past => format!("P {}", part(0)),
        Op::All => format!("A {}", part(0)),
        Op::Some => format!("E {}", part(0)),
        Op::At => format!("@{name} {}", part(0)),
        Op::And => binary('∧'),
        Op::Or => binary('∨'),
        Op::Imp => binary('→'),
        Op::Iff => binary('↔'),
        _ => name.to_owned(),
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    for_all(1000, 10, formula(3, 6, ALL_WAYS), |formula| {
        let report = proved(&read(&format!("{formula:?}")).unwrap(), Logic::K);
        prop_assert_eq!(written(&report, report.input.unwrap()), format!("{formula:?}"));
        Ok(())
    });
}

fn respelled(formula: &Formula, choices: &mut impl Iterator<Item = usize>) -> String {
    let mut pick = |spellings: &str| {
        let spellings: Vec<&str> = spellings.split("  ").collect();
        spellings[choices.next().unwrap() % spellings.len()].to_owned()
    };
    let italic = |name: &str| char::from_u32('𝑎' as u32 + u32::from(name.as_bytes()[0] - b'a')).unwrap();
    let spelling = match formula {
        Formula::Prop(index) => pick(&format!(
            "{0}  {1}  \\mathit{{{0}}}  {{{0}}}  {0}\u{200b}",
            PROPOSITIONS[*index],
            italic(PROPOSITIONS[*index])
        )),
        Formula::Nom(index) => pick(&format!("{0}  #{0}  {1}", NOMINALS[*index], italic(NOMINALS[*index]))),
        Formula::Constant(true) => pick("⊤  true  TRUE  \\top  top"),
        Formula::Constant(false) => pick("⊥  false  False  \\bot  ⟂"),
        Formula::Unary('¬', _) => pick("¬  ~  !  -  ∼  −  not  NOT  \\neg  \\lnot  {\\sim}  ￢"),
        Formula::Unary('□', _) => pick("□  []  [ ]  ◻️  ☐  box  Box  \\Box  \\square  G  L  [R1]  \\mathsf{G}"),
        Formula::Unary(..) => pick("◇  <>  < >  ◊  ⋄  ♢  dia  Diamond  \\Diamond  \\lozenge  F  M  <R1>  ⟨⟩  &lt;&gt;"),
        Formula::At(index, _) => pick(&format!("@{0}  @ {0}  @_{0}  @_{{{0}}}  {0}:  ＠{0}", NOMINALS[*index])),
        Formula::Binary('∧', ..) => pick("∧  &  &&  ^  /\\  and  AND  \\land  \\wedge  ＆  \\&"),
        Formula::Binary('∨', ..) => pick("∨  |  ||  v  \\/  or  Or  \\lor  \\vee"),
        Formula::Binary('→', ..) => {
            pick("→  ->  -->  =>  ==>  ⇒  ⊃  ⟶  –>  −→  implies  \\to  \\Rightarrow  \\implies")
        }
        Formula::Binary(..) => pick("↔  <->  <-->  <=>  ⇔  ≡  ⟷  iff  \\leftrightarrow  \\iff"),
    };
    let (space, brackets) = (
        pick(" \u{a0}  \n  \t  \u{3000}  \\,  \\quad\r\n  % a remark\n"),
        pick("(…)  [ … ]  {…}  \\left(…\\right)  \\bigl(…\\bigr)  （…）"),
    );
    // A capital at the end of a line takes no argument from the next.
    let is_capital = matches!(spelling.as_str(), "G" | "L" | "F" | "M" | "\\mathsf{G}");
    let space = if is_capital && space.contains('\n') { String::new() } else { space };
    match formula {
        Formula::Unary(_, a) | Formula::At(_, a) => format!("{spelling} {space}{}", respelled(a, choices)),
        Formula::Binary(_, a, b) => {
            brackets.replace('…', &format!("{} {spelling} {space}{}", respelled(a, choices), respelled(b, choices)))
        }
        _ => spelling,
    }
}

#[test]
fn any_mix_of_spellings_reads_as_the_formula() {
    for_all(3000, 11, (formula(3, 4, FUTURE), prop::collection::vec(0..1000usize, 1..64)), |(formula, choices)| {
        let typed = respelled(&formula, &mut choices.iter().copied().cycle());
        prop_assert_eq!(read(&typed), read(&format!("{formula:?}")), "{}", typed);
        Ok(())
    });
}

#[test]
fn any_string_gives_a_result_or_an_error_within_it() {
    let pieces = r"p q i v V G F K x 1 _ ' @ # : ; , . ~ - < > [ ] ( ) { } | = & ^ \ / $ % ₁ ᵢ 𝑝 雨 □ ◇ → begin end \Box \text \begin A T O P a ⊢ \def \let \a #1 \hat \not sos";
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", " ", "\n"]).collect();
    let soup = prop::collection::vec(prop::sample::select(pieces), 0..12).prop_map(|pieces| pieces.concat());
    for_all(30_000, 12, prop_oneof![9 => soup, 1 => any::<String>()], |text| {
        entries(&text);
        match prove(&text, Logic::I4, &crate::options(|_| {})) {
            Ok(report) => {
                prop_assert_eq!(read(&report.reading), Ok(report.reading.clone()));
                prop_assert!(render(&report, Format::Latex, None).is_ok());
            }
            Err(error) => prop_assert!(
                error.start <= error.end && error.end <= text.encode_utf16().count() && error.help.is_some()
            ),
        }
        Ok(())
    });
}

/// The rows of the tables of `docs/syntax.md` that have this header, with each cell's code.
fn documented(header: &str) -> Vec<Vec<String>> {
    let page = project_file("docs/syntax.md");
    let tables = page.split("\n\n").filter(|block| block.starts_with(header));
    let cell = |cell: &str| cell.trim().trim_matches('`').replace('\0', "|");
    let row = |row: &str| row.replace("\\|", "\0").split('|').skip(1).map(cell).collect();
    tables.flat_map(|table| table.lines().skip(2).map(row)).collect()
}

#[test]
fn the_documented_examples_read_as_documented() {
    let (read_rows, refused_rows) = (documented("| Typed | Read as"), documented("| Refused | Because"));
    assert!(read_rows.len() > 20 && refused_rows.len() > 10);
    read_rows.iter().for_each(|row| assert_eq!(read(&row[0]).as_ref(), Ok(&row[1]), "{}", row[0]));
    for row in refused_rows {
        let error = read(&row[0]).expect_err(&row[0]);
        assert!(error.message.contains(&row[1]), "{}: {error}", row[0]);
    }
}

#[test]
fn errors_point_at_the_place_in_utf16() {
    let cases = [
        ("p & (q | (r)", 4, 5),
        ("(p & q]", 6, 7),
        ("𝑝 ∧ ∧ q", 5, 6),
        ("p q", 2, 3),
        ("p &", 2, 3),
        ("p -> \\foo q", 5, 9),
        ("<a>p & <b>q", 7, 10),
        ("% remark\nXp", 9, 11),
        ("begin p; q", 0, 5),
    ];
    for (text, start, end) in cases {
        let error = read(text).unwrap_err();
        assert_eq!((error.start, error.end), (start, end), "{text}: {error}");
    }
}

#[test]
fn one_name_has_one_spelling() {
    assert_eq!(proved("caf\u{e9} -> cafe\u{301}", Logic::K).propositions, ["café"]);
    assert_eq!(proved("p_1' & p'_1 & p₁′ & p_{1}^\\prime", Logic::K).propositions, ["p1'"]);
    assert_eq!(proved("\\phi & \\varphi & ϕ & 𝜑 & 𝜙", Logic::K).propositions, ["φ"]);
    assert_eq!(proved("p_{1,2} & p12 & P12", Logic::K).propositions, ["p1_2", "p12", "P12"]);
}

#[test]
fn an_unusual_name_reads_back() {
    for name in ["`begin\u{94d}", "ȫȫ\u{328}", "ma\u{304}ja", "p\u{374}"] {
        let reading = read(name).unwrap();
        assert_eq!(read(&reading), Ok(reading));
    }
    assert!(read("p\u{304}").unwrap_err().message.contains("negation"));
}

#[test]
fn every_character_that_is_read_in_a_name_reads_back() {
    for text in ('\0'..'\u{30000}').flat_map(|char| [format!("{char}"), format!("p{char}")]) {
        if let Ok(reading) = read(&text) {
            assert_eq!(read(&reading), Ok(reading), "{text:?}");
        }
    }
}

#[test]
fn other_provers_files_are_recognised() {
    assert_eq!(read("{a (note, 50% sure}\nbegin\nN1:<R1>P1; [ R1 ]-p1;\nend\n").unwrap(), "@n1 ◇p1 ∧ □¬p1");
    assert_eq!(read("signature { automatic }\ntheory { P1 v N2; !p1 }").unwrap(), "(p1 ∨ n2) ∧ ¬p1");
    assert_eq!(read("benchmark formulas k.txt\nbegin\n1: box p0\n  v p1\nend\n").unwrap(), "□p0 ∨ p1");
    assert_eq!(read("begin P1 --> P2 <--> P3 --> P4 v P5 <--> P6 end").unwrap(), "p1 → ((p2 ↔ p3) → (p4 ∨ p5 ↔ p6))");
    let ksp = "// a remark\nusable(formulas).\nend_of_list.\nsos(formulas).\n[1]p. % another\n~ <1>q.\nend_of_list.\n";
    assert_eq!((read(ksp).unwrap().as_str(), entries(ksp).len()), ("□p ∧ ¬◇q", 1));
    assert_eq!(read("sos(formulas). p -> q -> r <-> s. end_of_list.").unwrap(), "((p → q) → r) ↔ s");
    for file in [
        "usable(formulas). p. end_of_list.",
        "set(box,REF). sos(formulas). p. end_of_list.",
        "sos(formulas). start. end_of_list.",
    ] {
        assert!(read(file).is_err(), "{file}");
    }
    assert_eq!(read("begin -> end").unwrap(), "begin → end");
    assert!(read("begin\n1: p\n2: q\nend").unwrap_err().message.contains("list of 2 formulas"));
    let list = entries("benchmark formulas k.txt\r\nbegin\r\n1: p v\r\nq\r\n\r\n2: dia p\r\nend\r\n");
    assert_eq!(
        list.iter().map(|entry| (entry.line, entry.number, entry.text)).collect::<Vec<_>>(),
        [(3, Some(1), "p v\r\nq"), (6, Some(2), "dia p")]
    );
}

#[test]
fn doubtful_readings_carry_a_warning() {
    let warnings = |text| proved(text, Logic::K).warnings.len();
    assert_eq!(["begin p1 -> p2 <-> p3 end", "GP -> Q", "T -> p", "\\Box~p"].map(warnings), [1; 4]);
    assert_eq!(["begin (p1 -> p2) <-> p3; p1 -> p2 end", "p -> q <-> r", "Fred"].map(warnings), [0; 3]);
}
