//! A value that only one branch uses is allocated there.
//!
//! ```text
//! let x = v in ⟨w ‖ case of { p → c; … }⟩   =   ⟨w ‖ case of { p → let x = v in c; … }⟩
//! ```

use cutpass_languages::Seq;
use cutpass_languages::sequent::rewriting::Group;
use pass_macros_core::prelude::*;

/// From [`Seq`] to itself.
#[derive(Clone, Default)]
pub struct FloatInwards;

/// Moves each value into the only branch that uses it.
#[pass(Seq => Seq)]
impl FloatInwards {
    fn command(&mut self, c: Command) -> Command {
        let c = self.walk_command(c);
        Group::first_values(&c)
            .and_then(|(group, body)| into_command(&body, &group))
            .unwrap_or(c)
    }
}

#[matching(Seq)]
fn into_command(c: &Command, group: &Group) -> Option<Command> {
    match c {
        Define(other, body) if !group.is_used_in(&other) => {
            Some(Define(other, into_command(&body, group)?))
        }
        DefineRec(others, body) if !group.is_used_in(&others) => {
            Some(DefineRec(others, into_command(&body, group)?))
        }
        Cut(v, k) if !group.is_used_in(&v) => Some(Cut(v, into_kont(&k, group)?)),
        _ => None,
    }
}

#[matching(Seq)]
fn into_kont(k: &Kont, group: &Group) -> Option<Kont> {
    match k {
        Push(arg, k) if !group.is_used_in(&arg) => Some(Push(arg, into_kont(&k, group)?)),
        Coerce(g, k) => Some(Coerce(g, into_kont(&k, group)?)),
        Match(mut branches) => {
            let mut users = branches
                .iter_mut()
                .filter(|branch| group.is_used_in(&**branch));
            let (only, None) = (users.next()?, users.next()) else {
                return None;
            };
            let Branch(pattern, body) = &*only;
            *only = Branch(
                pattern,
                into_command(&body, group).unwrap_or_else(|| group.clone().around(body)),
            );
            Some(Match(branches))
        }
        _ => None,
    }
}
