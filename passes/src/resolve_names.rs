//! Name resolution. Afterwards every name is bound, no two binders share a name, and every call
//! has exactly one definition.

use cutpass_languages::Fun;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

/// The first pass: it takes a program as it was parsed.
#[derive(Clone, Default)]
pub struct ResolveNames;

/// Checks scopes, and gives every binder a name of its own.
#[pass(Fun => Fun)]
impl ResolveNames {
    fn program(&mut self, program: Program) -> Result<Program> {
        let defined = definitions_by_name(&program)?;
        // Declarations need no check: nothing refers to a field's name, so it may even repeat.
        for definition in &program.definitions {
            definition
                .check_scopes()
                .map_err(|error| explain_missing_arguments(error, definition, &defined))?;
            for term in definition.descendants() {
                check_call(term, &defined)?;
            }
        }
        Ok(program.freshen())
    }
}

type Defined = FxHashMap<Label, Span>;

fn definitions_by_name(program: &Fun::Program) -> Result<Defined> {
    let mut defined = Defined::default();
    for definition in &program.definitions {
        if let Some(first) = defined.insert(definition.name, definition.span()) {
            let error = Diagnostic::new(format!("`{}` is defined twice", definition.name));
            return Err(error
                .at(definition.span())
                .related(first, "first defined here"));
        }
    }
    Ok(defined)
}

#[matching(Fun)]
fn check_call(term: &Term, defined: &Defined) -> Result<()> {
    match term {
        Call(f, _) if !defined.contains_key(&f) => {
            let known = defined.keys().map(|name| name.text().as_str());
            Err(Diagnostic::new(format!("there is no definition `{f}`"))
                .suggest(f.text().as_str(), known))
        }
        _ => Ok(()),
    }
}

/// A variable that is not in scope may be a call that lacks its parentheses.
#[matching(Fun)]
fn explain_missing_arguments(
    error: Diagnostic,
    within: &Definition,
    defined: &Defined,
) -> Diagnostic {
    let mut terms = within.descendants::<Term>();
    match terms.find(|term| term.span() == error.span()).cloned() {
        Some(Var(f)) if defined.contains_key(&Label::new(f.text())) => {
            error.help(format!("`{f}` is a definition; to call it, write `{f}(…)`"))
        }
        _ => error,
    }
}
