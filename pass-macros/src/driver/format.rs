//! Rewrites source files in their standard layout.

use std::path::Path;
use std::process::ExitCode;

use super::arguments::Formatting;
use super::failure::Failure;
use super::{Driver, output, print, select};
use crate::Source;

/// A file that fails does not hold up the others.
pub fn format(driver: &Driver, options: &Formatting) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in &options.files {
        let mut source = None;
        let outcome = Source::read(path)
            .map_err(Failure::from)
            .and_then(|read| file(driver, path, source.insert(read), options.check));
        match outcome {
            Ok(true) => {}
            Ok(false) => status = ExitCode::FAILURE,
            Err(failure) => status = failure.report(source.as_ref()),
        }
    }
    status
}

/// Gives `false` if a check finds a difference.
fn file(driver: &Driver, path: &Path, source: &Source, only_checks: bool) -> Result<bool, Failure> {
    let lacking = || Failure::Usage("this compiler has no formatter".to_string());
    let formatter = driver.formatter.as_ref().ok_or_else(lacking)?;
    let (language, first) = (
        select::input_language(driver, source)?,
        driver.pipeline.languages()[0],
    );
    let open = driver.variant(first);
    if language != first && open.as_ref().is_none_or(|open| open.0.base != language) {
        let (path, name) = (source.path(), language.name);
        return Err(Failure::Usage(format!(
            "{path} is in {name}, which has no formatter; `opt` prints it anew, without its comments"
        )));
    }
    let formatted = match open.filter(|_| language == first) {
        Some((syntax, variant)) => (syntax.format)(&variant, source.text())?,
        None => formatter(source.text())?,
    };
    let is_same = formatted == source.text();
    if only_checks && !is_same {
        let diff = super::diff::plain_diff(
            source.text(),
            &formatted,
            &[source.path(); 2].map(String::from),
        );
        print(&diff)?;
    } else if !only_checks && output::is_stream(path) {
        super::print_bytes(&source.encode(&formatted))?;
    } else if !only_checks && !is_same {
        output::write(path, &source.encode(&formatted), false)?;
    }
    Ok(is_same || !only_checks)
}
