//! Terms with de Bruijn indices, in which nothing can be captured. They use none of `Syntax`.

use std::collections::BTreeSet;

use pass_macros::Name;

use crate::languages::Lambda::{Binding, Term, TermForm};

#[derive(Clone, Debug, PartialEq)]
pub enum Nameless {
    Free(Name),
    Bound(usize),
    /// A production, its number or how many names it binds, and its children.
    Form(&'static str, usize, Vec<Nameless>),
}

impl Nameless {
    pub fn of(term: &Term) -> Nameless {
        convert(term, &[])
    }

    /// No index needs shifting, since a replacement has none that points outside it.
    pub fn substitute(&self, pairs: &[(Name, Term)]) -> Nameless {
        match self {
            Nameless::Free(x) => match pairs.iter().find(|(name, _)| name == x) {
                Some((_, term)) => Nameless::of(term),
                None => self.clone(),
            },
            Nameless::Bound(_) => self.clone(),
            Nameless::Form(tag, count, children) => {
                let children = children.iter().map(|child| child.substitute(pairs));
                Nameless::Form(tag, *count, children.collect())
            }
        }
    }

    pub fn free(&self) -> BTreeSet<Name> {
        match self {
            Nameless::Free(x) => [*x].into(),
            Nameless::Bound(_) => [].into(),
            Nameless::Form(_, _, children) => children.iter().flat_map(Nameless::free).collect(),
        }
    }
}

fn convert(term: &Term, scope: &[Name]) -> Nameless {
    let under = |names: &[Name], term| convert(term, &[names, scope].concat());
    let pair = |tag, a, b| Nameless::Form(tag, 0, vec![convert(a, scope), convert(b, scope)]);
    let group = |tag, bindings: &[Binding], body, is_recursive| {
        let names: Vec<Name> = bindings.iter().map(|binding| binding.name).collect();
        let in_values = [if is_recursive { &names[..] } else { &[] }, scope].concat();
        let values = bindings
            .iter()
            .map(|binding| convert(&binding.value, &in_values));
        Nameless::Form(
            tag,
            names.len(),
            values.chain([under(&names, body)]).collect(),
        )
    };
    match term.form() {
        TermForm::Var(x) => scope
            .iter()
            .position(|bound| bound == x)
            .map_or(Nameless::Free(*x), Nameless::Bound),
        TermForm::Num(n) => Nameless::Form("num", usize::from(*n), Vec::new()),
        TermForm::App(a, b) => pair("app", a, b),
        TermForm::Add(a, b) => pair("add", a, b),
        TermForm::Arrow(a, b) => pair("arrow", a, b),
        TermForm::Lam(x, body) => Nameless::Form("lam", 1, vec![under(&[*x], body)]),
        TermForm::Fun(xs, body) => Nameless::Form("fun", xs.len(), vec![under(xs, body)]),
        TermForm::Let(bindings, body) => group("let", bindings, body, false),
        TermForm::LetRec(bindings, body) => group("letrec", bindings, body, true),
    }
}
