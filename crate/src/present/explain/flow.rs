//! A countermodel on a flow of time, as a book would state it.

use crate::base::{Direction, enumerate};
use crate::check::Evaluation;
use crate::present::timeline::{Part, Timeline, signed};
use crate::report::{Chain, World};

/// What time is and where the root lies, and then a sentence for each of these propositions and for each nominal.
pub fn flow_as_text(timeline: &Timeline, evaluation: &Evaluation, propositions: &[&String]) -> Vec<String> {
    let (worlds, logic, root) = (evaluation.worlds(), evaluation.logic, evaluation.model.root);
    let mut lines =
        vec![format!("Time is {} under <, and the root is {}.", logic.frames(), timeline.place(worlds, root, 0))];
    if timeline.is_dense {
        lines.extend((0..timeline.parts.len()).filter_map(|part| kinds(timeline, worlds, part)));
    }
    for &proposition in propositions {
        lines.push(when(timeline, worlds, proposition, &|world| worlds[world].propositions.contains(proposition)));
    }
    for (index, world) in worlds.iter().enumerate() {
        lines.extend(
            world.nominals.iter().map(|nominal| format!("{nominal} names {}.", timeline.place(worlds, index, 0))),
        );
    }
    lines
}

/// The sentence that says when something holds.
pub fn when(timeline: &Timeline, worlds: &[World], subject: &str, holds: &dyn Fn(usize) -> bool) -> String {
    let times = match (0..worlds.len()).filter(|&world| holds(world)).count() {
        0 => "never holds".to_owned(),
        count if count == worlds.len() => "always holds".to_owned(),
        _ if timeline.is_dense => format!("holds {}", enumerate(intervals(timeline, worlds, holds))),
        _ => format!("holds at {}", instants(timeline, holds)),
    };
    format!("{subject} {times}{}", if times.ends_with('…') { "" } else { "." })
}

/// One way to split a stretch into kinds that are all dense in it.
pub fn kinds(timeline: &Timeline, worlds: &[World], part: usize) -> Option<String> {
    let (last, others) = timeline.parts[part].worlds.split_last().filter(|(_, others)| !others.is_empty())?;
    let primes = (2..).filter(|&number: &u32| (2..number).all(|factor| number % factor != 0));
    let share = |(&world, prime): (&usize, u32)| {
        format!(
            "{} is the fractions whose least denominator is {prime}, {}, {}, …",
            worlds[world].id,
            prime * prime,
            u64::from(prime).pow(3)
        )
    };
    let shares: Vec<String> = others.iter().zip(primes).map(share).collect();
    Some(format!(
        "{} has {} kinds of instant, each dense in it: {}; {} is the rest.",
        timeline.interval(part, part),
        others.len() + 1,
        shares.join("; "),
        worlds[*last].id
    ))
}

/// Where something holds in dense time, with neighbouring parts joined.
fn intervals(timeline: &Timeline, worlds: &[World], holds: &dyn Fn(usize) -> bool) -> Vec<String> {
    let is_full = |part: &Part| part.worlds.iter().all(|&world| holds(world));
    let (mut phrases, mut first) = (Vec::new(), 0);
    for run in timeline.parts.chunk_by(|a, b| is_full(a) && is_full(b)) {
        let interval = timeline.interval(first, first + run.len() - 1);
        let kinds: Vec<&String> =
            run[0].worlds.iter().filter(|&&world| holds(world)).map(|&world| &worlds[world].id).collect();
        match run {
            _ if kinds.is_empty() => {}
            [Part { chain: None, .. }] => phrases.push(format!("at {}", timeline.border(first))),
            [part] if !is_full(part) => {
                phrases.push(format!("at the instants of kind {} in {interval}", enumerate(kinds)))
            }
            _ => phrases.push(format!("throughout {interval}")),
        }
        first += run.len();
    }
    phrases
}

/// Where something holds in discrete time. A chain shows three rounds, and the period is said where they may not show it.
fn instants(timeline: &Timeline, holds: &dyn Fn(usize) -> bool) -> String {
    let (mut lists, mut periods) = (Vec::new(), Vec::new());
    for part in &timeline.parts {
        let worlds: Vec<usize> = part.worlds.iter().copied().filter(|&world| holds(world)).collect();
        let is_endless = |direction| !worlds.is_empty() && part.chain.is_some_and(|chain| chain.is_endless(direction));
        let rounds = if worlds.len() == 1 { 3 } else { 2 };
        let copies = match part.chain {
            None => 0..1,
            Some(Chain::Forward) => 0..rounds,
            Some(Chain::Backward) => 1 - rounds..1,
            Some(_) => -1..rounds - 1,
        };
        lists.extend(is_endless(Direction::Past).then(|| "…".to_owned()));
        lists.extend(copies.flat_map(|copy| worlds.iter().map(move |&world| signed(timeline.instant(world, copy)))));
        lists.extend(is_endless(Direction::Future).then(|| "…".to_owned()));
        if (2..part.worlds.len()).contains(&worlds.len()) {
            let end = if timeline.parts.len() == 1 {
                ""
            } else if is_endless(Direction::Past) {
                " in the past"
            } else {
                " in the future"
            };
            periods.push(format!("every {}{end}", part.worlds.len()));
        }
    }
    if periods.is_empty() {
        lists.join(", ")
    } else {
        format!("{} (repeating {})", lists.join(", "), enumerate(periods))
    }
}
