//! Names each instance of a declaration, and declares it.
//!
//! A type can refer to itself at ever larger arguments, so following fields need not end. Only
//! the instances that a definition mentions get their constructors or destructors. No term builds
//! or takes apart any other, so those are declared empty.

use indexmap::IndexMap;
use pass_macros::prelude::*;
use pass_macros::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Inferred;
use super::declarations::Types;
use super::unify::{Shape, Ty};
use crate::{FunT, Type};

/// Each `let` can double the length of a type's name, so a longer name is cut short.
const LONGEST_NAME: usize = 120;

/// Takes a program without declarations, whose types are all finite.
pub fn monomorphise(program: Inferred::Program, types: Types) -> Result<FunT::Program> {
    let mut pass = Monomorphise {
        types,
        resolved: FxHashMap::default(),
        instances: IndexMap::new(),
        mentioned: FxHashSet::default(),
    };
    pass.run(program)
}

struct Monomorphise {
    types: Types,
    resolved: FxHashMap<Ty, Type>,
    /// Each declaration and arguments so far, with the instance's name and its arguments' variables.
    instances: IndexMap<(Symbol, Vec<Type>), (Type, Vec<Ty>)>,
    mentioned: FxHashSet<Type>,
}

#[pass(Inferred => FunT)]
impl Monomorphise {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.mention_monomorphic_declarations();
        let definitions: Vec<_> = (program.definitions.iter())
            .map(|definition| self.definition(definition.clone()))
            .collect();
        let used = std::mem::take(&mut self.mentioned);

        // Declaring an instance can add those of its fields.
        let mut declarations = Vec::new();
        while let Some((&(name, _), (ty, args))) = self.instances.get_index(declarations.len()) {
            let (ty, instance) = (*ty, self.types.apply(name, args.clone()));
            let mut xtors = Vec::new();
            if used.contains(&ty) {
                xtors.extend(
                    self.types
                        .xtors(&instance)?
                        .into_iter()
                        .map(|xtor| self.xtor(xtor)),
                );
            }
            let source = instance.declaration;
            declarations.push(Declaration(source.polarity, ty, xtors).at(source.span()));
        }
        Ok(Program(declarations, definitions))
    }

    fn r#type(&mut self, ty: Inferred::terminals::Type) -> Type {
        let ty = self.resolve(ty);
        self.mentioned.insert(ty);
        ty
    }
}

impl Monomorphise {
    fn mention_monomorphic_declarations(&mut self) {
        for (name, declaration) in self.types.declarations.clone() {
            if declaration.params.is_empty() {
                let ty = self.intern(name, Vec::new());
                self.mentioned.insert(ty);
            }
        }
    }

    fn resolve(&mut self, ty: Ty) -> Type {
        let root = self.types.unifier.root(ty);
        if let Some(&known) = self.resolved.get(&root) {
            return known;
        }
        let resolved = match self.types.unifier.shape(root) {
            // Nothing depends on a type that stayed unknown, so any will do.
            Shape::Unknown | Shape::Int => Type::Int,
            Shape::Named(name, args) => with_stack(|| self.intern(name, args)),
        };
        self.resolved.insert(root, resolved);
        resolved
    }

    fn intern(&mut self, name: Symbol, variables: Vec<Ty>) -> Type {
        let args: Vec<Type> = variables.iter().map(|&arg| self.resolve(arg)).collect();
        let number = self.instances.len();
        let entry = self.instances.entry((name, args));
        let (ty, _) =
            entry.or_insert_with_key(|(_, args)| (instance_name(name, args, number), variables));
        *ty
    }
}

/// `List[i64]`, or for a long one `List[_7]`: no source type starts with `_`.
fn instance_name(name: Symbol, args: &[Type], number: usize) -> Type {
    let full = Type::named(name.as_str(), args);
    if args.is_empty() || full.to_string().len() <= LONGEST_NAME {
        return full;
    }
    Type::named(name.as_str(), &[Type::named(&format!("_{number}"), &[])])
}
