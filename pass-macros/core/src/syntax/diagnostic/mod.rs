//! Located errors.

pub mod report;

use std::cell::RefCell;
use std::fmt;

use crate::syntax::reflect::AnyNode;
use crate::{Node, Span, nearest};

/// The result of a pass, or of one of its methods, that can fail.
pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// What is wrong with a program, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(#[doc(hidden)] pub Box<Details>);

/// What a [`Diagnostic`] holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Details {
    message: String,
    span: Span,
    /// Other places, each with its words.
    pub related: Vec<(Span, String)>,
    /// The innermost node of each nonterminal that it is within, inside out.
    within: Vec<(&'static str, String)>,
    /// The words at its own place.
    pub label: Option<String>,
    notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    /// Whether compilation goes on.
    pub is_warning: bool,
    others: Vec<Diagnostic>,
}

thread_local! {
    static WARNINGS: RefCell<Option<Vec<Diagnostic>>> = const { RefCell::new(None) };
}

/// Returns from the enclosing function with a [`Diagnostic`] at the current span.
/// The arguments are those of [`format!`].
#[macro_export]
macro_rules! fail {
    ($($message:tt)+) => {
        return ::core::result::Result::Err(
            ::core::convert::Into::into($crate::Diagnostic::new(::std::format!($($message)+))),
        )
    };
}

impl Diagnostic {
    /// The most errors or warnings that one pass reports.
    pub const MOST: usize = 50;

    /// An error at [`Span::current`].
    pub fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            message: message.into(),
            span: Span::current(),
            related: Vec::new(),
            within: Vec::new(),
            label: None,
            notes: Vec::new(),
            help: None,
            is_warning: false,
            others: Vec::new(),
        }))
    }

    /// Moves the error to `span`.
    #[must_use]
    pub fn at(mut self, span: Span) -> Diagnostic {
        self.0.span = span;
        self
    }

    /// Sets the words that stand at the error's own place.
    #[must_use]
    pub fn label(mut self, label: impl Into<String>) -> Diagnostic {
        self.0.label = Some(label.into());
        self
    }

    /// Points at a second place that explains the error.
    #[must_use]
    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.0.related.push((span, label.into()));
        self
    }

    /// Adds an explanation that has no place.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.0.notes.push(note.into());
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

    /// Fails with all of these, if there are any: in the order of the source, and one for each place.
    pub fn all(errors: impl IntoIterator<Item = Diagnostic>) -> Result<()> {
        let mut all = Vec::new();
        for mut error in errors {
            let others = std::mem::take(&mut error.0.others);
            all.push(error);
            all.extend(others);
        }
        all.sort_by_key(|error| error.span().bytes().map_or(usize::MAX, |bytes| bytes.start));
        all.dedup_by(|next, first| next.span() == first.span() && first.span() != Span::NONE);
        let mut all = all.into_iter().take(Diagnostic::MOST);
        let Some(mut first) = all.next() else {
            return Ok(());
        };
        first.0.others = all.collect();
        Err(first)
    }

    /// This one, and those that [`all`](Diagnostic::all) put with it.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        std::iter::once(self).chain(&self.0.others)
    }

    /// Reports it as a warning, and lets the pass go on. See [`with_warnings`].
    pub fn warn(mut self) {
        self.0.is_warning = true;
        WARNINGS.with_borrow_mut(|warnings| {
            if let Some(warnings) = warnings.as_mut().filter(|all| all.len() < Diagnostic::MOST) {
                warnings.push(self);
            }
        });
    }
}

/// Runs `body`, and gives the warnings that it raised. Outside of this they are dropped.
pub fn with_warnings<R>(body: impl FnOnce() -> R) -> (R, Vec<Diagnostic>) {
    let outer = WARNINGS.replace(Some(Vec::new()));
    let result = body();
    (result, WARNINGS.replace(outer).unwrap_or_default())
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
