//! Declarations, definitions and rewrite rules.

use pass_macros_core::prelude::*;

use super::Checker;
use crate::conventions::is_main_name;
use crate::sequent::either::Either;
use crate::sequent::is_int;

#[matching(Either)]
impl Checker {
    /// The errors of one round would cause others in the next.
    pub(super) fn program(&mut self, Program(items): &Program) -> Result<Program> {
        let declarations = items.iter().filter_map(|item| match item {
            Declaration(declaration) => self.declaration(&declaration).err(),
            _ => None,
        });
        Diagnostic::all(declarations)?;
        let signatures = items.iter().filter_map(|item| match item {
            Def(Cont(j, ..)) => Some(
                Diagnostic::new(format!("the join point `{j}` stands outside any `μret`"))
                    .at(item.span()),
            ),
            Def(binding) => self.declare(&binding).err(),
            _ => None,
        });
        Diagnostic::all(signatures)?;

        let (mut checked, mut errors) = (Vec::new(), Vec::new());
        let defined = items.binders().into_iter().collect();
        for item in &items {
            match self.item(item, &defined) {
                Ok(item) => checked.push(item),
                Err(error) => {
                    errors.push(error);
                    if let Def(Val(_, Unknown(), _)) = item {
                        break;
                    }
                }
            }
        }
        Diagnostic::all(errors)?;
        check_main(&checked)?;
        Ok(Program(checked))
    }

    fn declaration(&mut self, declaration: &Declaration) -> Result<()> {
        let (Data(tag, params, _) | Newtype(tag, params, _)) = declaration;
        if is_int(&Named(tag)) {
            fail!("`{tag}` is built in");
        }
        refuse_second(
            declaration.span(),
            self.context.declaration(tag)?.span(),
            tag.as_str(),
        )?;
        params
            .iter()
            .try_for_each(|param| self.context.bind_type(param))?;
        match declaration {
            Newtype(_, _, ty) => self.context.expect_kind(&ty, &Star()),
            Data(_, _, constructors) => constructors
                .iter()
                .try_for_each(|each| self.constructor(each)),
        }
    }

    fn constructor(&mut self, constructor: &Constructor) -> Result<()> {
        let Constructor(hidden, tag, fields) = constructor;
        refuse_second(
            constructor.span(),
            self.context.signature(tag)?.constructor.span(),
            tag.as_str(),
        )?;
        hidden
            .iter()
            .try_for_each(|param| self.context.bind_type(param))?;
        fields
            .iter()
            .try_for_each(|field| self.context.expect_parameter(field))
    }

    fn item(&mut self, item: &Item, defined: &NameSet) -> Result<Item> {
        Ok(match item {
            Declaration(_) => item.clone(),
            Def(binding) => Def(self.define(&binding)?),
            Rule(name, params, left, right) => {
                let params = self.parameters(&params, Unknown())?;
                let (left, ty) = self.term(&left, &Unknown())?;
                if !head(&left).is_some_and(|f| defined.contains(f)) {
                    return Err(Diagnostic::new(
                        "the left side of a rule must be a call of a definition",
                    )
                    .at(left.span()));
                }
                if let Some(x) = params
                    .binders()
                    .into_iter()
                    .find(|&x| !left.free_names().contains(x))
                {
                    fail!("the left side of this rule does not determine `{x}`");
                }
                Rule(name, params, left, self.term(&right, &ty)?.0)
            }
        })
    }
}

fn refuse_second(this: Span, first: Span, name: &str) -> Result<()> {
    match this == first {
        true => Ok(()),
        false => Err(Diagnostic::new(format!("`{name}` is declared twice"))
            .related(first, "first declared here")),
    }
}

#[matching(Either)]
fn head(call: &Term) -> Option<Name> {
    match call {
        Var(f) => Some(f),
        App(f, _) => head(&f),
        Mu(_, Cut(f, k)) if is_call(&k) => head(&f),
        _ => None,
    }
}

#[matching(Either)]
fn is_call(k: &Kont) -> bool {
    matches!(k, Ret()) || matches!(k, Push(_, k) if is_call(&k))
}

/// An unboxed definition would have to be evaluated before any use, so only `main` can be one.
#[matching(Either)]
fn check_main(items: &Vec<Item>) -> Result<()> {
    let (used, mut has_main) = (items.free_names(), false);
    for item in items {
        let Def(Val(x, ty, _)) = item else { continue };
        let is_main = is_main_name(x);
        if is_int(&ty) && (!is_main || used.contains(x)) {
            let refused = if is_main {
                "used by the program"
            } else {
                "defined at the top"
            };
            let error = Diagnostic::new(format!(
                "`{x}` cannot be {refused}, since its type is `{ty}`"
            ));
            return Err(error
                .at(item.span())
                .help("box it in a constructor, or make it a function"));
        }
        has_main |= is_main;
    }
    match has_main {
        true => Ok(()),
        false => Err(Diagnostic::new("there is no definition of `main`").at(Span::new(0..0))),
    }
}
