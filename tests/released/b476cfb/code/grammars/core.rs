//! Every production of Core.

use cutpass_languages::Core;

mod forms {
    use cutpass_languages::Core::*;
    use cutpass_languages::{Chirality, Comparison, Operator, Output, Polarity, Type};
    use pass_macros::{Label, Name, Symbol};

    use super::super::has;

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
        let DefinitionForm { name, params, body } = node.form();
        let _: (&Label, &Vec<Param>, &Statement) = (name, params, body);
    }

    fn param_form(node: &Param) {
        let ParamForm {
            name,
            chirality,
            ty,
        } = node.form();
        let _: (&Name, &Chirality, &Type) = (name, chirality, ty);
    }

    fn producer_form(node: &Producer) {
        match node.form() {
            ProducerForm::Var(x) => has::<&Name>(x),
            ProducerForm::Lit(n) => has::<&i64>(n),
            ProducerForm::Mu(a, s) => has::<(&Name, &Statement)>((a, s)),
            ProducerForm::Ctor(tag, args) => has::<(&Symbol, &Vec<Argument>)>((tag, args)),
            ProducerForm::Cocase(clauses) => has::<&Vec<Clause>>(clauses),
        }
    }

    fn consumer_form(node: &Consumer) {
        match node.form() {
            ConsumerForm::Covar(a) => has::<&Name>(a),
            ConsumerForm::MuTilde(x, s) => has::<(&Name, &Statement)>((x, s)),
            ConsumerForm::Dtor(tag, args) => has::<(&Symbol, &Vec<Argument>)>((tag, args)),
            ConsumerForm::Case(clauses) => has::<&Vec<Clause>>(clauses),
        }
    }

    fn statement_form(node: &Statement) {
        match node.form() {
            StatementForm::Cut(p, ty, c) => has::<(&Producer, &Type, &Consumer)>((p, ty, c)),
            StatementForm::If(test, left, right, yes, no) => {
                has::<(&Comparison, &Producer, &Producer, &Statement, &Statement)>((
                    test, left, right, yes, no,
                ))
            }
            StatementForm::Op(op, left, right, c) => {
                has::<(&Operator, &Producer, &Producer, &Consumer)>((op, left, right, c))
            }
            StatementForm::Print(output, value, s) => {
                has::<(&Output, &Producer, &Statement)>((output, value, s))
            }
            StatementForm::Call(f, args) => has::<(&Label, &Vec<Argument>)>((f, args)),
            StatementForm::Done(status) => has::<&Producer>(status),
        }
    }

    fn argument_form(node: &Argument) {
        match node.form() {
            ArgumentForm::Prd(p, ty) => has::<(&Producer, &Type)>((p, ty)),
            ArgumentForm::Cns(c, ty) => has::<(&Consumer, &Type)>((c, ty)),
        }
    }

    fn clause_form(node: &Clause) {
        let ClauseForm { tag, params, body } = node.form();
        let _: (&Symbol, &Vec<Param>, &Statement) = (tag, params, body);
    }
}

#[pass_macros::matching(Core)]
mod patterns {
    use super::Core;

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

    fn rebuild_producer(node: Producer) -> Producer {
        match node {
            Var { x } => Var(x),
            Lit { n } => Lit(n),
            Mu { a, s } => Mu(a, s),
            Ctor { tag, args } => Ctor(tag, args),
            Cocase { clauses } => Cocase(clauses),
        }
    }

    fn rebuild_consumer(node: Consumer) -> Consumer {
        match node {
            Covar { a } => Covar(a),
            MuTilde { x, s } => MuTilde(x, s),
            Dtor { tag, args } => Dtor(tag, args),
            Case { clauses } => Case(clauses),
        }
    }

    fn rebuild_statement(node: Statement) -> Statement {
        match node {
            Cut { p, ty, c } => Cut(p, ty, c),
            If {
                test,
                left,
                right,
                yes,
                no,
            } => If(test, left, right, yes, no),
            Op { op, left, right, c } => Op(op, left, right, c),
            Print { output, value, s } => Print(output, value, s),
            Call { f, args } => Call(f, args),
            Done { status } => Done(status),
        }
    }

    fn rebuild_argument(node: Argument) -> Argument {
        match node {
            Prd { p, ty } => Prd(p, ty),
            Cns { c, ty } => Cns(c, ty),
        }
    }

    fn rebuild_clause(Clause(tag, params, body): Clause) -> Clause {
        Clause(tag, params, body)
    }
}
