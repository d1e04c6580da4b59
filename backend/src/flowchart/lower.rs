//! From Flowchart to Machine. Each statement becomes its instructions, which assign the variables
//! as often as it did. Then each function is put into SSA form.
//!
//! ```text
//! procedure f(xs) variables (ys) { b: … }   =   function f(xs) { start: ys = 0; goto b   b: … }
//! stop s                                    =   jump _exit(s)
//! the program                               =   function _entry() { s = call main(the arguments); jump _exit(s) }
//! ```

use cutpass_languages::conventions::main_label;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::{Flowchart, check};
use crate::Machine;
use crate::lower::build_blocks::{arithmetic, entry};
use crate::lower::languages::Blocks;
use crate::lower::write_shapes::WriteShapes;
use crate::machine::builder::Builder;
use crate::machine::ssa::into_ssa;
use crate::machine::{Convention, Heat, address};
use crate::runtime::{self, ENTRY, EXIT};

/// From [`Flowchart`] to [`Machine`].
#[derive(Clone, Default)]
pub struct LowerFlowchart {
    code: Builder,
    /// Labels that start with `_` are the runtime's, so such a procedure gets another.
    renamed: FxHashMap<Label, Label>,
}

/// Gives each assignment a name of its own, and adds what the runtime needs to start the program.
#[pass(Flowchart => Machine)]
impl LowerFlowchart {
    fn program(&mut self, program: Program) -> Result<Program> {
        check::check(&program)?;
        let Some(main) = program
            .procedures
            .iter()
            .find(|each| each.name == main_label())
        else {
            return Err(Diagnostic::new("this program has no `main` to run").at(Span::NONE));
        };
        let reserved = program
            .procedures
            .iter()
            .map(|each| each.name)
            .filter(|&f| runtime::is_reserved(f));
        self.renamed = reserved.map(|f| (f, runtime::unreserved(f))).collect();
        let mut functions = self.each_procedure(&program.procedures);
        functions.push(main.span().enter(|| start(&main.params)));
        WriteShapes.run(Blocks::Program([], entry::data(&main.params), functions))
    }

    fn label(&mut self, f: Label) -> Label {
        self.renamed.get(&f).copied().unwrap_or(f)
    }

    fn procedure(&mut self, Procedure(f, params, variables, blocks): Procedure) -> Function {
        variables
            .into_iter()
            .for_each(|x| self.code.emit(Assign(x, Constant(0))));
        self.code.end(Goto(blocks[0].name, []));
        for Block(name, body, exit) in blocks {
            self.code.begin(name, Vec::new(), Heat::Hot);
            self.each_statement(&body);
            let exit = self.exit(exit);
            self.code.end(exit);
        }
        let blocks = into_ssa(&std::mem::take(&mut self.code).into_blocks(), &params);
        Function(Convention::Usual, self.label(f), params, blocks)
    }

    fn statement(&mut self, s: Statement) {
        match s {
            Set(x, rec!(value)) => self.code.emit(Assign(x, value)),
            Op(x, op, rec!(left), rec!(right)) => {
                arithmetic::operate(&mut self.code, x, op, left, right)
            }
            Call(x, rec!(f), rec!(args)) => self.code.emit(Call([x], Address(f), args)),
            Print(output, rec!(value)) => self.code.emit(entry::print(output, value)),
        }
    }

    fn exit(&mut self, exit: Exit) -> Exit {
        match exit {
            Goto(block) => Goto(block, []),
            If(test, rec!(left), rec!(right), yes, no) => {
                Branch(arithmetic::condition(test), left, right, yes, no)
            }
            Return(rec!(value)) => Return([value]),
            Stop(rec!(status)) => Jump(address(EXIT), [status]),
        }
    }

    fn atom(&mut self, atom: Atom) -> Operand {
        match atom {
            Var(x) => Value(x),
            Lit(n) => Constant(n),
        }
    }
}

#[matching(Machine)]
fn start(params: &[Name]) -> Function {
    let (mut code, args) = (
        Builder::default(),
        Vec::from_iter(params.iter().map(|x| x.refresh())),
    );
    entry::load_arguments(&mut code, &args);
    let status = code.define("status", |x| {
        Call([x], Address(main_label()), args.into_iter().map(Value))
    });
    code.end(Jump(address(EXIT), [Value(status)]));
    Function(Convention::Usual, Label::new(ENTRY), [], code.into_blocks())
}
