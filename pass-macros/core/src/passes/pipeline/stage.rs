//! A pass or a group of passes, with its place in a pipeline.

use std::rc::Rc;

use crate::passes::program::{LanguageInfo, Program};
use crate::{Case, Language, Pass, Pipeline, Result};

/// A pass that can stand in a [`Pipeline`](crate::Pipeline). Any cloneable [`Pass`] between two
/// [`Language`]s converts into one.
#[derive(Clone)]
pub struct Stage {
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub summary: &'static str,
    #[doc(hidden)]
    pub source: LanguageInfo,
    #[doc(hidden)]
    pub target: LanguageInfo,
    #[doc(hidden)]
    pub is_optimisation: bool,
    /// Neighbours with the same number are repeated together until nothing changes.
    #[doc(hidden)]
    pub repetition: Option<usize>,
    /// 0, unless it came through `Pipeline::beside`.
    #[doc(hidden)]
    pub chain: usize,
    #[doc(hidden)]
    pub run: Rc<Run>,
    #[doc(hidden)]
    pub cases: fn() -> Vec<Case>,
    /// What it consists of, until the pipeline is flattened.
    #[doc(hidden)]
    pub group: Option<Group>,
    /// The groups that it came from when the pipeline was flattened, outermost first.
    #[doc(hidden)]
    pub within: Vec<Enclosing>,
}

type Run = dyn Fn(&Program) -> Result<Program>;

/// The stages within a stage.
#[derive(Clone)]
pub struct Group {
    /// With the edits made.
    pub(super) passes: Pipeline,
    /// Those that were made since it became a stage, in order.
    pub(super) edits: Vec<InnerEdit>,
}

impl Group {
    /// One that has not been edited.
    fn new(passes: Pipeline) -> Group {
        Group {
            passes,
            edits: Vec::new(),
        }
    }
}

/// A group, as one of its passes sees it.
#[derive(Clone, Copy)]
pub struct Enclosing {
    /// The name of the group.
    pub name: &'static str,
    /// One line on what it does.
    pub summary: &'static str,
    /// What the whole group reads.
    pub source: LanguageInfo,
    /// What the whole group writes.
    pub target: LanguageInfo,
    /// Whether this pass is its first.
    pub starts_here: bool,
    /// Whether this pass is its last.
    pub ends_here: bool,
}

#[derive(Clone)]
pub(super) enum InnerEdit {
    At(String, Box<Edit>),
    RemoveOptimisations,
}

/// What to do at the pass of some name.
#[derive(Clone)]
pub(super) enum Edit {
    /// [`Pipeline::insert_before`]
    InsertBefore(Stage),
    /// [`Pipeline::insert_after`]
    InsertAfter(Stage),
    /// [`Pipeline::replace`]
    Replace(Stage),
    /// [`Pipeline::remove`]
    Remove,
}

impl<P> From<P> for Stage
where
    P: Pass<Source: Language, Target: Language> + Clone + 'static,
{
    fn from(pass: P) -> Stage {
        Stage {
            name: P::NAME,
            summary: P::SUMMARY,
            source: LanguageInfo::of::<P::Source>(),
            target: LanguageInfo::of::<P::Target>(),
            is_optimisation: false,
            repetition: None,
            chain: 0,
            cases: P::cases,
            group: pass.inner_passes().map(Group::new),
            within: Vec::new(),
            run: Rc::new(move |program| {
                let input = program
                    .get::<P::Source>()
                    .expect("the pipeline was checked");
                pass.clone().run(input.clone()).map(Program::new)
            }),
        }
    }
}

impl Stage {
    /// A pass that `-O0` leaves out.
    pub fn optimisation(pass: impl Into<Stage>) -> Stage {
        Stage {
            is_optimisation: true,
            ..pass.into()
        }
    }

    /// A pass under another name, which tells it from others of its type.
    pub fn named(name: &'static str, pass: impl Into<Stage>) -> Stage {
        Stage {
            name,
            ..pass.into()
        }
    }

    /// The name of its dump: that of the outermost group that ends with it, or else its own.
    #[doc(hidden)]
    pub fn dump_name(&self) -> &'static str {
        let ended = self.within.iter().find(|group| group.ends_here);
        ended.map_or(self.name, |group| group.name)
    }

    /// Whether its output is what the pass or the group called `name` gives.
    #[doc(hidden)]
    pub fn ends(&self, name: &str) -> bool {
        let ends_it = |group: &Enclosing| group.ends_here && self.means(name, group.name);
        self.means(name, self.name) || self.within.iter().any(ends_it)
    }

    /// Whether it is the pass called `name`, or lies in the group of that name.
    #[doc(hidden)]
    pub fn is_part_of(&self, name: &str) -> bool {
        self.means(name, self.name) || self.lies_in(name)
    }

    /// Whether it lies in the group called `name`.
    #[doc(hidden)]
    pub fn lies_in(&self, name: &str) -> bool {
        self.within.iter().any(|group| self.means(name, group.name))
    }

    /// Whether `written` is `name`, perhaps after the names of its groups.
    fn means(&self, written: &str, name: &str) -> bool {
        let groups = self.within.iter();
        written == name || groups.fold(written, |rest, group| unqualified(rest, group.name)) == name
    }

    /// Whether its output stays within a group.
    #[doc(hidden)]
    pub fn is_inner(&self) -> bool {
        self.within.first().is_some_and(|group| !group.ends_here)
    }
}

/// `pass` for `group.pass`. Any other name stays as it is.
pub(super) fn unqualified<'a>(name: &'a str, group: &str) -> &'a str {
    let rest = name.strip_prefix(group);
    rest.and_then(|rest| rest.strip_prefix('.')).unwrap_or(name)
}
