//! Every production of FunS.

use cutpass_languages::FunS;

mod forms {
    use cutpass_languages::FunS::*;
    use cutpass_languages::{Comparison, Operator, Output, Strategy, Type};
    use pass_macros::{Label, Name, Symbol};

    use super::super::has;

    const _: fn(Declaration) -> cutpass_languages::FunF::Declaration = |same| same;
    const _: fn(Xtor) -> cutpass_languages::FunF::Xtor = |same| same;
    const _: fn(Param) -> cutpass_languages::FunF::Param = |same| same;
    const _: fn(terminals::Chirality) -> cutpass_languages::Chirality = |same| same;
    const _: fn(terminals::Comparison) -> cutpass_languages::Comparison = |same| same;
    const _: fn(terminals::Operator) -> cutpass_languages::Operator = |same| same;
    const _: fn(terminals::Output) -> cutpass_languages::Output = |same| same;
    const _: fn(terminals::Polarity) -> cutpass_languages::Polarity = |same| same;
    const _: fn(terminals::Strategy) -> cutpass_languages::Strategy = |same| same;
    const _: fn(terminals::Type) -> cutpass_languages::Type = |same| same;

    fn program_form(node: &Program) {
        let ProgramForm {
            strategy,
            declarations,
            definitions,
        } = node.form();
        let _: (&Strategy, &Vec<Declaration>, &Vec<Definition>) =
            (strategy, declarations, definitions);
    }

    fn definition_form(node: &Definition) {
        let DefinitionForm {
            name,
            params,
            result,
            body,
        } = node.form();
        let _: (&Label, &Vec<Param>, &Type, &Term) = (name, params, result, body);
    }

    fn term_form(node: &Term) {
        match node.form() {
            TermForm::Var(x) => has::<&Name>(x),
            TermForm::Lit(n) => has::<&i64>(n),
            TermForm::Call(f, args) => has::<(&Label, &Vec<Argument>)>((f, args)),
            TermForm::Ctor(tag, args) => has::<(&Symbol, &Vec<Argument>)>((tag, args)),
            TermForm::New(methods) => has::<&Vec<Method>>(methods),
            TermForm::Case(scrutinee, ty, clauses) => {
                has::<(&Term, &Type, &Vec<Clause>)>((scrutinee, ty, clauses))
            }
            TermForm::Dtor(receiver, ty, tag, args) => {
                has::<(&Term, &Type, &Symbol, &Vec<Argument>)>((receiver, ty, tag, args))
            }
            TermForm::Op(op, left, right) => has::<(&Operator, &Term, &Term)>((op, left, right)),
            TermForm::If(test, left, right, then, otherwise) => {
                has::<(&Comparison, &Term, &Term, &Term, &Term)>((
                    test, left, right, then, otherwise,
                ))
            }
            TermForm::Label(a, body) => has::<(&Name, &Term)>((a, body)),
            TermForm::Goto(a, value, ty) => has::<(&Name, &Term, &Type)>((a, value, ty)),
            TermForm::Exit(status) => has::<&Term>(status),
            TermForm::Let(x, ty, value, body) => {
                has::<(&Name, &Type, &Term, &Term)>((x, ty, value, body))
            }
            TermForm::Print(output, value, next) => {
                has::<(&Output, &Term, &Term)>((output, value, next))
            }
            TermForm::Strict(x, ty, value, body) => {
                has::<(&Name, &Type, &Term, &Term)>((x, ty, value, body))
            }
        }
    }

    fn clause_form(node: &Clause) {
        let ClauseForm { tag, params, body } = node.form();
        let _: (&Symbol, &Vec<Param>, &Term) = (tag, params, body);
    }

    fn argument_form(node: &Argument) {
        match node.form() {
            ArgumentForm::Value(term, ty) => has::<(&Term, &Type)>((term, ty)),
            ArgumentForm::Covariable(a, ty) => has::<(&Name, &Type)>((a, ty)),
        }
    }

    fn method_form(node: &Method) {
        let MethodForm {
            tag,
            params,
            result,
            body,
        } = node.form();
        let _: (&Symbol, &Vec<Param>, &Type, &Term) = (tag, params, result, body);
    }
}

#[pass_macros::matching(FunS)]
mod patterns {
    use super::FunS;

    fn rebuild_program(Program(strategy, declarations, definitions): Program) -> Program {
        Program(strategy, declarations, definitions)
    }

    fn rebuild_declaration(Declaration(polarity, name, xtors): Declaration) -> Declaration {
        Declaration(polarity, name, xtors)
    }

    fn rebuild_xtor(Xtor(tag, params, result): Xtor) -> Xtor {
        Xtor(tag, params, result)
    }

    fn rebuild_definition(Definition(name, params, result, body): Definition) -> Definition {
        Definition(name, params, result, body)
    }

    fn rebuild_param(Param(name, chirality, ty): Param) -> Param {
        Param(name, chirality, ty)
    }

    fn rebuild_term(node: Term) -> Term {
        match node {
            Var { x } => Var(x),
            Lit { n } => Lit(n),
            Call { f, args } => Call(f, args),
            Ctor { tag, args } => Ctor(tag, args),
            New { methods } => New(methods),
            Case {
                scrutinee,
                ty,
                clauses,
            } => Case(scrutinee, ty, clauses),
            Dtor {
                receiver,
                ty,
                tag,
                args,
            } => Dtor(receiver, ty, tag, args),
            Op { op, left, right } => Op(op, left, right),
            If {
                test,
                left,
                right,
                then,
                otherwise,
            } => If(test, left, right, then, otherwise),
            Label { a, body } => Label(a, body),
            Goto { a, value, ty } => Goto(a, value, ty),
            Exit { status } => Exit(status),
            Let { x, ty, value, body } => Let(x, ty, value, body),
            Print {
                output,
                value,
                next,
            } => Print(output, value, next),
            Strict { x, ty, value, body } => Strict(x, ty, value, body),
        }
    }

    fn rebuild_clause(Clause(tag, params, body): Clause) -> Clause {
        Clause(tag, params, body)
    }

    fn rebuild_argument(node: Argument) -> Argument {
        match node {
            Value { term, ty } => Value(term, ty),
            Covariable { a, ty } => Covariable(a, ty),
        }
    }

    fn rebuild_method(Method(tag, params, result, body): Method) -> Method {
        Method(tag, params, result, body)
    }
}
