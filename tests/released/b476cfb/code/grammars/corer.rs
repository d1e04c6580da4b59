//! Every production of CoreR.

use cutpass_languages::CoreR;

mod forms {
    use cutpass_languages::CoreR::*;
    use cutpass_languages::{Comparison, Operator, Output, Type};
    use pass_macros::{Label, Name, Symbol};

    use super::super::has;

    const _: fn(Declaration) -> cutpass_languages::CoreV::Declaration = |same| same;
    const _: fn(Xtor) -> cutpass_languages::CoreV::Xtor = |same| same;
    const _: fn(Param) -> cutpass_languages::CoreV::Param = |same| same;
    const _: fn(terminals::Chirality) -> cutpass_languages::Chirality = |same| same;
    const _: fn(terminals::Comparison) -> cutpass_languages::Comparison = |same| same;
    const _: fn(terminals::Operator) -> cutpass_languages::Operator = |same| same;
    const _: fn(terminals::Output) -> cutpass_languages::Output = |same| same;
    const _: fn(terminals::Polarity) -> cutpass_languages::Polarity = |same| same;
    const _: fn(terminals::Type) -> cutpass_languages::Type = |same| same;

    fn program_form(node: &Program) {
        let ProgramForm {
            declarations,
            definitions,
        } = node.form();
        let _: (&Vec<Declaration>, &Vec<Definition>) = (declarations, definitions);
    }

    fn definition_form(node: &Definition) {
        let DefinitionForm { name, params, body } = node.form();
        let _: (&Label, &Vec<Param>, &Statement) = (name, params, body);
    }

    fn statement_form(node: &Statement) {
        match node.form() {
            StatementForm::If(test, left, right, yes, no) => {
                has::<(&Comparison, &Name, &Name, &Statement, &Statement)>((
                    test, left, right, yes, no,
                ))
            }
            StatementForm::Op(op, left, right, x, s) => {
                has::<(&Operator, &Name, &Name, &Name, &Statement)>((op, left, right, x, s))
            }
            StatementForm::Print(output, value, s) => {
                has::<(&Output, &Name, &Statement)>((output, value, s))
            }
            StatementForm::Call(f, args) => has::<(&Label, &Vec<Name>)>((f, args)),
            StatementForm::Done(status) => has::<&Name>(status),
            StatementForm::LetCtor(tag, args, ty, x, s) => {
                has::<(&Symbol, &Vec<Name>, &Type, &Name, &Statement)>((tag, args, ty, x, s))
            }
            StatementForm::LetDtor(a, s, ty, tag, args) => {
                has::<(&Name, &Statement, &Type, &Symbol, &Vec<Name>)>((a, s, ty, tag, args))
            }
            StatementForm::SendCtor(tag, args, ty, a) => {
                has::<(&Symbol, &Vec<Name>, &Type, &Name)>((tag, args, ty, a))
            }
            StatementForm::SendDtor(x, ty, tag, args) => {
                has::<(&Name, &Type, &Symbol, &Vec<Name>)>((x, ty, tag, args))
            }
            StatementForm::Case(x, ty, clauses) => {
                has::<(&Name, &Type, &Vec<Clause>)>((x, ty, clauses))
            }
            StatementForm::Cocase(clauses, ty, a) => {
                has::<(&Vec<Clause>, &Type, &Name)>((clauses, ty, a))
            }
            StatementForm::LetCase(a, s, ty, clauses) => {
                has::<(&Name, &Statement, &Type, &Vec<Clause>)>((a, s, ty, clauses))
            }
            StatementForm::LetCocase(clauses, ty, x, s) => {
                has::<(&Vec<Clause>, &Type, &Name, &Statement)>((clauses, ty, x, s))
            }
            StatementForm::LetLit(n, x, s) => has::<(&i64, &Name, &Statement)>((n, x, s)),
        }
    }

    fn clause_form(node: &Clause) {
        let ClauseForm { tag, params, body } = node.form();
        let _: (&Symbol, &Vec<Param>, &Statement) = (tag, params, body);
    }
}

#[pass_macros::matching(CoreR)]
mod patterns {
    use super::CoreR;

    fn rebuild_program(Program(declarations, definitions): Program) -> Program {
        Program(declarations, definitions)
    }

    fn rebuild_declaration(Declaration(polarity, name, xtors): Declaration) -> Declaration {
        Declaration(polarity, name, xtors)
    }

    fn rebuild_xtor(Xtor(tag, params): Xtor) -> Xtor {
        Xtor(tag, params)
    }

    fn rebuild_definition(Definition(name, params, body): Definition) -> Definition {
        Definition(name, params, body)
    }

    fn rebuild_param(Param(name, chirality, ty): Param) -> Param {
        Param(name, chirality, ty)
    }

    fn rebuild_statement(node: Statement) -> Statement {
        match node {
            If {
                test,
                left,
                right,
                yes,
                no,
            } => If(test, left, right, yes, no),
            Op {
                op,
                left,
                right,
                x,
                s,
            } => Op(op, left, right, x, s),
            Print { output, value, s } => Print(output, value, s),
            Call { f, args } => Call(f, args),
            Done { status } => Done(status),
            LetCtor {
                tag,
                args,
                ty,
                x,
                s,
            } => LetCtor(tag, args, ty, x, s),
            LetDtor {
                a,
                s,
                ty,
                tag,
                args,
            } => LetDtor(a, s, ty, tag, args),
            SendCtor { tag, args, ty, a } => SendCtor(tag, args, ty, a),
            SendDtor { x, ty, tag, args } => SendDtor(x, ty, tag, args),
            Case { x, ty, clauses } => Case(x, ty, clauses),
            Cocase { clauses, ty, a } => Cocase(clauses, ty, a),
            LetCase { a, s, ty, clauses } => LetCase(a, s, ty, clauses),
            LetCocase { clauses, ty, x, s } => LetCocase(clauses, ty, x, s),
            LetLit { n, x, s } => LetLit(n, x, s),
        }
    }

    fn rebuild_clause(Clause(tag, params, body): Clause) -> Clause {
        Clause(tag, params, body)
    }
}
