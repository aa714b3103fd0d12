//! Sorting by a number, off the hot paths. Each further type that is sorted adds its own copy of the algorithm to the wasm.

/// The indices in the order of their keys. Equal keys keep their order.
pub fn ranked(keys: impl Iterator<Item = i64>) -> Vec<usize> {
    let mut keyed: Vec<(i64, usize)> = keys.zip(0..).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// The items in the order of their keys. Equal keys keep their order.
pub fn sorted_by<T>(items: Vec<T>, key: impl Fn(&T) -> i64) -> Vec<T> {
    let order = ranked(items.iter().map(key));
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| items[index].take()).collect()
}

pub fn sorted_pairs(pairs: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
    sorted_by(pairs, |&(a, b)| (a as i64) << 32 | b as i64)
}
