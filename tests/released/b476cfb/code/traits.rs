//! The traits that the public types implement.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use cutpass_backend::machine::{Arithmetic, Condition, Convention, Form, Heat, SystemCall, Width};
use cutpass_backend::{Assembly, Target};
use cutpass_languages::sequent::{Context, Primitive, Tag};
use cutpass_languages::{
    Chirality, Comparison, Declarations, Ending, Mode, Operator, Output, Polarity, Strategy, Type,
};
use pass_macros::grammar::{Field, Grammar, Nonterminal, Production, Role, Shape};
use pass_macros::{
    Case, Combine, Cursor, Diagnostic, Executable, Facts, Halt, Label, Language, LinkError,
    Matched, Name, NameSet, Pipeline, PipelineError, Source, Span, Stage, Symbol, Terminal,
    TerminalInfo,
};

macro_rules! implements {
    ($type:ty: $($bound:ident),+) => {
        const _: fn() = || {
            fn check<T: $($bound +)+>() {}
            check::<$type>();
        };
    };
}

implements!(Nonterminal: Debug, Display, Send, Sync);
implements!(Production: Debug, Send, Sync);
implements!(Field: Debug, Send, Sync);
implements!(Role: Clone, Copy, Debug, Eq, Send, Sync);
implements!(Shape: Debug, Send, Sync);
implements!(Grammar: Debug, Display, Send, Sync);
implements!(Diagnostic: Clone, Debug, Display, Eq, Error, Send, Sync);
implements!(Executable: Clone, Debug, Send, Sync);
implements!(LinkError: Clone, Debug, Display, Eq, Error, Send, Sync);
implements!(Facts<usize>: Clone, Default, Send, Sync);
implements!(Halt: Clone, Debug, Display, Eq, Error, Send, Sync);
implements!(Label: Clone, Copy, Debug, Display, Eq, Hash, Ord, Send, Sync);
implements!(Name: Clone, Copy, Debug, Display, Eq, Hash, Ord, Send, Sync);
implements!(NameSet: Clone, Combine, Debug, Default, Eq, Send, Sync);
implements!(Cursor<'static>: Clone, Copy);
implements!(Case: Clone, Debug, Eq, Send, Sync);
implements!(Pipeline: Clone, Default);
implements!(PipelineError: Clone, Debug, Display, Eq, Error, Send, Sync);
implements!(Stage: Clone);
implements!(Matched<'static>: Default);
implements!(Source: Clone, Debug, Send, Sync);
implements!(Span: Clone, Copy, Debug, Eq, Hash, Send, Sync);
implements!(Symbol: Clone, Copy, Debug, Display, Eq, Hash, Ord, Send, Sync, Terminal);
implements!(TerminalInfo: Debug, Send, Sync);
implements!(Context: Clone, Default);
implements!(Primitive: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Tag: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Declarations: Clone, Debug, Default);
implements!(Chirality: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Comparison: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Ending: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Mode: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Operator: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Output: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Polarity: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Strategy: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Type: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Arithmetic: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Condition: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Width: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Form: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Heat: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Convention: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(SystemCall: Clone, Copy, Debug, Display, Eq, Hash, Ord, Terminal);
implements!(Assembly: Clone, Debug, Display, Eq, Language);
implements!(Target: Clone, Copy, Debug, Default, Display, Eq);
