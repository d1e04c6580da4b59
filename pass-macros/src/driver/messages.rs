//! Errors and warnings on standard error, in the form that the user asked for.

use std::io::IsTerminal;
use std::sync::OnceLock;

use super::arguments::MessageFormat;
use super::note;
use crate::{Diagnostic, Source, Span, with_warnings};

static FORMAT: OnceLock<MessageFormat> = OnceLock::new();

pub fn choose(format: MessageFormat) {
    FORMAT.get_or_init(|| format);
}

pub fn has_colour() -> bool {
    has_colour_on(&std::io::stderr())
}

pub fn has_colour_on(stream: &impl IsTerminal) -> bool {
    let is_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let is_able = std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
    is_wanted && is_able && stream.is_terminal()
}

pub fn report(diagnostic: &Diagnostic, source: Option<&Source>) {
    let count = diagnostic.iter().count();
    for each in diagnostic.iter() {
        note(&match FORMAT.get() {
            Some(MessageFormat::Json) => each.json(source) + "\n",
            _ if count > 1 => each.report(source, has_colour()) + "\n\n",
            _ => each.report(source, has_colour()) + "\n",
        });
    }
    match count {
        _ if FORMAT.get() == Some(&MessageFormat::Json) => {}
        1 => {}
        Diagnostic::MOST => note(&format!("stopped after {count} errors\n")),
        _ => note(&format!("found {count} errors\n")),
    }
}

/// One that is about no place in the input.
pub fn error(message: String) {
    report(&Diagnostic::new(message).at(Span::NONE), None);
}

/// One that is about no place in the input.
pub fn warning(message: String) {
    let ((), warnings) = with_warnings(|| Diagnostic::new(message).at(Span::NONE).warn());
    warnings.iter().for_each(|warning| report(warning, None));
}
