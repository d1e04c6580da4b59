//! The ways to read a production, of which there are several if its precedence depends on its fields.

use crate::syntax::grammar::{Adjustment, Nonterminal, Piece, Production, Shape};

#[derive(Clone, Copy)]
pub struct Reading {
    pub production: &'static Production,
    /// That of its operator.
    pub level: u8,
    /// Whether its sections must be left out.
    pub is_bare: bool,
}

impl Reading {
    pub fn all(nonterminal: &'static Nonterminal, precedence: u8) -> impl Iterator<Item = Reading> {
        let readings = nonterminal.productions.iter().flat_map(|production| {
            let (highest, can_be_bare) = match production.adjustment {
                Adjustment::Plus(field)
                    if let Shape::Terminal(operator) = &production.fields[field].shape =>
                {
                    (operator.highest_level, false)
                }
                adjustment => (0, adjustment == Adjustment::IfShown),
            };
            let reading = move |level, is_bare| Reading {
                production,
                level,
                is_bare,
            };
            let bare = can_be_bare.then(|| reading(0, true));
            bare.into_iter()
                .chain((0..=highest).map(move |level| reading(level, false)))
        });
        readings.filter(move |reading| reading.precedence() >= precedence)
    }

    pub fn precedence(self) -> u8 {
        if self.is_bare {
            u8::MAX
        } else {
            self.production.precedence.saturating_add(self.level)
        }
    }

    /// The precedence that it needs on its left, if it starts with its own nonterminal.
    pub fn left_operand(self, nonterminal: &Nonterminal) -> Option<u8> {
        let [
            Piece::Hole {
                field, precedence, ..
            },
            ..,
        ] = *self.production.notation
        else {
            return None;
        };
        let Shape::Node(first) = self.production.fields[field].shape else {
            return None;
        };
        std::ptr::eq(first(), nonterminal).then_some(precedence.saturating_add(self.level))
    }
}
