//! Finds the mistakes in calls of constructors that Rust would explain less well.

use syn::{Expr, ExprCall, Ident, Stmt};

use super::header::{Language, Languages};
use super::lower;
use super::pattern::Pattern;
use crate::errors::Errors;

fn bare_name(expression: &Expr) -> Option<&Ident> {
    match expression {
        Expr::Path(path) => path.path.get_ident(),
        _ => None,
    }
}

/// Refuses a constructor that only the source has, or that gets too few or too many fields.
pub fn check_call(call: &ExprCall, languages: &Languages<'_>) -> syn::Result<()> {
    let Some((name, target)) = bare_name(&call.func).zip(languages.outgoing().next()) else {
        return Ok(());
    };
    let language = &target.spec.name;
    if let Some((_, production)) = target.spec.production(name) {
        if call.args.len() == production.fields.len() {
            return Ok(());
        }
        let fields: Vec<String> = production
            .fields
            .iter()
            .map(|field| field.name.to_string())
            .collect();
        let message = format!(
            "{language}'s `{name}` takes one argument for each field; write `{name}({})`",
            fields.join(", ")
        );
        return Err(syn::Error::new_spanned(call, message));
    }
    let in_source = languages
        .source
        .and_then(|source| Some((&source.spec.name, source.spec.production(name)?)));
    let Some((source, (owner, _))) = in_source else {
        return Ok(());
    };
    let forms = target
        .spec
        .nonterminal(&owner.name)
        .map_or(String::new(), |owner| {
            let names: Vec<String> = owner
                .productions
                .iter()
                .map(|each| each.name.to_string())
                .collect();
            format!("its `{}` is one of `{}`; ", owner.name, names.join("`, `"))
        });
    let message = format!(
        "{language} has no `{name}` to build; {forms}for a node of the source, write `{source}::{name}`"
    );
    Err(syn::Error::new(name.span(), message))
}

/// Refuses a child of the source that a case hands straight to a constructor of the target.
pub fn refuse_untranslated(
    body: &mut Expr,
    pattern: &Pattern<'_>,
    languages: &Languages<'_>,
    errors: &Errors,
) {
    let Some(target) = languages.target else {
        return;
    };
    // Only through what binds no name, so that each variable is still the pattern's.
    match body {
        Expr::Block(body) => {
            if let [Stmt::Expr(only, None)] = &mut body.block.stmts[..] {
                refuse_untranslated(only, pattern, languages, errors);
            }
        }
        Expr::Call(call) => {
            let builds =
                bare_name(&call.func).is_some_and(|name| target.spec.production(name).is_some());
            for argument in &mut call.args {
                match bare_name(argument) {
                    Some(name) if builds && is_foreign(name, pattern, target) => {
                        let language = &target.spec.name;
                        errors.at(name, format!("`{name}` is not yet translated to {language}; write `rec!({name})` in the pattern"));
                        *argument = Expr::Verbatim(lower::placeholder());
                    }
                    _ => refuse_untranslated(argument, pattern, languages, errors),
                }
            }
        }
        _ => {}
    }
}

/// Whether `pattern` binds `name` to a field with nodes of a type that `target` lacks.
fn is_foreign(name: &Ident, pattern: &Pattern<'_>, target: Language<'_>) -> bool {
    let Pattern::Form(form, parts) = pattern else {
        return false;
    };
    let spec = form.language.spec;
    let differs = |sort: &Ident| {
        spec.nonterminal(sort).is_some() && spec.origin(sort) != target.spec.origin(sort)
    };
    let mut fields = parts.iter().zip(&form.production.fields);
    fields.any(|(part, field)| match part {
        Pattern::Bind(bound, _) => {
            bound.ident == *name && field.shape.sorts().into_iter().any(differs)
        }
        nested => is_foreign(name, nested, target),
    })
}
