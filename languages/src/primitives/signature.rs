//! A primitive's signature, and whether a call fits it.

use std::fmt;

use pass_macros_core::prelude::*;

use crate::{Chirality, Fun, FunO, Type};

/// Every target passes this many arguments in registers.
const MOST_PARAMETERS: usize = 12;

#[derive(Clone)]
pub struct Signature {
    pub name: Label,
    pub generics: Vec<Symbol>,
    pub params: Vec<(Symbol, Scheme)>,
    pub result: Scheme,
}

/// A type that may mention the signature's type parameters.
#[derive(Clone)]
pub enum Scheme {
    Int,
    Named(Symbol, Vec<Scheme>),
}

#[matching(Fun)]
impl Signature {
    pub fn read(text: &str) -> Result<Signature> {
        let wrong = |why: &str| {
            Diagnostic::new(format!("`{text}` is not a primitive's signature: {why}"))
                .at(Span::NONE)
        };
        let program = crate::fun::parse(&format!("def {text} {{ 0 }}"))
            .map_err(|error| wrong(error.message()))?;
        let Program(_, [], [Definition(name, generics, params, result, _)]) = program else {
            return Err(wrong("it must be one definition's"));
        };
        if params.len() > MOST_PARAMETERS
            || params.iter().any(|param| param.chirality == Chirality::Cns)
        {
            return Err(wrong(
                "it may have twelve parameters, of which none is `cns`",
            ));
        }
        let scheme = |ty: &Fun::Type| {
            scheme(ty).ok_or_else(|| wrong("each type must be written, and be no function"))
        };
        let params = params
            .iter()
            .map(|param| Ok((param.name.text(), scheme(&param.ty)?)));
        Ok(Signature {
            name,
            generics,
            params: params.collect::<Result<_>>()?,
            result: scheme(&result)?,
        })
    }
}

#[matching(Fun)]
fn scheme(ty: &Type) -> Option<Scheme> {
    match ty {
        Int => Some(Scheme::Int),
        Named(name, []) if name.as_str() == "Int" => Some(Scheme::Int),
        Named(name, args) => Some(Scheme::Named(
            name,
            args.iter().map(scheme).collect::<Option<_>>()?,
        )),
        Unknown | Arrow(..) => None,
    }
}

impl Signature {
    /// As a definition for Fun's type checker. Its body means nothing.
    pub fn definition(&self) -> FunO::Definition {
        Span::NONE.enter(|| {
            let param = |(name, ty): &(Symbol, Scheme)| {
                FunO::Param(Name::fresh(*name), Chirality::Prd, ty.written())
            };
            let (params, body) = (self.params.iter().map(param), FunO::Braces(FunO::Lit(0)));
            FunO::Definition(
                self.name,
                self.generics.clone(),
                params,
                self.result.written(),
                body,
            )
        })
    }

    /// The types of its parameters, and then that of its result.
    pub fn schemes(&self) -> impl Iterator<Item = &Scheme> {
        self.params
            .iter()
            .map(|param| &param.1)
            .chain([&self.result])
    }

    pub fn instantiate(&self, args: &[Type], result: Type) -> Result<Vec<(Symbol, Type)>> {
        let mut found = Vec::new();
        let mut pairs = self.schemes().zip(args.iter().chain([&result]));
        if args.len() != self.params.len()
            || !pairs.all(|(scheme, &ty)| self.fits(scheme, ty, &mut found))
        {
            let args = Vec::from_iter(args.iter().map(Type::to_string)).join(", ");
            fail!("the primitive is `{self}`, but here it has `({args}): {result}`");
        }
        let instance = |&name: &Symbol| {
            found
                .iter()
                .copied()
                .find(|each| each.0 == name)
                .unwrap_or((name, Type::Int))
        };
        Ok(self.generics.iter().map(instance).collect())
    }

    fn fits(&self, scheme: &Scheme, ty: Type, found: &mut Vec<(Symbol, Type)>) -> bool {
        match scheme {
            Scheme::Int => ty == Type::Int,
            Scheme::Named(name, _) if self.generics.contains(name) => {
                found.push((*name, ty));
                found.iter().all(|each| each.0 != *name || each.1 == ty)
            }
            Scheme::Named(name, schemes) => {
                let args = ty.arguments();
                ty.head() == name.as_str()
                    && args.len() == schemes.len()
                    && schemes
                        .iter()
                        .zip(args)
                        .all(|(scheme, ty)| self.fits(scheme, ty, found))
            }
        }
    }
}

impl Scheme {
    fn written(&self) -> FunO::Type {
        match self {
            Scheme::Int => FunO::Int(),
            Scheme::Named(name, args) => FunO::Named(*name, args.iter().map(Scheme::written)),
        }
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let params = Vec::from_iter(
            self.params
                .iter()
                .map(|param| param.1.written().to_string()),
        );
        write!(
            f,
            "{}({}): {}",
            self.name,
            params.join(", "),
            self.result.written()
        )
    }
}
