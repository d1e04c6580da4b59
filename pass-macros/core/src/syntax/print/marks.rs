//! Printed text, with what each part of it stands for.

use std::convert::Infallible;
use std::ops::Range;

use crate::syntax::grammar::Role;
use crate::syntax::lexicon::{is_word, is_word_part};
use crate::syntax::reflect::AnyNode;
use crate::{Label, Name, Span};

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// With its span, and the address that tells it from equal nodes.
    Node(Span, usize),
    /// A word or a sign of a notation.
    Token,
    Name(Name, Role),
    Label(Label),
    Terminal,
}

impl Mark {
    pub fn of(node: &dyn AnyNode) -> Mark {
        Mark::Node(node.span(), std::ptr::from_ref(node.__header()).addr())
    }
}

#[derive(Default)]
pub struct Marked {
    pub text: String,
    /// In the order of their starts, outer ones first.
    pub marks: Vec<(Range<usize>, Mark)>,
}

/// How a word or a sign is shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Sign,
    Keyword,
    Name,
    Label,
    Symbol,
    Number,
    Text,
    Comment,
}

/// One word or sign, and the span of the innermost node around it.
pub struct Word {
    pub bytes: Range<usize>,
    pub style: Style,
    pub mark: Mark,
    pub origin: Span,
}

impl Marked {
    /// A terminal such as `List[i64]` has several.
    pub fn words(&self) -> Vec<Word> {
        let (mut words, mut around) = (Vec::new(), Vec::<(usize, Span)>::new());
        for (bytes, mark) in &self.marks {
            while around.pop_if(|outer| outer.0 <= bytes.start).is_some() {}
            if let Mark::Node(span, _) = *mark {
                around.push((bytes.end, span));
                continue;
            }
            let origin = around.last().map_or(Span::NONE, |outer| outer.1);
            for part in split(&self.text, bytes.clone()) {
                let style = match (mark, Style::of(&self.text[part.clone()])) {
                    (Mark::Name(..), _) => Style::Name,
                    (Mark::Label(_), _) => Style::Label,
                    (Mark::Token, Style::Symbol) => Style::Keyword,
                    (_, style) => style,
                };
                words.push(Word {
                    bytes: part,
                    style,
                    mark: *mark,
                    origin,
                });
            }
        }
        words
    }
}

impl Style {
    /// By its looks alone.
    pub fn of(text: &str) -> Style {
        match text.trim_start_matches('-').chars().next() {
            Some('"' | '`') => Style::Text,
            Some('0'..='9') => Style::Number,
            _ if is_word(text.trim_end_matches('\u{303}')) => Style::Symbol,
            _ => Style::Sign,
        }
    }
}

/// Into words, numbers, quoted texts, and runs of other characters.
pub fn split(text: &str, bytes: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut rest = &text[bytes.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (start, first) = (bytes.end - rest.len(), rest.chars().next()?);
        let after = &rest[first.len_utf8()..];
        let is_negative = first == '-' && after.starts_with(|c: char| c.is_ascii_digit());
        let mut is_escaped = false;
        let closing = after
            .find(|c| {
                let is_end = c == '\n' || (c == first && !is_escaped);
                is_escaped = c == '\\' && !is_escaped;
                is_end
            })
            .filter(|&end| matches!(first, '"' | '`') && after[end..].starts_with(first));
        rest = match closing {
            Some(end) => &after[end + 1..],
            None if is_word_part(first) || is_negative => {
                after.trim_start_matches(|c| is_word_part(c) || c == '\u{303}')
            }
            None if "()[]{},;".contains(first) => after,
            None => after.trim_start_matches(|c: char| {
                c.is_ascii_punctuation() && !"()[]{},;_\"`".contains(c)
            }),
        };
        Some(start..bytes.end - rest.len())
    })
}

#[derive(Default)]
pub struct Writer {
    pub marked: Marked,
    /// The positions of the marks that have not ended.
    open: Vec<usize>,
}

impl pretty::Render for Writer {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        self.marked.text += text;
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no notation has a layout that fails")
    }
}

impl pretty::RenderAnnotated<'_, Mark> for Writer {
    fn push_annotation(&mut self, mark: &Mark) -> Result<(), Infallible> {
        let start = self.marked.text.len();
        self.open.push(self.marked.marks.len());
        self.marked.marks.push((start..start, *mark));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        if let Some(innermost) = self.open.pop() {
            self.marked.marks[innermost].0.end = self.marked.text.len();
        }
        Ok(())
    }
}
