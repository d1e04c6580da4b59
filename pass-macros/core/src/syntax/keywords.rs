//! Finds the words and signs that a grammar keeps for itself.

use crate::Cursor;
use crate::syntax::compound::{Compounds, Part};
use crate::syntax::grammar::{Nonterminal, Piece, Production, Shape};
use crate::syntax::lexicon::Lexicon;
use crate::syntax::terminal::TerminalInfo;

pub fn lexicon_of(root: &'static Nonterminal) -> Lexicon {
    let mut compounds = Compounds::default();
    for production in root.reachable().iter().flat_map(|each| each.productions) {
        add_compounds(&mut compounds, production, production.notation);
    }
    Lexicon::new(
        root.tokens(),
        root.terminal_words(),
        compounds,
        root.words(),
    )
}

fn add_compounds(
    compounds: &mut Compounds,
    production: &'static Production,
    pieces: &'static [Piece],
) {
    let parts = Vec::from_iter(pieces.iter().map(|piece| part(production, piece)));
    for run in parts.split(Option::is_none).filter(|run| run.len() > 1) {
        let (run, terminals): (Vec<_>, Vec<_>) = run.iter().flatten().copied().unzip();
        if terminals.into_iter().flatten().all(stops_early) {
            compounds.add(run);
        }
    }
    for piece in pieces {
        if let Piece::Indented(_, inner) | Piece::Section { pieces: inner, .. } = piece {
            add_compounds(compounds, production, inner);
        }
    }
}

fn part(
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

/// Whether a terminal can be read from the start of a longer word.
/// One that reads itself with [`Cursor::word`] takes all the letters that follow.
fn stops_early(terminal: &TerminalInfo) -> bool {
    let lexicon = Lexicon::default().with_joined_words().unwrap_or_default();
    terminal.keywords.iter().all(|keyword| {
        let text = format!("{keyword}_");
        let mut input = Cursor::new(&text, &lexicon);
        (terminal.parse)(&mut input).is_some() && input.position == keyword.len()
    })
}
