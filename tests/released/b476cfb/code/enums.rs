//! Every variant of each exhaustive enum, and every field of each struct that a user can build.

use cutpass_backend::machine::{Arithmetic, Condition, Convention, Form, Heat, SystemCall, Width};
use cutpass_languages::sequent::Primitive;
use cutpass_languages::{
    Chirality, Comparison, Ending, Mode, Operator, Output, Polarity, Strategy, Type,
};
use pass_macros::Case;
use pass_macros::grammar::{Field, Grammar, Nonterminal, Role};

fn nonterminal(
    Nonterminal {
        name,
        is_record,
        productions,
    }: Nonterminal,
) -> Nonterminal {
    Nonterminal {
        name,
        is_record,
        productions,
    }
}

fn field(
    Field {
        name,
        shape,
        role,
        scope,
    }: Field,
) -> Field {
    Field {
        name,
        shape,
        role,
        scope,
    }
}

fn role(value: Role) {
    match value {
        Role::Plain | Role::Binds | Role::Exports => {}
    }
}

fn grammar(
    Grammar {
        name,
        terminals,
        nonterminals,
    }: Grammar,
) -> Grammar {
    Grammar {
        name,
        terminals,
        nonterminals,
    }
}

fn case(
    Case {
        method,
        pattern,
        fired,
    }: Case,
) -> Case {
    Case {
        method,
        pattern,
        fired,
    }
}

fn primitive(value: Primitive) {
    match value {
        Primitive::Eq
        | Primitive::Ne
        | Primitive::Lt
        | Primitive::Le
        | Primitive::Gt
        | Primitive::Ge
        | Primitive::Add
        | Primitive::Sub
        | Primitive::Mul
        | Primitive::Div
        | Primitive::Rem => {}
    }
}

fn chirality(value: Chirality) {
    match value {
        Chirality::Prd | Chirality::Cns => {}
    }
}

fn comparison(value: Comparison) {
    match value {
        Comparison::Eq
        | Comparison::Ne
        | Comparison::Lt
        | Comparison::Le
        | Comparison::Gt
        | Comparison::Ge => {}
    }
}

fn ending(value: Ending) {
    match value {
        Ending::Status | Ending::Printed => {}
    }
}

fn mode(value: Mode) {
    match value {
        Mode::Prd | Mode::Cns | Mode::Ext => {}
    }
}

fn operator(value: Operator) {
    match value {
        Operator::Add | Operator::Sub | Operator::Mul | Operator::Div | Operator::Rem => {}
    }
}

fn output(value: Output) {
    match value {
        Output::Print | Output::PrintLine | Output::PrintBytes => {}
    }
}

fn polarity(value: Polarity) {
    match value {
        Polarity::Data | Polarity::Codata => {}
    }
}

fn strategy(value: Strategy) {
    match value {
        Strategy::Polarized | Strategy::ByValue | Strategy::ByName => {}
    }
}

fn r#type(value: Type) {
    match value {
        Type::Int | Type::Named(_) => {}
    }
}

fn arithmetic(value: Arithmetic) {
    match value {
        Arithmetic::Add
        | Arithmetic::Sub
        | Arithmetic::Mul
        | Arithmetic::Div
        | Arithmetic::Rem
        | Arithmetic::And
        | Arithmetic::Shl
        | Arithmetic::Shr
        | Arithmetic::Sar
        | Arithmetic::MulHigh => {}
    }
}

fn condition(value: Condition) {
    match value {
        Condition::Eq
        | Condition::Ne
        | Condition::Lt
        | Condition::Le
        | Condition::Gt
        | Condition::Ge
        | Condition::Overlaps => {}
    }
}

fn width(value: Width) {
    match value {
        Width::Word | Width::Half | Width::Byte => {}
    }
}

fn form(value: Form) {
    match value {
        Form::Cell | Form::CellOrTag => {}
    }
}

fn heat(value: Heat) {
    match value {
        Heat::Hot | Heat::Cold => {}
    }
}

fn convention(value: Convention) {
    match value {
        Convention::Usual | Convention::Aside => {}
    }
}

fn system_call(value: SystemCall) {
    match value {
        SystemCall::Write
        | SystemCall::Exit
        | SystemCall::Map
        | SystemCall::Advise
        | SystemCall::OnSignal
        | SystemCall::SignalStack
        | SystemCall::Limit
        | SystemCall::Information
        | SystemCall::Control => {}
    }
}
