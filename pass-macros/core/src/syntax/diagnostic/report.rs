//! A diagnostic as text for people.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::Diagnostic;
use crate::{Source, Span};

/// A longer line is not quoted.
const LONGEST_LINE: usize = 1 << 16;

impl Diagnostic {
    /// The report of each error: the message, `file:line:column`, and the source lines.
    pub fn render(&self, source: &Source) -> String {
        let reports = self.iter().map(|each| each.report(Some(source), false));
        reports.collect::<Vec<_>>().join("\n\n")
    }

    /// Of this one alone.
    #[doc(hidden)]
    pub fn report(&self, source: Option<&Source>, has_colour: bool) -> String {
        let level = if self.0.is_warning {
            Level::WARNING
        } else {
            Level::ERROR
        };
        let mut report = Group::with_title(level.primary_title(self.message()));
        if let Some(source) = source {
            report = match (
                quotable(source, self.span()),
                position(source, self.span(), |bytes| bytes.start),
            ) {
                (Some(bytes), _) => report.element(self.snippet(source, bytes)),
                (None, Some((line, column))) => {
                    report.element(Origin::path(source.path()).line(line).char_column(column))
                }
                (None, None) => report.element(Origin::path(source.path())),
            };
        }
        let notes = self.notes().map(|note| Level::NOTE.message(note));
        let help = self.0.help.iter().map(|help| Level::HELP.message(help));
        let renderer = if has_colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[report.elements(notes).elements(help)])
    }

    fn snippet<'a>(
        &'a self,
        source: &'a Source,
        bytes: Range<usize>,
    ) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
        let related = self.0.related.iter().filter_map(|(span, label)| {
            Some(
                AnnotationKind::Context
                    .span(quotable(source, *span)?)
                    .label(label),
            )
        });
        Snippet::source(source.text())
            .path(source.path())
            .annotation(
                AnnotationKind::Primary
                    .span(bytes)
                    .label(self.0.label.as_deref()),
            )
            .annotations(related)
    }

    #[doc(hidden)]
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let within = self.0.within.iter();
        let within = within.map(|(kind, text)| format!("in the {} `{text}`", kind.to_lowercase()));
        self.0.notes.iter().cloned().chain(within)
    }
}

/// The line and the column, in characters, of one end of the span. Both count from 1.
pub fn position(
    source: &Source,
    span: Span,
    end: fn(Range<usize>) -> usize,
) -> Option<(usize, usize)> {
    let offset = end(span.bytes()?);
    let (line, _) = source.line_of(Span::new(offset..offset))?;
    let before = source.text().get(..offset)?;
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    Some((line, before[line_start..].chars().count() + 1))
}

/// The span's first line: the rest of a large term would bury the message.
fn quotable(source: &Source, span: Span) -> Option<Range<usize>> {
    source
        .line_of(span)
        .filter(|(_, line)| line.len() <= LONGEST_LINE)?;
    let bytes = span.bytes()?;
    let text = source.text().get(bytes.clone())?;
    Some(bytes.start..bytes.start + text.lines().next().map_or(0, str::len))
}
