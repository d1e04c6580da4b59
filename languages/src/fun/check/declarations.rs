//! The declared types: what makes them well formed, and their instances.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Inferred;
use super::unify::{Shape, Ty, Unifier};
use crate::conventions::APPLY;
use crate::primitives::PrimitiveType;
use crate::{FunO, Polarity};

/// A program's declarations, and all that is known of its type variables.
pub struct Types {
    pub declarations: IndexMap<Symbol, FunO::Declaration>,
    /// Those of them that stand for primitive types.
    pub primitive: FxHashSet<Symbol>,
    /// For each constructor and destructor, its declaration and its position there.
    owners: FxHashMap<Symbol, (FunO::Declaration, usize)>,
    pub unifier: Unifier,
}

/// A declaration, with a type for each of its parameters.
pub struct Instance {
    pub declaration: FunO::Declaration,
    pub ty: Ty,
    arguments: TypeArguments,
}

pub type TypeArguments = FxHashMap<Symbol, Ty>;

#[matching(FunO => Inferred)]
impl Types {
    /// Checks the declarations, which may refer to each other in any order.
    pub fn declare(declarations: &[Declaration], primitive: &[PrimitiveType]) -> Result<Types> {
        let mut types = Types {
            declarations: IndexMap::new(),
            primitive: FxHashSet::default(),
            owners: FxHashMap::default(),
            unifier: Unifier::new(),
        };
        Diagnostic::all(declarations.iter().filter_map(|each| types.add(each).err()))?;
        // The program's own type hides a primitive one.
        for ty in primitive.iter().rev() {
            if !types.declarations.contains_key(&ty.name()) {
                types.primitive.insert(ty.name());
                types.add(&ty.declaration())?;
            }
        }
        Diagnostic::all(
            declarations
                .iter()
                .flat_map(|each| types.check(each))
                .take(Diagnostic::MOST),
        )?;
        let function = types.owner(Symbol::new(APPLY), Polarity::Codata).ok();
        types.unifier.arrow = function.filter(|ty| ty.params.len() == 2).map(|ty| ty.name);
        Ok(types)
    }

    fn add(&mut self, declaration: &Declaration) -> Result<()> {
        let twice = |what: &str, name: Symbol, first: Span| {
            Diagnostic::new(format!("the {what} `{name}` is declared twice"))
                .related(first, "first declared here")
        };
        if let Some(first) = self
            .declarations
            .insert(declaration.name, declaration.clone())
        {
            return Err(twice("type", first.name, first.span()));
        }
        for (position, xtor) in declaration.xtors.iter().enumerate() {
            let owner = (declaration.clone(), position);
            if let Some((other, position)) = self.owners.insert(xtor.tag, owner) {
                let (what, first) = (xtor_noun(other.polarity), other.xtors[position].span());
                return Err(twice(what, xtor.tag, first).at(xtor.span()));
            }
        }
        Ok(())
    }

    fn check(&mut self, declaration: &Declaration) -> Vec<Diagnostic> {
        let parameters = check_parameters(&declaration.params).err();
        let unknown = declaration
            .descendants::<FunO::Type>()
            .filter(|ty| matches!(ty, Unknown));
        let unknown = unknown.map(|ty| {
            Diagnostic::new("a declaration must state the type of each field").at(ty.span())
        });
        let args = declaration
            .params
            .iter()
            .map(|_| self.unifier.unknown())
            .collect();
        let instance = self.apply(declaration.name, args);
        let fields = declaration
            .xtors
            .iter()
            .filter_map(|xtor| self.xtor(&instance, xtor.tag).err());
        parameters
            .into_iter()
            .chain(unknown)
            .chain(fields)
            .take(Diagnostic::MOST)
            .collect()
    }

    /// The type that is written `ty`, where these type parameters are in scope.
    pub fn read(&mut self, ty: &Type, scope: &TypeArguments) -> Result<Ty> {
        let (name, args) = match ty {
            Int => return Ok(Ty::INT),
            Unknown => return Ok(self.unifier.unknown()),
            Named(name, args) => (name, args),
        };
        let check_count = |count| check_arity(name, count, "type argument", args.len());
        if let Some(&argument) = scope.get(&name) {
            return check_count(0).map(|()| argument);
        }
        match self.declarations.get(&name) {
            Some(declaration) => check_count(declaration.params.len())?,
            None if name.as_str() == "Int" => return check_count(0).map(|()| Ty::INT),
            None => {
                let known = self.declarations.keys().chain(scope.keys());
                let mut error = Diagnostic::new(format!("there is no type `{name}`"));
                if name.as_str().len() == 1 {
                    error = error.help(format!("to make it a type parameter, write `[{name}]` after the name that is being defined"));
                }
                return Err(error.suggest(
                    name.as_str(),
                    known.map(|name| name.as_str()).chain(["Int"]),
                ));
            }
        }
        let args = args.iter().map(|arg| self.read(arg, scope));
        let shape = Shape::Named(name, args.collect::<Result<_>>()?);
        Ok(self.unifier.fresh(shape))
    }

    /// The declaration at the `written` type arguments, or at unknown ones if none are written.
    pub fn instance(
        &mut self,
        declaration: Declaration,
        written: &[Type],
        scope: &TypeArguments,
    ) -> Result<Instance> {
        let (name, count) = (declaration.name, declaration.params.len());
        let args = if written.is_empty() {
            (0..count).map(|_| self.unifier.unknown()).collect()
        } else {
            check_arity(name, count, "type argument", written.len())
                .map_err(|error| error.at(written[0].span()))?;
            let args = written.iter().map(|ty| self.read(ty, scope));
            args.collect::<Result<_>>()?
        };
        Ok(self.apply(name, args))
    }

    /// The instance `name[args]`, for a declared name with the right number of arguments.
    pub fn apply(&mut self, name: Symbol, args: Vec<Ty>) -> Instance {
        let declaration = self.declarations[&name].clone();
        Instance {
            arguments: declaration
                .params
                .iter()
                .copied()
                .zip(args.clone())
                .collect(),
            ty: self.unifier.fresh(Shape::Named(name, args)),
            declaration,
        }
    }

    /// The declaration that has the constructor or destructor `tag`.
    pub fn owner(&self, tag: Symbol, polarity: Polarity) -> Result<FunO::Declaration> {
        let fits = |owner: &FunO::Declaration| owner.polarity == polarity;
        match self.owners.get(&tag) {
            Some((owner, _)) if fits(owner) => Ok(owner.clone()),
            _ => {
                let known = self.owners.iter().filter(|(_, (owner, _))| fits(owner));
                Err(
                    Diagnostic::new(format!("there is no {} `{tag}`", xtor_noun(polarity)))
                        .suggest(tag.as_str(), known.map(|(tag, _)| tag.as_str())),
                )
            }
        }
    }

    /// Where a declared `tag` stands in its declaration.
    pub fn position(&self, tag: Symbol) -> usize {
        self.owners[&tag].1
    }

    /// The signature of the instance's own `tag`, with fresh names for its parameters.
    pub fn xtor(&mut self, instance: &Instance, tag: Symbol) -> Result<Xtor> {
        let xtor = &instance.declaration.xtors[self.position(tag)];
        // The parser sees to this, but a pass can build any tree.
        if xtor.result.is_some() != (instance.declaration.polarity == Polarity::Codata) {
            let message = "a destructor has a result, and a constructor has none";
            return Err(Diagnostic::new(message).at(xtor.span()));
        }
        let mut params = Vec::new();
        for param in &xtor.params {
            let ty = self.read(&param.ty, &instance.arguments)?;
            params.push(Param(param.name.refresh(), param.chirality, ty).at(param.span()));
        }
        let result = xtor
            .result
            .as_ref()
            .map(|ty| self.read(ty, &instance.arguments));
        Ok(Xtor(tag, params, result.transpose()?).at(xtor.span()))
    }
}

pub fn check_parameters(params: &[Symbol]) -> Result<()> {
    let mut seen = FxHashSet::default();
    match params.iter().find(|&param| !seen.insert(param)) {
        Some(param) => fail!("the type parameter `{param}` is declared twice"),
        None => Ok(()),
    }
}

pub fn xtor_noun(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Data => "constructor",
        Polarity::Codata => "destructor",
    }
}

pub fn check_arity(owner: Symbol, wanted: usize, noun: &str, given: usize) -> Result<()> {
    if wanted != given {
        let plural = if wanted == 1 { "" } else { "s" };
        fail!("`{owner}` takes {wanted} {noun}{plural}, but has {given} here");
    }
    Ok(())
}
