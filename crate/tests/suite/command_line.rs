//! The command line, run as a user would run it.

use serde_json::Value;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

fn start(arguments: &[&str], input: &[u8]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hybrid-tableau"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child
}

/// The exit status, the output and the errors.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json(arguments: &[&str], input: &[u8]) -> Value {
    serde_json::from_str(&run(&[arguments, &["--format", "json"]].concat(), input).1).unwrap()
}

#[test]
fn the_exit_status_tells_the_verdict() {
    let status = |arguments: &[&str]| run(&[&["prove", "--logic", "T"], arguments].concat(), b"").0;
    assert_eq!(
        [status(&["[]p -> p"]), status(&["-p"]), status(&["p &"]), status(&["--timeout", "0", "p"])],
        [0, 1, 2, 3]
    );
    assert_eq!(
        [status(&["--sat", "p"]), status(&["--sat", "p & ~p"]), status(&["--file", "/no/such/file"])],
        [0, 1, 2]
    );
}

#[test]
fn text_shows_the_verdict_the_lines_and_the_chain() {
    let (_, text, _) = run(&["prove", "--logic", "spo", "--copies", "2", "~(<>p & []<>p)"], b"");
    for expected in [
        "Not valid in I4 (strict partial orders).",
        "4. @i ◇j*",
        "k is blocked by its twin j",
        "i → (j, 0) {p} → (j, 1) {p} → ⋯",
    ] {
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn an_error_points_at_its_place() {
    let (_, output, errors) = run(&["prove", "--logic", "K", "-"], "p →\n(q & r".as_bytes());
    assert!(
        output.is_empty() && errors.contains("standard input:2:1") && errors.contains("help: Add a `)`."),
        "{errors}"
    );
    let refusal = json(&["prove", "--logic", "K", "p → (q"], b"");
    assert_eq!(
        (&refusal["schema"], &refusal["error"]["kind"], &refusal["error"]["start"]),
        (&1.into(), &"syntax".into(), &4.into())
    );
    assert_eq!(json(&["prove", "--logic", "S9", "p"], b"")["error"]["kind"], "logic");
}

#[test]
fn files_are_read_as_people_save_them() {
    let text = "% a remark\r\n\r\n¬é\r\n  -> p\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let files = [
        marked.clone().into_bytes(),
        text.replace("\r\n", "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        text.chars().map(|char| char as u8).collect(),
    ];
    let results = files.map(|file| json(&["prove", "--logic", "K", "-"], &file));
    assert!(results.iter().all(|result| result["reading"] == "¬é → p"));
    assert!(results[6]["warnings"][0].as_str().unwrap().contains("Windows-1252"));
    assert_eq!(json(&["prove", "--logic", "K", "--encoding", "shift_jis", "-"], b"\x89\x4a")["reading"], "雨");
}

#[test]
fn batch_keeps_the_order_and_goes_on_after_a_bad_line() {
    let file = format!("[]p -> p\n% remark\np &\n\n{}", "p | ~p\np\n".repeat(100));
    let (status, output, _) = run(&["batch", "--logic", "T", "--format", "json"], file.as_bytes());
    let rows: Vec<Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        (status, rows.len(), &rows[1]["line"], &rows[1]["error"]["kind"]),
        (2, 202, &3.into(), &"syntax".into())
    );
    assert!(
        rows[2..]
            .iter()
            .zip(5..)
            .all(|(row, line)| row["line"] == line && row["verdict"] == ["invalid", "valid"][line % 2])
    );
    let (status, table, _) = run(&["batch", "--logic", "K"], b"begin\n1: box true\n2: dia true\nend\n");
    assert!(
        status == 0 && table.lines().nth(2).is_some_and(|row| row.contains("invalid") && row.contains("2: ◇⊤")),
        "{table}"
    );
}

#[test]
fn a_closed_pipe_ends_batch_quietly() {
    let mut child = start(&["batch", "--logic", "K", "--format", "json"], "[]p -> p\n".repeat(5000).as_bytes());
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn check_takes_a_saved_result() {
    let saved = run(&["prove", "--logic", "K", "--format", "json", "[]p -> p"], b"").1;
    let check = |logic| run(&["check", "--logic", logic, "--model", "-", "[]p -> p"], saved.as_bytes());
    assert_eq!(check("K"), (0, "This is a countermodel.\n".into(), String::new()));
    assert_eq!(check("D").1, "This is not a countermodel: the frame is not serial: i has no successor.\n");
}

#[test]
fn compare_lists_every_logic() {
    assert!(run(&["compare", "[]p -> [][]p"], b"").1.ends_with("The weakest logics that prove it: K4\n"));
    assert_eq!(json(&["compare", "p"], b"")["results"].as_array().unwrap().len(), 31);
}

#[test]
fn every_command_takes_macros_and_nominals_and_shows_warnings() {
    let package = format!("{}/../tests/cases/course.sty", env!("CARGO_MANIFEST_DIR"));
    let (flags, formula) = (["--macros", &package, "--nominals", "a,b"], r"T: a \then \poss b");
    let model = br#"{"root": "w", "worlds": [{"id": "w", "nominals": ["a", "b"]}]}"#;
    let commands: [(&[&str], &[u8]); 4] = [
        (&["prove", "--logic", "K", formula], b""),
        (&["compare", formula], b""),
        (&["batch", "--logic", "K"], formula.as_bytes()),
        (&["check", "--logic", "K", "--model", "-", formula], model),
    ];
    for (command, input) in commands {
        let text = run(&[command, &flags].concat(), input).1;
        assert!(text.contains("#a → ◇#b") || text.starts_with("This is a countermodel."), "{text}");
        assert!(text.contains("Warning: `T:` is read as a label"), "{text}");
    }
    let export = [&["prove", "--logic", "K", "--format", "dot", "--link", "x", formula], &flags[..]].concat();
    let (_, dot, errors) = run(&export, b"");
    let link = hybrid_tableau::Link::open(dot.lines().next().unwrap().split_once('#').unwrap().1).link;
    assert!(errors.starts_with("warning: `T:`") && link.macros.lines().count() == 2 && link.nominals == ["a", "b"]);
}

#[test]
fn a_bad_flag_is_blamed_once_and_not_on_each_formula() {
    let (status, output, errors) = run(&["batch", "--logic", "K", "--copies", "0", "/dev/null"], b"");
    assert_eq!((status, output.as_str(), errors.matches("copies").count()), (2, "", 1));
}

#[test]
fn tptp_is_written_without_a_search() {
    // Either verdict would give away that there was one.
    for formula in ["p", "p | ~p"] {
        let (status, output, _) = run(&["prove", "--logic", "K", "--format", "tptp", formula], b"");
        assert!(status == 0 && output.contains("conjecture"));
    }
}
