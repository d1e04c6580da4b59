//! The passes that a fault may lie in, and how to run them again.

use std::path::Path;

use super::failure::Failure;
use super::shell::{shell_word, this_command};
use super::{dump, temporary};
use crate::program::Program;

#[derive(Clone)]
pub struct Suspects {
    /// The last program that was seen to be right.
    pub input: Program,
    /// The pass that wrote it.
    pub after: Option<&'static str>,
    /// The passes since then, in order.
    pub passes: Vec<&'static str>,
}

impl Suspects {
    /// None so far.
    pub fn since(input: &Program, after: Option<&'static str>) -> Suspects {
        Suspects {
            input: input.clone(),
            after,
            passes: Vec::new(),
        }
    }

    /// Saves the input, and says how to run the passes on it again, with `options`.
    /// `charge` continues "the pass …".
    pub fn accuse(&self, charge: &str, dump_dir: Option<&Path>, options: &str) -> Failure {
        let (input, them) = match self.passes.len() {
            0 => return Failure::Internal(format!("linking {charge}")),
            1 => ("its input", "it"),
            _ => ("the input of the first", "them"),
        };
        let saved = temporary::save(
            dump_dir,
            &format!("before-{}-", self.passes[0]),
            &self.input.language().extension(),
            &dump::text(&self.input, self.after),
        );
        let culprit = one_of(&self.passes);
        Failure::Internal(match saved {
            Ok(path) => format!(
                "{culprit} {charge}\n{input} is saved; to run {them} again:\n    {} opt {} --passes {} {options}",
                this_command(),
                shell_word(&path.to_string_lossy()),
                self.passes.join(","),
            ),
            Err(error) => format!("{culprit} {charge}, and {input} could not be saved: {error:#}"),
        })
    }
}

pub fn one_of(passes: &[&str]) -> String {
    match passes {
        [first, rest @ ..] if rest.iter().all(|pass| pass == first) => {
            format!("the pass `{first}`")
        }
        _ => format!("one of the passes {}", listed(passes)),
    }
}

/// Each name once.
pub fn listed(passes: &[&str]) -> String {
    let firsts = (passes.iter().enumerate()).filter(|(at, pass)| !passes[..*at].contains(pass));
    let names: Vec<String> = firsts.map(|(_, pass)| format!("`{pass}`")).collect();
    names.join(", ")
}
