//! AxCut's machine, step by step: the ordered environment, the counted heap, and the statement.

use std::collections::BTreeMap;

use pass_macros_core::Steps;
use pass_macros_core::prelude::*;

use super::machine::{Machine, Next, Object};
use crate::AxCut;

language! {
    /// A state of the machine, with as much of the statement as the next step looks at.
    #[root(State)]
    Shown extends AxCut {
        + State(env: binds [Entry] in s, heap: [Cell], s: Statement)
            => "env   [{env,}]{?\nheap  {heap\n      }}\n{s}";

        + Entry(x: binds Name, word: Word) => "{x} = {word}";

        + Word {
            Integer(n: i64) => "{n}",
            Address(of: usize) => "#{of}",
            /// Of a primitive type.
            Opaque => "◇",
        }

        /// With the number of references to it.
        + Cell(address: usize, count: usize, contents: Contents) => "#{address} ×{count} {contents}";

        + Contents {
            Fields(tag: Symbol, fields: [Word]) => "{tag}({fields,})",
            Captures(captured: [Word], tags: [Symbol]) => "({captured,}) {{ {tags,} }}",
        }

        Statement { + Rest => "…" }
    }
}

/// Runs a program on AxCut's machine, and gives the `done` that it ends in.
pub fn step_axcut(program: &AxCut::Program, steps: &mut Steps<'_, '_>) -> Result<String, Halt> {
    let mut machine = Machine::new(program);
    let mut s = machine.start(steps.run())?;
    loop {
        let state = state(&machine, &s);
        if let AxCut::StatementForm::Done(_) = s.form() {
            steps.last(&state)?;
        } else {
            steps.state(&state, &state.s)?;
            steps.rule(rule(&s))?;
        }
        s = match machine.step(&s)? {
            Next::Run(next) => next,
            Next::Print(text, next) => steps.print(&text).map(|()| next)?,
            Next::Call(primitive) => steps.perform(|run| machine.call(primitive, run))?,
            Next::End(status) => return Ok(format!("done {status}")),
        };
    }
}

#[matching(AxCut)]
fn rule(s: &Statement) -> &'static str {
    match s {
        Substitute(..) => "substitute",
        Let(..) => "let",
        Switch(..) => "switch",
        New(..) => "new",
        Invoke(..) => "invoke",
        Jump(_) => "jump",
        LetLit(..) => "lit",
        Op(..) => "op",
        If(..) => "if",
        Print(..) => "print",
        Done(_) => "done",
    }
}

struct Elide;

#[pass(AxCut => Shown, start = Statement)]
impl Elide {
    fn statement(&mut self, s: Statement, #[initial(false)] is_inner: bool) -> Statement {
        if is_inner {
            Rest()
        } else {
            self.walk_statement(s, true)
        }
    }
}

#[matching(Shown)]
fn state(machine: &Machine, s: &AxCut::Statement) -> State {
    let mut heap = BTreeMap::new();
    let env: Vec<Entry> = machine
        .env
        .iter()
        .map(|(x, object)| Entry(*x, word(object, &mut heap)))
        .collect();
    let cells = heap
        .into_iter()
        .map(|(address, (count, contents))| Cell(address, count, contents));
    State(env, cells, Elide.run(s.clone()).expect("it cannot fail"))
}

/// Counts one reference, and at the first also those that the cell holds.
#[matching(Shown)]
fn word(object: &Object, heap: &mut BTreeMap<usize, (usize, Shown::Contents)>) -> Word {
    let address = match object {
        Object::Integer(n) => return Integer(*n),
        Object::Primitive(_) => return Opaque(),
        Object::Tagged(cell) => cell.2,
        Object::Closure(cell) => cell.2,
    };
    if let Some((count, _)) = heap.get_mut(&address) {
        *count += 1;
        return Address(address);
    }
    let contents = with_stack(|| match object {
        Object::Tagged(cell) => Fields(cell.0, cell.1.iter().map(|field| word(field, heap))),
        Object::Closure(cell) => Captures(
            cell.1.iter().map(|entry| word(&entry.1, heap)),
            cell.0.iter().map(|clause| clause.tag),
        ),
        Object::Integer(_) | Object::Primitive(_) => unreachable!("it has no address"),
    });
    heap.insert(address, (1, contents));
    Address(address)
}
