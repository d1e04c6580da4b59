//! Going to a continuation that is not the newest on the stack.
//!
//! The function puts the transfer aside as code and values, names the frame that it
//! wants, and returns. After a call that may unwind, each frame looks whether one is
//! wanted. If it is another, the frame releases what it owns and returns too; if it
//! is its own, it calls the code that was put aside. Every call thus meets its return,
//! and the processor's prediction stays right.

use pass_macros::{Label, Name};

use super::Lowering;
use super::counting::Owned;
use super::transfer::{Principal, Transfer};
use super::value::{Frame, Hold, Word};
use crate::Machine::{
    Address, Branch, CallerFrame, Constant, Goto, Instruction, Load, Operand, OwnFrame, Return,
    Store, Value,
};
use crate::machine::{Arithmetic, Condition, Heat, Width};
use crate::runtime::{UNWIND_CODE, UNWIND_TARGET, UNWIND_VALUES, global, words};

/// No frame has this label, so it unwinds them all.
const BOTTOM: i64 = 1;

/// A label is a frame's address, which has 36 bits, and then the number of one of its continuations.
const NUMBER_BITS: i64 = 27;

impl Lowering {
    /// The word that names `frame` in a call that can reach these locals.
    pub(super) fn label(&mut self, frame: Frame, reachable: &[usize]) -> Operand {
        match frame {
            Frame::Label(label) => Value(label),
            Frame::Caller => self.numbered(CallerFrame, 0),
            Frame::Local(local) => self.numbered(
                OwnFrame,
                reachable
                    .iter()
                    .position(|&each| each == local)
                    .expect("it was listed"),
            ),
        }
    }

    fn numbered(&mut self, frame: fn(Name) -> Instruction, number: usize) -> Operand {
        let address = self.code.define("frame", frame);
        let shifted = self
            .code
            .compute(Arithmetic::Shl, Value(address), Constant(NUMBER_BITS));
        Value(
            self.code
                .compute(Arithmetic::Add, Value(shifted), Constant(number as i64)),
        )
    }

    /// Makes the transfer once the stack is unwound to `label`, or to its bottom.
    pub(super) fn unwind(&mut self, mut transfer: Transfer, label: Option<Name>) {
        let closure = match &mut transfer.principal {
            Principal::Closure(closure) => Some(closure),
            Principal::Frame(frame) => {
                *frame = Frame::Caller;
                None
            }
            Principal::None => None,
        };
        let (mut waiting, mut loads) = (Vec::new(), Vec::new());
        for value in transfer.args.iter_mut().chain(closure) {
            // Any label among the arguments is the wanted frame itself.
            value.frame = value.frame.map(|_| Frame::Caller);
            let before = *value;
            (value.hold, value.opened) = (Hold::Owned, None);
            if let Some(Word::Register(name, _)) = &mut value.word {
                let place = global(UNWIND_VALUES, words(waiting.len()));
                self.code
                    .emit(Store(Width::Word, place.clone(), Value(*name)));
                waiting.push(before);
                *name = name.refresh();
                loads.push(Load(*name, Width::Word, place));
            }
        }
        self.most_unwound = self.most_unwound.max(waiting.len());
        self.code.hand_over(&waiting, &Owned::default());

        let code = Label::fresh(format!("{}.goto", self.current.name));
        self.code
            .emit(Store(Width::Word, global(UNWIND_CODE, 0), Address(code)));
        self.code.emit(Store(
            Width::Word,
            global(UNWIND_TARGET, 0),
            label.map_or(Constant(BOTTOM), Value),
        ));
        self.code.end(Return([]));
        self.function(code, Vec::new(), label.is_some(), |this| {
            loads.into_iter().for_each(|load| this.code.emit(load));
            this.transfer(transfer);
        });
    }

    /// Follows a call during which the function owned `held`. Goes on where it returned as usual.
    pub(super) fn catch(&mut self, reachable: &[usize], held: &Owned) {
        let (heat, wanted) = (
            self.code.heat,
            self.code.load(Width::Word, global(UNWIND_TARGET, 0)),
        );
        let [returned, unwinding] = self.code.branch(Condition::Eq, Value(wanted), Constant(0));
        let mut new_landings = Vec::new();
        self.code.begin(unwinding, Vec::new(), Heat::Cold);
        for (number, &local) in reachable.iter().enumerate() {
            let (caught, others) = (Name::fresh("caught"), Name::fresh("others"));
            let label = self.numbered(OwnFrame, number);
            self.code
                .end(Branch(Condition::Eq, Value(wanted), label, caught, others));
            self.code.begin(caught, Vec::new(), Heat::Cold);
            self.code
                .release_all_but(held, &self.current.locals[local].owned);
            let landing = *self.current.locals[local].landing.get_or_insert_with(|| {
                new_landings.push(local);
                Name::fresh("landing")
            });
            self.code.end(Goto(landing, []));
            self.code.begin(others, Vec::new(), Heat::Cold);
        }
        self.code.release_all_but(held, &Owned::default());
        self.code.end(Return([]));
        new_landings
            .into_iter()
            .for_each(|local| self.landing(local));
        self.code.begin(returned, Vec::new(), heat);
    }

    /// Calls the code that was put aside, with `local` as its principal.
    fn landing(&mut self, local: usize) {
        let (block, owned) = (
            self.current.locals[local].landing,
            self.current.locals[local].owned.clone(),
        );
        self.code
            .begin(block.expect("it was just named"), Vec::new(), Heat::Cold);
        self.code
            .emit(Store(Width::Word, global(UNWIND_TARGET, 0), Constant(0)));
        let code = self.code.load(Width::Word, global(UNWIND_CODE, 0));
        let results = self.emit_call(Value(code), Vec::new(), local);
        self.catch(&[local], &owned);
        self.receive(results, local);
    }
}
