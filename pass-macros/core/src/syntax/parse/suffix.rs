//! Reads the end of a text without knowing what came before it.
//!
//! The notations become a graph of steps, in which the end of a production leads to whatever
//! follows its nonterminal anywhere. Reading starts at every step at once. The nodes that start
//! within the text are read by the parser itself, so they are checked as strictly as ever.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Parser;
use super::failure::Failure;
use crate::syntax::grammar::{Nonterminal, Piece, Production, Shape};
use crate::syntax::lexicon::Lexicon;
use crate::syntax::terminal::TerminalInfo;

#[derive(Clone, Copy)]
enum Step {
    /// Reads nothing.
    Fork,
    /// White space, which may be left out except within a word.
    Gap,
    Token(&'static str),
    /// A leaf, or a node of at least this precedence.
    Value(&'static Shape, u8),
    End,
}

/// Where a step has been tried.
#[derive(Clone, Default)]
struct History {
    last_start: Option<usize>,
    furthest_end: usize,
    /// How often it has ended there again.
    repeats: usize,
}

impl History {
    /// In `f a b c …` a node can start at each word and read to the end, in quadratic time.
    const MOST_REPEATS: usize = 4;

    fn admits(&mut self, position: usize) -> bool {
        let is_new = self.last_start.replace(position) != Some(position);
        is_new && (position >= self.furthest_end || self.repeats < History::MOST_REPEATS)
    }

    fn note_end(&mut self, end: usize) {
        if end > self.furthest_end {
            (self.furthest_end, self.repeats) = (end, 0);
        } else if end == self.furthest_end {
            self.repeats += 1;
        }
    }
}

/// The texts with which a language's programs can end, and a few more.
#[derive(Default)]
pub struct Suffixes {
    /// Each with those that can come next.
    steps: Vec<(Step, Vec<usize>)>,
    /// The fork that follows the productions of each nonterminal.
    exits: FxHashMap<*const Nonterminal, usize>,
}

impl Suffixes {
    pub fn new(root: &'static Nonterminal) -> Suffixes {
        let mut graph = Suffixes::default();
        let end = graph.add(Step::End, &[]);
        graph.follow(root, end);
        for nonterminal in root.reachable() {
            let (exit, productions) = (graph.exit(nonterminal), nonterminal.productions);
            for production in productions {
                graph.pieces(production, production.notation, exit);
            }
            if productions.iter().any(|each| each.precedence < u8::MAX) {
                let parenthesis = graph.add(Step::Token(")"), &[exit]);
                graph.follow(nonterminal, parenthesis);
            }
        }
        graph
    }

    pub fn terminals(&self) -> impl Iterator<Item = &'static TerminalInfo> {
        self.steps.iter().filter_map(|(step, _)| match *step {
            Step::Value(Shape::Terminal(terminal), _) => Some(terminal),
            _ => None,
        })
    }

    /// Whether a program can end with the text from `start` on.
    pub fn read(&self, lexicon: &Lexicon, text: &str, start: usize) -> Result<(), Failure> {
        let mut parser = Parser::new(lexicon, text, start);
        let all = 0..self.steps.len();
        let mut waiting = BinaryHeap::from_iter(all.map(|index| Reverse((start, index))));
        let mut histories = vec![History::default(); self.steps.len()];
        while let Some(Reverse((position, index))) = waiting.pop() {
            if !histories[index].admits(position) {
                continue;
            }
            let (step, next) = &self.steps[index];
            parser.input.position = position;
            let is_taken = match *step {
                Step::Fork => true,
                Step::Gap => !parser.input.is_within_word(),
                Step::Token(token) => parser.token(token).is_some(),
                Step::Value(shape, precedence) => parser.value(shape, precedence).is_some(),
                Step::End if parser.end() => return Ok(()),
                Step::End => false,
            };
            if is_taken {
                let end = parser.input.position;
                histories[index].note_end(end);
                waiting.extend(next.iter().map(|&next| Reverse((end, next))));
            }
        }
        Err(parser.failure())
    }

    fn add(&mut self, step: Step, next: &[usize]) -> usize {
        self.steps.push((step, next.to_vec()));
        self.steps.len() - 1
    }

    fn exit(&mut self, nonterminal: &'static Nonterminal) -> usize {
        let new = self.steps.len();
        let exit = *self.exits.entry(nonterminal).or_insert(new);
        if exit == new {
            self.add(Step::Fork, &[]);
        }
        exit
    }

    fn follow(&mut self, nonterminal: &'static Nonterminal, next: usize) {
        let exit = self.exit(nonterminal);
        self.steps[exit].1.push(next);
    }

    // Each of these adds the steps that lead to `next`, and gives the first of them.

    fn pieces(&mut self, owner: &Production, pieces: &'static [Piece], next: usize) -> usize {
        pieces.iter().rfold(next, |next, piece| match *piece {
            Piece::Token(token) => self.add(Step::Token(token), &[next]),
            Piece::Break("") => next,
            Piece::Space | Piece::Newline | Piece::Break(_) | Piece::Fill => {
                self.add(Step::Gap, &[next])
            }
            Piece::Indented(_, pieces) => self.pieces(owner, pieces, next),
            Piece::Section { pieces, .. } => {
                let shown = self.pieces(owner, pieces, next);
                self.add(Step::Fork, &[shown, next])
            }
            Piece::Hole {
                field,
                precedence,
                separator,
                is_nested,
                ..
            } => match &owner.fields[field].shape {
                shape if is_nested => self.list(shape, precedence, next, |_, item| item),
                Shape::List(item) => self.list(item, precedence, next, |graph, item| {
                    graph.pieces(owner, separator, item)
                }),
                Shape::Optional(item) => {
                    let present = self.value(item, precedence, next);
                    self.add(Step::Fork, &[present, next])
                }
                shape => self.value(shape, precedence, next),
            },
        })
    }

    fn list(
        &mut self,
        item: &'static Shape,
        precedence: u8,
        next: usize,
        separator: impl FnOnce(&mut Self, usize) -> usize,
    ) -> usize {
        let first = self.add(Step::Fork, &[next]);
        let separator = separator(self, first);
        let after_item = self.add(Step::Fork, &[separator, next]);
        let item = self.value(item, precedence, after_item);
        self.steps[first].1.push(item);
        first
    }

    fn value(&mut self, shape: &'static Shape, precedence: u8, next: usize) -> usize {
        match shape {
            Shape::List(item) | Shape::Optional(item) => {
                let close = self.add(Step::Token("]"), &[next]);
                let comma = |graph: &mut Self, item| graph.add(Step::Token(","), &[item]);
                let items = self.list(item, 0, close, comma);
                self.add(Step::Token("["), &[items])
            }
            Shape::Tuple(shapes) => {
                let close = self.add(Step::Token(")"), &[next]);
                let items = shapes.iter().enumerate();
                items.rfold(close, |next, (index, shape)| {
                    let item = self.value(shape, 0, next);
                    self.add(Step::Token(if index == 0 { "(" } else { "," }), &[item])
                })
            }
            leaf_or_node => {
                if let Shape::Node(nonterminal) = leaf_or_node {
                    self.follow(nonterminal(), next);
                }
                self.add(Step::Value(shape, precedence), &[next])
            }
        }
    }
}
