//! The reader's tableau: replies to moves, typed conclusions, saved work, and hints.

use crate::generate::{for_all, problem};
use crate::{options, proved, table};
use hybrid_tableau::{Action, Logic, Move, Outcome, Reply, Rule, Style, Verdict, Worksheet, verify};
use proptest::prelude::*;

fn sheet(formula: &str, logic: Logic, style: Style) -> Worksheet {
    Worksheet::new(formula, logic, &options(|options| options.style = style)).unwrap()
}

/// A sheet after the saved moves.
fn begun(formula: &str, logic: Logic, style: Style, moves: &str) -> Worksheet {
    let mut sheet = sheet(formula, logic, style);
    assert!(sheet.restore(moves), "{formula}: only {}", sheet.save());
    sheet
}

fn attempt(sheet: &mut Worksheet, action: &str, lines: &[usize], worlds: &[usize], typed: Option<&[&str]>) -> Reply {
    let (branch, action) = (sheet.branch().unwrap(), Action::named(action).unwrap());
    let typed: Option<Vec<String>> = typed.map(|typed| typed.iter().map(|&text| text.to_owned()).collect());
    sheet.attempt(&Move { branch, action, lines: lines.to_vec(), worlds: worlds.to_vec() }, typed.as_deref())
}

/// Follows the hints to the end, and returns the verdict.
pub fn finish_by_hints(sheet: &mut Worksheet) -> Result<Verdict, String> {
    let offered = sheet.rules().concat();
    while let Some(branch) = sheet.branch() {
        let replies = [(); 3].map(|()| sheet.hint(branch));
        if replies.each_ref().map(|reply| reply.outcome) != [Outcome::Note, Outcome::Note, Outcome::Done] {
            return Err(format!("{} after {}", replies[2].message, sheet.save()));
        }
    }
    for step in sheet.save().split('.') {
        if let Some(Action::Apply(rule)) = Action::named(step.split('-').nth(1).unwrap()) {
            assert!(offered.contains(&rule), "{rule:?} is hinted at, and not offered");
        }
    }
    let result = sheet.result().unwrap().unwrap();
    assert_eq!(verify(&result), Ok(true));
    Ok(result.verdict)
}

/// Makes the first legal move at or after each of the dice.
fn wander(sheet: &mut Worksheet, dice: &[[usize; 6]]) {
    let (rules, mut length) = (sheet.rules().concat(), 1);
    for [branch, rule, first, second, world, other] in dice {
        let branches = sheet.branches();
        let tries = (0..rules.len() * 12).map(|shift| Move {
            branch: branches[branch % branches.len()],
            action: Action::Apply(rules[(rule + shift / 12) % rules.len()]),
            lines: vec![(second + shift / 3) % length + 1, (first + shift) % length + 1],
            worlds: vec![(world + shift) % (2 + length / 2), (other + shift / 2) % (2 + length / 2)],
        });
        let done = tries
            .collect::<Vec<_>>()
            .iter()
            .map(|step| sheet.attempt(step, None))
            .find(|reply| reply.outcome == Outcome::Done);
        length = done.map_or(length, |reply| reply.lines[reply.lines.len() - 1]);
    }
}

fn hints_finish_random_beginnings(cases: u32) {
    let dice = prop::collection::vec(prop::array::uniform6(0..1000usize), 0..14);
    let style = prop::sample::select(&[Style::Paper, Style::Classroom][..]);
    for_all(
        cases,
        31,
        (problem(2, 2, 2), prop::sample::select(Logic::ALL), style, dice),
        |(formula, logic, style, dice)| {
            let formula = format!("{formula:?}");
            let mut sheet = sheet(&formula, logic, style);
            wander(&mut sheet, &dice);
            prop_assert_eq!(finish_by_hints(&mut sheet), Ok(proved(&formula, logic).verdict));
            let saved = sheet.save();
            prop_assert!(sheet.restore(&saved) && sheet.save() == saved && sheet.branch().is_none());
            Ok(())
        },
    );
}

#[test]
fn hints_finish_any_tableau_that_was_begun_with_random_legal_steps() {
    hints_finish_random_beginnings(1500);
}

#[test]
#[ignore = "takes minutes"]
fn hints_finish_many_more_tableaus() {
    hints_finish_random_beginnings(60_000);
}

#[test]
fn hints_finish_the_known_cases_in_both_calculi() {
    let rows = ["known", "tense-known", "flows"].into_iter().flat_map(table);
    for (index, row) in rows.enumerate() {
        // Each formula meets every fifth logic.
        for &logic in Logic::ALL.iter().skip(index % 5).step_by(5) {
            let Some(cell) = row.get(logic.name()).filter(|cell| ["V", "I"].contains(&cell.as_str())) else { continue };
            for style in [Style::Paper, Style::Classroom] {
                let verdict = finish_by_hints(&mut sheet(&row["formula"], logic, style));
                let expected = if cell == "V" { Verdict::Valid } else { Verdict::Invalid };
                assert_eq!(verdict, Ok(expected), "{} in {logic}, {style:?}", row["formula"]);
            }
        }
    }
}

#[test]
fn a_wrong_step_is_not_written_and_the_reply_says_why() {
    // 2. □p ∨ q at w0, 3. ¬□□p at w0, 4. w0 R w1, 5. ¬□p at w1, 6. w1 R w2, 7. ¬p at w2, and 8. □p or 9. q at w0.
    let moves = "1-notimp-1.3-notbox-3-w1.5-notbox-5-w2.7-or-2";
    let mut sheet = begun("[]p | q -> [][]p", Logic::K, Style::Classroom, moves);
    let wrong: [(&str, &[usize], &[usize], &str); 11] = [
        ("notbox", &[5], &[1], "w1 is not new."),
        ("close", &[9, 7], &[], "Line 9 is on another branch."),
        ("ref", &[], &[0], "K has no rule for reflexivity"),
        ("transitive", &[4, 6], &[], "K has no rule for transitivity"),
        ("trs", &[8, 4], &[], "K has no rule for transitivity"),
        ("box", &[8, 6], &[], "Line 8 is at w0, so [□] needs an edge from w0, but line 6 leads from w1 to w2."),
        ("box", &[5], &[], "[□] needs a formula that starts with □, but line 5 is a formula that starts with ¬□."),
        ("box", &[7, 8], &[], "[□] needs an edge, but line 7 is a negated atom."),
        ("and", &[1], &[], "[∧] needs a conjunction, but line 1 is a negated conditional."),
        ("close", &[8, 5], &[], "Lines 8 and 5 do not clash: one speaks of w0, and the other of w1."),
        ("close", &[8, 7], &[], "neither is the negation of the other"),
    ];
    for (action, lines, worlds, why) in wrong {
        let reply = attempt(&mut sheet, action, lines, worlds, None);
        assert!(reply.outcome == Outcome::Wrong && reply.message.contains(why), "{reply:?}");
        assert_eq!(sheet.save(), moves);
    }
    assert_eq!(attempt(&mut sheet, "box", &[8], &[], None).message, "[□]: Pick an edge to go with line 8.");
    assert_eq!(attempt(&mut sheet, "notbox", &[5], &[], None).choices, ["w0", "w1", "w2", "w3"]);
    assert_eq!(
        attempt(&mut sheet, "notimp", &[1], &[], None).message,
        "The branch has that already, in lines 2 and 3."
    );
    assert_eq!(attempt(&mut sheet, "or", &[2], &[], None).outcome, Outcome::Note);
    assert_eq!(attempt(&mut sheet, "box", &[4, 8], &[], None).message, "[□] gives line 10.");
    assert!(sheet.undo() && sheet.save() == moves && sheet.branches() == [8, 9]);
}

#[test]
fn a_branch_is_open_only_if_it_gives_a_countermodel() {
    let refusals = [
        ("[]p -> [][]p", Logic::K, "1-notimp-1", "Line 3 is not yet satisfied: it has no witness"),
        ("[]p -> []q", Logic::K, "1-notimp-1.3-notbox-3-w1", "Line 2 is not yet satisfied: it has not reached every"),
        ("[]p -> p", Logic::D, "1-notimp-1", "the frame is not serial: w0 has no successor"),
        ("p -> p", Logic::K, "1-notimp-1", "This branch is not open."),
        // The root is true in the model of this branch, and its last line is not.
        ("~(~p | q & ~q)", Logic::K, "1-notnot-1.2-or-2", "Line 4 is not yet satisfied"),
        // The branch gives a countermodel as it stands, but a rule is left.
        ("[]p -> p", Logic::K, "", "Line 1"),
        ("<>p -> p", Logic::TO, "1-notimp-1.3-dia-2-w1.5-tot-w0-w1", "[Ref] has not been used on w0"),
    ];
    for (formula, logic, moves, why) in refusals {
        let mut sheet = sheet(formula, logic, Style::Classroom);
        sheet.restore(moves);
        let branch = *sheet.branches().last().unwrap();
        let reply = sheet.attempt(&Move { branch, action: Action::Open, lines: vec![], worlds: vec![] }, None);
        assert!(reply.outcome == Outcome::Wrong && reply.message.contains(why), "{formula}: {reply:?}");
        assert_eq!(sheet.result(), Ok(None));
    }
    // The second witness repeats the first, so the model has a cluster, which is bulldozed.
    let moves = "1-and-1.3-dia-2-w1.5-box-3-4.6-trs-3-4.7-dia-6-w2.9-box-7-8.10-trs-7-8.11-open";
    let result = begun("~(<>p & []<>p)", Logic::I4, Style::Paper, moves).result().unwrap().unwrap();
    assert_eq!(result.countermodel.unwrap().clusters, [["j"]]);
}

#[test]
fn typed_conclusions_are_read_in_either_notation_and_any_order() {
    let classroom = |formula| sheet(formula, Logic::K, Style::Classroom);
    let typing = |mut sheet: Worksheet, rule, worlds: &[usize], typed: &[&str]| {
        attempt(&mut sheet, rule, &[1], worlds, Some(typed))
    };
    for typed in [["w0 R w1", "~p, w1"], [r"\neg p , w_1", "w0Rw1"], ["@w0 <>w1*", "@w1 ¬p"], ["w1: ~p", "w0 < w1"]] {
        assert_eq!(typing(classroom("[]p"), "notbox", &[1], &typed).outcome, Outcome::Done, "{typed:?}");
    }
    assert_eq!(typing(classroom("GA -> GGA"), "notimp", &[], &["~GGA, w0", "GA, w0"]).outcome, Outcome::Done);
    let cases = ["q, w0", "~p, w0", "p, w0", "~q, w0"];
    assert_eq!(typing(classroom("p <-> q"), "notiff", &[], &cases).outcome, Outcome::Done);
    let mixed = typing(classroom("p <-> q"), "notiff", &[], &["p, w0", "q, w0", "~p, w0", "~q, w0"]);
    assert_eq!((mixed.outcome, mixed.place), (Outcome::Wrong, Some((1, 0, 5))));

    let replies = [
        (&["w0 R w1", "~p, w0"][..], Outcome::Wrong, "`~p, w0` has the right formula, but that does not follow at w0."),
        (&["w1 R w0", "~p, w1"], Outcome::Wrong, "`w1 R w0` is not what follows from line 1 by [¬□]."),
        (&["~p, w1", "~p, w1"], Outcome::Wrong, "does not belong in this place"),
        (&["w0 R w1", "~p"], Outcome::Conclusions, "A line needs one of the worlds w0, w1."),
        (&["w0 R w1", "~(p, w1"], Outcome::Conclusions, "("),
        (&[], Outcome::Conclusions, "Type what follows from line 1 by [¬□]"),
    ];
    for (typed, outcome, why) in replies {
        let reply = typing(classroom("[]p"), "notbox", &[1], typed);
        assert!(reply.outcome == outcome && reply.message.contains(why) && reply.choices.len() == 2, "{reply:?}");
    }
}

#[test]
fn hints_come_in_stages_and_go_on_from_the_readers_tableau() {
    let mut sheet = begun("[]p -> [][]p", Logic::K4, Style::Classroom, "1-notimp-1.3-notbox-3-w1.5-notbox-5-w2");
    let messages = [(); 3].map(|()| sheet.hint(7).message);
    assert_eq!(messages, ["Look at line 4.", "Use [Trans] on lines 4 and 6.", "[Trans] gives line 8."]);
    assert_eq!(sheet.hint(8).lines, [2]);
    assert_eq!(attempt(&mut sheet, "box", &[8, 2], &[], None).outcome, Outcome::Done);
    assert_eq!(finish_by_hints(&mut sheet), Ok(Verdict::Valid));
    assert!(sheet.save().ends_with("7-transitive-4-6.8-box-2-8.9-close-7-9"));
}

#[test]
fn damaged_work_keeps_the_moves_before_the_damage() {
    let moves = "1-notimp-1.3-ref-w0.4-box-2-4.5-close-3-5";
    let mut sheet = begun("[]p -> p", Logic::T, Style::Classroom, moves);
    for cut in 0..moves.len() {
        sheet.restore(&moves[..cut]);
        assert!(moves.starts_with(&sheet.save()) && sheet.result() == Ok(None), "{}", &moves[..cut]);
    }
    for junk in
        ["0-and-0", "1-root", "1-notimp-99999999999999999999", "9-open", "1-ref-w7", "1-close-0-1", "1-premise-1"]
    {
        assert!(!sheet.restore(junk) && sheet.save().is_empty(), "{junk}");
    }
    let mut weaker = self::sheet("[]p -> p", Logic::K, Style::Classroom);
    assert!(!weaker.restore(moves) && weaker.save() == "1-notimp-1");
    assert!(!weaker.rules()[0].contains(&Rule::Hist) && weaker.rules()[1].contains(&Rule::Ref));
}

#[test]
fn any_saved_text_is_replayed_or_refused() {
    let rules = Rule::ALL.iter().map(|rule| format!("{rule:?}").to_lowercase());
    let action = prop::sample::select(rules.chain(["close".into(), "open".into()]).collect::<Vec<String>>());
    let step = (action, prop::collection::vec(0..9usize, 0..3), prop::collection::vec(0..5usize, 0..3));
    let style = prop::sample::select(&[Style::Paper, Style::Classroom][..]);
    let all = (problem(2, 2, 2), prop::sample::select(Logic::ALL), style, prop::collection::vec(step, 300));
    for_all(150, 32, all, |(formula, logic, style, steps)| {
        let formula = format!("{formula:?}");
        let mut sheet = sheet(&formula, logic, style);
        for (action, lines, worlds) in steps {
            let Some(branch) = sheet.branch() else { break };
            let parts =
                lines.iter().map(|line| format!("-{line}")).chain(worlds.iter().map(|world| format!("-w{world}")));
            let saved = [sheet.save(), format!("{branch}-{action}{}", parts.collect::<String>())].join(".");
            sheet.restore(saved.trim_start_matches('.'));
        }
        // Whatever was accepted must bear the true verdict out.
        prop_assert!(sheet.result().unwrap().is_none_or(|result| result.verdict == proved(&formula, logic).verdict));
        Ok(())
    });
}

#[test]
fn an_equality_may_be_typed_either_way_round() {
    for equality in ["w0 = w1", "w1 = w0", "@w0 w1", "@w1 w0"] {
        let mut sheet = begun("E p -> p", Logic::STO, Style::Classroom, "1-notimp-1.3-some-2-w1");
        let reply = attempt(&mut sheet, "tri", &[], &[0, 1], Some(&["w0 R w1", equality, "w1 R w0"]));
        assert_eq!(reply.outcome, Outcome::Done, "{equality}: {}", reply.message);
    }
}
