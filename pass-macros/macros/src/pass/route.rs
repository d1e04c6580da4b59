//! Decides how each sort of the source gets to the target, and what that needs.

use std::cell::RefCell;
use std::collections::HashMap;

use syn::Ident;

use super::header::Language;
use super::signature::{Effects, Method, method_name, same_name};
use crate::spec::{Nonterminal, Production, Shape};

/// A sort of the source, and the target's sort that it becomes, or `None` if it is only visited.
pub type Key = (Ident, Option<Ident>);

pub enum Route<'a> {
    Written(&'a Method),
    Generated(Key),
    /// Nothing within it changes.
    Unchanged,
    /// It becomes a sort that the wanted one includes.
    Included(Box<Route<'a>>),
}

/// How a generated case treats a production.
pub struct Case<'a> {
    /// For each of its fields, the shape that it becomes.
    pub shapes: Vec<Option<Shape>>,
    /// The production to build from them. An inclusion or a visit builds none.
    pub builds: Option<(&'a Nonterminal, &'a Production)>,
}

pub struct Router<'a> {
    pub source: Language<'a>,
    pub target: Option<Language<'a>>,
    pub methods: &'a [Method],
    pub is_exhaustive: bool,
    pub reached: RefCell<HashMap<Key, Vec<&'a Method>>>,
}

impl<'a> Router<'a> {
    pub fn nonterminal(&self, sort: &Ident) -> &'a Nonterminal {
        self.source
            .spec
            .nonterminal(sort)
            .expect("only nonterminals are generated")
    }

    /// The methods that take `sort` first.
    fn taking(&self, sort: &Ident) -> impl Iterator<Item = &'a Method> {
        let takes = move |method: &&Method| {
            method
                .subject
                .as_ref()
                .is_some_and(|subject| subject.sort == *sort)
        };
        self.methods
            .iter()
            .filter(|method| method.receiver.is_some())
            .filter(takes)
    }

    /// The written method that is named after `sort`.
    pub fn main_method(&self, sort: &Ident) -> Option<&'a Method> {
        self.taking(sort)
            .find(|method| same_name(&method.name, &method_name("", sort)))
    }

    /// What `sort` becomes where nothing else says.
    pub fn default_output(&self, sort: &Ident) -> Option<Ident> {
        match self.main_method(sort) {
            Some(method) => method.output.clone(),
            None => self.target.map(|_| sort.clone()),
        }
    }

    fn written(&self, (from, to): &Key) -> Option<&'a Method> {
        let main = self.main_method(from).filter(|method| method.output == *to);
        // Between sorts of one name, any other method is a helper, however it is typed.
        let may_be_any = to.as_ref().is_some_and(|to| to != from);
        let mut others = self
            .taking(from)
            .filter(|method| may_be_any && method.output == *to);
        main.or_else(|| others.next().filter(|_| others.next().is_none()))
    }

    pub fn is_same_type(&self, from: &Ident, to: &Ident) -> bool {
        from == to
            && self.source.spec.origin(from)
                == self.target.and_then(|target| target.spec.origin(to))
    }

    /// The route, before it is known whether a generated method would have anything to do.
    fn tentative(&self, key: &Key) -> Option<Route<'a>> {
        if let Some(method) = self.written(key) {
            return Some(Route::Written(method));
        }
        let (from, source) = (&key.0, self.source.spec.nonterminal(&key.0));
        let Some(to) = &key.1 else {
            return Some(source.map_or(Route::Unchanged, |_| Route::Generated(key.clone())));
        };
        let target = self.target?.spec;
        if from == to {
            return match (source, target.nonterminal(to)) {
                (Some(_), Some(_)) => Some(Route::Generated(key.clone())),
                (None, None) => Some(Route::Unchanged),
                _ => None,
            };
        }
        let usual = self
            .default_output(from)
            .filter(|usual| usual != to && target.inclusion_path(to, usual).is_some());
        if let Some(route) = usual.and_then(|usual| self.tentative(&(from.clone(), Some(usual)))) {
            return Some(Route::Included(Box::new(route)));
        }
        let lands = |production: &Production| {
            if production.is_inclusion {
                return self.converts(&production.fields[0].shape, Some(&Shape::Sort(to.clone())));
            }
            let owner = target
                .production(&production.name)
                .map(|(owner, _)| &owner.name);
            owner.is_some_and(|owner| target.inclusion_path(to, owner).is_some())
        };
        source?
            .productions
            .iter()
            .all(lands)
            .then(|| Route::Generated(key.clone()))
    }

    pub fn route(&self, key: &Key) -> Option<Route<'a>> {
        self.tentative(key).map(|route| self.settle(route))
    }

    fn settle(&self, route: Route<'a>) -> Route<'a> {
        match route {
            Route::Included(inner) => Route::Included(Box::new(self.settle(*inner))),
            Route::Generated(key)
                if !self.is_exhaustive
                    && key
                        .1
                        .as_ref()
                        .is_none_or(|to| self.is_same_type(&key.0, to))
                    && self.reached(&key).is_empty() =>
            {
                Route::Unchanged
            }
            route => route,
        }
    }

    /// The pairs of sorts in two shapes, if the shapes agree.
    pub fn keys(from: &Shape, to: Option<&Shape>) -> Option<Vec<Key>> {
        match (from, to) {
            (_, None) => Some(
                from.sorts()
                    .into_iter()
                    .map(|sort| (sort.clone(), None))
                    .collect(),
            ),
            (Shape::Sort(from), Some(Shape::Sort(to))) => {
                Some(vec![(from.clone(), Some(to.clone()))])
            }
            (Shape::List(from), Some(Shape::List(to)))
            | (Shape::Optional(from), Some(Shape::Optional(to))) => Router::keys(from, Some(to)),
            (Shape::Tuple(from), Some(Shape::Tuple(to))) if from.len() == to.len() => {
                let keys = from
                    .iter()
                    .zip(to)
                    .map(|(from, to)| Router::keys(from, Some(to)));
                Some(keys.collect::<Option<Vec<_>>>()?.concat())
            }
            _ => None,
        }
    }

    pub fn converts(&self, from: &Shape, to: Option<&Shape>) -> bool {
        Router::keys(from, to)
            .is_some_and(|keys| keys.iter().all(|key| self.tentative(key).is_some()))
    }

    /// The case that takes `production` to the sort `to`, or why none can be generated.
    pub fn case(&self, production: &Production, to: Option<&Ident>) -> Result<Case<'a>, String> {
        let (Some(to), Some(Language { spec: target, .. })) = (to, self.target) else {
            return Ok(Case {
                shapes: vec![None; production.fields.len()],
                builds: None,
            });
        };
        let (name, language) = (&production.name, &target.name);
        if production.is_inclusion {
            let shape = Some(Shape::Sort(to.clone()));
            return match self.converts(&production.fields[0].shape, shape.as_ref()) {
                true => Ok(Case {
                    shapes: vec![shape],
                    builds: None,
                }),
                false => Err(format!("{language}'s `{to}` does not include `{name}`")),
            };
        }
        let (owner, counterpart) = target
            .production(name)
            .ok_or(format!("{language} has no `{name}`"))?;
        if target.inclusion_path(to, &owner.name).is_none() {
            return Err(format!("{language}'s `{name}` is no `{to}`"));
        }
        if let Some(new) = counterpart
            .fields
            .iter()
            .find(|field| production.field(&field.name).is_none())
        {
            return Err(format!(
                "{language}'s `{name}` has a new field `{}`",
                new.name
            ));
        }
        let shapes = production.fields.iter().map(|field| {
            let (from, field) = (&field.shape, &field.name);
            let to = &counterpart
                .field(field)
                .ok_or(format!("{language}'s `{name}` has no field `{field}`"))?
                .shape;
            match self.converts(from, Some(to)) {
                true => Ok(Some(to.clone())),
                false => Err(format!(
                    "no one method turns its `{field}: {from}` into {language}'s `{to}`"
                )),
            }
        });
        Ok(Case {
            shapes: shapes.collect::<Result<_, _>>()?,
            builds: Some((owner, counterpart)),
        })
    }

    /// The written methods that the generated method for `key` calls, directly or not.
    fn reached(&self, key: &Key) -> Vec<&'a Method> {
        if let Some(methods) = self.reached.borrow().get(key) {
            return methods.clone();
        }
        let (mut methods, mut keys, mut next) = (Vec::<&Method>::new(), vec![key.clone()], 0);
        while let Some((from, to)) = keys.get(next).cloned() {
            for mut route in self
                .children(&from, to.as_ref())
                .iter()
                .filter_map(|key| self.tentative(key))
            {
                while let Route::Included(inner) = route {
                    route = *inner;
                }
                match route {
                    Route::Written(method)
                        if !methods.iter().any(|seen| seen.name == method.name) =>
                    {
                        methods.push(method)
                    }
                    Route::Generated(key) if !keys.contains(&key) => keys.push(key),
                    _ => {}
                }
            }
            next += 1;
        }
        self.reached
            .borrow_mut()
            .insert(key.clone(), methods.clone());
        methods
    }

    fn children(&self, from: &Ident, to: Option<&Ident>) -> Vec<Key> {
        let mut keys = Vec::new();
        for production in &self.nonterminal(from).productions {
            let shapes = self
                .case(production, to)
                .map_or(Vec::new(), |case| case.shapes);
            for (field, to) in production.fields.iter().zip(&shapes) {
                keys.extend(Router::keys(&field.shape, to.as_ref()).unwrap_or_default());
            }
        }
        keys
    }

    /// A generated method takes every context and has every effect of the written ones below it.
    pub fn effects(&self, key: &Key) -> Effects {
        let mut all = Effects::default();
        for Effects {
            contexts,
            extra,
            can_fail,
        } in self.reached(key).iter().map(|method| &method.effects)
        {
            for context in contexts {
                match all.contexts.iter_mut().find(|known| known.is(context)) {
                    Some(known) if known.initial.is_none() => {
                        known.initial = context.initial.clone()
                    }
                    Some(_) => {}
                    None => all.contexts.push(context.clone()),
                }
            }
            all.extra = all.extra.or(extra.clone());
            all.can_fail |= can_fail;
        }
        all
    }
}
