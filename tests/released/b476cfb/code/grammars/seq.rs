//! Every production of Seq.

use cutpass_languages::Seq;

mod forms {
    use cutpass_languages::Seq::*;
    use cutpass_languages::sequent::{Primitive, Tag};
    use pass_macros::Name;

    use super::super::has;

    const _: fn(Declaration) -> cutpass_languages::Fc::Declaration = |same| same;
    const _: fn(Constructor) -> cutpass_languages::Fc::Constructor = |same| same;
    const _: fn(Kind) -> cutpass_languages::Fc::Kind = |same| same;
    const _: fn(TypeParam) -> cutpass_languages::Fc::TypeParam = |same| same;
    const _: fn(Type) -> cutpass_languages::Fc::Type = |same| same;
    const _: fn(Coercion) -> cutpass_languages::Fc::Coercion = |same| same;
    const _: fn(Binder) -> cutpass_languages::Fc::Binder = |same| same;
    const _: fn(Pattern) -> cutpass_languages::Fc::Pattern = |same| same;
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

    fn term_form(node: &Term) {
        match node.form() {
            TermForm::Ctor(tag, args) => has::<(&Tag, &Vec<Arg>)>((tag, args)),
            TermForm::Var(x) => has::<&Name>(x),
            TermForm::Lit(n) => has::<&i64>(n),
            TermForm::Prim(op, left, right) => has::<(&Primitive, &Term, &Term)>((op, left, right)),
            TermForm::Lam(param, body) => has::<(&Binder, &Term)>((param, body)),
            TermForm::Mu(ty, body) => has::<(&Type, &Command)>((ty, body)),
        }
    }

    fn arg_form(node: &Arg) {
        match node.form() {
            ArgForm::Term(included) => has::<&Term>(included),
            ArgForm::TypeArg(ty) => has::<&Type>(ty),
            ArgForm::Proof(g) => has::<&Coercion>(g),
        }
    }

    fn binding_form(node: &Binding) {
        match node.form() {
            BindingForm::Val(x, ty, value) => has::<(&Name, &Type, &Term)>((x, ty, value)),
            BindingForm::Cont(j, params, body) => {
                has::<(&Name, &Vec<Binder>, &Command)>((j, params, body))
            }
        }
    }

    fn command_form(node: &Command) {
        match node.form() {
            CommandForm::Define(binding, body) => has::<(&Binding, &Command)>((binding, body)),
            CommandForm::DefineRec(bindings, body) => {
                has::<(&Vec<Binding>, &Command)>((bindings, body))
            }
            CommandForm::Cut(term, k) => has::<(&Term, &Kont)>((term, k)),
            CommandForm::Jump(j, args) => has::<(&Name, &Vec<Arg>)>((j, args)),
        }
    }

    fn kont_form(node: &Kont) {
        match node.form() {
            KontForm::Ret => {}
            KontForm::Push(arg, k) => has::<(&Arg, &Kont)>((arg, k)),
            KontForm::Coerce(g, k) => has::<(&Coercion, &Kont)>((g, k)),
            KontForm::Match(branches) => has::<&Vec<Branch>>(branches),
        }
    }

    fn branch_form(node: &Branch) {
        let BranchForm { pattern, body } = node.form();
        let _: (&Pattern, &Command) = (pattern, body);
    }
}

#[pass_macros::matching(Seq)]
mod patterns {
    use super::Seq;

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
            Prim { op, left, right } => Prim(op, left, right),
            Lam { param, body } => Lam(param, body),
            Mu { ty, body } => Mu(ty, body),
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
            Cont { j, params, body } => Cont(j, params, body),
        }
    }

    fn rebuild_pattern(node: Pattern) -> Pattern {
        match node {
            Built { tag, params } => Built(tag, params),
            Number { n } => Number(n),
            Otherwise { param } => Otherwise(param),
        }
    }

    fn rebuild_command(node: Command) -> Command {
        match node {
            Define { binding, body } => Define(binding, body),
            DefineRec { bindings, body } => DefineRec(bindings, body),
            Cut { term, k } => Cut(term, k),
            Jump { j, args } => Jump(j, args),
        }
    }

    fn rebuild_kont(node: Kont) -> Kont {
        match node {
            Ret => Ret(),
            Push { arg, k } => Push(arg, k),
            Coerce { g, k } => Coerce(g, k),
            Match { branches } => Match(branches),
        }
    }

    fn rebuild_branch(Branch(pattern, body): Branch) -> Branch {
        Branch(pattern, body)
    }
}
