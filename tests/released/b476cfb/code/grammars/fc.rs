//! Every production of Fc.

use cutpass_languages::Fc;

mod forms {
    use cutpass_languages::Fc::*;
    use cutpass_languages::sequent::{Primitive, Tag};
    use pass_macros::Name;

    use super::super::has;

    const _: fn(terminals::Tag) -> cutpass_languages::sequent::Tag = |same| same;
    const _: fn(terminals::Primitive) -> cutpass_languages::sequent::Primitive = |same| same;

    fn program_form(node: &Program) {
        let ProgramForm { items } = node.form();
        let _: &Vec<Item> = items;
    }

    fn item_form(node: &Item) {
        match node.form() {
            ItemForm::Declaration(included) => has::<&Declaration>(included),
            ItemForm::Def(binding) => has::<&Binding>(binding),
            ItemForm::Rule(name, params, left, right) => {
                has::<(&String, &Vec<Binder>, &Term, &Term)>((name, params, left, right))
            }
        }
    }

    fn declaration_form(node: &Declaration) {
        match node.form() {
            DeclarationForm::Data(tag, params, constructors) => {
                has::<(&Tag, &Vec<TypeParam>, &Vec<Constructor>)>((tag, params, constructors))
            }
            DeclarationForm::Newtype(tag, params, ty) => {
                has::<(&Tag, &Vec<TypeParam>, &Type)>((tag, params, ty))
            }
        }
    }

    fn constructor_form(node: &Constructor) {
        let ConstructorForm {
            hidden,
            tag,
            fields,
        } = node.form();
        let _: (&Vec<TypeParam>, &Tag, &Vec<Type>) = (hidden, tag, fields);
    }

    fn kind_form(node: &Kind) {
        match node.form() {
            KindForm::Star => {}
            KindForm::Unlifted => {}
            KindForm::Higher(from, to) => has::<(&Kind, &Kind)>((from, to)),
        }
    }

    fn type_param_form(node: &TypeParam) {
        let TypeParamForm { name, kind } = node.form();
        let _: (&Name, &Kind) = (name, kind);
    }

    fn type_form(node: &Type) {
        match node.form() {
            TypeForm::Named(tag) => has::<&Tag>(tag),
            TypeForm::TypeVar(a) => has::<&Name>(a),
            TypeForm::Applied(f, arg) => has::<(&Type, &Type)>((f, arg)),
            TypeForm::Equal(left, right) => has::<(&Type, &Type)>((left, right)),
            TypeForm::Arrow(from, to) => has::<(&Type, &Type)>((from, to)),
            TypeForm::All(param, body) => has::<(&TypeParam, &Type)>((param, body)),
            TypeForm::Unknown => {}
        }
    }

    fn coercion_form(node: &Coercion) {
        match node.form() {
            CoercionForm::Refl(ty) => has::<&Type>(ty),
            CoercionForm::CoVar(c) => has::<&Name>(c),
            CoercionForm::Axiom(tag) => has::<&Tag>(tag),
            CoercionForm::Sym(g) => has::<&Coercion>(g),
            CoercionForm::Nth(index, g) => has::<(&usize, &Coercion)>((index, g)),
            CoercionForm::Inst(g, ty) => has::<(&Coercion, &Type)>((g, ty)),
            CoercionForm::CoApplied(g, h) => has::<(&Coercion, &Coercion)>((g, h)),
            CoercionForm::CoEqual(g, h) => has::<(&Coercion, &Coercion)>((g, h)),
            CoercionForm::CoArrow(g, h) => has::<(&Coercion, &Coercion)>((g, h)),
            CoercionForm::CoAll(param, g) => has::<(&TypeParam, &Coercion)>((param, g)),
            CoercionForm::Trans(g, h) => has::<(&Coercion, &Coercion)>((g, h)),
        }
    }

    fn term_form(node: &Term) {
        match node.form() {
            TermForm::Ctor(tag, args) => has::<(&Tag, &Vec<Arg>)>((tag, args)),
            TermForm::Var(x) => has::<&Name>(x),
            TermForm::Lit(n) => has::<&i64>(n),
            TermForm::App(f, arg) => has::<(&Term, &Arg)>((f, arg)),
            TermForm::Prim(op, left, right) => has::<(&Primitive, &Term, &Term)>((op, left, right)),
            TermForm::Cast(term, g) => has::<(&Term, &Coercion)>((term, g)),
            TermForm::Lam(param, body) => has::<(&Binder, &Term)>((param, body)),
            TermForm::Let(binding, body) => has::<(&Binding, &Term)>((binding, body)),
            TermForm::LetRec(bindings, body) => has::<(&Vec<Binding>, &Term)>((bindings, body)),
            TermForm::Case(subject, alts) => has::<(&Term, &Vec<Alt>)>((subject, alts)),
        }
    }

    fn arg_form(node: &Arg) {
        match node.form() {
            ArgForm::Term(included) => has::<&Term>(included),
            ArgForm::TypeArg(ty) => has::<&Type>(ty),
            ArgForm::Proof(g) => has::<&Coercion>(g),
        }
    }

    fn binder_form(node: &Binder) {
        match node.form() {
            BinderForm::Bound(x, ty) => has::<(&Name, &Type)>((x, ty)),
            BinderForm::Generic(param) => has::<&TypeParam>(param),
        }
    }

    fn binding_form(node: &Binding) {
        match node.form() {
            BindingForm::Val(x, ty, value) => has::<(&Name, &Type, &Term)>((x, ty, value)),
        }
    }

    fn pattern_form(node: &Pattern) {
        match node.form() {
            PatternForm::Built(tag, params) => has::<(&Tag, &Vec<Binder>)>((tag, params)),
            PatternForm::Number(n) => has::<&i64>(n),
            PatternForm::Otherwise(param) => has::<&Binder>(param),
        }
    }

    fn alt_form(node: &Alt) {
        let AltForm { pattern, body } = node.form();
        let _: (&Pattern, &Term) = (pattern, body);
    }
}

#[pass_macros::matching(Fc)]
mod patterns {
    use super::Fc;

    fn rebuild_program(Program(items): Program) -> Program {
        Program(items)
    }

    fn rebuild_item(node: Item) -> Item {
        match node {
            Declaration(included) => included.into(),
            Def { binding } => Def(binding),
            Rule {
                name,
                params,
                left,
                right,
            } => Rule(name, params, left, right),
        }
    }

    fn rebuild_declaration(node: Declaration) -> Declaration {
        match node {
            Data {
                tag,
                params,
                constructors,
            } => Data(tag, params, constructors),
            Newtype { tag, params, ty } => Newtype(tag, params, ty),
        }
    }

    fn rebuild_constructor(Constructor(hidden, tag, fields): Constructor) -> Constructor {
        Constructor(hidden, tag, fields)
    }

    fn rebuild_kind(node: Kind) -> Kind {
        match node {
            Star => Star(),
            Unlifted => Unlifted(),
            Higher { from, to } => Higher(from, to),
        }
    }

    fn rebuild_type_param(TypeParam(name, kind): TypeParam) -> TypeParam {
        TypeParam(name, kind)
    }

    fn rebuild_type(node: Type) -> Type {
        match node {
            Named { tag } => Named(tag),
            TypeVar { a } => TypeVar(a),
            Applied { f, arg } => Applied(f, arg),
            Equal { left, right } => Equal(left, right),
            Arrow { from, to } => Arrow(from, to),
            All { param, body } => All(param, body),
            Unknown => Unknown(),
        }
    }

    fn rebuild_coercion(node: Coercion) -> Coercion {
        match node {
            Refl { ty } => Refl(ty),
            CoVar { c } => CoVar(c),
            Axiom { tag } => Axiom(tag),
            Sym { g } => Sym(g),
            Nth { index, g } => Nth(index, g),
            Inst { g, ty } => Inst(g, ty),
            CoApplied { g, h } => CoApplied(g, h),
            CoEqual { g, h } => CoEqual(g, h),
            CoArrow { g, h } => CoArrow(g, h),
            CoAll { param, g } => CoAll(param, g),
            Trans { g, h } => Trans(g, h),
        }
    }

    fn rebuild_term(node: Term) -> Term {
        match node {
            Ctor { tag, args } => Ctor(tag, args),
            Var { x } => Var(x),
            Lit { n } => Lit(n),
            App { f, arg } => App(f, arg),
            Prim { op, left, right } => Prim(op, left, right),
            Cast { term, g } => Cast(term, g),
            Lam { param, body } => Lam(param, body),
            Let { binding, body } => Let(binding, body),
            LetRec { bindings, body } => LetRec(bindings, body),
            Case { subject, alts } => Case(subject, alts),
        }
    }

    fn rebuild_arg(node: Arg) -> Arg {
        match node {
            Term(included) => included.into(),
            TypeArg { ty } => TypeArg(ty),
            Proof { g } => Proof(g),
        }
    }

    fn rebuild_binder(node: Binder) -> Binder {
        match node {
            Bound { x, ty } => Bound(x, ty),
            Generic { param } => Generic(param),
        }
    }

    fn rebuild_binding(node: Binding) -> Binding {
        match node {
            Val { x, ty, value } => Val(x, ty, value),
        }
    }

    fn rebuild_pattern(node: Pattern) -> Pattern {
        match node {
            Built { tag, params } => Built(tag, params),
            Number { n } => Number(n),
            Otherwise { param } => Otherwise(param),
        }
    }

    fn rebuild_alt(Alt(pattern, body): Alt) -> Alt {
        Alt(pattern, body)
    }
}
