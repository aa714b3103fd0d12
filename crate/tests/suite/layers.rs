//! What may depend on what.

/// The top-level modules that the files of a folder name after `crate::`.
fn used_by(folder: &str) -> std::collections::BTreeSet<String> {
    let files = std::fs::read_dir(format!("{}/src/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let source: String = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    assert!(!source.contains("super::super"));
    source.split("crate::").skip(1).map(|path| path.chars().take_while(char::is_ascii_alphabetic).collect()).collect()
}

#[test]
fn the_checker_imports_nothing_from_a_search() {
    assert_eq!(Vec::from_iter(used_by("check")), ["logic", "report", "syntax"]);
    assert!(!crate::project_file("crate/src/check/mod.rs").contains("super::"));
}
