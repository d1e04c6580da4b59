//! The input file as it was written. Any parser may have read it, so its words are matched with
//! the tree by spans and spelling.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::listing;
use crate::grammar::Role;
use crate::lexicon::is_word_part;
use crate::print::marks::{Mark, Style, Word, split};
use crate::program::Program;
use crate::reflect::{self, AnyNode, View, preorder};
use crate::{Source, Span};

/// A node that the current word is in, with the names that its own words have yet to spell.
struct Around {
    span: Span,
    end: usize,
    names: Vec<Mark>,
}

pub fn listing(source: &Source, program: &Program) -> Value {
    let Some(tree) = program.tree() else {
        return listing::of_program(program);
    };
    let text = source.text();
    let mut nodes: Vec<(Range<usize>, &dyn AnyNode)> = preorder(tree)
        .filter_map(|value| match value.view() {
            View::Node(node) => Some((node.span().bytes()?, node)),
            _ => None,
        })
        .filter(|(bytes, _)| !bytes.is_empty())
        .collect();
    nodes.sort_by_key(|(bytes, _)| (bytes.start, Reverse(bytes.end)));
    let keywords = nodes
        .first()
        .map(|(_, root)| root.__nonterminal().terminal_words())
        .unwrap_or_default();
    let symbols: FxHashSet<String> = preorder(tree)
        .filter_map(|value| match value.view() {
            View::Terminal(terminal) => {
                Some(terminal.to_string().replace(|c| !is_word_part(c), ""))
            }
            _ => None,
        })
        .filter(|word| !keywords.contains(word.as_str()))
        .collect();

    let (mut nodes, mut around, mut words) = (
        nodes.into_iter().peekable(),
        Vec::<Around>::new(),
        Vec::new(),
    );
    for (bytes, is_comment) in parts(text) {
        while around.pop_if(|outer| outer.end <= bytes.start).is_some() {}
        while let Some((within, node)) = nodes.next_if(|next| next.0.start < bytes.end) {
            // A node that the parser made up may have the span of its parent, and no words.
            match around.last_mut().filter(|outer| outer.span == node.span()) {
                Some(outer) => outer.names.extend(own_names(node)),
                None => around.push(Around {
                    span: node.span(),
                    end: within.end,
                    names: own_names(node),
                }),
            }
        }
        let spelling = &text[bytes.clone()];
        let mark = around.last_mut().filter(|_| !is_comment).and_then(|node| {
            let position = node
                .names
                .iter()
                .position(|name| is_spelled(name, spelling))?;
            Some(node.names.remove(position))
        });
        let style = match (mark, Style::of(spelling)) {
            _ if is_comment => Style::Comment,
            (Some(Mark::Label(_)), _) => Style::Label,
            (Some(_), _) => Style::Name,
            (None, Style::Symbol) if !symbols.contains(spelling) => Style::Keyword,
            (None, style) => style,
        };
        let origin = around
            .last()
            .filter(|_| !is_comment)
            .map_or(Span::NONE, |node| node.span);
        words.push(Word {
            bytes,
            style,
            mark: mark.unwrap_or(Mark::Token),
            origin,
        });
    }
    listing::of_words(text, words)
}

fn is_spelled(name: &Mark, word: &str) -> bool {
    let text = match name {
        Mark::Name(name, _) => name.text(),
        Mark::Label(label) => label.text(),
        _ => return false,
    };
    text.as_str() == word
}

/// The names and labels in its fields, but not those within other nodes.
fn own_names(node: &dyn AnyNode) -> Vec<Mark> {
    fn collect(value: &dyn reflect::Value, role: Role, names: &mut Vec<Mark>) {
        match value.view() {
            View::Name(name) => names.push(Mark::Name(name, role)),
            View::Label(label) => names.push(Mark::Label(label)),
            View::Items(items) => items.iter().for_each(|item| collect(item, role, names)),
            View::Terminal(_) | View::Node(_) => {}
        }
    }
    let mut names = Vec::new();
    for (field, value) in node.production().fields.iter().zip(node.fields()) {
        collect(value, field.role, &mut names);
    }
    names
}

/// The words, and each line of a comment, with whether it is one.
fn parts(text: &str) -> Vec<(Range<usize>, bool)> {
    let (mut parts, mut start) = (Vec::new(), 0);
    while let Some(word) = split(text, start..text.len()).next() {
        let (rest, spelling) = (&text[word.start..], &text[word.clone()]);
        let opening = ["//", "/*"]
            .iter()
            .filter_map(|opening| spelling.find(opening))
            .min();
        let length = match opening.filter(|_| Style::of(spelling) == Style::Sign) {
            // A binder such as `λ` needs no space before its name.
            None if spelling.starts_with(['λ', 'μ']) => {
                spelling.len() - spelling[2..].trim_start_matches('\u{303}').len()
            }
            None => spelling.len(),
            Some(0) if rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
            Some(0) => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
            Some(before) => before,
        };
        start = word.start;
        for line in rest[..length].split_inclusive('\n') {
            parts.push((
                start..start + line.trim_end_matches('\n').len(),
                opening == Some(0),
            ));
            start += line.len();
        }
    }
    parts
}
