//! Every production of AxCut.

use cutpass_languages::AxCut;

mod forms {
    use cutpass_languages::AxCut::*;
    use cutpass_languages::{Comparison, Mode, Operator, Output, Polarity, Type};
    use pass_macros::{Label, Name, Symbol};

    use super::super::has;

    const _: fn(Move) -> cutpass_languages::CoreS::Move = |same| same;
    const _: fn(terminals::Chirality) -> cutpass_languages::Chirality = |same| same;
    const _: fn(terminals::Comparison) -> cutpass_languages::Comparison = |same| same;
    const _: fn(terminals::Operator) -> cutpass_languages::Operator = |same| same;
    const _: fn(terminals::Output) -> cutpass_languages::Output = |same| same;
    const _: fn(terminals::Polarity) -> cutpass_languages::Polarity = |same| same;
    const _: fn(terminals::Type) -> cutpass_languages::Type = |same| same;
    const _: fn(terminals::Mode) -> cutpass_languages::Mode = |same| same;

    fn program_form(node: &Program) {
        let ProgramForm {
            declarations,
            definitions,
        } = node.form();
        let _: (&Vec<Declaration>, &Vec<Definition>) = (declarations, definitions);
    }

    fn declaration_form(node: &Declaration) {
        let DeclarationForm {
            polarity,
            name,
            xtors,
        } = node.form();
        let _: (&Polarity, &Type, &Vec<Xtor>) = (polarity, name, xtors);
    }

    fn xtor_form(node: &Xtor) {
        let XtorForm { tag, params } = node.form();
        let _: (&Symbol, &Vec<Param>) = (tag, params);
    }

    fn definition_form(node: &Definition) {
        let DefinitionForm {
            name,
            params,
            borrowed,
            body,
        } = node.form();
        let _: (&Label, &Vec<Param>, &Vec<Name>, &Statement) = (name, params, borrowed, body);
    }

    fn param_form(node: &Param) {
        let ParamForm { name, mode, ty } = node.form();
        let _: (&Name, &Mode, &Type) = (name, mode, ty);
    }

    fn statement_form(node: &Statement) {
        match node.form() {
            StatementForm::Substitute(moves, s) => has::<(&Vec<Move>, &Statement)>((moves, s)),
            StatementForm::Let(v, ty, tag, args, s) => {
                has::<(&Name, &Type, &Symbol, &Vec<Name>, &Statement)>((v, ty, tag, args, s))
            }
            StatementForm::Switch(v, clauses) => has::<(&Name, &Vec<Clause>)>((v, clauses)),
            StatementForm::New(v, ty, env, clauses, s) => {
                has::<(&Name, &Type, &Vec<Name>, &Vec<Clause>, &Statement)>((
                    v, ty, env, clauses, s,
                ))
            }
            StatementForm::Invoke(v, tag) => has::<(&Name, &Symbol)>((v, tag)),
            StatementForm::Jump(f) => has::<&Label>(f),
            StatementForm::LetLit(n, x, s) => has::<(&i64, &Name, &Statement)>((n, x, s)),
            StatementForm::Op(op, left, right, x, s) => {
                has::<(&Operator, &Name, &Name, &Name, &Statement)>((op, left, right, x, s))
            }
            StatementForm::If(test, left, right, yes, no) => {
                has::<(&Comparison, &Name, &Name, &Statement, &Statement)>((
                    test, left, right, yes, no,
                ))
            }
            StatementForm::Print(output, value, s) => {
                has::<(&Output, &Name, &Statement)>((output, value, s))
            }
            StatementForm::Done(status) => has::<&Name>(status),
        }
    }

    fn clause_form(node: &Clause) {
        let ClauseForm { tag, params, body } = node.form();
        let _: (&Symbol, &Vec<Param>, &Statement) = (tag, params, body);
    }
}

#[pass_macros::matching(AxCut)]
mod patterns {
    use super::AxCut;

    fn rebuild_program(Program(declarations, definitions): Program) -> Program {
        Program(declarations, definitions)
    }

    fn rebuild_declaration(Declaration(polarity, name, xtors): Declaration) -> Declaration {
        Declaration(polarity, name, xtors)
    }

    fn rebuild_xtor(Xtor(tag, params): Xtor) -> Xtor {
        Xtor(tag, params)
    }

    fn rebuild_definition(Definition(name, params, borrowed, body): Definition) -> Definition {
        Definition(name, params, borrowed, body)
    }

    fn rebuild_param(Param(name, mode, ty): Param) -> Param {
        Param(name, mode, ty)
    }

    fn rebuild_statement(node: Statement) -> Statement {
        match node {
            Substitute { moves, s } => Substitute(moves, s),
            Let {
                v,
                ty,
                tag,
                args,
                s,
            } => Let(v, ty, tag, args, s),
            Switch { v, clauses } => Switch(v, clauses),
            New {
                v,
                ty,
                env,
                clauses,
                s,
            } => New(v, ty, env, clauses, s),
            Invoke { v, tag } => Invoke(v, tag),
            Jump { f } => Jump(f),
            LetLit { n, x, s } => LetLit(n, x, s),
            Op {
                op,
                left,
                right,
                x,
                s,
            } => Op(op, left, right, x, s),
            If {
                test,
                left,
                right,
                yes,
                no,
            } => If(test, left, right, yes, no),
            Print { output, value, s } => Print(output, value, s),
            Done { status } => Done(status),
        }
    }

    fn rebuild_clause(Clause(tag, params, body): Clause) -> Clause {
        Clause(tag, params, body)
    }

    fn rebuild_move(node: Move) -> Move {
        match node {
            Keep { x } => Keep(x),
            Share { copy, x } => Share(copy, x),
        }
    }
}
