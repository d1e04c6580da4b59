//! Every production of Fun.

use cutpass_languages::Fun;

mod forms {
    use cutpass_languages::Fun::*;
    use cutpass_languages::{Chirality, Comparison, Operator, Output, Polarity, Strategy};
    use pass_macros::{Label, Name, Symbol};

    use super::super::has;

    const _: fn(terminals::Chirality) -> cutpass_languages::Chirality = |same| same;
    const _: fn(terminals::Comparison) -> cutpass_languages::Comparison = |same| same;
    const _: fn(terminals::Operator) -> cutpass_languages::Operator = |same| same;
    const _: fn(terminals::Output) -> cutpass_languages::Output = |same| same;
    const _: fn(terminals::Polarity) -> cutpass_languages::Polarity = |same| same;
    const _: fn(terminals::Strategy) -> cutpass_languages::Strategy = |same| same;

    fn program_form(node: &Program) {
        let ProgramForm {
            strategy,
            declarations,
            definitions,
        } = node.form();
        let _: (&Strategy, &Vec<Declaration>, &Vec<Definition>) =
            (strategy, declarations, definitions);
    }

    fn declaration_form(node: &Declaration) {
        let DeclarationForm {
            polarity,
            name,
            params,
            xtors,
        } = node.form();
        let _: (&Polarity, &Symbol, &Vec<Symbol>, &Vec<Xtor>) = (polarity, name, params, xtors);
    }

    fn xtor_form(node: &Xtor) {
        let XtorForm {
            tag,
            params,
            result,
        } = node.form();
        let _: (&Symbol, &Vec<Param>, &Option<Type>) = (tag, params, result);
    }

    fn definition_form(node: &Definition) {
        let DefinitionForm {
            name,
            generics,
            params,
            result,
            body,
        } = node.form();
        let _: (&Label, &Vec<Symbol>, &Vec<Param>, &Type, &Body) =
            (name, generics, params, result, body);
    }

    fn body_form(node: &Body) {
        match node.form() {
            BodyForm::Braces(term) => has::<&Term>(term),
            BodyForm::Equation(term) => has::<&Term>(term),
        }
    }

    fn param_form(node: &Param) {
        let ParamForm {
            name,
            chirality,
            ty,
        } = node.form();
        let _: (&Name, &Chirality, &Type) = (name, chirality, ty);
    }

    fn type_form(node: &Type) {
        match node.form() {
            TypeForm::Int => {}
            TypeForm::Unknown => {}
            TypeForm::Named(name, args) => has::<(&Symbol, &Vec<Type>)>((name, args)),
            TypeForm::Arrow(from, to) => has::<(&Type, &Type)>((from, to)),
        }
    }

    fn term_form(node: &Term) {
        match node.form() {
            TermForm::Var(x) => has::<&Name>(x),
            TermForm::Lit(n) => has::<&i64>(n),
            TermForm::Call(f, types, args) => {
                has::<(&Label, &Vec<Type>, &Vec<Term>)>((f, types, args))
            }
            TermForm::Apply(function, argument) => has::<(&Term, &Term)>((function, argument)),
            TermForm::Callcc(f) => has::<&Term>(f),
            TermForm::Control(f) => has::<&Term>(f),
            TermForm::Ifz(test, then, otherwise) => {
                has::<(&Term, &Term, &Term)>((test, then, otherwise))
            }
            TermForm::Ctor(tag, args) => has::<(&Symbol, &Vec<Term>)>((tag, args)),
            TermForm::New(methods) => has::<&Vec<Clause>>(methods),
            TermForm::Case(scrutinee, types, arms) => {
                has::<(&Term, &Vec<Type>, &Vec<Arm>)>((scrutinee, types, arms))
            }
            TermForm::Dtor(receiver, tag, types, args) => {
                has::<(&Term, &Symbol, &Vec<Type>, &Vec<Term>)>((receiver, tag, types, args))
            }
            TermForm::Negate(operand) => has::<&Term>(operand),
            TermForm::Op(op, left, right) => has::<(&Operator, &Term, &Term)>((op, left, right)),
            TermForm::If(test, left, right, then, otherwise) => {
                has::<(&Comparison, &Term, &Term, &Term, &Term)>((
                    test, left, right, then, otherwise,
                ))
            }
            TermForm::Label(a, body) => has::<(&Name, &Term)>((a, body)),
            TermForm::LabelC(a, body) => has::<(&Name, &Term)>((a, body)),
            TermForm::Letcc(k, body) => has::<(&Name, &Term)>((k, body)),
            TermForm::Goto(a, value) => has::<(&Name, &Term)>((a, value)),
            TermForm::Exit(status) => has::<&Term>(status),
            TermForm::Lambda(x, ty, body) => has::<(&Name, &Option<Type>, &Term)>((x, ty, body)),
            TermForm::Let(x, ty, value, body) => {
                has::<(&Name, &Option<Type>, &Term, &Term)>((x, ty, value, body))
            }
            TermForm::Print(output, value, next) => {
                has::<(&Output, &Term, &Term)>((output, value, next))
            }
        }
    }

    fn clause_form(node: &Clause) {
        let ClauseForm { tag, params, body } = node.form();
        let _: (&Symbol, &Vec<Name>, &Term) = (tag, params, body);
    }

    fn arm_form(node: &Arm) {
        let ArmForm { pattern, body } = node.form();
        let _: (&Pattern, &Term) = (pattern, body);
    }

    fn pattern_form(node: &Pattern) {
        match node.form() {
            PatternForm::Any => {}
            PatternForm::Bind(x) => has::<&Name>(x),
            PatternForm::Number(n) => has::<&i64>(n),
            PatternForm::Built(tag, fields) => has::<(&Symbol, &Vec<Pattern>)>((tag, fields)),
        }
    }
}

#[pass_macros::matching(Fun)]
mod patterns {
    use super::Fun;

    fn rebuild_program(Program(strategy, declarations, definitions): Program) -> Program {
        Program(strategy, declarations, definitions)
    }

    fn rebuild_declaration(Declaration(polarity, name, params, xtors): Declaration) -> Declaration {
        Declaration(polarity, name, params, xtors)
    }

    fn rebuild_xtor(Xtor(tag, params, result): Xtor) -> Xtor {
        Xtor(tag, params, result)
    }

    fn rebuild_definition(
        Definition(name, generics, params, result, body): Definition,
    ) -> Definition {
        Definition(name, generics, params, result, body)
    }

    fn rebuild_body(node: Body) -> Body {
        match node {
            Braces { term } => Braces(term),
            Equation { term } => Equation(term),
        }
    }

    fn rebuild_param(Param(name, chirality, ty): Param) -> Param {
        Param(name, chirality, ty)
    }

    fn rebuild_type(node: Type) -> Type {
        match node {
            Int => Int(),
            Unknown => Unknown(),
            Named { name, args } => Named(name, args),
            Arrow { from, to } => Arrow(from, to),
        }
    }

    fn rebuild_term(node: Term) -> Term {
        match node {
            Var { x } => Var(x),
            Lit { n } => Lit(n),
            Call { f, types, args } => Call(f, types, args),
            Apply { function, argument } => Apply(function, argument),
            Callcc { f } => Callcc(f),
            Control { f } => Control(f),
            Ifz {
                test,
                then,
                otherwise,
            } => Ifz(test, then, otherwise),
            Ctor { tag, args } => Ctor(tag, args),
            New { methods } => New(methods),
            Case {
                scrutinee,
                types,
                arms,
            } => Case(scrutinee, types, arms),
            Dtor {
                receiver,
                tag,
                types,
                args,
            } => Dtor(receiver, tag, types, args),
            Negate { operand } => Negate(operand),
            Op { op, left, right } => Op(op, left, right),
            If {
                test,
                left,
                right,
                then,
                otherwise,
            } => If(test, left, right, then, otherwise),
            Label { a, body } => Label(a, body),
            LabelC { a, body } => LabelC(a, body),
            Letcc { k, body } => Letcc(k, body),
            Goto { a, value } => Goto(a, value),
            Exit { status } => Exit(status),
            Lambda { x, ty, body } => Lambda(x, ty, body),
            Let { x, ty, value, body } => Let(x, ty, value, body),
            Print {
                output,
                value,
                next,
            } => Print(output, value, next),
        }
    }

    fn rebuild_clause(Clause(tag, params, body): Clause) -> Clause {
        Clause(tag, params, body)
    }

    fn rebuild_arm(Arm(pattern, body): Arm) -> Arm {
        Arm(pattern, body)
    }

    fn rebuild_pattern(node: Pattern) -> Pattern {
        match node {
            Any => Any(),
            Bind { x } => Bind(x),
            Number { n } => Number(n),
            Built { tag, fields } => Built(tag, fields),
        }
    }
}
