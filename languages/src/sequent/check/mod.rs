//! The type checker of both languages (figures 2 to 6 of "Typing Dual System FC and Sequent Core").
//!
//! It is bidirectional: each rule takes the expected type, which may be `Unknown`, and gives the
//! node back with what its source left out.

mod bindings;
mod commands;
mod items;
mod terms;

use std::str::FromStr;

use pass_macros_core::Node;
use pass_macros_core::analysis::embed;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::Context;
use super::either::Either;
use crate::conventions::wildcard;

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
    /// Whether the error that ended the check is a term that does not have the expected type.
    has_mismatch: bool,
}

/// The `ret` of the innermost `μ`.
struct Exit {
    number: usize,
    ty: Either::Type,
    span: Span,
}

/// An ill-typed program is read as it stands, so that `reduce` can work on it.
#[matching(Either)]
pub fn read<P: Node + FromStr<Err = Diagnostic>>(
    text: &str,
    annotate: fn(P) -> Result<P>,
) -> Result<P> {
    let program = text
        .parse::<P>()?
        .transform(|binder: Either::Binder| match binder {
            Bound(x, ty) if x == wildcard() => Bound(x.refresh(), ty),
            _ => binder,
        });
    if let Err(error) = program.check_scopes() {
        return Err(match uses_wildcard_at(&embed(&program)?, error.span()) {
            true => Diagnostic::new("`_` binds nothing, so it cannot be used").at(error.span()),
            false => error,
        });
    }
    let program = program.freshen();
    Ok(annotate(program.clone()).unwrap_or(program))
}

#[matching(Either)]
fn uses_wildcard_at(program: &Program, place: Span) -> bool {
    let in_term = |term: &Term| term.span() == place && matches!(term, Var(x) if x == wildcard());
    let in_proof = |g: &Coercion| g.span() == place && matches!(g, CoVar(c) if c == wildcard());
    program.descendants().any(in_term) || program.descendants().any(in_proof)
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
            has_mismatch: false,
        }
    }

    /// Marks `error` as a term that does not have the expected type.
    fn mismatch(&mut self, error: Diagnostic) -> Diagnostic {
        self.has_mismatch = true;
        error
    }

    /// Checks the operand of a cast. If that has the wrong type, the coercion is as likely to be wrong.
    fn cast_operand(&mut self, operand: &Term, from: &Type, to: &Type) -> Result<(Term, Type)> {
        match self.term(operand, from) {
            Err(error) if self.has_mismatch && error.span() == operand.span() => Err(error
                .note(format!("its coercion casts from `{from}` to `{to}`"))
                .help("`sym γ` reverses a coercion, and `γ @TYPE` gives it a type argument")),
            checked => checked,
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
