//! The machine of Fc: a term in a stack of frames. Finding the redex takes no step.

use pass_macros_core::prelude::*;

use super::heap::{Entry, Heap, compute, is_value};
use super::{Machine, ReadBack};
use crate::sequent::check::Style;
use crate::sequent::either::Either;

pub struct Direct {
    focus: Either::Term,
    stack: Vec<Frame>,
}

enum Frame {
    Apply(Either::Arg),
    Convert(Either::Coercion),
    Select(Vec<Either::Alt>),
    Update(Name),
}

#[matching(Either)]
impl Direct {
    fn descend(&mut self) {
        loop {
            let (inner, frame) = match &self.focus {
                App(f, arg) => (f, Frame::Apply(arg)),
                Cast(term, g) => (term, Frame::Convert(g)),
                Case(subject, alts) => (subject, Frame::Select(alts)),
                _ => return,
            };
            self.focus = inner;
            self.stack.push(frame);
        }
    }

    fn reduce(&mut self, term: Term, heap: &mut Heap) -> Result<(&'static str, Term), Halt> {
        Ok(match term {
            Var(x) => match heap.enter(x)? {
                Entry::Value(value) => ("lookup", value),
                Entry::Thunk(thunk) => {
                    self.stack.push(Frame::Update(x));
                    ("force", thunk)
                }
            },
            Prim(..) => ("primitive", Lit(compute(&term)?)),
            Let(Val(x, ty, value), body) => {
                ("let", heap.bind(&[Bound(x, ty)], &[value.into()], &body)?)
            }
            LetRec(bindings, body) => ("let rec", heap.bind_recursively(&bindings, &body)),
            _ => match self.stack.pop() {
                Some(Frame::Apply(arg)) if let Lam(param, body) = &term => {
                    ("β", heap.bind(&[param], &[arg], &body)?)
                }
                Some(Frame::Convert(g)) => self.push(term, g, heap)?,
                frame => consume(term, None, frame, heap)?,
            },
        })
    }

    fn push(
        &mut self,
        value: Term,
        g: Coercion,
        heap: &mut Heap,
    ) -> Result<(&'static str, Term), Halt> {
        if heap.is_needless(&g)? {
            return Ok(("cast refl", value));
        }
        Ok(match self.stack.pop() {
            Some(Frame::Convert(h)) => ("cast cast", Cast(value, heap.compose(g, h)?)),
            Some(Frame::Apply(arg)) => {
                let (arg, g) = heap.push_into_call(&g, arg)?;
                ("push call", heap.cast(App(value, arg), Some(&g))?)
            }
            Some(Frame::Select(alts))
                if let Some(value) = heap.push_into_constructor(&value, &g)? =>
            {
                ("push constructor", Case(value, alts))
            }
            frame => consume(value, Some(&g), frame, heap)?,
        })
    }
}

#[matching(Either)]
fn consume(
    value: Term,
    cast: Option<&Coercion>,
    frame: Option<Frame>,
    heap: &mut Heap,
) -> Result<(&'static str, Term), Halt> {
    Ok(match frame {
        Some(Frame::Select(alts)) => (
            "case",
            heap.select(
                value,
                cast,
                alts.iter().map(|Alt(pattern, body)| (pattern, body)),
            )?,
        ),
        Some(Frame::Update(x)) => {
            let value = heap.update(x, value, cast)?;
            (
                if heap.shares { "update" } else { "return" },
                heap.cast(value, cast)?,
            )
        }
        _ => fail!("this is not a function"),
    })
}

#[matching(Either)]
impl Machine for Direct {
    const STYLE: Style = Style::Direct;
    type Redex = Either::Term;

    fn start(focus: Term) -> Direct {
        let mut machine = Direct {
            focus,
            stack: Vec::new(),
        };
        machine.descend();
        machine
    }

    fn result(&self) -> Option<Term> {
        let is_last = matches!(self.stack[..], [] | [Frame::Convert(_)]);
        (is_last && is_value(&self.focus)).then(|| self.focus.clone())
    }

    fn step(&mut self, heap: &mut Heap) -> Result<&'static str, Halt> {
        let (rule, focus) = self.reduce(self.focus.clone(), heap)?;
        self.focus = focus;
        self.descend();
        Ok(rule)
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn read_back(&self, _: &Type, heap: &Heap) -> ReadBack<Term> {
        let (mut term, mut redex, mut running) =
            (self.focus.clone(), self.focus.clone(), Vec::new());
        // A value's redex reaches to the first frame that is more than its cast.
        let mut is_open = is_value(&term);
        for (index, frame) in self.stack.iter().rev().enumerate() {
            term = match frame {
                Frame::Apply(arg) => App(term, arg.clone()),
                Frame::Convert(g) => Cast(term, g.clone()),
                Frame::Select(alts) => Case(term, alts.clone()),
                Frame::Update(x) if heap.shares => {
                    running.push(Val(*x, heap.type_of(*x), term));
                    Var(*x)
                }
                Frame::Update(_) => term,
            };
            if is_open && !matches!(frame, Frame::Update(_)) {
                redex = term.clone();
            }
            is_open &= index == 0 && matches!(frame, Frame::Convert(_));
        }
        ReadBack {
            term,
            running,
            redex,
        }
    }
}
