//! What several passes on CoreN ask of its code.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::CoreN;

/// The parameters of each definition.
pub struct Parameters(FxHashMap<Label, Vec<Name>>);

impl Parameters {
    /// Those of this program.
    pub fn of(program: &CoreN::Program) -> Parameters {
        let definitions = program.definitions.iter();
        Parameters(
            definitions
                .map(|def| (def.name, def.params.binders()))
                .collect(),
        )
    }

    /// Whether `f` is a definition, and not a primitive.
    pub fn defines(&self, f: Label) -> bool {
        self.0.contains_key(&f)
    }

    /// Each parameter of `f`, with its argument.
    pub fn bound(&self, f: Label, args: Vec<Name>) -> impl Iterator<Item = (Name, Name)> {
        self.0.get(&f).into_iter().flatten().copied().zip(args)
    }
}

/// Whether it has at most `limit` statements. It looks no further than that.
pub fn is_within(code: &impl Syntax, limit: usize) -> bool {
    code.descendants::<CoreN::Statement>().nth(limit).is_none()
}

/// The number of its statements.
pub fn size(code: &impl Syntax) -> usize {
    code.descendants::<CoreN::Statement>().count()
}

/// A copy of the definition's body, for these arguments.
pub fn instance(def: &CoreN::Definition, args: Vec<Name>) -> CoreN::Statement {
    def.body
        .freshen()
        .rename_all(def.params.binders().into_iter().zip(args))
}
