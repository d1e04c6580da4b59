//! Each program's size on each target. Emulated time says nothing about speed, so this stands in.

use std::path::Path;

use anyhow::{Context, Result};
use cutpass_testkit::{Executable, Job, Target, build_for};

use crate::suite::Benchmark;

/// Checks each program's stated output on each target, and prints a table of instruction counts.
pub fn report(compiler: &Path, level: u8, benchmarks: &[Benchmark]) -> Result<()> {
    let names = Target::ALL.map(Target::name).join(" | ");
    println!(
        "| Program | {names} |\n|---|{}",
        "---|".repeat(Target::ALL.len())
    );
    let mut totals = Target::ALL.map(|_| 0);
    for benchmark in benchmarks {
        let mut counts = Vec::new();
        for (target, total) in Target::ALL.into_iter().zip(&mut totals) {
            let context = || format!("{} on {target}", benchmark.name);
            let executable =
                build_for(target, compiler, &benchmark.source, level).with_context(context)?;
            for case in &benchmark.checks {
                executable.check(case).with_context(context)?;
            }
            *total += *counts.push_mut(count(target, &executable)?);
        }
        println!("{}", row(&benchmark.name, &counts));
    }
    println!("{}", row("All", &totals));
    Ok(())
}

fn row(name: &str, counts: &[usize]) -> String {
    let cell = |&count: &usize| format!(" {count} ({:.2}) |", count as f64 / counts[0] as f64);
    format!("| {name} |{}", counts.iter().map(cell).collect::<String>())
}

/// Those after linking, without padding, and without the runtime, which starts at `_boot`.
fn count(target: Target, executable: &Executable) -> Result<usize> {
    let job = Job::new(target.tool("objdump")).args(["-d", "--no-show-raw-insn"]);
    let listing = job.arg(executable.path()).run()?.stdout;
    let (program, _) = listing
        .split_once("<_boot>:")
        .context("there is no runtime")?;
    let instructions = program
        .lines()
        .filter_map(|line| Some(line.split_once(":\t")?.1));
    let is_padding = |text: &&str| text.contains("nop") || text.starts_with("xchg");
    Ok(instructions.filter(|text| !is_padding(text)).count())
}
