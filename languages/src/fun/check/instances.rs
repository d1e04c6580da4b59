//! Names each instance of a declaration, and declares it.
//!
//! A type can refer to itself at ever larger arguments, so following fields need not end. Only
//! the instances that a definition mentions get their constructors or destructors. No term builds
//! or takes apart any other, so those are declared empty.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{FunM, FunO, Type};

/// Each `let` can double the length of a type's name, so a longer name is cut short.
const LONGEST_NAME: usize = 120;
const LONGEST_PRIMITIVE_NAME: usize = 100_000;

pub struct Instances {
    declarations: IndexMap<Symbol, FunO::Declaration>,
    /// Those that stand for primitive types, which the output does not declare.
    primitive: FxHashSet<Symbol>,
    /// The name of each declaration at some arguments, and the position there of each name.
    names: IndexMap<(Symbol, Vec<Type>), Type>,
    positions: FxHashMap<Type, usize>,
    mentioned: FxHashSet<Type>,
}

#[matching(FunO => FunM)]
impl Instances {
    pub fn new(
        declarations: IndexMap<Symbol, FunO::Declaration>,
        primitive: FxHashSet<Symbol>,
    ) -> Instances {
        let mut instances = Instances {
            declarations: declarations.clone(),
            primitive,
            names: IndexMap::new(),
            positions: FxHashMap::default(),
            mentioned: FxHashSet::default(),
        };
        for declaration in declarations.values().filter(|each| each.params.is_empty()) {
            let ty = instances.of(declaration.name, Vec::new());
            instances.mention(ty);
        }
        instances
    }

    pub fn of(&mut self, name: Symbol, args: Vec<crate::Type>) -> crate::Type {
        let number = self.names.len();
        let entry = self.names.entry((name, args));
        *entry.or_insert_with_key(|(_, args)| {
            // A primitive's type parameters are found from the names of its types.
            let longest = if self.primitive.contains(&name) {
                LONGEST_PRIMITIVE_NAME
            } else {
                LONGEST_NAME
            };
            let ty = instance_name(name, args, number, longest);
            self.positions.insert(ty, number);
            ty
        })
    }

    pub fn arguments(&self, ty: crate::Type) -> Vec<crate::Type> {
        let position = self.positions.get(&ty);
        position
            .and_then(|&position| self.names.get_index(position))
            .map_or(Vec::new(), |entry| entry.0.1.clone())
    }

    pub fn mention(&mut self, ty: crate::Type) {
        self.mentioned.insert(ty);
    }

    /// Mentions each type that the pattern takes apart.
    pub fn mention_within(&mut self, pattern: &FunM::Pattern, ty: crate::Type) {
        let FunM::PatternForm::Built(tag, fields) = pattern.form() else {
            return;
        };
        self.mention(ty);
        let (declaration, scope) = self.source(self.positions[&ty]);
        let ctor = declaration
            .xtors
            .iter()
            .find(|ctor| ctor.tag == *tag)
            .expect("it is well typed");
        for (field, param) in fields.iter().zip(&ctor.params) {
            let ty = self.read(&param.ty, &scope);
            self.mention_within(field, ty);
        }
    }

    /// Declaring an instance can add those of its fields.
    pub fn declare(mut self) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        while let Some((_, &ty)) = self.names.get_index(declarations.len()) {
            let (source, scope) = self.source(declarations.len());
            let xtors = if self.mentioned.contains(&ty) {
                &source.xtors[..]
            } else {
                &[]
            };
            let xtors = xtors.iter().map(|xtor| self.xtor(xtor, &scope));
            declarations.push(Declaration(source.polarity, ty, xtors).at(source.span()));
        }
        declarations.retain(|each| !self.primitive.contains(&Symbol::new(each.name.head())));
        declarations
    }

    fn source(&self, position: usize) -> (FunO::Declaration, Scope) {
        let ((name, args), _) = self.names.get_index(position).expect("it is an instance");
        let declaration = self.declarations[name].clone();
        let scope = declaration
            .params
            .iter()
            .copied()
            .zip(args.iter().copied())
            .collect();
        (declaration, scope)
    }

    fn xtor(&mut self, xtor: &Xtor, scope: &Scope) -> Xtor {
        let param = |param: &FunO::Param| {
            Param(
                param.name.refresh(),
                param.chirality,
                self.read(&param.ty, scope),
            )
            .at(param.span())
        };
        let params: Vec<_> = xtor.params.iter().map(param).collect();
        Xtor(
            xtor.tag,
            params,
            xtor.result.as_ref().map(|ty| self.read(ty, scope)),
        )
    }

    fn read(&mut self, ty: &FunO::Type, scope: &Scope) -> crate::Type {
        match ty {
            Named(name, _) if scope.contains_key(&name) => scope[&name],
            Named(name, args) if self.declarations.contains_key(&name) => {
                let args = args.iter().map(|arg| self.read(arg, scope)).collect();
                self.of(name, args)
            }
            _ => crate::Type::Int,
        }
    }
}

type Scope = FxHashMap<Symbol, Type>;

/// `List[i64]`, or for a long one `List[_7]`: no source type starts with `_`.
fn instance_name(name: Symbol, args: &[Type], number: usize, longest: usize) -> Type {
    let length = |arg: &Type| {
        if let Type::Named(name) = arg {
            name.as_str().len()
        } else {
            3
        }
    };
    if args.is_empty() || args.iter().map(|arg| length(arg) + 2).sum::<usize>() <= longest {
        return Type::named(name.as_str(), args);
    }
    Type::named(name.as_str(), &[Type::named(&format!("_{number}"), &[])])
}
