//! Fc and Seq.

mod commands;
mod counts;
mod examples;
mod rejected;

use crate::*;

const INT: &str = "data Int = I# Int#;\n";

fn example(name: &str) -> String {
    format!("examples/lazy/{name}")
}

fn with(options: &str, file: &str) -> Outcome {
    Job::new(CUTPASS)
        .args(options.split(' '))
        .arg(file)
        .run()
        .unwrap()
}

const MACHINES: [&str; 3] = ["fc", "seq --strategy by-need", "seq --strategy by-name"];

fn on_every_machine(file: &str, options: &str, check: impl Fn(Outcome)) {
    for machine in MACHINES {
        for level in [0, 2] {
            check(with(
                format!("run -O{level} --interpret {machine} {options}").trim(),
                file,
            ));
        }
    }
}
