//! The type of the value that a pattern meets. A macro sees no types, so it comes from the spec:
//!
//! ```text
//! pattern                                   place, where `Expr` includes `Atom`
//! p in `Neg(p)`                             the field's shape: Expr
//! the arms `Lit(_)` and `Var(_)`            guessed: Atom
//! the arms `Lit(_)` and `Neg(_)`            guessed: Expr
//! ```

use syn::{Ident, Path};

use super::rust::last_name;
use crate::pass::header::{Language, Languages};
use crate::spec::{Nonterminal, Shape};

#[derive(Clone)]
pub struct Place<'a> {
    pub language: Language<'a>,
    pub shape: Shape,
    /// The shape that the target gives the same field of the same production.
    pub counterpart: Option<Shape>,
    /// Whether the shape comes from the patterns alone.
    pub is_guessed: bool,
}

impl<'a> Place<'a> {
    pub fn of(language: Language<'a>, sort: &Ident) -> Place<'a> {
        Place {
            language,
            shape: Shape::Sort(sort.clone()),
            counterpart: None,
            is_guessed: false,
        }
    }

    /// The nonterminal that has all of `heads` through the fewest inclusions.
    pub(super) fn guess(languages: &Languages<'a>, heads: &[Path]) -> Option<Place<'a>> {
        heads.first()?;
        languages.incoming().find_map(|language| {
            let candidates = language.spec.nonterminals.iter().filter_map(|outer| {
                let distances = heads.iter().map(|head| distance(language, outer, head));
                Some((distances.sum::<Option<usize>>()?, outer))
            });
            let (_, nearest) = candidates.min_by_key(|(distance, _)| *distance)?;
            Some(Place {
                is_guessed: true,
                ..Place::of(language, &nearest.name)
            })
        })
    }

    /// That of an item of a list, of what an option holds, or of this part of a tuple.
    pub(super) fn part(&self, index: usize) -> Option<Place<'a>> {
        let part = |shape: &Shape| match shape {
            Shape::List(item) | Shape::Optional(item) => Some((**item).clone()),
            Shape::Tuple(items) => items.get(index).cloned(),
            Shape::Sort(_) => None,
        };
        Some(Place {
            language: self.language,
            shape: part(&self.shape)?,
            counterpart: self.counterpart.as_ref().and_then(part),
            is_guessed: false,
        })
    }

    pub(super) fn nonterminal(&self) -> Option<&'a Nonterminal> {
        match &self.shape {
            Shape::Sort(sort) => self.language.spec.nonterminal(sort),
            _ => None,
        }
    }
}

/// How many inclusions lead from `outer` to `head`, which is a production or an included sort.
fn distance(language: Language<'_>, outer: &Nonterminal, head: &Path) -> Option<usize> {
    let (spec, name) = (language.spec, last_name(head));
    let owner = spec.production(name).map(|(owner, _)| &owner.name);
    let distance = spec
        .inclusion_path(&outer.name, owner.unwrap_or(name))?
        .len();
    (language.qualifies(head) && (owner.is_some() || distance > 0)).then_some(distance)
}
