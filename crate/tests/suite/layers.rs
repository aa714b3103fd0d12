//! What may depend on what.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each folder may import only those before it.
const ORDER: [&str; 13] = [
    "base", "logic", "syntax", "report", "check", "model", "decide", "tableau", "present", "query", "frames",
    "exercise", "wasm",
];

type Module = Vec<String>;

/// The source of each module under a folder, without its comments and its tests.
fn sources(folder: &Path, module: &[String], found: &mut BTreeMap<Module, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner = [module, std::slice::from_ref(&name)].concat();
        if path.is_dir() && name != "bin" {
            sources(&path, &inner, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") && name != "lib" {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.lines().take_while(|line| *line != "#[cfg(test)]");
            let code: Vec<&str> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.insert(if name == "mod" { module.to_vec() } else { inner }, code.join(" "));
        }
    }
}

/// The paths after `start`, with one level of braces multiplied out.
fn paths_after(start: &str, source: &str) -> Vec<Module> {
    let segments = |path: &str| path.split("::").map(|part| part.trim().to_owned()).collect::<Module>();
    let expand = |rest: &str| {
        let (stem, tail) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap());
        let items = tail.strip_prefix('{').map_or("", |list| list.split_once('}').unwrap().0);
        items.split(',').map(|item| segments(&format!("{stem}{item}"))).collect::<Vec<_>>()
    };
    source.split(start).skip(1).flat_map(expand).collect()
}

/// For each file or folder, those beside it that it imports from.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let (mut modules, mut imports) = (BTreeMap::new(), BTreeMap::<Module, BTreeSet<Module>>::new());
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut modules);
    for (module, source) in &modules {
        assert!(!source.contains("super::super"), "{module:?}");
        let parent = &module[..module.len() - 1];
        let relative = paths_after("super::", source).into_iter().map(|path| [parent, &path].concat());
        for path in paths_after("crate::", source).into_iter().chain(relative) {
            let shared = module.iter().zip(&path).take_while(|(a, b)| a == b).count();
            if shared < module.len().min(path.len()) && modules.contains_key(&path[..=shared]) {
                imports.entry(module[..=shared].to_vec()).or_default().insert(path[..=shared].to_vec());
            } else {
                // What `lib.rs` exports would hide the folder that it comes from.
                assert!(shared > 0 || module[0] == "wasm", "{module:?} imports {path:?}");
            }
        }
    }
    imports
}

#[test]
fn folders_import_only_those_before_them() {
    let rank = |folder: &Module| ORDER.iter().position(|known| *known == folder[0]).expect("a folder has its place");
    let imports = imports();
    let folders: Vec<_> = imports.iter().filter(|(module, _)| module.len() == 1).collect();
    assert_eq!(folders.len(), ORDER.len() - 1, "all but the first import something");
    for (folder, used) in folders {
        assert!(used.iter().all(|other| rank(other) < rank(folder)), "{folder:?} imports {used:?}");
    }
}

#[test]
fn the_files_of_a_folder_import_each_other_in_no_circle() {
    let mut left = imports();
    assert!(left.len() > 80, "the imports of only {} modules were found", left.len());
    while let Some(lowest) = left.iter().find(|(_, used)| used.iter().all(|other| !left.contains_key(other))) {
        left.remove(&lowest.0.clone());
    }
    assert!(left.is_empty(), "these lead into a circle: {left:#?}");
}
