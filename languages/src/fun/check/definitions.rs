//! Signatures, and the order of checking.
//!
//! A definition with all its types written can be used at any instance of them, even by itself.
//! Any other is checked before its users, together with those that it is recursive with, and what
//! then remains unknown in its signature may differ from use to use.

use std::cmp::Reverse;

use pass_macros_core::analysis::calls;
use pass_macros_core::graph::components;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::check_parameters;
use super::unify::{Shape, Ty};
use super::{Checker, Expected, Inferred};
use crate::conventions::{APPLY, main_label};
use crate::primitives::Primitive;
use crate::{Ending, FunO, Polarity};

#[derive(Clone)]
pub struct Signature {
    /// The type parameters that it declares.
    pub generics: Vec<Ty>,
    pub params: Vec<Inferred::Param>,
    pub result: Ty,
    /// The types that each use chooses anew. `None` until the definition's group is checked.
    pub variables: Option<Vec<Ty>>,
    /// After an error in it, it fits every use.
    pub is_broken: bool,
    pub source: FunO::Definition,
}

impl Signature {
    /// In the order of a call's `types` and then its arguments.
    pub fn types(&self) -> impl Iterator<Item = Ty> {
        let params = self.params.iter().map(|param| param.ty);
        self.generics
            .iter()
            .copied()
            .chain([self.result])
            .chain(params)
    }
}

#[matching(FunO => Inferred)]
impl Checker {
    /// The definitions come back in their own order, unless there is an error.
    pub(super) fn definitions(&mut self, definitions: &[Definition]) -> (Ending, Vec<Definition>) {
        let definitions: Vec<&FunO::Definition> =
            definitions.iter().filter(|def| self.declare(def)).collect();
        let ending = self.declare_main();
        let written = definitions.iter().filter(|def| is_written(def));
        written.for_each(|def| self.generalise(def.name));
        let mut checked = vec![None; definitions.len()];
        for group in groups(&definitions) {
            if self.has_given_up() {
                break;
            }
            let errors_before = self.errors.len();
            group
                .iter()
                .for_each(|&index| checked[index] = Some(self.definition(definitions[index])));
            self.delay_undecided(group.iter().map(|&index| definitions[index].name).collect());
            self.errors.extend(self.types.unifier.settle().err());
            for def in group.iter().map(|&index| definitions[index]) {
                let generics = self.check_generics(def);
                self.errors.extend(generics.err());
                if !is_written(def) {
                    self.generalise(def.name);
                    self.signature_mut(def.name).is_broken |= self.errors.len() > errors_before;
                }
            }
        }
        (ending, checked.into_iter().flatten().collect())
    }

    /// Says whether it is the first of its name.
    fn declare(&mut self, def: &Definition) -> bool {
        if let Some(first) = self.signatures.get(&def.name) {
            let error = Diagnostic::new(format!("`{}` is defined twice", def.name));
            self.errors
                .push(error.related(first.source.span(), "first defined here"));
            return false;
        }
        let errors_before = self.errors.len();
        self.errors.extend(check_parameters(&def.generics).err());
        let generic = |&name: &Symbol| self.types.unifier.fresh(Shape::Parameter(name, def.name));
        let generics: Vec<Ty> = def.generics.iter().map(generic).collect();
        self.generics = def.generics.iter().copied().zip(generics.clone()).collect();
        let mut params = Vec::new();
        for param in &def.params {
            let ty = self.annotation(&param.ty);
            params.push(self.bind(param.name, param.chirality, ty).at(param.span()));
        }
        let signature = Signature {
            generics,
            params,
            result: self.annotation(&def.result),
            variables: None,
            is_broken: self.errors.len() > errors_before,
            source: def.clone(),
        };
        self.signatures.insert(def.name, signature);
        true
    }

    /// What it leaves out is `i64`, but for a result in paper notation, which is the program's.
    fn declare_main(&mut self) -> Ending {
        let Some(main) = self.signatures.get(&main_label()).cloned() else {
            return Ending::Status;
        };
        let is_paper = matches!(main.source.body, Equation(_));
        let integers = main
            .params
            .iter()
            .map(|param| param.ty)
            .chain((!is_paper).then_some(main.result));
        for ty in integers {
            if matches!(self.types.unifier.shape(ty), Shape::Unknown) {
                self.expect(Expected { ty, reason: None }, Ty::INT);
            }
        }
        if !is_paper {
            return Ending::Status;
        }
        self.answer = main.result;
        Ending::Printed
    }

    fn definition(&mut self, def: &Definition) -> Definition {
        let Signature {
            generics,
            params,
            result,
            ..
        } = self.signatures[&def.name].clone();
        self.generics = def.generics.iter().copied().zip(generics).collect();
        let expected = match def.result {
            Unknown => Expected {
                ty: result,
                reason: None,
            },
            _ => Expected::because(result, def.result.span(), "the result is declared here"),
        };
        let (Braces(body) | Equation(body)) = def.body;
        self.is_paper = matches!(def.body, Equation(_));
        Definition(def.name, params, result, self.term(body, expected))
    }

    /// The papers take `let x = goto(t; α) in u` to bind a function, so that η holds.
    fn delay_undecided(&mut self, group: Vec<Label>) {
        let undecided = std::mem::take(&mut self.undecided);
        if undecided.is_empty() {
            return;
        }
        let outer = group
            .iter()
            .flat_map(|f| self.signatures[f].types())
            .chain([self.answer]);
        let outer: FxHashSet<Ty> = self.types.unifier.variables(outer).into_iter().collect();
        for ty in undecided {
            if matches!(self.types.unifier.shape(ty), Shape::Unknown)
                && !outer.contains(&self.types.unifier.root(ty))
                && let Ok(function) = self.instance_with(Symbol::new(APPLY), Polarity::Codata, &[])
            {
                self.expect(Expected { ty, reason: None }, function.ty);
            }
        }
    }

    /// Type parameters of a recursive group may be found to be the same, but not two of one definition.
    fn check_generics(&mut self, def: &Definition) -> Result<()> {
        if def.generics.is_empty() {
            return Ok(());
        }
        let mut taken: FxHashSet<Ty> = self
            .types
            .unifier
            .variables([self.answer])
            .into_iter()
            .collect();
        let fixed = taken.clone();
        for (name, ty) in def
            .generics
            .iter()
            .zip(self.signatures[&def.name].generics.clone())
        {
            let root = self.types.unifier.root(ty);
            if fixed.contains(&root) {
                fail!("the result of the program cannot depend on the type parameter `{name}`");
            }
            if !taken.insert(root) {
                let error = Diagnostic::new(format!(
                    "`{name}` would have to be the same as another type parameter"
                ));
                return Err(error
                    .help("write all types of the definitions that this one is recursive with"));
            }
        }
        Ok(())
    }

    /// The program has one result, so what is unknown in its type stays the same for all.
    fn generalise(&mut self, f: Label) {
        let mut variables = self.types.unifier.variables(self.signatures[&f].types());
        if !variables.is_empty() {
            let fixed = self.types.unifier.variables([self.answer]);
            variables.retain(|variable| !fixed.contains(variable));
        }
        self.signature_mut(f).variables = Some(variables);
    }

    fn signature_mut(&mut self, f: Label) -> &mut Signature {
        self.signatures.get_mut(&f).expect("it is declared")
    }

    /// A primitive is declared at its first use.
    fn declare_primitive(&mut self, f: Label) -> Result<()> {
        let Some(primitive) = self
            .primitives
            .get(f)
            .filter(|_| !self.signatures.contains_key(&f))
        else {
            return Ok(());
        };
        let def = primitive.signature().definition();
        for ty in def.descendants::<FunO::Type>() {
            if let Named(name, _) = ty
                && !def.generics.contains(&name)
                && !self.types.primitive.contains(&name)
            {
                fail!(
                    "the primitive `{f}` needs the primitive type `{name}`, which is missing or hidden here"
                );
            }
        }
        let outer = std::mem::take(&mut self.generics);
        self.declare(&def);
        self.generics = outer;
        self.generalise(f);
        Ok(())
    }

    /// The signature of `f` for one use.
    pub(super) fn instantiate(&mut self, f: Label) -> Result<Signature> {
        self.declare_primitive(f)?;
        let Some(mut signature) = self.signatures.get(&f).cloned() else {
            let known = self
                .signatures
                .keys()
                .copied()
                .chain(self.primitives.iter().map(Primitive::name));
            let known = known.map(|name| name.text().as_str());
            return Err(Diagnostic::new(format!("there is no definition `{f}`"))
                .suggest(f.text().as_str(), known));
        };
        let unifier = &mut self.types.unifier;
        unifier.allow_another_use();
        let variables = signature.variables.iter().flatten();
        let mut copies: FxHashMap<Ty, Ty> = variables
            .map(|&ty| (unifier.root(ty), unifier.unknown()))
            .collect();
        let is_monomorphic = copies.is_empty();
        let mut copy = |ty| match signature.is_broken {
            true => Ok(unifier.unknown()),
            false if is_monomorphic => Ok(ty),
            false => unifier.copy(ty, &mut copies),
        };
        for ty in signature.generics.iter_mut().chain([&mut signature.result]) {
            *ty = copy(*ty)?;
        }
        for param in &mut signature.params {
            *param = Param(param.name, param.chirality, copy(param.ty)?).at(param.span());
        }
        Ok(signature)
    }
}

#[matching(FunO)]
fn is_written(def: &Definition) -> bool {
    let mut types = def
        .params
        .descendants::<Type>()
        .chain(def.result.descendants());
    !types.any(|ty| matches!(ty, Unknown))
}

/// The positions of the definitions, in groups that need no later one.
fn groups(definitions: &[&FunO::Definition]) -> Vec<Vec<usize>> {
    // With the vertices in reverse, groups that need nothing of each other stay in their order.
    let reversed: Vec<FunO::Definition> = definitions.iter().rev().copied().cloned().collect();
    let is_inferred: Vec<bool> = reversed.iter().map(|def| !is_written(def)).collect();
    let mut needs = match is_inferred.contains(&true) {
        true => calls(&reversed, |def| def.name).successors,
        false => vec![Vec::new(); reversed.len()],
    };
    // A call of a definition whose type is written needs nothing of its body.
    for callees in &mut needs {
        callees.retain(|&callee| is_inferred[callee]);
    }
    let (numbers, last) = (components(&needs), definitions.len().saturating_sub(1));
    let mut order: Vec<usize> = (0..definitions.len()).collect();
    order.sort_by_key(|&index| Reverse(numbers[last - index]));
    order
        .chunk_by(|a, b| numbers[last - a] == numbers[last - b])
        .map(<[usize]>::to_vec)
        .collect()
}
