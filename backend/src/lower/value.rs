//! What a variable of AxCut is at run time.

use cutpass_languages::Type;
use pass_macros::{Label, Name};

use crate::Machine::{self, Operand};
use crate::machine::Form;

/// A word, a continuation on the stack, or both: a destructor and the continuation that it carries.
#[derive(Clone, Copy)]
pub struct Value {
    pub ty: Type,
    pub word: Option<Word>,
    pub frame: Option<Frame>,
    pub hold: Hold,
    /// The opening that has shown the cell's shape.
    pub opened: Option<usize>,
}

/// What keeps a reference's cell alive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hold {
    Owned,
    /// A caller does, or it is static.
    Borrowed,
    /// The cell that it was loaded from, by the number of that opening.
    Field(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Word {
    Constant(i64),
    Register(Name, Kind),
}

/// Whether a word counts as a reference.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Plain,
    /// With the function that frees its cell.
    Reference(Form, Label),
}

impl Kind {
    pub fn free(self) -> Option<Label> {
        match self {
            Kind::Plain => None,
            Kind::Reference(_, free) => Some(free),
        }
    }

    /// Once it is known to be no tag.
    pub fn cell(self) -> Kind {
        self.free()
            .map_or(self, |free| Kind::Reference(Form::Cell, free))
    }
}

/// A continuation on the stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Frame {
    /// Where the current function returns to.
    Caller,
    /// An older one, which this word names.
    Label(Name),
    /// Blocks of the current function, by their number among its locals.
    Local(usize),
}

impl Value {
    pub fn of(ty: Type, word: Word) -> Value {
        Value {
            ty,
            word: Some(word),
            frame: None,
            hold: Hold::Owned,
            opened: None,
        }
    }

    pub fn reference(&self) -> Option<(Name, Kind)> {
        self.word?.reference()
    }

    pub fn word(self) -> Word {
        self.word
            .expect("only continuations on the stack have no word")
    }

    pub fn operand(self) -> Operand {
        self.word().operand()
    }
}

impl Word {
    pub fn operand(self) -> Operand {
        match self {
            Word::Constant(n) => Machine::Constant(n),
            Word::Register(name, _) => Machine::Value(name),
        }
    }

    fn reference(self) -> Option<(Name, Kind)> {
        match self {
            Word::Register(name, kind) if kind != Kind::Plain => Some((name, kind)),
            _ => None,
        }
    }
}
