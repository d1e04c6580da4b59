//! Refuses the common notations that cannot be parsed back.
//!
//! Ambiguity is undecidable in general; a round-trip test finds the rest.

use syn::Ident;

use super::notation::{self, Piece, flatten};
use super::{Field, Nonterminal, Production, Shape, Spec};
use crate::errors::Errors;

pub fn check(spec: &Spec, errors: &Errors) {
    indirect_left_recursion(spec, errors);
    for nonterminal in &spec.nonterminals {
        let notations: Vec<(&Production, Vec<Piece>)> = (nonterminal.productions.iter())
            .filter_map(|production| {
                Some((production, notation::parse(production, &spec.words).ok()?))
            })
            .collect();
        for (index, (production, pieces)) in notations.iter().enumerate() {
            let problem = glued_words(spec, production, pieces)
                .or_else(|| never_empty(spec, production, pieces))
                .or_else(|| nothing_to_nest(nonterminal, production, pieces))
                .or_else(|| endless_list(nonterminal, production, pieces))
                .or_else(|| same_text(spec, production, pieces, &notations[..index]))
                .or_else(|| unclear_grouping(nonterminal, production, pieces, &notations));
            if let Some(problem) = problem {
                let message = format!("this notation cannot be parsed back: {problem}");
                errors.at_span(production.notation_span(), message);
            }
        }
    }
}

fn is_blank(piece: &Piece) -> bool {
    matches!(
        piece,
        Piece::Space | Piece::Newline | Piece::Break(_) | Piece::Fill
    )
}

fn visible(pieces: &[Piece]) -> Vec<&Piece> {
    flatten(pieces)
        .into_iter()
        .filter(|piece| !is_blank(piece))
        .collect()
}

fn glued_words(spec: &Spec, production: &Production, pieces: &[Piece]) -> Option<String> {
    let word = |piece: &Piece| match piece {
        Piece::Token(token) if token.starts_with(|c: char| c.is_ascii_alphanumeric()) => {
            Some(token.clone())
        }
        Piece::Hole { field, .. } => {
            let field = &production.fields[*field];
            let is_built_in =
                matches!(&field.shape, Shape::Sort(sort) if spec.origin(sort) == Some(""));
            is_built_in.then(|| format!("{{{}}}", field.name))
        }
        _ => None,
    };
    flatten(pieces).windows(2).find_map(|pair| {
        let (left, right) = (word(pair[0])?, word(pair[1])?);
        Some(format!(
            "`{left}{right}` prints as one word; put a space or a sign between them"
        ))
    })
}

/// A section whose field has no value to stand for the section's absence.
fn never_empty(spec: &Spec, production: &Production, pieces: &[Piece]) -> Option<String> {
    flatten(pieces).into_iter().find_map(|piece| {
        let Piece::Section { field, .. } = piece else { return None };
        let Field { name, shape, .. } = &production.fields[*field];
        let is_never_empty = match shape {
            Shape::Sort(sort) if let Some(held) = spec.nonterminal(sort) => held.productions.iter().all(|each| !each.is_omitted),
            Shape::Sort(sort) if spec.is_built_in(sort, "char") => true,
            Shape::Sort(sort) => ["Name", "Label", "Symbol", "String"].iter().any(|each| sort == each),
            Shape::Tuple(_) => true,
            Shape::List(_) | Shape::Optional(_) => false,
        };
        is_never_empty.then(|| format!("`{name}` would have no value where its `{{? …}}` section is left out; write `{name}: {shape}?`, or remove the section's marks"))
    })
}

fn nothing_to_nest(
    owner: &Nonterminal,
    production: &Production,
    pieces: &[Piece],
) -> Option<String> {
    let repeated = flatten(pieces).into_iter().find_map(|piece| match piece {
        Piece::Hole {
            field,
            is_nested: true,
            ..
        } => Some(*field),
        _ => None,
    })?;
    let fields = &production.fields;
    let nests = fields.len() == 2 && fields[1 - repeated].shape == Shape::Sort(owner.name.clone());
    (!nests).then(|| {
        format!(
            "`{{{}+}}` nests `{}` in itself, which needs exactly one other field, of type `{}`",
            fields[repeated].name, production.name, owner.name
        )
    })
}

/// The nonterminal that a production's text starts with, unless that is its own.
fn first_nonterminal<'a>(
    spec: &'a Spec,
    owner: &Nonterminal,
    production: &Production,
) -> Option<&'a Nonterminal> {
    let pieces = notation::parse(production, &spec.words).ok()?;
    let Piece::Hole { field, .. } = visible(&pieces).first()? else {
        return None;
    };
    let Shape::Sort(sort) = &production.fields[*field].shape else {
        return None;
    };
    spec.nonterminal(sort)
        .filter(|first| first.name != owner.name)
}

fn can_start_with(spec: &Spec, outer: &Nonterminal, inner: &Ident) -> bool {
    let (mut reached, mut next) = (vec![outer], 0);
    while let Some(&owner) = reached.get(next) {
        for production in &owner.productions {
            let is_new = |first: &&Nonterminal| reached.iter().all(|seen| seen.name != first.name);
            let first = first_nonterminal(spec, owner, production).filter(is_new);
            reached.extend(first);
        }
        next += 1;
    }
    reached.iter().any(|each| each.name == *inner)
}

/// Reports one production of a cycle, since mending that one breaks it.
fn indirect_left_recursion(spec: &Spec, errors: &Errors) {
    for (owner, production) in spec.productions() {
        if let Some(first) = first_nonterminal(spec, owner, production)
            && can_start_with(spec, first, &owner.name)
        {
            let (name, owner, first) = (&production.name, &owner.name, &first.name);
            let message = format!(
                "this notation cannot be parsed back: it starts with `{first}`, which can start with `{owner}` again; put a word or a sign first, or make `{name}` a production of `{first}`"
            );
            return errors.at_span(production.notation_span(), message);
        }
    }
}

/// A list, and a hole that follows it as one more item would.
struct Sequel<'a> {
    list: &'a Field,
    item: &'a Shape,
    /// The hole's field and precedence.
    next: (usize, u8),
    ends_notation: bool,
}

fn sequels<'a>(production: &'a Production, pieces: &[Piece]) -> Vec<Sequel<'a>> {
    let pieces = visible(pieces);
    let sequels = pieces.iter().enumerate().filter_map(|(index, piece)| {
        let Piece::Hole {
            field, separator, ..
        } = piece
        else {
            return None;
        };
        let list = &production.fields[*field];
        let Shape::List(item) = &list.shape else {
            return None;
        };
        let after = pieces[index + 1..].strip_prefix(visible(separator).as_slice())?;
        let Piece::Hole {
            field, precedence, ..
        } = after.first()?
        else {
            return None;
        };
        Some(Sequel {
            list,
            item,
            next: (*field, *precedence),
            ends_notation: after.len() == 1,
        })
    });
    sequels.collect()
}

/// The field and precedence of the hole after `list`, if the list could take it for an item.
pub fn last_item(
    spec: &Spec,
    production: &Production,
    pieces: &[Piece],
    list: &Field,
) -> Option<(usize, u8)> {
    let Sequel { item, next, .. } = sequels(production, pieces)
        .into_iter()
        .find(|each| each.list.name == list.name)?;
    let could_be_item = match (item, &production.fields[next.0].shape) {
        (Shape::Sort(item), Shape::Sort(last)) => spec.inclusion_path(item, last).is_some(),
        (item, last) => item == last,
    };
    could_be_item.then_some(next)
}

/// A list before another of its kind, or before a last item that nothing closes: `begin begin a b c`.
fn endless_list(owner: &Nonterminal, production: &Production, pieces: &[Piece]) -> Option<String> {
    sequels(production, pieces).into_iter().find_map(|Sequel { list, item, next, ends_notation }| {
        let next = &production.fields[next.0];
        let is_open = ends_notation && next.shape == *item && *item == Shape::Sort(owner.name.clone());
        (is_open || next.shape == list.shape).then(|| {
            format!("nothing shows where `{}` ends and `{}` starts; put brackets around the list, or another sign after it", list.name, next.name)
        })
    })
}

/// What a notation reads, whatever its fields are called and however it is spaced.
fn skeleton(spec: &Spec, production: &Production, pieces: &[Piece]) -> Vec<String> {
    let parts = visible(pieces).into_iter().map(|piece| match piece {
        Piece::Token(token) => token.clone(),
        Piece::Hole {
            field, separator, ..
        } => {
            let as_word = |sort: &Ident| match sort == "Label" || sort == "Symbol" {
                _ if spec.words.is_capitalised(sort) => Ident::new("Symbol", sort.span()),
                true => Ident::new("Name", sort.span()),
                false => sort.clone(),
            };
            let shape = production.fields[*field].shape.map(&as_word);
            format!(
                "{{{shape}{}}}",
                skeleton(spec, production, separator).concat()
            )
        }
        Piece::Section { pieces, .. } => {
            format!("{{?{}}}", skeleton(spec, production, pieces).join(" "))
        }
        _ => unreachable!("only these are visible"),
    });
    parts.collect()
}

fn same_text(
    spec: &Spec,
    production: &Production,
    pieces: &[Piece],
    earlier: &[(&Production, Vec<Piece>)],
) -> Option<String> {
    let own = skeleton(spec, production, pieces);
    let (twin, _) = earlier
        .iter()
        .find(|(other, pieces)| skeleton(spec, other, pieces) == own)?;
    Some(format!(
        "`{}` reads the same as `{}`; add a word or a sign to one of them",
        production.name, twin.name
    ))
}

/// `production` ends in an operand, and could stand unbracketed on the left of an
/// operator that its last operand would swallow.
fn unclear_grouping(
    nonterminal: &Nonterminal,
    production: &Production,
    pieces: &[Piece],
    all: &[(&Production, Vec<Piece>)],
) -> Option<String> {
    let operand = |production: &Production, piece: Option<&&Piece>| match piece? {
        Piece::Hole {
            field, precedence, ..
        } => (production.fields[*field].shape == Shape::Sort(nonterminal.name.clone()))
            .then_some(*precedence),
        _ => None,
    };
    let right = operand(production, visible(pieces).last())?;
    let (operator, _) = all.iter().find(|(operator, pieces)| {
        let left = operand(operator, visible(pieces).first());
        left.is_some_and(|left| production.precedence() >= left && operator.precedence() >= right)
    })?;
    Some(format!(
        "`{}` on the left of `{}` needs parentheses; state precedences, as in `\"{{a:1}} + {{b:2}}\" @ 1` and `\"λ{{x}}. {{body}}\" @ 0`",
        production.name, operator.name,
    ))
}
