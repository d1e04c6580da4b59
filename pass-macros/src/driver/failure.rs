//! The ways in which a command fails, and their exit statuses.

use std::process::ExitCode;

use super::messages;
use crate::source::Undecodable;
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
        let status = match self {
            Failure::Rejected(_) | Failure::Environment(_) => 1,
            Failure::Usage(_) => 2,
            // As for any Rust program that panics.
            Failure::Internal(_) => 101,
        };
        match self {
            Failure::Rejected(diagnostic) => messages::report(&diagnostic, source),
            Failure::Environment(error) => match error.downcast_ref() {
                Some(Undecodable(diagnostic, source)) => messages::report(diagnostic, Some(source)),
                None => messages::error(format!("{error:#}")),
            },
            Failure::Usage(message) | Failure::Internal(message) => messages::error(message),
        }
        ExitCode::from(status)
    }
}
