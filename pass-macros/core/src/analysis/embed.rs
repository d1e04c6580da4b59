//! The same tree in another language that has its productions.

use crate::syntax::grammar::{Field, Nonterminal, Shape};
use crate::syntax::parsed::Parsed;
use crate::syntax::reflect::{AnyNode, Value, View};
use crate::{Diagnostic, Node, Result, with_stack};

/// The same tree as a `T`. Productions and fields go by their names, and a field that only the
/// other language has is left empty, or gets its terminal's `omit` value.
///
/// It fails at a node that the other language has no room for.
pub fn embed<T: Node>(node: &impl Node) -> Result<T> {
    let graft = Graft {
        language: "the other language",
        node: &|_| None,
        field: &|_| None,
    };
    Ok(embed_with(node, T::grammar(), graft)?.get())
}

/// What the other language adds to the tree.
#[derive(Clone, Copy)]
pub(crate) struct Graft<'a> {
    pub language: &'a str,
    /// What takes the place of a node.
    pub node: &'a dyn Fn(&dyn AnyNode) -> Option<Parsed>,
    /// The value of a field that only the other language has.
    pub field: &'a dyn Fn(&Field) -> Option<Parsed>,
}

pub(crate) fn embed_with(
    node: &dyn AnyNode,
    target: &'static Nonterminal,
    graft: Graft<'_>,
) -> Result<Parsed> {
    if let Some(other) = (graft.node)(node) {
        return Ok(other);
    }
    let own = node.production();
    let lacks = |what: String| {
        let message = format!("`{}` has no {what} in {}", target.name, graft.language);
        Diagnostic::new(message).at(node.span())
    };
    let same = target.productions.iter().find(|each| each.name == own.name);
    let same = same.ok_or_else(|| lacks(format!("`{}`", own.name)))?;
    if let Some(lost) =
        (own.fields.iter()).find(|field| same.fields.iter().all(|kept| kept.name != field.name))
    {
        return Err(lacks(format!("field `{}`", lost.name)));
    }
    let fields = same.fields.iter().map(|field| {
        let value = match own.fields.iter().position(|each| each.name == field.name) {
            Some(index) => embed_value(node.field(index), &field.shape, graft)?,
            None => (graft.field)(field).or_else(|| empty(&field.shape)),
        };
        value.ok_or_else(|| lacks(format!("such `{}`", field.name)))
    });
    let fields: Vec<Parsed> = fields.collect::<Result<_>>()?;
    Ok(node.span().enter(|| (same.build)(&fields)))
}

/// `None` if the value does not have the shape.
fn embed_value(
    value: &dyn Value,
    shape: &'static Shape,
    graft: Graft<'_>,
) -> Result<Option<Parsed>> {
    let all = |pairs: &mut dyn Iterator<Item = (&dyn Value, &'static Shape)>| {
        let items = pairs.map(|(item, shape)| embed_value(item, shape, graft));
        Ok(items.collect::<Result<Option<_>>>()?.map(Parsed::Many))
    };
    Ok(match (value.view(), shape) {
        (View::Name(name), Shape::Name) => Some(Parsed::one(name)),
        (View::Label(label), Shape::Label) => Some(Parsed::one(label)),
        (View::Terminal(terminal), Shape::Terminal(wanted)) => {
            ((wanted.type_id)() == terminal.type_id()).then(|| terminal.parsed())
        }
        (View::Node(node), Shape::Node(target)) => {
            Some(with_stack(|| embed_with(node, target(), graft))?)
        }
        (View::Items(items), Shape::Optional(_)) if items.count() > 1 => None,
        (View::Items(items), Shape::List(item) | Shape::Optional(item)) if !items.is_tuple() => {
            return all(&mut items.iter().zip(std::iter::repeat(*item)));
        }
        (View::Items(items), Shape::Tuple(parts)) if items.count() == parts.len() => {
            return all(&mut items.iter().zip(*parts));
        }
        _ => None,
    })
}

pub(crate) fn empty(shape: &Shape) -> Option<Parsed> {
    match shape {
        Shape::List(_) | Shape::Optional(_) => Some(Parsed::Many(Vec::new())),
        Shape::Terminal(terminal) => (terminal.omitted)(),
        _ => None,
    }
}
