//! The names in a model that a user brings. Spelled otherwise than in the formula, they would silently be false.

use crate::base::{Error, ErrorKind, excerpt};
use crate::report::World;
use crate::syntax::{Input, Reader};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_SHOWN: usize = 5;

/// Spells the names as the formula does. Returns a warning if some are not the formula's.
pub fn respell(worlds: &mut [World], input: &Input, reader: &Reader) -> Result<Option<String>, Error> {
    let sorts = [("proposition", &input.propositions), ("nominal", &input.nominals)];
    let sort_of: FxHashMap<&str, &str> =
        sorts.iter().flat_map(|(sort, names)| names.iter().map(|&name| (input.store.spelling(name), *sort))).collect();
    let (mut spellings, mut foreign) = (FxHashMap::<String, String>::default(), Vec::new());
    for world in worlds {
        for (listed_as, names) in [("proposition", &mut world.propositions), ("nominal", &mut world.nominals)] {
            for name in names.iter_mut() {
                if !sort_of.contains_key(name.as_str()) {
                    if !spellings.contains_key(name) {
                        let spelling = spelling(name, input, reader, &sort_of)?;
                        foreign.extend((!sort_of.contains_key(spelling.as_str())).then(|| shown(name)));
                        spellings.insert(name.clone(), spelling);
                    }
                    *name = spellings[name].clone();
                }
                if let Some(sort) = sort_of.get(name.as_str()).filter(|sort| **sort != listed_as) {
                    let problem =
                        format!("{} is a {sort} in the formula, but a {listed_as} in the model.", shown(name));
                    return Err(Error::new(ErrorKind::Input, problem).with_help(format!("List it under `{sort}s`.")));
                }
            }
            let mut seen = FxHashSet::default();
            names.retain(|name| seen.insert(name.clone()));
        }
    }
    let more = if foreign.len() > MAX_SHOWN { ", …" } else { "" };
    foreign.truncate(MAX_SHOWN);
    Ok((!foreign.is_empty())
        .then(|| format!("The model has names that the formula lacks: {}{more}.", foreign.join(", "))))
}

fn shown(name: &str) -> String {
    format!("`{}`", excerpt(name))
}

/// A text that is no name stays as it is, unless it hides the formula's names, as `p, q` does.
fn spelling(text: &str, input: &Input, reader: &Reader, known: &FxHashMap<&str, &str>) -> Result<String, Error> {
    if let Some(name) = reader.name_in(input, text) {
        return Ok(name);
    }
    let is_known = |part: &str| reader.name_in(input, part).is_some_and(|name| known.contains_key(name.as_str()));
    if text.split([',', ';', ' ', '&', '∧', '(', ')', '[', ']']).any(is_known) {
        let problem = format!("{} in the model is not one name.", shown(text));
        return Err(Error::new(ErrorKind::Input, problem).with_help("List each true atom by itself."));
    }
    Ok(text.to_owned())
}
