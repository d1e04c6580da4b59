//! A text as the page's script takes it: with the style, origin and identity of each word.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::grammar::Role;
use crate::lexicon::is_word;
use crate::print::marks::{Mark, Marked, Style, Word, split};
use crate::program::Program;
use crate::{Label, Name, Span, print};

pub fn of_program(program: &Program) -> Value {
    match program.tree() {
        Some(tree) => of_state(&print::marked(tree), None),
        None => {
            let text = program.to_string();
            of_words(&text, plain_words(&text, &program.origins()))
        }
    }
}

pub fn of_state(state: &Marked, redex: Option<Range<usize>>) -> Value {
    let mut listing = of_words(&state.text, state.words());
    if let Some(redex) = redex {
        listing["redex"] = json!([redex.start, redex.end].map(|end| units(&state.text[..end])));
    }
    listing
}

/// Without a grammar, a word that stands before a colon at the start of a line is a label, and
/// the first word of any other line a keyword.
fn plain_words(text: &str, origins: &[(Range<usize>, Span)]) -> Vec<Word> {
    let (mut words, mut start) = (Vec::new(), 0);
    let labels: FxHashMap<&str, Name> = (text.lines().filter_map(|line| line.strip_suffix(':')))
        .map(|label| (label, Name::new(label)))
        .collect();
    for line in text.split_inclusive('\n') {
        let covering = origins.get(origins.partition_point(|origin| origin.0.end <= start));
        let origin = covering
            .filter(|origin| origin.0.start <= start)
            .map_or(Span::NONE, |origin| origin.1);
        let comment = ["/*", "// ", "# "]
            .iter()
            .filter_map(|opening| line.find(opening))
            .min();
        let code = &line[..comment.unwrap_or(line.len())];
        let mut word = |bytes, style, mark| {
            words.push(Word {
                bytes,
                style,
                mark,
                origin,
            })
        };
        for (index, part) in code
            .split([' ', '\t', '\n', ',', ':'])
            .filter(|part| !part.is_empty())
            .enumerate()
        {
            let offset = start + (part.as_ptr().addr() - line.as_ptr().addr());
            let bytes = offset..offset + part.len();
            match labels.get(part) {
                Some(&label) => word(
                    bytes,
                    Style::Label,
                    Mark::Name(label, if index == 0 { Role::Binds } else { Role::Plain }),
                ),
                None if index == 0 => word(
                    bytes,
                    if is_word(part) {
                        Style::Keyword
                    } else {
                        Style::Comment
                    },
                    Mark::Token,
                ),
                None => {
                    split(text, bytes).for_each(|bytes| match Style::of(&text[bytes.clone()]) {
                        Style::Symbol => word(bytes, Style::Name, Mark::Token),
                        style => word(bytes, style, Mark::Token),
                    })
                }
            }
        }
        if let Some(comment) = comment {
            word(
                start + comment..start + line.trim_end().len(),
                Style::Comment,
                Mark::Token,
            );
        }
        start += line.len();
    }
    words
}

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Name(Name),
    Label(Label),
}

/// Five numbers stand for a word, as `listing.js` describes. No word has a line end in it.
pub fn of_words(text: &str, words: Vec<Word>) -> Value {
    let (mut numbers, mut origins, mut end) = (Vec::new(), Vec::new(), 0);
    let (mut origin_numbers, mut identities) = (FxHashMap::default(), FxHashMap::default());
    for Word {
        bytes,
        style,
        mark,
        origin,
    } in words
    {
        let origin = origin.bytes().map_or(0, |span| {
            *origin_numbers.entry(origin).or_insert_with(|| {
                origins.extend([span.start, span.end]);
                origins.len() / 2
            })
        });
        let count = identities.len();
        let mut identity = |key| *identities.entry(key).or_insert(count + 1);
        let identity = match mark {
            Mark::Name(name, role) => {
                2 * identity(Identity::Name(name)) + usize::from(role != Role::Plain)
            }
            Mark::Label(label) => 2 * identity(Identity::Label(label)),
            _ => 0,
        };
        numbers.extend([
            units(&text[end..bytes.start]),
            units(&text[bytes.clone()]),
            style as usize,
            origin,
            identity,
        ]);
        end = bytes.end;
    }
    json!({ "text": text, "words": numbers, "origins": origins })
}

/// The length that the script sees.
fn units(text: &str) -> usize {
    text.encode_utf16().count()
}
