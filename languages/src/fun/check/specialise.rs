//! Copies each definition for the types that it is used at. One that is never used is kept, with
//! `i64` for its type parameters.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::Inferred;
use super::declarations::Types;
use super::definitions::Signature;
use super::instances::Instances;
use super::unify::{Shape, Ty, Unifier};
use crate::{FunM, Type};

/// How many copies of one definition may each need the next.
const LONGEST_CHAIN: usize = 100;
/// How many nodes and parts of types all copies may have, beyond the first of each definition.
const LARGEST: usize = 2_000_000;
/// How many links of a chain a message shows.
const LINKS_SHOWN: usize = 4;

/// The definitions must be well typed.
pub fn specialise(
    definitions: Vec<Inferred::Definition>,
    signatures: FxHashMap<Label, Signature>,
    types: Types,
) -> Result<(Vec<FunM::Declaration>, Vec<FunM::Definition>)> {
    let mut pass = Specialise {
        unifier: types.unifier,
        instances: Instances::new(types.declarations, types.primitive),
        signatures,
        originals: definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect(),
        names: FxHashMap::default(),
        copies: FxHashMap::default(),
        resolved: FxHashMap::default(),
        chain: Vec::new(),
        in_progress: FxHashMap::default(),
        size: 0,
    };
    let (polymorphic, others): (Vec<_>, Vec<_>) = definitions
        .iter()
        .partition(|def| pass.is_polymorphic(def.name));
    for def in others {
        let copy = pass.definition(def.clone())?;
        pass.copies.insert(def.name, vec![copy]);
    }
    for def in polymorphic {
        if !pass.copies.contains_key(&def.name) {
            let types = Vec::from_iter(pass.signatures[&def.name].types());
            let types = def
                .span()
                .enter(|| types.into_iter().map(|ty| pass.resolve(ty)).collect());
            def.span().enter(|| pass.copy_for(def.name, types))?;
        }
    }
    let copies = definitions
        .iter()
        .flat_map(|def| pass.copies.remove(&def.name))
        .flatten()
        .collect();
    Ok((pass.instances.declare(), copies))
}

struct Specialise {
    unifier: Unifier,
    instances: Instances,
    signatures: FxHashMap<Label, Signature>,
    originals: FxHashMap<Label, Inferred::Definition>,
    /// The copy for each instance of a signature's types.
    names: FxHashMap<(Label, Vec<Type>), Label>,
    copies: FxHashMap<Label, Vec<FunM::Definition>>,
    /// What each root is in the current copy.
    resolved: FxHashMap<Ty, Type>,
    /// The uses whose copies are being made, and how many of those each definition has.
    chain: Vec<Use>,
    in_progress: FxHashMap<Label, usize>,
    size: usize,
}

struct Use {
    of: Label,
    at: Vec<Type>,
    span: Span,
}

#[pass(Inferred => FunM, start = Definition)]
impl Specialise {
    fn term(&mut self, term: Term) -> Result<Term> {
        match term {
            // A primitive has no body to copy.
            Call(f, _, rec!(args))
                if !self.is_polymorphic(f) || !self.originals.contains_key(&f) =>
            {
                Ok(Call(f, args))
            }
            Call(f, types, rec!(args)) => {
                let mut types: Vec<Type> = types.into_iter().map(|ty| self.resolve(ty)).collect();
                types.extend(args.iter().map(type_of));
                Ok(Call(self.copy_for(f, types)?, args))
            }
            Match(rec!(scrutinee), rec!(ty), rec!(result), rec!(arms)) => {
                arms.iter()
                    .for_each(|arm| self.instances.mention_within(&arm.pattern, ty));
                Ok(Match(scrutinee, ty, result, arms))
            }
        }
    }

    fn r#type(&mut self, ty: Inferred::terminals::Type) -> Type {
        let ty = self.resolve(ty);
        self.instances.mention(ty);
        ty
    }

    fn copy_for(&mut self, f: Label, types: Vec<crate::Type>) -> Result<Label> {
        let key = (f, types);
        if let Some(&known) = self.names.get(&key) {
            return Ok(known);
        }
        let (original, is_first) = (self.originals[&f].clone(), !self.copies.contains_key(&f));
        let name = if is_first { f } else { f.refresh() };
        self.copies.entry(f).or_default();
        let outer = std::mem::take(&mut self.resolved);
        let signature = self.signatures[&f].clone();
        signature
            .types()
            .zip(&key.1)
            .for_each(|(ty, &instance)| self.assume(ty, instance));
        let at = signature
            .variables
            .iter()
            .flatten()
            .map(|&ty| self.resolve(ty))
            .collect();
        self.names.insert(key, name);
        self.chain.push(Use {
            of: f,
            at,
            span: Span::current(),
        });
        *self.in_progress.entry(f).or_default() += 1;
        self.size += if is_first { 0 } else { original.size() };
        self.check_limits(f)?;

        let copy = self.definition(original)?;
        let copy =
            Definition(name, copy.params.clone(), copy.result, copy.body.clone()).at(copy.span());
        self.copies.entry(f).or_default().push(copy.freshen());
        *self.in_progress.entry(f).or_default() -= 1;
        self.chain.pop();
        self.resolved = outer;
        Ok(name)
    }
}

impl Specialise {
    fn is_polymorphic(&self, f: Label) -> bool {
        self.signatures[&f]
            .variables
            .as_ref()
            .is_some_and(|variables| !variables.is_empty())
    }

    /// Notes that `ty` is `instance` in the current copy, and so are their parts.
    fn assume(&mut self, ty: Ty, instance: Type) {
        let mut pending = vec![(ty, instance)];
        while let Some((ty, instance)) = pending.pop() {
            if self
                .resolved
                .insert(self.unifier.root(ty), instance)
                .is_none()
                && let Shape::Named(_, args) = self.unifier.shape(ty)
            {
                self.size += 1;
                pending.extend(args.into_iter().zip(self.instances.arguments(instance)));
            }
        }
    }

    fn resolve(&mut self, ty: Ty) -> Type {
        let root = self.unifier.root(ty);
        if let Some(&known) = self.resolved.get(&root) {
            return known;
        }
        let resolved = match self.unifier.shape(root) {
            // Nothing fixes a type that stayed unknown, so any will do.
            Shape::Unknown | Shape::Parameter(..) | Shape::Int => Type::Int,
            Shape::Named(name, args) => {
                self.size += usize::from(!self.chain.is_empty());
                let args = with_stack(|| args.iter().map(|&arg| self.resolve(arg)).collect());
                self.instances.of(name, args)
            }
        };
        self.resolved.insert(root, resolved);
        resolved
    }

    fn check_limits(&self, f: Label) -> Result<()> {
        let (error, links) = if self.in_progress[&f] > LONGEST_CHAIN {
            let error = Diagnostic::new(format!(
                "`{f}` would need endless copies, at ever larger types"
            ));
            let round = self
                .chain
                .iter()
                .rev()
                .skip(1)
                .take_while(|link| link.of != f)
                .count()
                + 1;
            (error.help("a definition is copied for each type that it is used at, so recursion must keep to finitely many"), 2 * round + 1)
        } else if self.size > LARGEST {
            (
                Diagnostic::new(format!(
                    "specialising `{f}` makes the program too large: the limit is {LARGEST} nodes in all copies"
                )),
                0,
            )
        } else {
            return Ok(());
        };
        let shown = &self.chain[..self
            .chain
            .len()
            .min(links.clamp(LINKS_SHOWN, 5 * LINKS_SHOWN))];
        let instance = |link: &Use| format!("`{}`", Type::named(link.of.text().as_str(), &link.at));
        let mut error = error.note(format!(
            "{}, and so on",
            shown
                .iter()
                .map(instance)
                .collect::<Vec<_>>()
                .join(" uses ")
        ));
        let mut seen = vec![Span::current()];
        for link in shown {
            if !seen.contains(&link.span) {
                seen.push(link.span);
                error = error.related(link.span, format!("this needs {}", instance(link)));
            }
        }
        Err(error.label(format!("this needs another copy of `{f}`")))
    }
}

#[matching(FunM)]
fn type_of(argument: &Argument) -> Type {
    let (Value(_, ty) | Covariable(_, ty)) = argument;
    ty
}
