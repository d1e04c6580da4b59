//! From AxCut to the machine IR.
//!
//! A definition or a method becomes a function. A continuation on the stack
//! becomes blocks of the function that creates it: invoking it there is a `goto`,
//! and passing it on is a call. Everything else that `let` and `new` create is a
//! counted cell. `placement` decides which is which.

mod arithmetic;
mod cells;
pub mod context;
mod counting;
mod entry;
mod freeing;
pub mod layout;
pub mod placement;
mod transfer;
mod unwinding;
mod value;

use std::rc::Rc;

use cutpass_languages::{AxCut, Output, Type};
use pass_macros::Language;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::machine::builder::Builder;
use crate::machine::{Convention, Heat};
use crate::{Machine, runtime};
use counting::{Opening, Owned};
use layout::Layouts;
use placement::Placement;
use value::{Frame, Hold, Kind, Value, Word};

type Context = context::Context<Value>;

/// From AxCut to the machine IR.
#[derive(Clone, Default)]
pub struct LowerToMachine;

/// Places continuations, lays out cells, and counts references.
#[pass(AxCut => Machine)]
impl LowerToMachine {
    fn program(&mut self, program: Program) -> Result<Program> {
        let start = entry::start(&program)?;
        let definitions = program.definitions.iter().cloned().chain([start.clone()]);
        let program = AxCut::Program(program.declarations.clone(), definitions);
        program.verify()?;

        let mut lowering = Lowering::new(&program, Placement::of(&program)?);
        program
            .definitions
            .iter()
            .for_each(|def| lowering.definition(def));
        lowering.add_freeing(
            &program
                .declarations
                .iter()
                .map(|ty| ty.name)
                .collect::<Vec<_>>(),
        );
        let (interface, entry) = start
            .span()
            .enter(|| entry::interface(lowering.definitions[&start.name].function, &start.params));
        let unwind_values = Zeroes(
            Label::new(runtime::UNWIND_VALUES),
            runtime::words(lowering.most_unwound) as usize,
        );
        let data = [
            &lowering.data[..],
            &lowering.layouts.into_data(),
            &interface,
            &[unwind_values],
        ]
        .concat();
        Ok(Program(data, lowering.functions.into_iter().chain([entry])))
    }
}

struct Lowering {
    placement: Placement,
    layouts: Layouts,
    definitions: FxHashMap<Label, Callee>,
    openings: Vec<Opening>,
    /// The values that are addresses of static cells.
    statics: FxHashMap<Name, Label>,
    functions: Vec<Machine::Function>,
    data: Vec<Machine::Data>,
    /// The most words that wait while the stack unwinds.
    most_unwound: usize,
    code: Builder,
    current: Current,
}

/// A definition, as its callers see it.
struct Callee {
    function: Label,
    /// Its last parameter's type, if that is a continuation on the stack.
    returns_to: Option<Type>,
    /// For each parameter, whether the caller keeps its reference.
    borrows: Vec<bool>,
}

/// The function that is being built.
struct Current {
    name: Label,
    /// Whether it has a frame to return to. If not, the stack below it is empty.
    has_caller: bool,
    /// The block that takes its parameters, to which a tail call of itself goes.
    again: Name,
    locals: Vec<Local>,
}

/// A continuation that is blocks of the current function.
struct Local {
    ty: Type,
    /// For each constructor, its block and that block's number of parameters.
    clauses: Vec<(Name, usize)>,
    owned: Rc<Owned>,
    /// The block at which unwinding stops for it, once one is needed.
    landing: Option<Name>,
}

impl Current {
    fn new(name: Label, has_caller: bool) -> Current {
        Current {
            name,
            has_caller,
            again: Name::fresh("again"),
            locals: Vec::new(),
        }
    }
}

impl Lowering {
    fn new(program: &AxCut::Program, placement: Placement) -> Lowering {
        // The leading `_` belongs to the runtime.
        let function = |name: Label| Label::fresh(name.text().as_str().trim_start_matches('_'));
        let callee = |def: &AxCut::Definition| {
            let returns_to = def
                .params
                .last()
                .filter(|last| placement.takes_frame(last))
                .map(|last| last.ty);
            // The caller must know what comes back, to release the argument in between.
            let can_borrow = returns_to.is_some_and(|ty| !placement.is_codata(ty));
            let borrows = |param: &AxCut::Param| {
                can_borrow && def.borrowed.contains(&param.name) && !placement.takes_frame(param)
            };
            let (function, borrows) =
                (function(def.name), def.params.iter().map(borrows).collect());
            (
                def.name,
                Callee {
                    function,
                    returns_to,
                    borrows,
                },
            )
        };
        let definitions = program.definitions.iter().map(callee).collect();
        Lowering {
            layouts: Layouts::new(&program.declarations, &placement),
            placement,
            definitions,
            openings: Vec::new(),
            statics: FxHashMap::default(),
            functions: Vec::new(),
            data: Vec::new(),
            most_unwound: 0,
            code: Builder::new(),
            current: Current::new(Label::new(runtime::ENTRY), false),
        }
    }

    /// Builds a function, and then goes on with the one that was being built.
    fn function(
        &mut self,
        name: Label,
        params: Vec<Name>,
        has_caller: bool,
        body: impl FnOnce(&mut Lowering),
    ) {
        let outer_code = std::mem::replace(&mut self.code, Builder::new());
        let outer = std::mem::replace(&mut self.current, Current::new(name, has_caller));
        let incoming: Vec<Name> = params.iter().map(|param| param.refresh()).collect();
        self.code.end(Machine::Goto(
            self.current.again,
            incoming.iter().copied().map(Machine::Value),
        ));
        self.code.begin(self.current.again, params, Heat::Hot);
        body(self);
        self.current = outer;
        let blocks = std::mem::replace(&mut self.code, outer_code).into_blocks();
        self.functions
            .push(Machine::Function(Convention::Usual, name, incoming, blocks));
    }

    /// The variables for `params`, and the words in which they arrive. If the last
    /// is a continuation on the stack, it is `principal`.
    fn parameters(&self, params: &[AxCut::Param], principal: Frame) -> (Context, Vec<Name>) {
        let (mut gamma, mut words) = (Vec::new(), Vec::new());
        for (index, param) in params.iter().enumerate() {
            let name = param.name.refresh();
            let mut value = Value::of(
                param.ty,
                Word::Register(name, self.layouts.kind(param.mode, param.ty)),
            );
            if self.placement.takes_frame(param) {
                value.frame = Some(if index + 1 == params.len() {
                    principal
                } else {
                    Frame::Label(name)
                });
                value.word = value.word.filter(|_| self.placement.is_codata(param.ty));
            }
            if value.word.is_some() || value.frame == Some(Frame::Label(name)) {
                words.push(name);
            }
            gamma.push((param.name, value));
        }
        (gamma, words)
    }

    /// The references that these values own.
    fn owned<'a>(&self, values: impl IntoIterator<Item = &'a Value>) -> Owned {
        let mut owned = Owned::default();
        for value in values {
            owned.extend(value.reference().filter(|_| value.hold == Hold::Owned));
            if let Some(Frame::Local(local)) = value.frame {
                for (&name, &kind) in self.current.locals[local].owned.iter() {
                    owned.entry(name).or_insert(kind);
                }
            }
        }
        owned
    }

    fn owned_by(&self, gamma: &Context) -> Owned {
        self.owned(gamma.iter().map(|(_, value)| value))
    }
}

#[matching(AxCut => Machine)]
impl Lowering {
    fn definition(&mut self, def: &Definition) {
        let (mut gamma, params) = self.parameters(&def.params, Frame::Caller);
        let callee = &self.definitions[&def.name];
        for ((_, value), _) in gamma.iter_mut().zip(&callee.borrows).filter(|pair| *pair.1) {
            value.hold = Hold::Borrowed;
        }
        self.function(
            callee.function,
            params,
            callee.returns_to.is_some(),
            |this| this.statement(&def.body, gamma),
        );
    }

    fn statement(&mut self, s: &Statement, mut gamma: Context) {
        let integer = |word| self::Value::of(Type::Int, word);
        let (bound, value, next) = match s {
            Substitute(moves, next) => {
                let mut after = context::substitute(&gamma, &moves);
                self.narrow(&gamma, &mut after);
                drop((gamma, moves));
                return self.statement(&next, after);
            }
            Let(v, ty, tag, args, next) => {
                let fields = context::take(&mut gamma, args.len());
                (v, self.construct(ty, tag, fields, &mut gamma), next)
            }
            Switch(_, clauses) => {
                let scrutinee = context::take(&mut gamma, 1)[0];
                return self.switch(scrutinee, &clauses, gamma);
            }
            New(v, ty, env, clauses, next) => {
                let mut env = gamma.split_off(gamma.len() - env.len());
                if self.placement.is_on_stack(v) {
                    let (mut kept, others) = (self.owned_by(&env), self.owned_by(&gamma));
                    self.secure(env.iter_mut().map(|(_, value)| value), &mut kept, &others);
                    return self.local(&clauses, ty, env, |this, local| {
                        gamma.push((v, local));
                        this.statement(&next, gamma);
                    });
                }
                (v, self.closure(&clauses, ty, env, &mut gamma), next)
            }
            Invoke(_, tag) => return self.invoke(tag, context::values(gamma)),
            Jump(f) => return self.jump(f, context::values(gamma)),
            LetLit(n, x, next) => (x, integer(Word::Constant(n)), next),
            Op(op, y, z, x, next) => {
                let [y, z] = [y, z].map(|operand| context::get(&gamma, operand).word());
                (
                    x,
                    integer(Word::Register(self.code.operate(op, y, z), Kind::Plain)),
                    next,
                )
            }
            If(test, y, z, yes, no) => {
                let [y, z] = [y, z].map(|operand| context::get(&gamma, operand).operand());
                let (heat, blocks) = (
                    self.code.heat,
                    self.code.branch(arithmetic::condition(test), y, z),
                );
                self.code.begin(blocks[0], Vec::new(), heat);
                self.statement(&yes, gamma.clone());
                self.code.begin(blocks[1], Vec::new(), heat);
                return self.statement(&no, gamma);
            }
            Print(output, x, next) => {
                let (x, ends_line) = (
                    context::get(&gamma, x).operand(),
                    output == Output::PrintLine,
                );
                self.code.emit(match output {
                    Output::PrintBytes => Call([], runtime::address(runtime::PRINT_BYTES), [x]),
                    _ => Call(
                        [],
                        runtime::address(runtime::PRINT),
                        [x, Constant(ends_line.into())],
                    ),
                });
                return self.statement(&next, gamma);
            }
            Done(x) => {
                let exit = if self.current.has_caller {
                    runtime::EXIT
                } else {
                    runtime::FINISH
                };
                return self.code.end(Jump(
                    runtime::address(exit),
                    [context::get(&gamma, x).operand()],
                ));
            }
        };
        gamma.push((bound, value));
        self.statement(&next, gamma);
    }

    /// Builds `scope`, in which the continuation is known, and then its clauses.
    fn local(
        &mut self,
        clauses: &[Clause],
        ty: Type,
        env: Context,
        scope: impl FnOnce(&mut Self, Value),
    ) {
        let local = self.new_local(ty, self.owned_by(&env));
        let frame = Some(Frame::Local(local));
        scope(
            self,
            self::Value {
                word: None,
                frame,
                ..self::Value::of(ty, Word::Constant(0))
            },
        );
        for clause in clauses {
            let (block, _) =
                self.current.locals[local].clauses[self.layouts.position(ty, clause.tag)];
            let (params, words) = self.parameters(&clause.params, Frame::Caller);
            self.code.begin(block, words, Heat::Hot);
            self.statement(&clause.body, [&params[..], &env].concat());
        }
    }

    fn new_local(&mut self, ty: Type, owned: Owned) -> usize {
        let signature = self.layouts.declaration(ty);
        let clauses = signature
            .xtors
            .iter()
            .map(|xtor| (Name::fresh(xtor.tag), xtor.params.len()));
        self.current.locals.push(Local {
            ty,
            clauses: clauses.collect(),
            owned: Rc::new(owned),
            landing: None,
        });
        self.current.locals.len() - 1
    }
}
