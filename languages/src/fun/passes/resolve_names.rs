//! Name resolution. Afterwards every name is bound, no two binders share a name, and every call
//! has exactly one definition, or is of a primitive.
//!
//! ```text
//! let x = t; u  =  let x' = t; u[x ↦ x']      with x' fresh, and likewise for every binder
//! ```

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use crate::Fun;
use crate::fun::lexer::IFZ;
use crate::fun::stages::Typed;
use crate::primitives::Primitives;

/// The first pass: it takes a program as it was parsed.
#[derive(Clone, Default)]
pub struct ResolveNames;

/// Checks scopes, and gives every binder a name of its own.
#[pass(Fun => Fun)]
impl ResolveNames {
    fn program(&mut self, program: Program) -> Result<Program> {
        let defined: FxHashSet<Label> = program.definitions.iter().map(|def| def.name).collect();
        // Declarations need no check: nothing refers to a field's name, so it may even repeat.
        let scopes = program.definitions.check_scopes();
        let are_defined = program
            .definitions
            .descendants::<Label>()
            .all(|&f| defined.contains(&f) || Primitives::beside([]).get(f).is_some());
        if scopes.is_ok() && defined.len() == program.definitions.len() && are_defined {
            return Ok(program.freshen());
        }
        // The type checker goes on past a wrong name, and so finds the other errors too.
        let errors = program
            .typed()
            .err()
            .unwrap_or_else(|| Diagnostic::new("a name is not resolved"));
        let misscoped: FxHashSet<Span> = scopes
            .err()
            .iter()
            .flat_map(Diagnostic::iter)
            .map(Diagnostic::span)
            .collect();
        let reported = errors.iter().map(Diagnostic::span);
        let unbound = reported.filter(|span| misscoped.contains(span)).collect();
        let explained = explain_missing_arguments(&unbound, &program);
        Diagnostic::all(explained.into_iter().chain([errors])).map(|()| program)
    }
}

/// A variable that is not in scope may be a call that lacks its parentheses.
#[matching(Fun)]
fn explain_missing_arguments(unbound: &FxHashSet<Span>, program: &Program) -> Vec<Diagnostic> {
    let help = |f: Name| match program
        .definitions
        .iter()
        .find(|def| def.name == Label::new(f.text()))
    {
        Some(def) if def.params.is_empty() => {
            Some(format!("`{f}` is a definition; to call it, write `{f}()`"))
        }
        Some(_) => Some(format!(
            "`{f}` is a definition; to call it, write `{f}(…)`, and to pass it, `\\x => {f}(x)`"
        )),
        None => (f.text().as_str() == IFZ).then(|| "write `ifz(test, then, else)`".to_string()),
    };
    let explain = |term: &Term| match term {
        Var(f) if unbound.contains(&term.span()) => {
            let error = Diagnostic::new(format!("`{f}` is not in scope")).at(term.span());
            Some(error.help(help(f)?))
        }
        _ => None,
    };
    program.descendants().filter_map(explain).collect()
}
