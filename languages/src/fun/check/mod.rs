//! The type checker, in two steps. [`definitions`] checks the program and writes a type variable
//! wherever FunM has a type. [`specialise`] copies each definition for the types that it is used at,
//! and replaces each variable by the name of an instance.

mod clauses;
mod declarations;
mod definitions;
mod instances;
mod specialise;
mod terms;
mod unify;

use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use self::declarations::{TypeArguments, Types};
use self::definitions::Signature;
use self::unify::Ty;
use crate::primitives::Primitives;
use crate::{Chirality, FunM, FunO};

language! {
    /// FunM, while its types are still being found.
    Inferred extends FunM {
        terminals { Type = self::unify::Ty }

        Term {
            /// `types` are the callee's declared type parameters and its result, at this use.
            ~ Call(f: Label, types: [Type], args: [Argument]) => "call {f}[{types,}]({args,})",
        }
    }
}

/// The pass from [`FunO`] to [`FunM`]. The names of its input must be unique.
#[derive(Clone, Default)]
pub struct CheckTypes;

/// Checks and infers types, and makes a copy of each polymorphic type and definition for each use.
#[pass(FunO => FunM)]
impl CheckTypes {
    fn program(&mut self, program: Program) -> Result<Program> {
        let primitives = Primitives::beside(program.definitions.iter().map(|def| def.name));
        let mut checker = Checker {
            types: Types::declare(&program.declarations, primitives.types())?,
            primitives,
            signatures: FxHashMap::default(),
            locals: FxHashMap::default(),
            doubtful: FxHashSet::default(),
            generics: TypeArguments::default(),
            undecided: Vec::new(),
            is_paper: false,
            answer: Ty::INT,
            errors: Vec::new(),
        };
        let (ending, definitions) = checker.definitions(&program.definitions);
        Diagnostic::all(checker.errors)?;
        let (declarations, definitions) =
            specialise::specialise(definitions, checker.signatures, checker.types)?;
        Ok(Program(program.strategy, ending, declarations, definitions))
    }
}

/// It notes an error and goes on, so that one run finds all that are independent.
struct Checker {
    types: Types,
    primitives: Primitives,
    signatures: FxHashMap<Label, Signature>,
    /// Names are unique, so none has to be removed when its scope ends.
    locals: FxHashMap<Name, (Chirality, Ty)>,
    /// Those that a wrong pattern binds, which fit every use.
    doubtful: FxHashSet<Name>,
    /// The current definition's type parameters.
    generics: TypeArguments,
    /// In paper notation, the types of the current group's `let`s.
    undecided: Vec<Ty>,
    is_paper: bool,
    /// The type of the program's result.
    answer: Ty,
    errors: Vec<Diagnostic>,
}

/// The type that a term must have, and why.
#[derive(Clone, Copy)]
struct Expected {
    ty: Ty,
    /// What to point at, if anything, and what to say there.
    reason: Option<(Span, &'static str)>,
}

impl Expected {
    fn because(ty: Ty, place: Span, reason: &'static str) -> Expected {
        let reason = Some((place, reason));
        Expected { ty, reason }
    }

    fn integer(reason: &'static str) -> Expected {
        Expected::because(Ty::INT, Span::NONE, reason)
    }
}

impl Checker {
    fn expect(&mut self, expected: Expected, found: Ty) {
        let Err(error) = self.types.unifier.unify(expected.ty, found) else {
            return;
        };
        self.errors.push(match expected.reason {
            Some((Span::NONE, reason)) => error.note(reason),
            Some((place, reason)) => error.related(place, reason),
            None => error,
        });
    }

    fn anything(&mut self) -> Expected {
        let ty = self.types.unifier.unknown();
        Expected { ty, reason: None }
    }

    /// After an error, a type that fits everything.
    fn annotation(&mut self, ty: &FunO::Type) -> Ty {
        self.types.read(ty, &self.generics).unwrap_or_else(|error| {
            self.errors.push(error);
            self.types.unifier.unknown()
        })
    }

    fn bind(&mut self, name: Name, chirality: Chirality, ty: Ty) -> Inferred::Param {
        self.locals.insert(name, (chirality, ty));
        Inferred::Param(name, chirality, ty)
    }

    fn has_given_up(&self) -> bool {
        self.errors.len() >= Diagnostic::MOST || self.types.unifier.is_exhausted()
    }
}
