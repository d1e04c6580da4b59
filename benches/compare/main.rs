//! Times compiled programs against ready-built rivals: `cargo bench --bench compare -- --help`.

mod chart;
mod instructions;
mod measure;
mod suite;
mod table;

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use cutpass_testkit::Job;
use tempfile::TempDir;

use measure::{Contest, Rival};
use suite::Benchmark;
use table::{Cell, Row};

/// Compiles each program, checks its output, and prints a Markdown table of time and peak memory.
///
/// Relative paths start at the project's root.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench compare --")]
struct Options {
    /// A folder of NAME.sc files with headers, or of NAME/NAME.sc with NAME/NAME.args
    #[arg(long, value_name = "DIR", default_value = "benches/programs")]
    programs: PathBuf,
    /// A folder of executables, each named like its program; repeatable
    #[arg(long = "rival", value_name = "NAME=DIR")]
    rivals: Vec<Rival>,
    /// One more rival: the same compiler without these passes; repeatable
    #[arg(long, value_name = "NAME=PASS,PASS")]
    without: Vec<String>,
    /// Also draw the ratios, as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Take the best time of this many runs
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroU32,
    /// Take this program alone; repeatable
    #[arg(long, value_name = "NAME")]
    only: Vec<String>,
    /// Leave this program out; repeatable
    #[arg(long, value_name = "NAME")]
    skip: Vec<String>,
    /// The optimisation level
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 2)]
    level: u8,
    /// Check each program's stated output, and time nothing
    #[arg(long)]
    check: bool,
    /// Check each program's stated output on every target, and count its instructions there
    #[arg(long)]
    instructions: bool,
    /// The compiler
    #[arg(long, value_name = "EXE", default_value = env!("CARGO_BIN_EXE_cutpass"))]
    compiler: PathBuf,
    /// The time limit of one run
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
    /// The address space of one run
    #[arg(long, value_name = "MB", default_value_t = 8192)]
    memory: u64,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    // `cargo test --all-targets` starts benchmarks too, but without this flag.
    if !std::env::args().any(|arg| arg == "--bench") {
        return ExitCode::SUCCESS;
    }
    match compare(Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn compare(options: Options) -> Result<()> {
    let benchmarks = suite::load(&options.programs)?;
    let benchmarks = suite::select(benchmarks, &options.only, &options.skip)?;
    if options.instructions {
        return instructions::report(&options.compiler, options.level, &benchmarks);
    }
    let (mut rivals, mut folders) = (options.rivals, Vec::new());
    for variant in &options.without {
        let (name, passes) = variant
            .split_once('=')
            .context("expected --without NAME=PASS,PASS")?;
        let folder = folders.push_mut(build_without(&options.compiler, passes, &benchmarks)?);
        rivals.push(format!("{name}={}", folder.path().display()).parse()?);
    }
    let contest = Contest {
        compiler: options.compiler,
        level: options.level,
        rivals,
        runs: options.runs,
        time_limit: Duration::from_secs(options.timeout),
        memory_mb: options.memory,
    };

    let mut rows = Vec::new();
    for (index, benchmark) in benchmarks.iter().enumerate() {
        eprintln!("[{}/{}] {}", index + 1, benchmarks.len(), benchmark.name);
        let row = match contest.prepare(benchmark) {
            Ok(_) if options.check => continue,
            Ok(executable) => contest.measure(benchmark, &executable),
            Err(error) => Row {
                program: benchmark.name.clone(),
                cutpass: Cell::Failed(format!("{error:#}")),
                rivals: vec![Cell::Absent; contest.rivals.len()],
            },
        };
        rows.push(row);
    }

    let rivals: Vec<_> = contest.rivals.iter().map(|r| r.name.as_str()).collect();
    if !options.check {
        print!("{}", table::render(&rivals, &rows));
    }
    if let Some(file) = &options.chart {
        std::fs::write(file, chart::render(&rivals, &rows))?;
    }
    print!("{}", table::notes(&rivals, &rows));
    let bad = rows.iter().filter(|row| !row.is_sound()).count();
    let total = benchmarks.len();
    ensure!(bad == 0, "{bad} of {total} programs failed or disagreed");
    if options.check {
        println!("{total} of {total} programs print their stated output.");
    }
    Ok(())
}

/// A folder of executables, for which the standard pipeline has left out the passes in `left_out`.
fn build_without(compiler: &Path, left_out: &str, benchmarks: &[Benchmark]) -> Result<TempDir> {
    let listing = Job::new(compiler).arg("passes").run()?.stdout;
    let rows = listing.lines().take_while(|row| !row.is_empty());
    let mut passes: Vec<&str> = rows.filter_map(|row| row.split(' ').next()).collect();
    for name in left_out.split(',') {
        ensure!(passes.contains(&name), "there is no pass `{name}`");
        passes.retain(|&pass| pass != name);
    }
    let folder = TempDir::new()?;
    for benchmark in benchmarks {
        let job = Job::new(compiler).args(["build", "--passes", &passes.join(",")]);
        let job = job
            .arg(&benchmark.source)
            .arg("-o")
            .arg(folder.path().join(&benchmark.name));
        job.run()?.expect_exit(0)?;
    }
    Ok(folder)
}
