//! Keywords that a notation puts together, as `"j{cc}"` makes `jne` from a word and an enumeration.

use crate::grammar::{Nonterminal, Piece, Production, Shape};
use crate::terminal::TerminalInfo;

/// Each run of words and enumerations that touch in some notation.
#[derive(Clone, Default)]
pub struct Compounds(Vec<Vec<Part>>);

#[derive(Clone, Copy, PartialEq)]
struct Part {
    spellings: &'static [&'static str],
    is_optional: bool,
}

impl Compounds {
    /// `stops_early` says whether a terminal can be read from the start of a longer word.
    pub fn of(root: &'static Nonterminal, stops_early: fn(&TerminalInfo) -> bool) -> Compounds {
        let mut compounds = Compounds::default();
        for production in root.reachable().iter().flat_map(|each| each.productions) {
            compounds.collect(production, production.notation, stops_early);
        }
        compounds
    }

    fn collect(
        &mut self,
        production: &'static Production,
        pieces: &'static [Piece],
        stops_early: fn(&TerminalInfo) -> bool,
    ) {
        let parts = Vec::from_iter(pieces.iter().map(|piece| Part::of(production, piece)));
        for run in parts.split(Option::is_none).filter(|run| run.len() > 1) {
            let (run, terminals): (Vec<_>, Vec<_>) = run.iter().flatten().copied().unzip();
            if terminals.into_iter().flatten().all(stops_early) && !self.0.contains(&run) {
                self.0.push(run);
            }
        }
        for piece in pieces {
            if let Piece::Indented(_, inner) | Piece::Section { pieces: inner, .. } = piece {
                self.collect(production, inner, stops_early);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, word: &str) -> bool {
        self.0.iter().any(|run| splits(run, word) > 0)
    }

    /// Whether `word` comes apart in one way only, which the parser finds.
    pub fn is_unambiguous(&self, word: &str) -> bool {
        let ways: usize = self.0.iter().map(|run| splits(run, word)).sum();
        ways == 1 && self.0.iter().any(|run| splits_greedily(run, word))
    }
}

impl Part {
    fn of(
        production: &'static Production,
        piece: &'static Piece,
    ) -> Option<(Part, Option<&'static TerminalInfo>)> {
        let (field, is_in_section) = match piece {
            Piece::Token(token)
                if token.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_') =>
            {
                let word = Part {
                    spellings: std::slice::from_ref(token),
                    is_optional: false,
                };
                return Some((word, None));
            }
            Piece::Hole {
                field,
                is_nested: false,
                ..
            } => (*field, false),
            Piece::Section {
                field,
                pieces: [Piece::Hole { .. }],
            } => (*field, true),
            _ => return None,
        };
        let (terminal, is_optional) = match &production.fields[field].shape {
            Shape::Terminal(terminal) => (terminal, is_in_section),
            Shape::Optional(Shape::Terminal(terminal)) => (terminal, true),
            _ => return None,
        };
        let part = Part {
            spellings: terminal.keywords,
            is_optional,
        };
        (!part.spellings.is_empty()).then_some((part, Some(terminal)))
    }

    /// What can be left of `word` after this part.
    fn rests(self, word: &str) -> impl Iterator<Item = &str> {
        let rests = self
            .spellings
            .iter()
            .filter_map(|spelling| word.strip_prefix(spelling));
        rests.chain(self.is_optional.then_some(word))
    }
}

fn splits(run: &[Part], word: &str) -> usize {
    match run {
        [] => usize::from(word.is_empty()),
        [first, others @ ..] => first.rests(word).map(|rest| splits(others, rest)).sum(),
    }
}

fn splits_greedily(run: &[Part], word: &str) -> bool {
    let rest = run.iter().try_fold(word, |word, part| {
        part.rests(word).min_by_key(|rest| rest.len())
    });
    rest == Some("")
}
