//! Graphs of calls and of blocks, and what is computed on them.

use std::collections::BTreeSet;

use pass_macros::analysis::{Direction, Flow, Graph, calls};
use pass_macros::prelude::*;

use crate::parse;

language! {
    pub Calls {
        Program(definitions: [Definition]) => "{definitions;}";
        Definition(name: Label, callees: [Label]) => "{name}({callees,})";
    }
}

language! {
    pub Blocks {
        Function(params: binds [Name] in blocks, blocks: binds [Block] in blocks) => "fn({params,}) {blocks}";
        Block(name: binds Name, params: binds [Name], body: binds [Step], exit: Exit)
            => "{name}({params,}): [{body;}] {exit}";
        Step(result: binds Name, args: [Name]) => "{result} = op({args,})";
        Exit {
            Goto(to: Name, args: [Name]) => "goto {to}({args,})",
            If(test: Name, yes: Name, no: Name) => "if {test} then {yes} else {no}",
            Return(value: Name) => "return {value}",
        }
    }
}

#[test]
fn calls_follow_the_labels() {
    let program: Calls::Program =
        parse("main(even, even, print); even(odd); odd(even); spin(spin)");
    let graph = calls(&program.definitions, |definition| definition.name);
    assert_eq!(graph.successors, [vec![1, 1], vec![2], vec![1], vec![3]]);
    assert_eq!(
        graph.predecessors,
        [vec![], vec![0, 0, 2], vec![1], vec![3]]
    );
    assert_eq!(graph.is_in_cycle(), [false, true, true, true]);
    let components = graph.components();
    assert!(components[0] < components[1] && components[1] == components[2]);
    assert!(!components[..3].contains(&components[3]));
    assert!(Graph::new(Vec::new()).components().is_empty());
}

#[test]
fn facts_travel_either_way_and_around_cycles() {
    let graph = Graph::new(vec![vec![1], vec![2, 3], vec![1], vec![]]);
    let add = |vertex, seen: &BTreeSet<usize>| seen | &BTreeSet::from([vertex]);
    let forward = graph.solve(Direction::Forward, add);
    assert_eq!(forward.before[1], [0, 1, 2].into());
    assert_eq!(forward.after[3], [0, 1, 2, 3].into());
    let backward = graph.solve(Direction::Backward, add);
    assert_eq!(backward.after[0], [1, 2, 3].into());
    assert_eq!(backward.before[3], [3].into());
}

/// `i` is assigned twice, and nothing leads to `dead`.
const LOOP: &str = "fn(n, m)
    start(): [i = op()] goto head()
    end(): [] return i
    dead(): [] goto end()
    next(): [i = op(i, m)] goto head()
    head(): [c = op(i, n)] if c then next else end";

fn flow(text: &str) -> Flow<Blocks::Block> {
    Flow::of(&parse::<Blocks::Function>(text).blocks)
}

fn joined(names: impl Iterator<Item = Name>) -> String {
    names
        .map(|name| name.to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn blocks_are_in_reverse_postorder() {
    let order = |flow: &Flow<Blocks::Block>| joined(flow.blocks.iter().map(|block| block.name));
    let flow = flow(LOOP);
    assert_eq!(order(&flow), "start head next end");
    assert_eq!(flow.successors, [vec![1], vec![2, 3], vec![1], vec![]]);
    let reordered = flow.reordered(|_, successors| successors.reverse());
    assert_eq!(order(&reordered), "start head end next");
    assert_eq!(reordered.successors[1], [3, 2]);
}

#[test]
fn a_join_is_dominated_by_the_branch_before_it() {
    let dominators = flow(
        "fn(c) a(): [] if c then b else d  b(): [] goto e()  d(): [] goto e()  e(): [] return c",
    )
    .dominators();
    assert_eq!(
        [0, 1, 2, 3].map(|block| dominators.parent(block)),
        [None, Some(0), Some(0), Some(0)]
    );
    assert_eq!(
        [0, 1, 2, 3].map(|block| dominators.dominates(block, 3)),
        [true, false, false, true]
    );
}

#[test]
fn loops_nest() {
    let nested = flow(
        "fn(c) a(): [] goto outer()
         outer(): [] if c then inner else end
         inner(): [] if c then inner else back
         back(): [] goto outer()
         end(): [] return c",
    );
    assert_eq!(nested.loop_depths(), [0, 1, 2, 1, 0]);
}

#[test]
fn a_name_is_live_around_the_loop_that_uses_it() {
    let live = flow(LOOP).liveness().before;
    let live: Vec<String> = live.iter().map(|names| joined(names.iter())).collect();
    assert_eq!(live, ["m n", "i m n", "i m n", "i"]);
}

#[matching(Blocks)]
fn into_ssa(function: &Function) -> Function {
    let pass_on = |exit, more| match exit {
        Goto(to, args) => Goto(to, [args, more].concat()),
        _ => panic!("only a `goto` leads to a join"),
    };
    function.with_blocks(Flow::of(&function.blocks).into_ssa(&function.params, pass_on))
}

#[test]
fn a_variable_becomes_a_parameter_where_its_values_meet() {
    let function = into_ssa(&parse(LOOP));
    let expected = "fn(n, m)
        start(): [i0 = op()] goto head(i0)
        head(i1): [c = op(i1, n)] if c then next else end
        next(): [i2 = op(i1, m)] goto head(i2)
        end(): [] return i1";
    assert!(function.alpha_eq(&parse(expected)), "{function}");
    assert_eq!(
        Flow::of(&function.blocks).check_ssa(&function.params),
        Ok(())
    );
}

#[test]
fn a_parameter_of_the_function_can_be_assigned() {
    let function = into_ssa(&parse(
        "fn(x) a(): [] if x then b else d  b(): [x = op(x)] goto e()  d(): [] goto e()  e(): [] return x",
    ));
    let expected = "fn(x) a(): [] if x then b else d  b(): [y = op(x)] goto e(y)  d(): [] goto e(x)  e(z): [] return z";
    assert!(function.alpha_eq(&parse(expected)), "{function}");
}

#[test]
fn what_is_not_in_ssa_form_is_refused() {
    let refusal = |text| {
        let error = flow(text)
            .check_ssa(&["n", "m"].map(Name::new))
            .unwrap_err();
        error.message().to_string()
    };
    assert!(refusal(LOOP).starts_with("`i` is defined twice"));
    let on_one_path =
        "fn(n) a(): [] if n then b else e  b(): [x = op()] goto e()  e(): [] return x";
    for text in [on_one_path, "fn() a(): [x = op(x)] return x"] {
        assert!(refusal(text).starts_with("`x` is not a value that every path to here defines"));
    }
}

#[test]
fn each_edge_into_a_join_can_get_a_block() {
    let function: Blocks::Function =
        parse("fn(x) a(): [] if x then b else c  b(): [] if x then c else c  c(): [] return x");
    let edge = |_: &Blocks::Block, to: &Blocks::Block| {
        Some(Blocks::Block(
            Name::fresh("edge"),
            [],
            [],
            Blocks::Goto(to.name, []),
        ))
    };
    let split = function.with_blocks(Flow::of(&function.blocks).split_edges(edge));
    let expected = "fn(x) a(): [] if x then b else d  b(): [] if x then e else f  c(): [] return x
        d(): [] goto c()  e(): [] goto c()  f(): [] goto c()";
    assert!(split.alpha_eq(&parse(expected)), "{split}");
    let successors = Graph::of_blocks(&split.blocks).successors;
    assert_eq!(
        successors,
        [vec![1, 3], vec![4, 5], vec![], vec![2], vec![2], vec![2]]
    );
}
