//! A program whose language is known only when the pipeline runs.

use std::any::{Any, TypeId};
use std::fmt;
use std::rc::Rc;

pub use crate::passes::language::Service;
use crate::syntax::grammar::Grammar;
use crate::syntax::parse::open::{Tree, Variant};
use crate::syntax::parsed::Parsed;
use crate::syntax::reflect::Value;
use crate::{Halt, Language, Result, Run};

/// A language, as a value.
#[derive(Clone, Copy)]
pub struct LanguageInfo {
    id: TypeId,
    pub name: &'static str,
    pub grammar: fn() -> Option<&'static Grammar>,
    pub has_checker: bool,
    pub has_machine: bool,
    /// The passes that its checker, or else its machine, takes a program through.
    pub lowered_through: fn(Service) -> Vec<&'static str>,
    pub read: fn(&str) -> Result<Program>,
    pub variant_of: fn(&'static Grammar) -> Option<Variant>,
    pub adopt: fn(Tree) -> Option<Program>,
}

impl LanguageInfo {
    pub fn of<L: Language>() -> LanguageInfo {
        LanguageInfo {
            id: TypeId::of::<L>(),
            name: L::NAME,
            grammar: L::grammar,
            has_checker: L::__HAS_CHECKER,
            has_machine: L::machine().is_some(),
            lowered_through: L::__lowered_through,
            read: |text| L::read(text).map(Program::new),
            variant_of: Variant::of::<L>,
            adopt: |tree| tree.into_program::<L>().map(Program::new),
        }
    }

    /// How the command line and a dump's file name spell it.
    pub fn extension(self) -> String {
        self.name.to_lowercase()
    }
}

impl PartialEq for LanguageInfo {
    fn eq(&self, other: &LanguageInfo) -> bool {
        self.id == other.id
    }
}

#[derive(Clone)]
pub struct Program(Rc<dyn Erased>);

pub trait Erased: Any + fmt::Display {
    fn language(&self) -> LanguageInfo;
    fn verify(&self) -> Result<()>;
    fn node_count(&self) -> Option<usize>;
    fn is_same(&self, other: &Program) -> bool;
    fn interpret(&self, run: &mut Run<'_>) -> Option<Result<u8, Halt>>;
    fn tree(&self) -> Option<&dyn Value>;
    fn origins(&self) -> Vec<(std::ops::Range<usize>, crate::Span)>;
    /// Another program of its language, from an edited copy of its tree.
    fn rebuilt(&self, tree: &Parsed) -> Program;
}

impl<L: Language> Erased for L {
    fn language(&self) -> LanguageInfo {
        LanguageInfo::of::<L>()
    }

    fn verify(&self) -> Result<()> {
        Language::verify(self)
    }

    fn node_count(&self) -> Option<usize> {
        Language::node_count(self)
    }

    fn is_same(&self, other: &Program) -> bool {
        other
            .get()
            .is_some_and(|other| Language::is_same(self, other))
    }

    fn interpret(&self, run: &mut Run<'_>) -> Option<Result<u8, Halt>> {
        L::machine().map(|machine| machine(self, run))
    }

    fn tree(&self) -> Option<&dyn Value> {
        self.__tree()
    }

    fn origins(&self) -> Vec<(std::ops::Range<usize>, crate::Span)> {
        Language::origins(self)
    }

    fn rebuilt(&self, tree: &Parsed) -> Program {
        Program::new(tree.get::<L>())
    }
}

impl Program {
    pub fn new<L: Language>(program: L) -> Program {
        Program(Rc::new(program))
    }

    pub fn get<L: Language>(&self) -> Option<&L> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl std::ops::Deref for Program {
    type Target = dyn Erased;

    fn deref(&self) -> &dyn Erased {
        &*self.0
    }
}
