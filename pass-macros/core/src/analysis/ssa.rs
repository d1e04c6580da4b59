//! Static single assignment: making it, and checking it.

use std::collections::BTreeMap;
use std::fmt::Display;

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::{BasicBlock, Flow};
use crate::syntax::counts::Counts;
use crate::syntax::reflect::Value;
use crate::syntax::scope::each_binder;
use crate::syntax::scope::rename::set_binders;
use crate::{Diagnostic, Name, Node, Result, Span, Syntax};

/// The name that holds each variable's value at some point.
type Versions = BTreeMap<Name, Name>;

impl<B: BasicBlock> Flow<B> {
    /// Gives each assignment a name of its own, wherever one name is bound more than once, among
    /// `outer` or in the blocks. A block at which different values of a live variable meet gets a
    /// parameter for it.
    ///
    /// `pass_on` gets an exit that leads to such a block, and gives it those further arguments.
    /// So each edge to a join must come from an exit with one successor, and none may lead to the entry.
    pub fn into_ssa(
        self,
        outer: &[Name],
        mut pass_on: impl FnMut(B::Exit, Vec<Name>) -> B::Exit,
    ) -> Vec<B> {
        let binders: Vec<Vec<Name>> = self.blocks.iter().map(bound_names).collect();
        let counts: Counts<Name> = binders.iter().flatten().chain(outer).copied().collect();
        let is_variable = |name: Name| counts.of(name) > 1;
        // For each block, its assignments in order, each with its new name.
        let assignments: Vec<Vec<(Name, Name)>> = (binders.iter())
            .map(|names| {
                names
                    .iter()
                    .filter(|&&x| is_variable(x))
                    .map(|&x| (x, x.refresh()))
                    .collect()
            })
            .collect();
        let (at_starts, added) = self.versions_at_starts(&assignments, &is_variable);

        let blocks = self.blocks.iter().enumerate().map(|(index, block)| {
            let (mut current, mut assignments) =
                (at_starts[index].clone(), assignments[index].iter());
            let mut assign = |name: Name, current: &mut Versions| match is_variable(name) {
                true => assignments.next().map_or(name, |&(_, new)| {
                    current.insert(name, new);
                    new
                }),
                false => name,
            };
            let (_, params, body, exit) = block.parts();
            let mut params: Vec<Name> = params.iter().map(|&x| assign(x, &mut current)).collect();
            params.extend(added[index].values());
            let body = body.iter().map(|instruction| {
                let mut renamed = instruction.rename_all(current.clone());
                let binders = instruction.binders();
                if binders.iter().any(|&x| is_variable(x)) {
                    let mut new = binders.into_iter().map(|x| assign(x, &mut current));
                    set_binders(&mut renamed, &mut new);
                }
                renamed
            });
            let (body, mut exit) = (body.collect(), exit.rename_all(current.clone()));
            for &next in self.successors[index]
                .iter()
                .filter(|&&next| !added[next].is_empty())
            {
                let args = added[next].keys().map(|x| *current.get(x).unwrap_or(x));
                exit = pass_on(exit, args.collect());
            }
            block.rebuilt(params, body, exit)
        });
        blocks.collect()
    }

    /// The versions at the start of each block, and those of them that are new parameters.
    fn versions_at_starts(
        &self,
        assignments: &[Vec<(Name, Name)>],
        is_variable: &dyn Fn(Name) -> bool,
    ) -> (Vec<Versions>, Vec<Versions>) {
        let live = self.liveness().before;
        let mut at_starts = vec![Versions::new(); live.len()];
        let (mut added, mut has_changed) = (at_starts.clone(), true);
        let last: Vec<Versions> = assignments
            .iter()
            .map(|all| all.iter().copied().collect())
            .collect();
        while std::mem::take(&mut has_changed) {
            for (block, live) in live.iter().enumerate() {
                for variable in live.iter().filter(|&name| is_variable(name)) {
                    // An edge that closes a loop has no version yet in the first round.
                    let mut incoming = self.predecessors[block].iter().filter_map(|&source| {
                        let kept = || at_starts[source].get(&variable);
                        last[source].get(&variable).or_else(kept).copied()
                    });
                    let first = incoming.next().unwrap_or(variable);
                    if incoming.any(|other| other != first) {
                        added[block]
                            .entry(variable)
                            .or_insert_with(|| variable.refresh());
                    }
                    let version = *added[block].get(&variable).unwrap_or(&first);
                    has_changed |= at_starts[block].insert(variable, version) != Some(version);
                }
            }
        }
        (at_starts, added)
    }

    /// Checks that each value is defined once, and before each of its uses on every path.
    /// `outer` are defined before the first block. An exit may also name blocks.
    pub fn check_ssa(&self, outer: &[Name]) -> Result<()> {
        let blocks: FxHashSet<Name> = self.blocks.iter().map(|block| block.parts().0).collect();
        // The block that defines each value, and how many instructions come before its first use there.
        let mut places: FxHashMap<Name, (usize, usize)> = FxHashMap::default();
        let mut define = |names: &dyn Value, place| {
            let mut twice = None;
            each_binder(names, Span::NONE, &mut |x, _| {
                if places.insert(x, place).is_some() || blocks.contains(&x) {
                    twice = Some(x);
                }
            });
            twice.map_or(Ok(()), |x| {
                Err(Diagnostic::new(format!("`{x}` is defined twice")))
            })
        };
        outer.iter().try_for_each(|x| define(x, (0, 0)))?;
        for (index, block) in self.blocks.iter().enumerate() {
            let (_, params, body, _) = block.parts();
            params.iter().try_for_each(|x| define(x, (index, 0)))?;
            for (instruction, after) in body.iter().zip(1..) {
                define(instruction, (index, after)).map_err(|error| locate(error, instruction))?;
            }
        }
        let dominators = self.dominators();
        for (index, block) in self.blocks.iter().enumerate() {
            let is_defined = |x: Name, position: usize| match places.get(&x) {
                Some(&(block, after)) if block == index => after <= position,
                Some(&(block, _)) => dominators.dominates(block, index),
                None => false,
            };
            let (_, _, body, exit) = block.parts();
            for (position, instruction) in body.iter().enumerate() {
                check_uses(instruction, |x| is_defined(x, position))?;
            }
            check_uses(exit, |x| is_defined(x, body.len()) || blocks.contains(&x))?;
        }
        Ok(())
    }
}

/// Its parameters, and then what its instructions bind.
fn bound_names(block: &impl BasicBlock) -> Vec<Name> {
    let (_, params, body, _) = block.parts();
    let results = body.iter().flat_map(Syntax::binders);
    params.iter().copied().chain(results).collect()
}

fn check_uses<N: Node + Display>(node: &N, is_defined: impl Fn(Name) -> bool) -> Result<()> {
    let mut undefined = None;
    node.for_each_use(|x| undefined = undefined.or((!is_defined(x)).then_some(x)));
    let Some(x) = undefined else { return Ok(()) };
    let message = format!("`{x}` is not a value that every path to here defines");
    Err(locate(Diagnostic::new(message), node))
}

fn locate<N: Node + Display>(error: Diagnostic, node: &N) -> Diagnostic {
    error.at(node.__header().span).within(node)
}
