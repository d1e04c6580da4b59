//! Bindings, apart from what they scope over.

use pass_macros_core::graph::components;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::Seq;

/// One `let`, or one `let rec`.
#[derive(Clone)]
pub struct Group {
    /// What it binds.
    pub bindings: Vec<Seq::Binding>,
    /// Whether they are in scope in each other.
    pub is_recursive: bool,
}

#[matching(Seq)]
impl Group {
    /// A `let` that is not recursive.
    pub fn one(binding: Binding) -> Group {
        Group {
            bindings: vec![binding],
            is_recursive: false,
        }
    }

    /// The smallest groups, each after those that it uses.
    pub fn split(bindings: &[Binding]) -> Vec<Group> {
        let names = bindings.iter().map(|binding| binding.binders()[0]);
        let positions: FxHashMap<Name, usize> = names.zip(0..).collect();
        let used = |binding: &Seq::Binding| {
            binding
                .free_names()
                .iter()
                .filter_map(|x| positions.get(&x).copied())
                .collect()
        };
        let uses: Vec<Vec<usize>> = bindings.iter().map(used).collect();
        let numbers = components(&uses);
        let mut order: Vec<usize> = (0..bindings.len()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(numbers[index]));
        let groups = order
            .chunk_by(|&a, &b| numbers[a] == numbers[b])
            .map(|members| Group {
                bindings: members
                    .iter()
                    .map(|&index| bindings[index].clone())
                    .collect(),
                is_recursive: members.len() > 1 || uses[members[0]].contains(&members[0]),
            });
        groups.collect()
    }

    /// The values that a command starts by binding, and the rest of it.
    pub fn first_values(c: &Command) -> Option<(Group, Command)> {
        let (group, body) = match c {
            Define(binding, body) => (Group::one(binding), body),
            DefineRec(bindings, body) => (
                Group {
                    bindings,
                    is_recursive: true,
                },
                body,
            ),
            _ => return None,
        };
        group
            .bindings
            .iter()
            .all(|binding| matches!(binding, Val(..)))
            .then_some((group, body))
    }

    /// Whether `scope` uses any of its names.
    pub fn is_used_in(&self, scope: &impl Syntax) -> bool {
        let free = scope.free_names();
        self.bindings
            .binders()
            .into_iter()
            .any(|x| free.contains(x))
    }

    /// `body`, within these bindings.
    pub fn around(mut self, body: Command) -> Command {
        match self.is_recursive {
            true => DefineRec(self.bindings, body),
            false => Define(self.bindings.remove(0), body),
        }
    }
}

/// `body`, within those of the groups that it needs.
pub fn within(groups: Vec<Group>, body: Seq::Command) -> Seq::Command {
    let bind = |body, group: Group| {
        if group.is_used_in(&body) {
            group.around(body)
        } else {
            body
        }
    };
    groups.into_iter().rfold(body, bind)
}
