//! What a word means where it stands. `ifz`, `callcc`, `C` and the like are operators only
//! where the program has no use of its own for them.

use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Parser, Tokens};

#[derive(Default)]
pub struct Scope {
    /// The definitions and the constructors.
    globals: FxHashSet<Symbol>,
    /// Those of them that are declared between backticks.
    quoted: FxHashSet<Symbol>,
    /// How many binders of each name are around.
    locals: FxHashMap<Symbol, usize>,
}

impl Scope {
    /// A global may be declared after its uses, so this looks through the whole file.
    pub fn of(tokens: &Tokens<'_>) -> Scope {
        let (mut scope, mut is_data, mut depth) = (Scope::default(), false, 0_usize);
        for index in 0..tokens.count() {
            let (token, next) = (tokens.get(index), tokens.get(index + 1));
            match token.text {
                "def" | "data" | "codata" => (is_data, depth) = (token.text == "data", 0),
                "(" | "[" => depth += 1,
                ")" | "]" => depth = depth.saturating_sub(1),
                _ => {}
            }
            let starts_constructor = is_data && depth == 0 && matches!(token.text, "{" | ",");
            if (token.text == "def" || starts_constructor)
                && matches!(next.kind, Kind::Lowercase | Kind::Capitalised)
            {
                scope.globals.insert(next.symbol());
                if next.text.starts_with('`') {
                    scope.quoted.insert(next.symbol());
                }
            }
        }
        scope
    }

    pub fn is_global(&self, word: Symbol) -> bool {
        self.globals.contains(&word)
    }

    /// A dump quotes a global where the bare word is a keyword.
    pub fn is_unquoted_global(&self, word: Symbol) -> bool {
        self.is_global(word) && !self.quoted.contains(&word)
    }

    pub fn is_local(&self, word: Symbol) -> bool {
        self.locals.get(&word).is_some_and(|&count| count > 0)
    }
}

impl Parser<'_> {
    pub(super) fn under<T>(
        &mut self,
        names: &[Name],
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        // A `_` binds no word.
        let words = || {
            names
                .iter()
                .filter(|&&name| name == Name::new(name.text()))
                .map(|name| name.text())
        };
        words().for_each(|word| *self.scope.locals.entry(word).or_default() += 1);
        let result = read(self);
        words().for_each(|word| *self.scope.locals.entry(word).or_default() -= 1);
        result
    }
}
