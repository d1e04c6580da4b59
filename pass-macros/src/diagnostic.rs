//! Located errors.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::reflect::AnyNode;
use crate::{Node, Source, Span, nearest};

/// The result of a pass, or of one of its methods, that can fail.
pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// What is wrong with a program, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    span: Span,
    related: Vec<(Span, String)>,
    /// The innermost node of each nonterminal that it is within, inside out.
    within: Vec<(&'static str, String)>,
    help: Option<String>,
}

/// Returns from the enclosing function with a [`Diagnostic`] at the current span.
/// The arguments are those of [`format!`].
#[macro_export]
macro_rules! fail {
    ($($message:tt)+) => {
        return ::core::result::Result::Err(
            $crate::Diagnostic::new(::std::format!($($message)+)).into(),
        )
    };
}

impl Diagnostic {
    /// An error at [`Span::current`].
    pub fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            message: message.into(),
            span: Span::current(),
            related: Vec::new(),
            within: Vec::new(),
            help: None,
        }))
    }

    /// Moves the error to `span`.
    #[must_use]
    pub fn at(mut self, span: Span) -> Diagnostic {
        self.0.span = span;
        self
    }

    /// Points at a second place that explains the error.
    #[must_use]
    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.0.related.push((span, label.into()));
        self
    }

    /// Quotes the node that holds the error, unless one of its nonterminal is quoted already.
    /// The first call also names the node's production as the rule that is broken.
    /// A checker needs this, since what a pass wrote is in no source file.
    #[must_use]
    pub fn within<N: Node + fmt::Display>(mut self, node: &N) -> Diagnostic {
        let (kind, details) = (N::grammar().name, &mut self.0);
        if details.within.is_empty() {
            let rule = (node as &dyn AnyNode).production().name;
            details.message = format!("{} (rule {rule})", details.message);
        }
        if details.within.iter().all(|(seen, _)| *seen != kind) {
            details.within.push((kind, excerpt(&node.to_string())));
        }
        self
    }

    /// Says what to do about the error.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.0.help = Some(help.into());
        self
    }

    /// Suggests the candidate nearest to a misspelled `word`, if one is near.
    #[must_use]
    pub fn suggest<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(word, candidates) {
            Some(candidate) => self.help(format!("did you mean `{candidate}`?")),
            None => self,
        }
    }

    /// The first line of the report.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where the error is.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The report: the message, `file:line:column`, and the source lines.
    pub fn render(&self, source: &Source) -> String {
        let mut report =
            annotate_snippets::Group::with_title(Level::ERROR.primary_title(self.message()));
        if let Some(bytes) = bytes_in(source, self.span()) {
            let related = self.0.related.iter().filter_map(|(span, label)| {
                Some(
                    AnnotationKind::Context
                        .span(bytes_in(source, *span)?)
                        .label(label),
                )
            });
            report = report.element(
                Snippet::source(source.text())
                    .path(source.path())
                    .annotation(AnnotationKind::Primary.span(bytes))
                    .annotations(related),
            );
        } else {
            report = report.element(annotate_snippets::Origin::path(source.path()));
        }
        for (kind, text) in &self.0.within {
            let note = format!("in the {} `{text}`", kind.to_lowercase());
            report = report.element(Level::NOTE.message(note));
        }
        if let Some(help) = &self.0.help {
            report = report.element(Level::HELP.message(help));
        }
        Renderer::plain().render(&[report])
    }
}

fn excerpt(text: &str) -> String {
    const WIDTH: usize = 72;
    let words = text.split_whitespace().take(WIDTH);
    let line = words.collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

/// The span's first line: the rest of a large term would bury the message.
fn bytes_in(source: &Source, span: Span) -> Option<Range<usize>> {
    let bytes = span.bytes()?;
    let text = source.text().get(bytes.clone())?;
    Some(bytes.start..bytes.start + text.lines().next().map_or(0, str::len))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match &self.0.help {
            Some(help) => write!(f, " ({help})"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}
