//! The shapes of names.

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `name` is one letter that `wanted` accepts, with any index and primes.
pub fn is_letter(name: &str, wanted: impl Fn(char) -> bool) -> bool {
    let index = |rest: &str| {
        let rest = rest.trim_start_matches(|char: char| char.is_ascii_digit());
        rest.starts_with('_') || rest.trim_start_matches('\'').is_empty()
    };
    name.strip_prefix(wanted).is_some_and(index)
}

/// Whether a name is a nominal without any `#` or `@`.
pub fn is_nominal_by_shape(name: &str) -> bool {
    is_letter(name, |char| "ijkl".contains(char))
        || name.strip_prefix(['n', 'N']).is_some_and(|rest| is_number(rest.trim_end_matches('\'')))
}

/// The gloss of a letter that is dropped at a turnstile.
pub fn structure_in_words(name: &str) -> &'static str {
    match name.chars().next().map(|letter| super::text::characters::script_capital(letter).unwrap_or(letter)) {
        Some('M') => "a model; none is given, so this asks about all models of the chosen logic",
        Some('F' | '(') => "a frame; none is given, so this asks about all frames of the chosen logic",
        _ => "a class of frames, taken to be that of the chosen logic",
    }
}

/// In the files of HyLoRes and HTab, `P1` is `p1` and `N1` is `n1`.
pub fn folded(mut name: String) -> String {
    if name.starts_with(['P', 'N']) && is_number(name[1..].trim_end_matches('\'')) {
        name.make_ascii_lowercase();
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nominals_are_told_by_their_letter_and_index() {
        assert!(["i", "j12", "k_a", "l''", "n1", "N20'"].into_iter().all(is_nominal_by_shape));
        assert!(!["", "n", "ij", "p1", "i1x", "n_1"].into_iter().any(is_nominal_by_shape));
    }
}
