//! Tries arms in order. By name, a field is evaluated when the first arm that is still possible
//! tests it, and then not again in this match.

use pass_macros_core::prelude::*;

use super::{Env, Frame, Object, Stack, State};
use crate::FunM;
use crate::running::Shared;

/// Which evaluated field it belongs to, or `None` for the scrutinee, and its position there.
pub type Field = (Option<usize>, usize);

#[derive(Clone)]
pub(super) struct Matching {
    arms: Vec<FunM::Arm>,
    scrutinee: Object,
    evaluated: Vec<(Field, Object)>,
    env: Env,
    stack: Stack,
}

/// What a pattern that may fit binds, and the first field that it needs evaluated.
#[derive(Default)]
struct Fit {
    bindings: Vec<(Name, Object)>,
    needs: Option<(Field, Object)>,
}

#[matching(FunM)]
impl Matching {
    pub fn new(arms: Vec<Arm>, scrutinee: Object, env: Env, stack: Stack) -> Matching {
        let evaluated = Vec::new();
        Matching {
            arms,
            scrutinee,
            evaluated,
            env,
            stack,
        }
    }

    pub fn knowing(mut self, field: Field, value: Object) -> Matching {
        self.evaluated.push((field, value));
        self
    }

    pub fn step(self) -> Result<State> {
        let possible = self.arms.iter().find_map(|arm| {
            let mut fit = Fit::default();
            self.may_fit(&arm.pattern, &self.scrutinee, None, &mut fit)
                .then(|| (arm.body.clone(), fit))
        });
        let Some((body, Fit { bindings, needs })) = possible else {
            fail!("no clause fits")
        };
        Ok(match needs {
            Some((field, delayed)) => delayed.used(Shared::new(Frame::Matching(self, field))),
            None => State::Evaluating(body, self.env.with(bindings), self.stack),
        })
    }

    fn may_fit(
        &self,
        pattern: &Pattern,
        object: &Object,
        owner: Option<usize>,
        fit: &mut Fit,
    ) -> bool {
        match pattern {
            Any => true,
            Bind(x) => {
                fit.bindings.push((x, object.clone()));
                true
            }
            Number(n) => matches!(object, Object::Integer(value) if *value == n),
            Built(tag, patterns) => {
                let Object::Data(data) = object else {
                    return false;
                };
                let mut fields = patterns.iter().zip(&data.1).enumerate();
                data.0 == tag
                    && fields.all(|(index, (pattern, object))| {
                        self.field(pattern, object, (owner, index), fit)
                    })
            }
        }
    }

    fn field(&self, pattern: &Pattern, object: &Object, field: Field, fit: &mut Fit) -> bool {
        if matches!(pattern, Any | Bind(_)) || !matches!(object, Object::Delayed(_)) {
            return self.may_fit(pattern, object, None, fit);
        }
        match self.evaluated.iter().position(|known| known.0 == field) {
            Some(index) => self.may_fit(pattern, &self.evaluated[index].1, Some(index), fit),
            None => {
                fit.needs.get_or_insert((field, object.clone()));
                true
            }
        }
    }
}
