//! What is declared and what is in scope, and the kinds of types.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::Tag;
use super::types::{applied, for_all, is_int, variables};
use crate::Fc;
use crate::conventions::is_capitalised;

/// A program's declarations, and the binders that have been met. Names are unique, so a binder
/// need not be forgotten where its scope ends.
#[derive(Clone, Default)]
pub struct Context {
    declarations: FxHashMap<Tag, Fc::Declaration>,
    signatures: FxHashMap<Tag, Signature>,
    binders: FxHashMap<Name, Fc::Binder>,
}

/// `K : ∀universals. ∀hidden. fields → data universals`
#[derive(Clone)]
pub(super) struct Signature {
    pub data: Tag,
    pub universals: Vec<Fc::TypeParam>,
    pub constructor: Fc::Constructor,
}

#[matching(Fc)]
impl Signature {
    pub fn params(&self) -> Vec<TypeParam> {
        [&self.universals[..], &self.constructor.hidden].concat()
    }

    pub fn ty(&self) -> Type {
        for_all(&self.universals, self.at(&variables(&self.universals)))
    }

    /// Its type, given the data type's arguments.
    pub fn at(&self, args: &[Type]) -> Type {
        let result = applied(self.data, variables(&self.universals));
        let fields = self.constructor.fields.iter();
        let function = fields.rfold(result, |result, field| Arrow(field.clone(), result));
        for_all(&self.constructor.hidden, function)
            .substitute_shared(self.universals.binders().into_iter().zip(args.to_vec()))
    }

    /// The types of its fields, given all its type arguments.
    pub fn fields_at(&self, args: &[Type]) -> Vec<Type> {
        let pairs = self.params().binders().into_iter().zip(args.to_vec());
        self.constructor.fields.substitute_shared(pairs)
    }
}

#[matching(Fc)]
impl Context {
    /// The declarations of a program in either language. Of two with one name, the first counts.
    pub fn of(program: &impl Syntax) -> Context {
        let mut context = Context::default();
        for declaration in program.descendants::<Declaration>() {
            let (Data(data, ..) | Newtype(data, ..)) = declaration;
            context
                .declarations
                .entry(data)
                .or_insert(declaration.clone());
            if let Data(_, universals, constructors) = declaration {
                for constructor in constructors {
                    let universals = universals.clone();
                    context
                        .signatures
                        .entry(constructor.tag)
                        .or_insert(Signature {
                            data,
                            universals,
                            constructor,
                        });
                }
            }
        }
        context
    }

    /// Brings a variable into scope.
    pub fn bind(&mut self, binder: &Binder) {
        self.binders.insert(binder.binders()[0], binder.clone());
    }

    /// The type of a variable that stands for a term or a coercion.
    pub fn type_of(&self, x: Name) -> Option<Type> {
        match self.binders.get(&x)? {
            Bound(_, ty) => Some(ty),
            Generic(_) => None,
        }
    }

    /// The type of what a constructor builds from these type arguments.
    pub fn built_by(&self, tag: Tag, types: &[Type]) -> Result<Type> {
        let signature = self.signature(tag)?;
        Ok(applied(
            signature.data,
            types.iter().take(signature.universals.len()).cloned(),
        ))
    }

    pub(super) fn binder(&self, x: Name) -> Result<Binder> {
        let early = || Diagnostic::new(format!("`{x}` is used before the list binds it"));
        self.binders.get(&x).cloned().ok_or_else(early)
    }

    pub(super) fn declaration(&self, tag: Tag) -> Result<Declaration> {
        find("type", &self.declarations, tag).cloned()
    }

    pub(super) fn signature(&self, tag: Tag) -> Result<&Signature> {
        find("constructor", &self.signatures, tag)
    }

    pub(super) fn bind_type(&mut self, param: &TypeParam) -> Result<()> {
        if param
            .kind
            .descendants::<Kind>()
            .any(|kind| matches!(kind, Unlifted()))
        {
            fail!("a type variable cannot stand for an unlifted type");
        }
        check_spelling(param.name)?;
        self.bind(&Generic(param.clone()));
        Ok(())
    }

    pub(super) fn kind(&mut self, ty: &Type) -> Result<Kind> {
        Ok(match ty {
            _ if is_int(ty) => Unlifted(),
            Named(tag) => {
                let (Data(_, params, _) | Newtype(_, params, _)) = self.declaration(tag)?;
                params
                    .iter()
                    .rfold(Star(), |kind, param| Higher(param.kind.clone(), kind))
            }
            TypeVar(a) => match self.binder(a)? {
                Generic(param) => param.kind.clone(),
                Bound(..) => fail!("`{a}` is not a type"),
            },
            Applied(f, arg) => {
                let Higher(from, to) = self.kind(&f)? else {
                    fail!("the type `{f}` takes no argument");
                };
                self.expect_kind(&arg, &from)?;
                to
            }
            Equal(left, right) => {
                let kind = self.kind(&left)?;
                self.expect_kind(&right, &kind)?;
                Unlifted()
            }
            Arrow(from, to) => {
                self.expect_parameter(&from)?;
                self.expect_result(&to)?;
                Star()
            }
            All(param, body) => {
                self.bind_type(&param)?;
                self.expect_result(&body)?;
                Star()
            }
            Unknown() => fail!("a type cannot be left out here"),
        })
    }

    pub(super) fn expect_kind(&mut self, ty: &Type, expected: &Kind) -> Result<()> {
        match self.kind(ty)? {
            found if found == *expected => Ok(()),
            found => fail!("expected a type of kind `{expected}`, but `{ty}` has kind `{found}`"),
        }
    }

    /// The type of a term or of a coercion.
    pub(super) fn expect_parameter(&mut self, ty: &Type) -> Result<()> {
        match self.kind(ty)? {
            kind @ Higher(..) => fail!("`{ty}` lacks an argument: it has kind `{kind}`"),
            _ => Ok(()),
        }
    }

    /// The type of a term.
    pub(super) fn expect_result(&mut self, ty: &Type) -> Result<()> {
        match ty {
            Equal(..) => {
                fail!("no term has the type `{ty}`: only a parameter or a field can be a coercion")
            }
            _ => self.expect_parameter(ty),
        }
    }
}

/// A use of a capitalised variable would read as a constructor or a type.
pub(super) fn check_spelling(x: Name) -> Result<()> {
    if is_capitalised(x.text().as_str()) {
        fail!("`{x}` cannot be a variable, since it starts with a capital letter");
    }
    Ok(())
}

fn find<'a, T>(what: &str, table: &'a FxHashMap<Tag, T>, tag: Tag) -> Result<&'a T> {
    table.get(&tag).ok_or_else(|| {
        Diagnostic::new(format!("there is no {what} `{tag}`"))
            .suggest(tag.as_str(), table.keys().map(|tag| tag.as_str()))
    })
}
