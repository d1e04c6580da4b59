//! The code of a primitive, or of a primitive type's finaliser, for some types. In its text:
//!
//! ```text
//! call @share_A(x)     =   share x, or nothing if A is not counted
//! call @release_A(x)   =   release x, or nothing
//! x = call @new_T()    =   x = allocate T's size; store T's shape
//! ```

use cutpass_languages::primitives::Primitives;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::cells;
use crate::Machine;
use crate::lower::languages::Blocks;
use crate::machine::bodies;
use crate::machine::linking::labels;

/// What a call within the text stands for.
enum Provided {
    Share(Blocks::Kind),
    Release(Blocks::Kind),
    New(Blocks::Shape),
}

struct Instantiate {
    provided: FxHashMap<Label, Provided>,
    /// Each instance has labels of its own.
    labels: FxHashMap<Label, Label>,
}

/// `name` is the label of its main function.
pub fn code(
    name: Label,
    of: Label,
    kinds: Vec<(Symbol, Blocks::Kind)>,
    shapes: Vec<(Symbol, Blocks::Shape)>,
) -> Result<Machine::Program> {
    let primitives = Primitives::beside([]);
    let finaliser = primitives
        .types()
        .iter()
        .rfind(|ty| ty.name() == of.text())
        .and_then(|ty| ty.finaliser());
    let text = match finaliser {
        Some(text) => bodies::read(text, of, 1)?,
        None => bodies::of(primitives.require(of)?)?,
    };
    let mut provided = FxHashMap::default();
    for (parameter, kind) in kinds {
        provided.insert(
            Label::new(format!("share_{parameter}")),
            Provided::Share(kind.clone()),
        );
        provided.insert(
            Label::new(format!("release_{parameter}")),
            Provided::Release(kind),
        );
    }
    provided.extend(
        shapes
            .into_iter()
            .map(|(ty, shape)| (Label::new(format!("new_{ty}")), Provided::New(shape))),
    );
    let labels = labels(&text)
        .map(|label| (label, if label == of { name } else { label.refresh() }))
        .collect();
    Instantiate { provided, labels }.run(text)
}

#[pass(Machine => Machine)]
impl Instantiate {
    fn label(&mut self, label: Label) -> Label {
        self.labels.get(&label).copied().unwrap_or(label)
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<Vec<Instruction>> {
        match instruction {
            Call(results, Address(f), args) if let Some(provided) = self.provided.get(&f) => {
                expand(provided, &results, &args)
                    .ok_or_else(|| Diagnostic::new(format!("`{instruction}` has the wrong form")))
            }
        }
    }
}

#[matching(Blocks)]
fn expand(provided: &Provided, results: &[Name], args: &[Operand]) -> Option<Vec<Instruction>> {
    let counting = |kind: &Blocks::Kind, count: &dyn Fn(_, _) -> Instruction| match kind {
        Reference(form, free) => vec![count(form, free)],
        Plain => Vec::new(),
    };
    if let (Provided::New(shape), [x], []) = (provided, results, args) {
        return Some(cells::allocate(*x, shape).to_vec());
    }
    let ([], [x]) = (results, args) else {
        return None;
    };
    match provided {
        Provided::Share(kind) => Some(counting(kind, &|form, _| Share(form, x.clone()))),
        Provided::Release(kind) => {
            Some(counting(kind, &|form, free| Release(form, x.clone(), free)))
        }
        Provided::New(_) => None,
    }
}
