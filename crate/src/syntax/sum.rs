//! A sum as text: a logic and its terms, with a `+` between two.

const PLUS: [&str; 4] = ["+", "⊕", "＋", "\\oplus"];

/// The part before the first `+`, and all after it. A `+` in brackets, or as a power or an index, does not count.
pub fn split_once(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0usize;
    for (index, char) in text.char_indices() {
        depth = (depth + usize::from("([{".contains(char))).saturating_sub(usize::from(")]}".contains(char)));
        let after = PLUS.iter().find_map(|sign| text[index..].strip_prefix(sign));
        if let Some(after) = after
            && depth == 0
            && !text[..index].ends_with(['^', '_'])
        {
            return Some((&text[..index], after));
        }
    }
    None
}

/// All parts, without the spaces around them. There is at least one.
pub fn summands(mut text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while let Some((part, rest)) = split_once(text) {
        parts.push(part.trim());
        text = rest;
    }
    parts.push(text.trim());
    parts
}

/// A term that is blank is left out.
pub fn join_sum<'a>(logic: &str, terms: impl IntoIterator<Item = &'a str>) -> String {
    terms
        .into_iter()
        .filter(|term| !term.trim().is_empty())
        .fold(logic.to_owned(), |sum, term| format!("{sum} + {term}"))
}
