//! Edits of the standard pipeline, by the name of each released pass.

use std::marker::PhantomData;

use cutpass::prelude::*;
use cutpass::{Language, Stage};

use super::released_passes::*;
use super::{CLOSURES, CLOSURES_RESULT, RULES_RESULT, TARGETS, assert_result};
use crate::support::{Ended, runs_natively, runs_on, user_compiler};

/// Changes nothing, and says that it ran.
#[derive(Clone)]
struct Watch<L>(&'static str, PhantomData<L>);

impl<L> Pass for Watch<L> {
    type Source = L;
    type Target = L;
    const NAME: &'static str = "watch";

    fn run(&mut self, program: L) -> Result<L> {
        eprintln!("[{}]", self.0);
        Ok(program)
    }
}

fn watch<L: Language>(name: &'static str) -> Stage {
    Stage::named(name, Watch::<L>(name, PhantomData))
}

/// Runs another pass under that one's name, and says that it ran.
#[derive(Clone)]
struct Wrapped<P>(P);

impl<P: Pass> Pass for Wrapped<P> {
    type Source = P::Source;
    type Target = P::Target;
    const NAME: &'static str = P::NAME;

    fn run(&mut self, program: P::Source) -> Result<P::Target> {
        eprintln!("[own-{}]", P::NAME);
        self.0.run(program)
    }
}

pub fn watched() -> Pipeline {
    let mut pipeline = cutpass::pipeline();
    macro_rules! surround {
        ($name:literal, $pass:expr, $source:ty, $target:ty) => {
            pipeline = pipeline
                .insert_before($name, watch::<$source>(concat!("before-", $name)))
                .insert_after($name, watch::<$target>(concat!("after-", $name)));
        };
    }
    each_pass_in_the_pipeline!(surround);
    pipeline
}

pub fn replaced() -> Pipeline {
    let mut pipeline = cutpass::pipeline();
    macro_rules! wrap {
        ($name:literal, $pass:expr, $source:ty, $target:ty) => {
            pipeline = pipeline.replace($name, Wrapped($pass));
        };
    }
    each_pass_in_the_pipeline!(wrap);
    pipeline
}

/// Names that were free in the release, and that a back end might well give to its own steps.
const NAMESAKES: [&str; 6] = [
    "place-continuations",
    "lay-out-values",
    "count-references",
    "link-runtime",
    "select-instructions",
    "allocate-registers",
];

/// Each edit names the user's own pass before it, which comes after all of the back end.
pub fn namesakes() -> Pipeline {
    let (mut pipeline, mut last) = (cutpass::pipeline(), "emit-assembly");
    for name in NAMESAKES {
        pipeline = pipeline.insert_after(last, watch::<Assembly>(name));
        last = name;
    }
    pipeline
}

/// The released names of the chain from Fun, and of that from Fc.
fn chains() -> [Vec<&'static str>; 2] {
    let mut names = Vec::new();
    macro_rules! add {
        ($name:literal, $pass:expr, $source:ty, $target:ty) => {
            names.push($name);
        };
    }
    each_pass_in_the_pipeline!(add);
    let lazy = names.iter().position(|&name| name == "translate-to-seq");
    let lazy = names.split_off(lazy.unwrap());
    [names, lazy]
}

#[track_caller]
fn assert_ran(ended: &Ended, prefixes: &[&str], names: &[&str]) {
    for name in names {
        for prefix in prefixes {
            let mark = format!("[{prefix}{name}]");
            assert!(ended.stderr.contains(&mark), "{mark} did not run");
        }
    }
}

#[test]
fn the_pipeline_lists_each_name() {
    let listed: Vec<&str> = cutpass::pipeline().names().collect();
    for name in chains().concat() {
        assert!(listed.contains(&name), "`{name}` is gone");
    }
}

#[test]
fn a_pass_fits_before_and_after_each_name() {
    let [strict, lazy] = chains();
    let ended = user_compiler("watched", "run rules.fc --verify-each").gives(RULES_RESULT);
    assert_ran(&ended, &["before-", "after-"], &lazy);
    if runs_natively() {
        let ended = user_compiler("watched", "run closures.sc --verify-each -- 3");
        assert_ran(
            &ended.gives(CLOSURES_RESULT),
            &["before-", "after-"],
            &strict,
        );
    }
}

#[test]
fn options_keep_those_edits() {
    for target in TARGETS.into_iter().filter(|target| runs_on(target)) {
        let options = format!("--target {target} --check-memory --strategy polarized");
        let ended = user_compiler("watched", &format!("run closures.sc {options} -- 3"));
        assert_ran(
            &ended.gives(CLOSURES_RESULT),
            &["before-", "after-"],
            &chains()[0],
        );
    }
}

#[test]
fn each_name_can_be_replaced() {
    let [strict, lazy] = chains();
    let ended = user_compiler("replaced", "run rules.fc").gives(RULES_RESULT);
    assert_ran(&ended, &["own-"], &lazy);
    if runs_natively() {
        let ended = user_compiler("replaced", "run closures.sc -- 3").gives(CLOSURES_RESULT);
        assert_ran(&ended, &["own-"], &strict);
    }
}

#[test]
fn options_apply_where_their_passes_are_replaced() {
    for target in TARGETS.into_iter().filter(|target| runs_on(target)) {
        let args = format!("run closures.sc --target {target} --check-memory -- 3");
        let ended = user_compiler("replaced", &args).gives(CLOSURES_RESULT);
        assert_ran(&ended, &["own-"], &["lower-to-machine", "pass-in-memory"]);
    }
}

#[test]
fn a_users_pass_keeps_its_name() {
    let ended = user_compiler("namesakes", "emit asm -O0 paper.fun").with_status(0);
    assert_ran(&ended, &[""], &NAMESAKES);
}

#[test]
fn passes_can_be_removed() -> Result<()> {
    let unoptimised = cutpass::pipeline().without_optimisations();
    let without_emitter = unoptimised.remove("emit-assembly");
    let lowered = without_emitter
        .remove("expand-counts")
        .remove("allocate-inline");
    let machine: Machine::Program = lowered.run(languages::fun::parse(CLOSURES)?)?;
    assert_result(&machine, &["3"], CLOSURES_RESULT);

    // With the back end gone, a pass of the user's can follow AxCut.
    let middle = lowered.remove("lower-to-machine").remove("pass-in-memory");
    let middle = middle.then(watch::<AxCut::Program>("own-back-end"));
    let axcut: AxCut::Program = middle.run(languages::fun::parse(CLOSURES)?)?;
    assert_result(&axcut, &["3"], CLOSURES_RESULT);

    macro_rules! remove {
        ($name:literal, $pass:expr, $source:ty, $target:ty) => {
            if <$source>::NAME == <$target>::NAME {
                assert_eq!(cutpass::pipeline().remove($name).check(), Ok(()));
            }
        };
    }
    each_pass_in_the_pipeline!(remove);
    Ok(())
}

#[test]
fn a_pipeline_runs_between_any_two_of_its_languages() -> Result<()> {
    let pipeline = cutpass::pipeline().replace("translate-to-core", passes::TranslateNaively);
    let core: Core::Program = pipeline.run(languages::fun::parse(CLOSURES)?)?;
    let axcut: AxCut::Program = pipeline.run(core)?;
    let machine: Machine::Program = pipeline.run(axcut)?;
    assert_result(&machine, &["3"], CLOSURES_RESULT);
    let _: Assembly = pipeline.run(machine)?;
    Ok(())
}
