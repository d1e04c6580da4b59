//! Small-step semantics, as `step` and the explorer show it.

use std::ops::Range;
use std::rc::Rc;

use crate::passes::program::{LanguageInfo, Program};
use crate::syntax::print;
use crate::syntax::print::marks::{Mark, Marked};
use crate::{Halt, Language, Node, Run};

/// A larger state helps nobody, and each step may double the size of the next.
const LARGEST: usize = 100_000;

/// What a [stepper](crate::Pipeline::step_with) reports its steps to.
pub struct Steps<'a, 'r> {
    run: &'a mut Run<'r>,
    watcher: Option<&'a mut Watcher<'a>>,
}

/// Hears each event of a run, and may stop it.
pub type Watcher<'a> = dyn FnMut(Event<'_>) -> Result<(), Halt> + 'a;

/// What a stepper reports.
pub enum Event<'a> {
    /// With the bytes of its redex, unless it is the last.
    State(&'a Marked, Option<Range<usize>>),
    /// The rule that rewrites the state before.
    Rule(&'a str),
    /// What the program prints.
    Output(&'a str),
}

impl<'a, 'r> Steps<'a, 'r> {
    /// Steps that nobody watches. The run has their arguments, their output and their limit.
    pub fn new(run: &'a mut Run<'r>) -> Steps<'a, 'r> {
        Steps { run, watcher: None }
    }

    #[doc(hidden)]
    pub fn watched(run: &'a mut Run<'r>, watcher: &'a mut Watcher<'a>) -> Steps<'a, 'r> {
        Steps {
            run,
            watcher: Some(watcher),
        }
    }

    /// The run, for its arguments.
    pub fn run(&self) -> &Run<'r> {
        self.run
    }

    /// Shows a state that has a step to take. `redex` must be a clone of a node within it.
    pub fn state(&mut self, state: &impl Node, redex: &impl Node) -> Result<(), Halt> {
        self.show(state, Some(Mark::of(redex)))?;
        self.run.step()
    }

    /// Names the rule that rewrites the state that was shown last.
    pub fn rule(&mut self, name: &str) -> Result<(), Halt> {
        self.tell(Event::Rule(name))
    }

    /// Adds to the program's output, as an effect of that rule.
    pub fn print(&mut self, text: &str) -> Result<(), Halt> {
        self.run.print(text)?;
        self.tell(Event::Output(text))
    }

    /// Does what reads the program's input or adds to its output, as an effect of that rule.
    pub fn perform<T>(
        &mut self,
        effect: impl FnOnce(&mut Run<'_>) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let (result, output) = self.run.capturing(effect);
        if !output.is_empty() {
            self.print(&String::from_utf8_lossy(&output))?;
        }
        result
    }

    /// Shows the state that takes no step.
    pub fn last(&mut self, state: &impl Node) -> Result<(), Halt> {
        self.show(state, None)
    }

    fn show(&mut self, state: &impl Node, redex: Option<Mark>) -> Result<(), Halt> {
        if state.size() > LARGEST {
            return Err(Halt::Error(format!(
                "the state has over {LARGEST} nodes, which is too many to show"
            )));
        }
        if self.watcher.is_none() {
            return Ok(());
        }
        let marked = print::marked(state);
        let redex = marked.marks.iter().find(|mark| Some(mark.1) == redex);
        self.tell(Event::State(&marked, redex.map(|mark| mark.0.clone())))
    }

    fn tell(&mut self, event: Event<'_>) -> Result<(), Halt> {
        self.watcher
            .as_mut()
            .map_or(Ok(()), |watcher| watcher(event))
    }
}

/// What [`Pipeline::step_with`](crate::Pipeline::step_with) adds.
#[derive(Clone)]
pub struct Stepper {
    /// What `--language` calls it.
    pub name: &'static str,
    /// That of the programs that it runs.
    pub language: LanguageInfo,
    /// The option that added it.
    pub flag: Option<&'static str>,
    /// Runs one, and gives the text of its result.
    pub step: Rc<Step>,
}

type Step = dyn Fn(&Program, &mut Steps<'_, '_>) -> Result<String, Halt>;

impl Stepper {
    /// The stepper for programs of `L`.
    pub fn new<L: Language>(
        name: &'static str,
        step: impl Fn(&L, &mut Steps<'_, '_>) -> Result<String, Halt> + 'static,
    ) -> Stepper {
        Stepper {
            name,
            language: LanguageInfo::of::<L>(),
            flag: None,
            step: Rc::new(move |program, steps| {
                step(program.get().expect("it was routed here"), steps)
            }),
        }
    }
}
