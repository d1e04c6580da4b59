//! The end of a program: its result becomes the exit status, or is printed piece by piece.

use pass_macros_core::prelude::*;

use super::{Env, Frame, Machine, Object, State};
use crate::running::Shared;
use crate::{Chirality, Ending, FunM, Type};

/// What is still to be printed. A label can come back to the middle of it.
#[derive(Clone)]
pub(super) struct Pieces(Option<Shared<(Piece, Pieces)>>);

enum Piece {
    Text(String),
    Field(Object, Type),
}

impl Pieces {
    fn after(self, piece: Piece) -> Pieces {
        Pieces(Some(Shared::new((piece, self))))
    }

    fn after_text(self, text: impl ToString) -> Pieces {
        self.after(Piece::Text(text.to_string()))
    }
}

impl Machine {
    /// Makes `term` the result of the program.
    pub(super) fn conclude(&self, term: FunM::Term, env: Env, ty: Type) -> State {
        let end = Pieces(None).after_text("\n");
        match self.ending {
            Ending::Status => State::Evaluating(term, env, Shared::new(Frame::Bottom)),
            Ending::Printed if self.types.is_codata(ty) && self.is_by_name(ty) => {
                State::Printing(end.after_text(name(ty)))
            }
            Ending::Printed => State::Evaluating(term, env, Shared::new(Frame::Printing(ty, end))),
        }
    }

    pub(super) fn print(&self, pieces: Pieces, run: &mut Run<'_>) -> Result<State, Halt> {
        Ok(match pieces.0.as_deref() {
            None => State::Ended(0),
            Some((Piece::Text(text), rest)) => {
                run.print(text).map(|()| State::Printing(rest.clone()))?
            }
            Some((Piece::Field(object, ty), rest)) => object
                .clone()
                .used(Shared::new(Frame::Printing(*ty, rest.clone()))),
        })
    }

    pub(super) fn pieces(&self, value: Object, ty: Type, rest: Pieces) -> Result<Pieces> {
        let (tag, values) = match &value {
            Object::Integer(n) if ty == Type::Int => return Ok(rest.after_text(n)),
            Object::Data(data) if data.1.is_empty() => return Ok(rest.after_text(data.0)),
            Object::Data(data) => &**data,
            _ => return Ok(rest.after_text(name(ty))),
        };
        let ctor = self.types.xtor(ty, *tag)?;
        let mut pieces = rest.after_text(")");
        for (index, (field, value)) in ctor.params.iter().zip(values).enumerate().rev() {
            pieces = match field.chirality {
                Chirality::Cns => pieces.after_text("<label>"),
                Chirality::Prd if self.types.is_codata(field.ty) => {
                    pieces.after_text(name(field.ty))
                }
                Chirality::Prd => pieces.after(Piece::Field(value.clone(), field.ty)),
            };
            pieces = pieces.after_text(if index == 0 {
                format!("{tag}(")
            } else {
                ", ".to_string()
            });
        }
        Ok(pieces)
    }
}

fn name(opaque: Type) -> String {
    format!("<{}>", opaque.head())
}
