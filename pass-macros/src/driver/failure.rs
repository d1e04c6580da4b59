//! The ways in which a command fails, and their exit statuses.

use std::process::ExitCode;

use crate::{Diagnostic, PipelineError, Source};

pub enum Failure {
    /// The program is wrong.
    Rejected(Diagnostic),
    /// The command line is wrong, or the pipeline that it would run.
    Usage(String),
    /// A file or a tool is not as needed.
    Environment(anyhow::Error),
    /// A pass is wrong.
    Internal(String),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Rejected(diagnostic)
    }
}

impl From<PipelineError> for Failure {
    fn from(error: PipelineError) -> Failure {
        Failure::Usage(error.to_string())
    }
}

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Failure {
        Failure::Environment(error)
    }
}

impl Failure {
    pub fn report(self, source: Option<&Source>) -> ExitCode {
        let (report, status) = match (self, source) {
            (Failure::Rejected(diagnostic), Some(source)) => (diagnostic.render(source), 1),
            (Failure::Rejected(diagnostic), None) => (format!("error: {diagnostic}"), 1),
            (Failure::Environment(error), _) => (format!("error: {error:#}"), 1),
            (Failure::Usage(message), _) => (format!("error: {message}"), 2),
            // As for any Rust program that panics.
            (Failure::Internal(message), _) => (format!("error: {message}"), 101),
        };
        super::note(&format!("{report}\n"));
        ExitCode::from(status)
    }
}
