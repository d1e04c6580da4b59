//! Whose fault an ill-formed program is: a pass's only if an earlier version passed a check
//! that would have found the mistake. A check of scopes, for one, says nothing of types.

use super::suspects::{Suspects, one_of};
use crate::Diagnostic;
use crate::program::Program;
use crate::scope::check::check as check_scopes;

/// The passes that have run, and some versions of the program to look back at.
#[derive(Default)]
pub struct Checks {
    passes: Vec<&'static str>,
    /// The input, the first version that has a checker, and of each language the last that passed.
    versions: Vec<Version>,
}

struct Version {
    program: Program,
    /// How many passes came before it.
    position: usize,
    /// Otherwise it is checked only when a later one is found to be wrong.
    has_passed: bool,
}

impl Checks {
    pub fn starting_from(input: &Program) -> Checks {
        let mut checks = Checks::default();
        checks.keep(input, false);
        checks
    }

    pub fn record(&mut self, pass: &'static str, output: &Program, has_passed: bool) {
        self.passes.push(pass);
        let language = output.language();
        if has_passed {
            self.versions
                .retain(|old| !old.has_passed || old.program.language() != language);
        }
        let has_checker = |version: &Version| version.program.language().has_checker;
        if has_passed || language.has_checker && !self.versions.iter().any(has_checker) {
            self.keep(output, has_passed);
        }
    }

    fn keep(&mut self, program: &Program, has_passed: bool) {
        self.versions.push(Version {
            program: program.clone(),
            position: self.passes.len(),
            has_passed,
        });
    }

    /// Who may have made the latest version ill-formed. `None` if the input may have been so.
    pub fn suspects(&self, wrong: &Program) -> Option<Suspects> {
        let is_about_scopes = wrong.tree().map(|tree| check_scopes(tree).is_err());
        let would_notice = |earlier: &Program| match (earlier.tree(), is_about_scopes) {
            _ if earlier.language().has_checker => true,
            (Some(_), Some(is_about_scopes)) => is_about_scopes,
            // Of two checks that are written by hand, nothing says that one is weaker.
            (None, None) => true,
            _ => false,
        };
        let right = self.versions.iter().rfind(|version| {
            would_notice(&version.program)
                && (version.has_passed || version.program.verify().is_ok())
        })?;
        let (before, since) = self.passes.split_at(right.position);
        Some(Suspects {
            passes: since.to_vec(),
            ..Suspects::since(&right.program, before.last().copied())
        })
    }

    /// For an error without suspects, says so if the input was not seen to be wrong either.
    pub fn with_doubt(&self, error: Diagnostic) -> Diagnostic {
        let input = &self.versions[0].program;
        if input.verify().is_err() {
            return error;
        }
        error.note(format!(
            "{} has no checker, so this counts as a mistake in the input; if that is right, {} is wrong",
            input.language().name,
            one_of(&self.passes)
        ))
    }
}
