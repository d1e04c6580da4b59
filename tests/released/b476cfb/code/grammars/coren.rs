//! Every production of CoreN.

use cutpass_languages::CoreN;

mod forms {
    use cutpass_languages::CoreN::*;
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
            StatementForm::Print(output, value, s) => {
                has::<(&Output, &Name, &Statement)>((output, value, s))
            }
            StatementForm::Call(f, args) => has::<(&Label, &Vec<Name>)>((f, args)),
            StatementForm::Done(status) => has::<&Name>(status),
            StatementForm::Let(x, ty, value, s) => {
                has::<(&Name, &Type, &Value, &Statement)>((x, ty, value, s))
            }
            StatementForm::Wait(k, x, ty, body, s) => {
                has::<(&Name, &Name, &Type, &Statement, &Statement)>((k, x, ty, body, s))
            }
            StatementForm::Send(x, ty, k) => has::<(&Name, &Type, &Name)>((x, ty, k)),
            StatementForm::Switch(x, ty, clauses) => {
                has::<(&Name, &Type, &Vec<Clause>)>((x, ty, clauses))
            }
        }
    }

    fn clause_form(node: &Clause) {
        let ClauseForm { tag, params, body } = node.form();
        let _: (&Symbol, &Vec<Param>, &Statement) = (tag, params, body);
    }

    fn value_form(node: &Value) {
        match node.form() {
            ValueForm::Lit(n) => has::<&i64>(n),
            ValueForm::Compute(op, left, right) => {
                has::<(&Operator, &Name, &Name)>((op, left, right))
            }
            ValueForm::Build(tag, args) => has::<(&Symbol, &Vec<Name>)>((tag, args)),
        }
    }
}

#[pass_macros::matching(CoreN)]
mod patterns {
    use super::CoreN;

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
            Print { output, value, s } => Print(output, value, s),
            Call { f, args } => Call(f, args),
            Done { status } => Done(status),
            Let { x, ty, value, s } => Let(x, ty, value, s),
            Wait { k, x, ty, body, s } => Wait(k, x, ty, body, s),
            Send { x, ty, k } => Send(x, ty, k),
            Switch { x, ty, clauses } => Switch(x, ty, clauses),
        }
    }

    fn rebuild_clause(Clause(tag, params, body): Clause) -> Clause {
        Clause(tag, params, body)
    }

    fn rebuild_value(node: Value) -> Value {
        match node {
            Lit { n } => Lit(n),
            Compute { op, left, right } => Compute(op, left, right),
            Build { tag, args } => Build(tag, args),
        }
    }
}
