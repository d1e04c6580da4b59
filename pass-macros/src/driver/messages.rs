//! Errors and warnings on standard error, in the form that the user asked for.

use std::io::IsTerminal;
use std::sync::OnceLock;

use super::arguments::MessageFormat;
use super::json::json;
use super::{note, print};
use crate::streams::wait_to_write;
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
            Some(MessageFormat::Json) => json(each, source) + "\n",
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

/// Ends the process for a fault of the machine that no caller can be told of.
pub fn fatal(message: &str) -> ! {
    error(message.to_string());
    std::process::exit(1)
}

/// Ends the process with the help, the version or a mistake in the command line.
/// `clap` itself would drop what a non-blocking stream does not take at once.
pub fn exit_with_usage(usage: &clap::Error) -> ! {
    let text = |has_colour| match has_colour {
        true => usage.render().ansi().to_string(),
        false => usage.render().to_string(),
    };
    if usage.use_stderr() {
        note(&text(has_colour()));
    } else if let Err(error) = print(&text(has_colour_on(&std::io::stdout()))) {
        fatal(&format!("{error:#}"));
    }
    std::process::exit(usage.exit_code())
}

/// The message of a panic is dropped if standard error is non-blocking and full.
pub fn wait_before_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let _ = wait_to_write(&std::io::stderr());
        report(panic);
    }));
}
