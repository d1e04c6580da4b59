//! The type checker of both languages (figures 2 to 6 of "Typing Dual System FC and Sequent Core").
//!
//! It is bidirectional: each rule takes the expected type, which may be `Unknown`, and gives the
//! node back with what its source left out.

mod bindings;
mod commands;
mod items;
mod terms;

use std::str::FromStr;

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::Context;
use super::either::Either;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Direct,
    Sequent,
}

struct Checker {
    style: Style,
    context: Context,
    /// Each join point's parameters, and the `μ` that it belongs to.
    labels: FxHashMap<Name, (Vec<Either::Binder>, usize)>,
    exit: Exit,
    exits: usize,
    /// The first thing that had to be filled in.
    omission: Option<Diagnostic>,
}

/// The `ret` of the innermost `μ`.
struct Exit {
    number: usize,
    ty: Either::Type,
    span: Span,
}

/// An ill-typed program is read as it stands, so that `reduce` can work on it.
#[matching(Either)]
pub fn read<P: Syntax + FromStr<Err = Diagnostic>>(
    text: &str,
    annotate: fn(P) -> Result<P>,
) -> Result<P> {
    let program = text
        .parse::<P>()?
        .transform(|binder: Either::Binder| match binder {
            Bound(x, ty) if x == Name::new("_") => Bound(x.refresh(), ty),
            _ => binder,
        });
    program
        .check_scopes()
        .map_err(|error| match error.message().starts_with("`_`") {
            true => Diagnostic::new("`_` binds nothing, so it cannot be used").at(error.span()),
            false => error,
        })?;
    let program = program.freshen();
    Ok(annotate(program.clone()).unwrap_or(program))
}

pub fn annotate(program: &Either::Program, style: Style) -> Result<Either::Program> {
    Checker::new(Context::of(program), style).program(program)
}

/// Passes and machines rely on every annotation, so here one that is missing is an error.
pub fn verify(program: &Either::Program, style: Style) -> Result<()> {
    program.check_scopes()?;
    let mut checker = Checker::new(Context::of(program), style);
    checker.program(&program.freshen())?;
    checker.omission.map_or(Ok(()), Err)
}

/// `context` holds the program's definitions.
pub fn verify_state(
    state: &Either::State,
    ty: &Either::Type,
    context: &Context,
    style: Style,
) -> Result<()> {
    let (state, mut checker) = (state.freshen(), Checker::new(context.clone(), style));
    checker.group(&state.heap)?;
    checker.term(&state.term, ty)?;
    checker.omission.map_or(Ok(()), Err)
}

#[matching(Either)]
impl Checker {
    fn new(context: Context, style: Style) -> Checker {
        let exit = Exit {
            number: 0,
            ty: Unknown(),
            span: Span::NONE,
        };
        Checker {
            style,
            context,
            labels: FxHashMap::default(),
            exit,
            exits: 0,
            omission: None,
        }
    }

    fn fill_in(&mut self, what: &str) {
        self.omission.get_or_insert_with(|| {
            Diagnostic::new(format!("this lacks {what}"))
                .help("a pass can leave that to `annotate_fc` or `annotate_seq`")
        });
    }
}

fn agree(expected: &Either::Type, found: &Either::Type) -> Result<()> {
    if *expected != Either::Unknown() && !expected.alpha_eq(found) {
        let error = Diagnostic::new(format!("expected `{expected}`, found `{found}`"));
        return Err(match expected.to_string() == found.to_string() {
            true => error.note("they hold different type variables that are spelled alike"),
            false => error,
        });
    }
    Ok(())
}

/// For a mismatch at the `operand` of a cast, where the coercion is as likely to be wrong.
fn explain_cast(
    error: Diagnostic,
    operand: Span,
    from: &Either::Type,
    to: &Either::Type,
) -> Diagnostic {
    if error.span() != operand || !error.message().starts_with("expected") {
        return error;
    }
    error
        .note(format!("its coercion casts from `{from}` to `{to}`"))
        .help("`sym γ` reverses a coercion, and `γ @TYPE` gives it a type argument")
}

/// What leaves the scope of `binders` must not mention the types among them.
fn check_escape(binders: &impl Syntax, ty: &Either::Type) -> Result<()> {
    match binders
        .binders()
        .into_iter()
        .find(|&a| ty.free_names().contains(a))
    {
        Some(a) => fail!("the type `{a}` escapes its scope in the result, which has type `{ty}`"),
        None => Ok(()),
    }
}
