//! Each target's instructions do what the machine IR's interpreter does, at the edges of
//! every immediate, offset and reach.

use std::fmt::Write;

use cutpass_testkit::{build_for, same_output};

use crate::*;

const DATA: &str = "words @_argument_count = [0] zeroes @_arguments = 0 text @_usage = \"\"
words @_shapes = [] zeroes @_free_lists = 8 zeroes @_open_pages = 8\n";

#[rustfmt::skip]
const EDGES: [i64; 36] = [
    0, 1, -1, 2, 3, 63, 64, 127, 128, 255, 2047, 2048, -2047, -2048, -2049, 4095, 4096, 4097, -4095,
    -4096, -8192, 0xffff, 0x1_0001, -0x1_0002, 0xff_f000, 0x100_0000, 0x7fff_ffff, 0x8000_0000,
    -0x8000_0000, 0xffff_ffff, 0x5555_5555_5555_5555, 0x1234_0000_5678_0000, -0x1234_0000_5678,
    WIDE, i64::MAX, i64::MIN,
];
const WIDE: i64 = 0x1234_5678_9abc_def1;
const TESTS: [&str; 7] = ["==", "!=", "<", "<=", ">", ">=", "&"];

fn assert_targets_agree(name: &str, program: &str) {
    let folder = Folder::new();
    let file = folder.write(name, program);
    let expected = stdout(cutpass(&["run", "-O0", "--interpret", "machine", &file]));
    assert!(!expected.is_empty());
    for target in targets() {
        let executable = build_for(target, CUTPASS, file.as_ref(), 0).unwrap();
        let same = same_output(&expected, &stdout(executable.job().run().unwrap()));
        same.unwrap_or_else(|error| panic!("on {target}: {error}"));
    }
}

/// Prints what each function gives for each edge.
fn on_each_edge(data: &str, bodies: &[String]) -> String {
    let edges = EDGES.map(|n| n.to_string()).join(", ");
    let (mut functions, mut calls) = (String::new(), String::new());
    for (number, body) in bodies.iter().enumerate() {
        writeln!(functions, "function @f{number}(x) {{ start: {body} }}").unwrap();
        writeln!(
            calls,
            "r{number} = call @f{number}(x) call @_print(r{number}, 1)"
        )
        .unwrap();
    }
    format!(
        "{DATA} {data} words @edges = [{edges}] {functions}
        function @_entry() {{
        start: goto next(0)
        next(at): x = load [@edges + at] {calls} after = add at, 8
          if after == {} then done else more
        more: goto next(after)
        done: jump @_exit(0) }}",
        8 * EDGES.len()
    )
}

/// Runs `step(i, item)`, which defines `y{i}`, for each item, and returns a hash of those.
fn hashed<T>(items: impl IntoIterator<Item = T>, step: impl Fn(usize, T) -> String) -> String {
    let (mut body, mut count) = ("h0 = 0\n".to_string(), 0);
    for (i, item) in items.into_iter().enumerate() {
        count = i + 1;
        writeln!(
            body,
            "{} m{i} = mul h{i}, 31 h{count} = add m{i}, y{i}",
            step(i, item)
        )
        .unwrap();
    }
    format!("{body} return(h{count})")
}

#[test]
fn arithmetic() {
    let mut bodies = vec![hashed(EDGES, |i, n| format!("y{i} = {n}"))];
    for op in ["add", "sub", "mul", "mulhigh", "and", "shl", "shr", "sar"] {
        bodies.push(hashed(EDGES, |i, n| format!("y{i} = {op} x, {n}")));
        bodies.push(hashed([0, 5, WIDE], |i, n| format!("y{i} = {op} {n}, x")));
    }
    for op in ["div", "rem"] {
        let divisors = EDGES.into_iter().filter(|n| ![0, -1].contains(n));
        bodies.push(hashed(divisors, |i, n| format!("y{i} = {op} x, {n}")));
    }
    assert_targets_agree("arithmetic.machine", &on_each_edge("", &bodies));
}

#[test]
fn comparisons() {
    let branch = |i: usize, test: String| {
        format!("if {test} then a{i} else b{i} a{i}: goto c{i}(1) b{i}: goto c{i}(2) c{i}(y{i}):")
    };
    let mut bodies = Vec::new();
    for test in TESTS {
        bodies.push(hashed(EDGES, |i, n| branch(i, format!("x {test} {n}"))));
        bodies.push(hashed([0, 7, WIDE], |i, n| {
            branch(i, format!("{n} {test} x"))
        }));
        bodies.push(hashed([0, -1, 4096, WIDE], |i, n| {
            format!("y{i} = if x {test} {n} then {n} else x")
        }));
        bodies.push(hashed([0, WIDE], |i, n| {
            format!("y{i} = if {n} {test} x then x else {n}")
        }));
        bodies.push(hashed(["u8", "u32", "u64"], |i, width| {
            let branch = branch(i, format!("z{i} {test} 3"));
            format!("store [@word], x z{i} = load {width} [@word] {branch}")
        }));
    }
    assert_targets_agree(
        "comparisons.machine",
        &on_each_edge("zeroes @word = 8", &bodies),
    );
}

#[test]
fn memory() {
    #[rustfmt::skip]
    let offsets = [0, 1, -8, 255, 257, -256, -257, 2047, 2048, -2049, 4095, 4096, 16384, 32760, 32768];
    let mut bodies = Vec::new();
    for (width, by) in [("u8", 5000), ("u32", -1), ("u64", i32::MIN)] {
        for base in ["@middle", "@middle + index", "base", "base + index"] {
            let body = hashed(offsets, |i, offset| {
                let (place, value) = (format!("[{base} + {offset}]"), ["x", "0", "-77"][i % 3]);
                format!(
                    "store {width} {place}, {value} increase {width} {place}, {by} y{i} = load {width} {place}"
                )
            });
            bodies.push(format!("base = @middle index = and x, 9 {body}"));
        }
    }
    // All of them wrote where they should have.
    bodies.push(
        "goto sum(0, 0) sum(at, h): word = load [@before + at] m = mul h, 31 new = add m, word
        after = add at, 8 if after == 37000 then done else more more: goto sum(after, new) done: return(new)"
            .to_string(),
    );
    let data = "zeroes @before = 4096 zeroes @middle = 33000";
    assert_targets_agree("memory.machine", &on_each_edge(data, &bodies));
}

#[test]
fn a_definition_too_large_for_any_conditional_branch() {
    // Over 1 MiB on both of the targets whose branches reach no further.
    let filler: String = (0..14_700)
        .map(|i| {
            format!(
                "y{i} = if {WIDE} < {} then {} else {}\n",
                WIDE + i,
                WIDE - i,
                -WIDE
            )
        })
        .collect();
    let program = format!(
        "{DATA} function @_entry() {{
        start: goto again(0)
        again(n): call @_print(n, 1) if n == 6 then done else odd
        odd: if n & 1 then next else zero
        zero: if n == 0 then next else long
        long: {filler} call @_print(y14699, 1) if n == 2 then next else back
        back: goto again(5)
        next: more = add n, 1 goto again(more)
        done: jump @_exit(0) }}"
    );
    assert_targets_agree("large.machine", &program);
}

#[test]
fn a_frame_too_large_for_an_offset() {
    for count in [29, 31, 255, 600] {
        let loads: String = (0..count)
            .map(|i| format!("y{i} = add x, {}\n", 3 * i))
            .collect();
        let sum = hashed(0..count, |_, _| String::new());
        let aside_sum = sum
            .replace("return(", "store [@word], ")
            .replace(')', " return()");
        let data = format!(
            "zeroes @word = 8
            function @peek() {{ start: below = caller frame return(below) }}
            aside function @inner(x) {{ start: call @_print(x, 1) return() }}
            aside function @outer(x) {{ start: {loads} call aside @inner(x) call @_print(x, 1) {aside_sum} }}"
        );
        let body = format!(
            "{loads} mine = own frame seen = call @peek() gap = sub mine, seen call @_print(gap, 1)
            call aside @outer(x) word = load [@word] call @_print(word, 1) {sum}"
        );
        assert_targets_agree(
            "frame.machine",
            &on_each_edge("", &[body]).replacen("function", &(data + " function"), 1),
        );
    }
}
