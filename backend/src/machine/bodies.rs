//! The Machine text that primitives and their types come with.

use cutpass_languages::primitives::{Primitive, Primitives};
use pass_macros::prelude::*;
use pass_macros::{Language, Source};

use super::Machine::Program;
use super::linking::{labels, without_spans};

/// Those that a call in this program can mean. Machine has only words, so it has no others.
pub fn callable(program: &Program) -> Vec<Primitive> {
    let all = Primitives::beside(labels(program));
    all.iter()
        .filter(|each| all.is_on_words(each))
        .cloned()
        .collect()
}

/// The primitive that a call of `f` means, if the program does not define `f`.
pub fn on_words(f: Label) -> Option<Primitive> {
    let all = Primitives::beside([]);
    all.get(f).filter(|each| all.is_on_words(each)).cloned()
}

/// The body of a primitive.
pub fn of(primitive: &Primitive) -> Result<Program> {
    let Some(text) = primitive.body() else {
        let error = Diagnostic::new(format!(
            "the primitive `{}` has no code for this target",
            primitive.name()
        ));
        return Err(error.help("give it some by `with_body` or `with_instructions`"));
    };
    read(text, primitive.name(), primitive.parameters().count())
}

/// Reads text that has to define the function `name`, with this many parameters.
pub fn read(text: &str, name: Label, parameters: usize) -> Result<Program> {
    let program = Program::read(text).map_err(|error| within(&error, name, text))?;
    if !program
        .functions
        .iter()
        .any(|f| f.name == name && f.params.len() == parameters)
    {
        fail!(
            "the code of `{name}` must have a function `@{name}` whose number of parameters is {parameters}"
        );
    }
    Ok(without_spans(program))
}

/// An error in text that comes from the compiler's own source, and not from the program's.
pub fn within(error: &Diagnostic, name: Label, text: &str) -> Diagnostic {
    let report = error.render(&Source::new(name.text().as_str(), text));
    Diagnostic::new(format!("the code of `{name}` is wrong")).note(report.trim_end())
}
