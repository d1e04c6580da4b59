//! The order in which a pipeline's passes run.

use super::stage::Stage;
use crate::Diagnostic;
use crate::passes::program::Program;

/// Passes that undo each other would otherwise go round for ever.
const MAX_ROUNDS: usize = 1000;

/// Runs one pass, or gives `None` to leave it out.
pub type Step<'a, E> = dyn FnMut(&Stage, &Program) -> Result<Option<Program>, E> + 'a;

/// Calls `step` on each stage in order, and again on repeated ones until a round changes nothing.
pub fn run<E: From<Diagnostic>>(
    stages: &[Stage],
    mut program: Program,
    step: &mut Step<'_, E>,
) -> Result<Program, E> {
    for round in stages.chunk_by(|a, b| a.repetition.is_some() && a.repetition == b.repetition) {
        // A run that starts or stops among repeated passes has only some of them.
        let repeats =
            round[0].repetition.is_some() && round[0].source == round[round.len() - 1].target;
        for count in 1.. {
            let before = program.clone();
            for stage in round {
                program = step(stage, &program)?.unwrap_or(program);
            }
            if !repeats || program.is_same(&before) {
                break;
            }
            if count == MAX_ROUNDS {
                let names: Vec<&str> = round.iter().map(|stage| stage.name).collect();
                let message = format!(
                    "`{}` still changed the program after {count} rounds",
                    names.join("`, `")
                );
                return Err(Diagnostic::new(message).into());
            }
        }
    }
    Ok(program)
}
