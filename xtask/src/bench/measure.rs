//! Times whole commands, and lays figures out beside their targets.

use crate::{build, checkout, install};
use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

pub const MEBIBYTE: f64 = 1024.0 * 1024.0;

/// A program and its arguments.
pub type Call<'a> = &'a [&'a dyn AsRef<OsStr>];

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak of resident memory.
    pub mebibytes: f64,
}

/// The median cost of each call. They take turns, so that a noisy spell falls on all alike.
pub fn race<const N: usize>(rounds: usize, calls: [Call; N]) -> Result<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for round in 1..=rounds {
        eprintln!("round {round} of {rounds}");
        for (call, costs) in calls.iter().zip(&mut costs) {
            costs.push(cost(call)?);
        }
    }
    Ok(costs.map(|costs| Cost {
        seconds: median(costs.iter().map(|cost| cost.seconds)),
        mebibytes: median(costs.iter().map(|cost| cost.mebibytes)),
    }))
}

fn cost(call: Call) -> Result<Cost> {
    let peak = build::target().join("bench/peak");
    let mut command = Command::new(install::gnu_time()?);
    command.arg("--format=%M").arg("--output").arg(&peak).args(call).current_dir(checkout());
    let start = Instant::now();
    let output = command.stdin(Stdio::null()).stdout(Stdio::null()).output()?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
    let kibibytes: f64 = fs::read_to_string(peak)?.trim().parse().context("`time` is not GNU's")?;
    Ok(Cost { seconds, mebibytes: kibibytes / 1024.0 })
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

/// Prints Markdown tables, and counts the targets.
#[derive(Default)]
pub struct Tables {
    pub met: u32,
    pub missed: u32,
}

impl Tables {
    pub fn begin(&self, title: &str) {
        println!("\n## {title}\n\n| | Measured | Target | |\n|---|---|---|---|");
    }

    pub fn peer(&self, name: &str, cost: Cost) {
        println!("| {name} | {:.2} s, {:.0} MiB | | |", cost.seconds, cost.mebibytes);
    }

    pub fn row(&mut self, name: &str, measured: String, target: &str, met: bool) {
        *(if met { &mut self.met } else { &mut self.missed }) += 1;
        println!("| {name} | {measured} | {target} | {} |", if met { "met" } else { "**missed**" });
    }

    /// A row that has no target.
    pub fn figure(&self, name: &str, measured: &str) {
        println!("| {name} | {measured} | | |");
    }

    /// A row whose target is to be `factor` times as fast as a peer.
    pub fn speed(&mut self, name: &str, seconds: f64, (peer, cost): (&str, Cost), factor: f64) {
        let ratio = cost.seconds / seconds;
        let target = format!("{factor}× as fast as {peer}");
        self.row(name, format!("{seconds:.2} s, {ratio:.2}×"), &target, ratio >= factor);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_median_ignores_the_outlier() {
        assert_eq!(super::median([9.0, 1.0, 2.0].into_iter()), 2.0);
        assert_eq!(super::median([9.0, 1.0, 2.0, 3.0].into_iter()), 2.5);
    }
}
