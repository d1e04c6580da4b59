//! The command line's syntax.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

#[derive(Parser)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
    /// How errors and warnings are written to standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it; its exit status is the command's
    Run {
        #[command(flatten)]
        job: Job,
        /// Run it on this language's machine, which needs no assembler
        #[arg(long, value_name = "LANG")]
        interpret: Option<String>,
        /// Stop the machine after N steps, with status 124
        #[arg(long, value_name = "N")]
        max_steps: Option<u64>,
        /// Report the machine's steps, and its allocations if it counts them
        #[arg(long)]
        count: bool,
        /// The program's arguments
        #[arg(allow_negative_numbers = true)]
        args: Vec<String>,
    },
    /// Compile a program to an executable
    Build {
        #[command(flatten)]
        job: Job,
        /// Where to write the executable; `-` is standard output
        #[arg(short, long, value_name = "EXE")]
        output: PathBuf,
    },
    /// Parse and check a program
    Check {
        #[command(flatten)]
        job: Job,
    },
    /// Print a program in one of the pipeline's languages
    Emit {
        /// A language, as `languages` lists them
        #[arg(value_name = "LANG")]
        language: String,
        #[command(flatten)]
        job: Job,
        /// How to print it
        #[arg(long, value_name = "FORMAT", default_value = "dump")]
        format: ProgramFormat,
    },
    /// Print each step of a run, with its rule and its redex
    Step {
        /// Whose steps to take; by default the first that the file can reach
        #[arg(long, value_name = "LANG")]
        language: Option<String>,
        #[command(flatten)]
        tracing: Tracing,
    },
    /// Write a web page that shows a program after every pass
    #[cfg(feature = "explore")]
    Explore {
        /// Where to write the page; `-` is standard output
        #[arg(short, long, value_name = "PAGE.html")]
        output: PathBuf,
        #[command(flatten)]
        tracing: Tracing,
    },
    /// Run the passes that --passes names, by default none, and print the result
    Opt {
        #[command(flatten)]
        job: Job,
    },
    /// Run a program after every pass, and name the first that changes what it does
    Blame {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        trial: Trial,
        /// The program's arguments
        #[arg(allow_negative_numbers = true)]
        args: Vec<String>,
    },
    /// Shrink a source file or a dump while a command keeps failing on it
    Reduce(Reduction),
    /// Print a random program
    Generate {
        /// The same seed gives the same program
        #[arg(long, value_name = "N", default_value_t = 0)]
        seed: u64,
        /// Its language; by default the first that has a generator
        #[arg(long, value_name = "LANG")]
        language: Option<String>,
    },
    /// Do as `blame` on random programs, until one shows a wrong pass
    Fuzz(Fuzzing),
    /// Rewrite source files in the standard layout
    Fmt(Formatting),
    /// Print a script that makes a shell complete these commands
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// List the pipeline's passes
    Passes {
        #[command(flatten)]
        level: Level,
    },
    /// List the pipeline's languages, or print a grammar or the delta between two
    Languages {
        /// The language whose grammar to print
        #[arg(value_name = "LANG")]
        language: Option<String>,
        /// Print only how LANG differs from this one
        #[arg(long, value_name = "LANG", requires = "language")]
        diff: Option<String>,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ProgramFormat {
    Dump,
    Latex,
}

#[derive(Args)]
pub struct Tracing {
    #[command(flatten)]
    pub job: Job,
    /// Stop after N steps
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1000,
        help_heading = "Options"
    )]
    pub max_steps: u64,
    /// The program's arguments
    #[arg(allow_negative_numbers = true, help_heading = "Arguments")]
    pub args: Vec<String>,
}

#[derive(Args)]
pub struct Formatting {
    /// Change nothing, but print a diff and fail if a file is not formatted
    #[arg(long)]
    pub check: bool,
    /// Source files; - reads standard input and prints the result
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Level {
    /// 0 leaves the optimisations out
    #[arg(short = 'O', id = "level", value_name = "LEVEL", value_parser = ["0", "2"], default_value = "2", overrides_with = "level")]
    level: String,
}

impl Level {
    pub fn optimises(&self) -> bool {
        self.level != "0"
    }
}

#[derive(Args)]
pub struct Job {
    /// A source file, or a dump from which to resume; - is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub plan: Plan,
}

#[derive(Args)]
pub struct Trial {
    /// Stop the first machine after N steps, and compare the output so far
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Stop at the last language that has a machine, and make no executable
    #[arg(long)]
    pub no_native: bool,
    /// Check and run only after the last of the passes that write one language
    #[arg(long)]
    pub quick: bool,
}

#[derive(Args)]
pub struct Reduction {
    /// A source file or a dump; it is not changed
    pub file: PathBuf,
    /// A shell command that fails on the file. Its path replaces {}, or else comes last
    #[arg(long, value_name = "CMD")]
    pub test: String,
    /// Keep the smallest so far in this file, and print nothing; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Fuzzing {
    /// The first program's seed
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 1000)]
    pub count: u64,
    /// Their language; by default the first that has a generator
    #[arg(long, value_name = "LANG")]
    pub language: Option<String>,
    #[command(flatten)]
    pub trial: Trial,
    #[command(flatten)]
    pub plan: Plan,
}

/// Which passes run, and how they are watched.
#[derive(Args)]
pub struct Plan {
    #[command(flatten)]
    pub level: Level,
    /// Run these passes in place of the pipeline's: a,b or a,repeat(b,c)
    #[arg(long, value_name = "PASSES")]
    pub passes: Option<String>,
    #[command(flatten)]
    pub watch: Watch,
}

#[derive(Args)]
#[command(next_help_heading = "Watching the passes")]
pub struct Watch {
    /// Write the program after each pass to DIR/NN-pass.LANG
    #[arg(long, value_name = "DIR")]
    pub dump_dir: Option<PathBuf>,
    /// Print the program after this pass, on standard error
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    pub print_after: Vec<String>,
    /// Print the program after every pass, on standard error
    #[arg(long)]
    pub print_after_all: bool,
    /// Print what each pass changed, as a diff
    #[arg(long)]
    pub print_changed: bool,
    /// Check the program after every pass
    #[arg(long)]
    pub verify_each: bool,
    /// Report each pass's time and node count, and how often its cases fired
    #[arg(long)]
    pub time_passes: bool,
    /// Run only the first N of the passes that can be left out
    #[arg(long, value_name = "N")]
    pub bisect_limit: Option<usize>,
}
