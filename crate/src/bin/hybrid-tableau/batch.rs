//! Many formulas, on all cores, answered in the order of the input.

use crate::input::Text;
use crate::output::{Failure, Refusal, exit_status, json, notes, shortened, verdict_cell, warn};
use hybrid_tableau::{Entry, Error, Logic, Options, Report, Verdict, entries, prove};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

#[derive(Serialize)]
struct Numbered<T> {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<usize>,
    #[serde(flatten)]
    result: T,
}

pub fn run(
    file: &Text,
    logic: Logic,
    options: &Options,
    as_json: bool,
    jobs: Option<NonZeroUsize>,
) -> Result<u8, Failure> {
    let entries = entries(&file.content);
    if entries.is_empty() {
        return Err(
            Error::new(hybrid_tableau::ErrorKind::Input, format!("There is no formula in {}.", file.name)).into()
        );
    }
    warn(&file.warning);
    let jobs = jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from).min(entries.len());
    let progress = ProgressBar::new(entries.len() as u64);
    progress.set_style(
        ProgressStyle::with_template("{wide_bar} {pos}/{len} {elapsed}").expect("the template is well formed"),
    );
    let write = |text: &str| {
        if let Err(error) = progress.suspend(|| std::io::stdout().write_all(text.as_bytes())) {
            // Exit at once: returning would wait for the formulas in hand.
            progress.finish_and_clear();
            std::process::exit(Failure::Output(error).report(false).into());
        }
    };
    if !as_json {
        write(&format!("{:>6}  {:25} {:>9}  formula\n", "line", "verdict", "ms"));
    }
    let (next, (sender, receiver)) = (AtomicUsize::new(0), mpsc::channel());
    let worst = std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, jobs) {
            let (next, entries) = (&next, &entries);
            scope.spawn(move || {
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for (index, entry) in indices.map_while(|index| Some((index, entries.get(index)?))) {
                    let result = prove(entry.text, logic, options);
                    let row = if as_json { json_row(entry, &result) } else { table_row(entry, &result) };
                    sender.send((index, (row, status(&result)))).ok();
                }
            });
        }
        let (mut waiting, mut written, mut worst) = (BTreeMap::new(), 0, 0);
        for (index, answer) in receiver {
            progress.inc(1);
            waiting.insert(index, answer);
            while let Some((row, status)) = waiting.remove(&written) {
                write(&row);
                written += 1;
                worst = [4, 2, 3].into_iter().find(|grave| [worst, status].contains(grave)).unwrap_or(0);
            }
        }
        worst
    });
    progress.finish_and_clear();
    Ok(worst)
}

fn status(result: &Result<Report, Error>) -> u8 {
    result.as_ref().map_or_else(exit_status, |report| if report.verdict == Verdict::Unknown { 3 } else { 0 })
}

fn json_row(&Entry { line, number, .. }: &Entry, result: &Result<Report, Error>) -> String {
    match result {
        Ok(report) => json(&Numbered { line, number, result: report }),
        Err(error) => json(&Numbered { line, number, result: Refusal::of(error) }),
    }
}

fn table_row(entry: &Entry, result: &Result<Report, Error>) -> String {
    let number = entry.number.map(|number| format!("{number}: ")).unwrap_or_default();
    match result {
        Ok(report) => {
            let (verdict, time) =
                (verdict_cell(report.verdict, report.checked), report.stats.microseconds as f64 / 1000.0);
            let warnings: String =
                notes(&report.glosses, &report.warnings).lines().map(|note| format!("  {note}")).collect();
            format!(
                "{:>6}  {verdict:25} {time:>9.1}  {number}{}{warnings}\n",
                entry.line,
                shortened(&report.reading, 60)
            )
        }
        Err(error) => {
            let rest = entry.text[error.bytes(entry.text).start..].lines().next().unwrap_or_default();
            let place = shortened(rest, 16).replace(char::is_control, " ");
            format!("{:>6}  {:25} {:>9}  {number}at “{place}”: {}\n", entry.line, "error", "", error.message)
        }
    }
}
