//! Every production of Machine.

use cutpass_backend::Machine;

mod forms {
    use cutpass_backend::Machine::*;
    use cutpass_backend::machine::{
        Arithmetic, Condition, Convention, Form, Heat, SystemCall, Width,
    };
    use pass_macros::{Label, Name};

    use super::super::has;

    const _: fn(terminals::Arithmetic) -> cutpass_backend::machine::Arithmetic = |same| same;
    const _: fn(terminals::Condition) -> cutpass_backend::machine::Condition = |same| same;
    const _: fn(terminals::Convention) -> cutpass_backend::machine::Convention = |same| same;
    const _: fn(terminals::Form) -> cutpass_backend::machine::Form = |same| same;
    const _: fn(terminals::Heat) -> cutpass_backend::machine::Heat = |same| same;
    const _: fn(terminals::SystemCall) -> cutpass_backend::machine::SystemCall = |same| same;
    const _: fn(terminals::Width) -> cutpass_backend::machine::Width = |same| same;

    fn program_form(node: &Program) {
        let ProgramForm { data, functions } = node.form();
        let _: (&Vec<Data>, &Vec<Function>) = (data, functions);
    }

    fn data_form(node: &Data) {
        match node.form() {
            DataForm::Words(name, words) => has::<(&Label, &Vec<Operand>)>((name, words)),
            DataForm::Text(name, text) => has::<(&Label, &String)>((name, text)),
            DataForm::Zeroes(name, bytes) => has::<(&Label, &usize)>((name, bytes)),
        }
    }

    fn function_form(node: &Function) {
        let FunctionForm {
            convention,
            name,
            params,
            blocks,
        } = node.form();
        let _: (&Convention, &Label, &Vec<Name>, &Vec<Block>) = (convention, name, params, blocks);
    }

    fn block_form(node: &Block) {
        let BlockForm {
            heat,
            name,
            params,
            body,
            exit,
        } = node.form();
        let _: (&Heat, &Name, &Vec<Name>, &Vec<Instruction>, &Exit) =
            (heat, name, params, body, exit);
    }

    fn instruction_form(node: &Instruction) {
        match node.form() {
            InstructionForm::Assign(x, value) => has::<(&Name, &Operand)>((x, value)),
            InstructionForm::Compute(x, op, left, right) => {
                has::<(&Name, &Arithmetic, &Operand, &Operand)>((x, op, left, right))
            }
            InstructionForm::Select(x, test, left, right, yes, no) => {
                has::<(&Name, &Condition, &Operand, &Operand, &Operand, &Operand)>((
                    x, test, left, right, yes, no,
                ))
            }
            InstructionForm::Load(x, width, place) => {
                has::<(&Name, &Width, &Place)>((x, width, place))
            }
            InstructionForm::Store(width, place, value) => {
                has::<(&Width, &Place, &Operand)>((width, place, value))
            }
            InstructionForm::Increase(width, place, by) => {
                has::<(&Width, &Place, &i32)>((width, place, by))
            }
            InstructionForm::Allocate(x, size) => has::<(&Name, &Operand)>((x, size)),
            InstructionForm::Recycle(cell, size) => has::<(&Operand, &Operand)>((cell, size)),
            InstructionForm::Share(form, cell) => has::<(&Form, &Operand)>((form, cell)),
            InstructionForm::Release(form, cell, free) => {
                has::<(&Form, &Operand, &Label)>((form, cell, free))
            }
            InstructionForm::Call(results, callee, args) => {
                has::<(&Vec<Name>, &Operand, &Vec<Operand>)>((results, callee, args))
            }
            InstructionForm::CallAside(callee, arg) => has::<(&Label, &Operand)>((callee, arg)),
            InstructionForm::System(x, call, args) => {
                has::<(&Name, &SystemCall, &Vec<Operand>)>((x, call, args))
            }
            InstructionForm::OwnFrame(x) => has::<&Name>(x),
            InstructionForm::CallerFrame(x) => has::<&Name>(x),
        }
    }

    fn exit_form(node: &Exit) {
        match node.form() {
            ExitForm::Goto(block, args) => has::<(&Name, &Vec<Operand>)>((block, args)),
            ExitForm::Branch(test, left, right, yes, no) => {
                has::<(&Condition, &Operand, &Operand, &Name, &Name)>((test, left, right, yes, no))
            }
            ExitForm::Table(index, blocks) => has::<(&Operand, &Vec<Name>)>((index, blocks)),
            ExitForm::Return(values) => has::<&Vec<Operand>>(values),
            ExitForm::Jump(callee, args) => has::<(&Operand, &Vec<Operand>)>((callee, args)),
            ExitForm::Unreachable => {}
        }
    }

    fn place_form(node: &Place) {
        let PlaceForm {
            base,
            index,
            offset,
        } = node.form();
        let _: (&Operand, &Option<Name>, &i32) = (base, index, offset);
    }

    fn operand_form(node: &Operand) {
        match node.form() {
            OperandForm::Value(x) => has::<&Name>(x),
            OperandForm::Constant(n) => has::<&i64>(n),
            OperandForm::Address(of) => has::<&Label>(of),
        }
    }
}

#[pass_macros::matching(Machine)]
mod patterns {
    use super::Machine;

    fn rebuild_program(Program(data, functions): Program) -> Program {
        Program(data, functions)
    }

    fn rebuild_data(node: Data) -> Data {
        match node {
            Words { name, words } => Words(name, words),
            Text { name, text } => Text(name, text),
            Zeroes { name, bytes } => Zeroes(name, bytes),
        }
    }

    fn rebuild_function(Function(convention, name, params, blocks): Function) -> Function {
        Function(convention, name, params, blocks)
    }

    fn rebuild_block(Block(heat, name, params, body, exit): Block) -> Block {
        Block(heat, name, params, body, exit)
    }

    fn rebuild_instruction(node: Instruction) -> Instruction {
        match node {
            Assign { x, value } => Assign(x, value),
            Compute { x, op, left, right } => Compute(x, op, left, right),
            Select {
                x,
                test,
                left,
                right,
                yes,
                no,
            } => Select(x, test, left, right, yes, no),
            Load { x, width, place } => Load(x, width, place),
            Store {
                width,
                place,
                value,
            } => Store(width, place, value),
            Increase { width, place, by } => Increase(width, place, by),
            Allocate { x, size } => Allocate(x, size),
            Recycle { cell, size } => Recycle(cell, size),
            Share { form, cell } => Share(form, cell),
            Release { form, cell, free } => Release(form, cell, free),
            Call {
                results,
                callee,
                args,
            } => Call(results, callee, args),
            CallAside { callee, arg } => CallAside(callee, arg),
            System { x, call, args } => System(x, call, args),
            OwnFrame { x } => OwnFrame(x),
            CallerFrame { x } => CallerFrame(x),
        }
    }

    fn rebuild_exit(node: Exit) -> Exit {
        match node {
            Goto { block, args } => Goto(block, args),
            Branch {
                test,
                left,
                right,
                yes,
                no,
            } => Branch(test, left, right, yes, no),
            Table { index, blocks } => Table(index, blocks),
            Return { values } => Return(values),
            Jump { callee, args } => Jump(callee, args),
            Unreachable => Unreachable(),
        }
    }

    fn rebuild_place(Place(base, index, offset): Place) -> Place {
        Place(base, index, offset)
    }

    fn rebuild_operand(node: Operand) -> Operand {
        match node {
            Value { x } => Value(x),
            Constant { n } => Constant(n),
            Address { of } => Address(of),
        }
    }
}
