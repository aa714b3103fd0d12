//! Reads files as people save them.

use crate::arguments::{Notation, Search, Source};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hybrid_tableau::{Error, ErrorKind, Logic, MAX_BYTES, Options, name_list, split_logic};
use std::io::Read;
use std::path::Path;

#[derive(Clone)]
pub struct Text {
    /// Where it came from, for messages.
    pub name: String,
    pub content: String,
    /// Set if the encoding was a guess that could change a name.
    pub warning: Option<String>,
}

/// UTF-16 takes up to twice the bytes that the limit counts.
const MAX_FILE: usize = 2 * MAX_BYTES + 2;

/// The options that the flags give, checked before any formula is blamed for them.
pub fn options(search: &Search, notation: &Notation) -> Result<Options, Error> {
    let mut options = search.options();
    for path in &notation.macros {
        let file = read_file(path, None, MAX_FILE)?;
        file.warning.iter().for_each(|warning| eprintln!("warning: {warning}"));
        options.macros.extend([&file.content, "\n"]);
    }
    options.nominals = notation.nominals.iter().flat_map(|list| name_list(list)).collect();
    options.convention = notation.convention;
    options.validate().map(|()| options)
}

/// The same, with a logic and its conditions.
pub fn question(sum: &str, search: &Search, notation: &Notation) -> Result<(Logic, Options), Error> {
    let ((logic, conditions), mut options) = (split_logic(sum)?, options(search, notation)?);
    options.conditions = conditions;
    Ok((logic, options))
}

pub fn read(source: &Source) -> Result<Text, Error> {
    match (&source.file, source.formula.as_deref()) {
        (Some(path), _) => read_file(path, source.encoding.as_deref(), MAX_FILE),
        (None, Some("-") | None) => read_file(Path::new("-"), source.encoding.as_deref(), MAX_FILE),
        (None, Some(formula)) => Ok(Text { name: "formula".into(), content: formula.to_owned(), warning: None }),
    }
}

/// A model's file, or the model itself where no file has that name.
pub fn read_model(path: &Path) -> Result<Text, Error> {
    match path.to_str() {
        Some(text)
            if !path.exists() && (text.contains(['=', '→', '{', '(']) || text.contains("->") || is_edges(text)) =>
        {
            Ok(Text { name: "model".into(), content: text.to_owned(), warning: None })
        }
        _ => read_file(path, None, usize::MAX),
    }
}

/// As in `aRb, bRc`.
fn is_edges(text: &str) -> bool {
    hybrid_tableau::read_model(text, &[]).is_ok_and(|model| !model.edges.is_empty())
}

pub fn read_file(path: &Path, encoding: Option<&str>, most: usize) -> Result<Text, Error> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
    let unreadable = |cause: String| Error::new(ErrorKind::Input, format!("Cannot read {name}: {cause}."));
    let reader: Box<dyn Read> = if is_stdin {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(path).map_err(|error| unreadable(error.to_string()))?)
    };
    let mut bytes = Vec::new();
    reader
        .take((most as u64).saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(error.to_string()))?;
    if bytes.len() > most {
        return Err(Error::new(ErrorKind::Limit, format!("{name} is longer than the limit of 4 MiB.")));
    }
    let named = |label: &str| {
        Encoding::for_label(label.as_bytes()).ok_or_else(|| unreadable(format!("no encoding is called {label}")))
    };
    let chosen = encoding.map_or_else(|| Ok(detect(&bytes)), named)?;
    let (content, used, is_malformed) = chosen.decode(&bytes);
    if is_malformed || content.contains('\0') {
        return Err(
            unreadable(format!("it is not text in {}", used.name())).with_help("Save it as UTF-8, or give --encoding.")
        );
    }
    let is_guess = encoding.is_none()
        && used == WINDOWS_1252
        && content.chars().any(|char| char.is_alphabetic() && !char.is_ascii());
    let warning = is_guess
        .then(|| format!("{name} is not UTF-8, and was read as Windows-1252. If that is wrong, give --encoding."));
    Ok(Text { name, content: content.into_owned(), warning })
}

/// The encoding of a file without a byte-order mark. If there is a mark, decoding follows that instead.
fn detect(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, 0) if std::str::from_utf8(bytes).is_ok() => UTF_8,
        (0, 0) => WINDOWS_1252,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}
