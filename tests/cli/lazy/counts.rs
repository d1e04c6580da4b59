//! What the strategies and the optimisations save, by the machines' counts and by size.

use super::*;

fn count(what: &str, options: &str, file: &str) -> usize {
    let outcome = with(&format!("run --count --interpret {options}"), file);
    outcome.expect_exit(0).unwrap();
    let line = outcome
        .stderr
        .lines()
        .find_map(|line| line.strip_prefix(what))
        .unwrap();
    line.trim_start_matches(": ").parse().unwrap()
}

/// The example with one number changed.
fn edited(folder: &Folder, name: &str, old: &str, new: &str) -> String {
    let text = std::fs::read_to_string(example(name)).unwrap();
    assert!(text.contains(old));
    folder.write(name, text.replace(old, new))
}

#[test]
fn by_need_shares_what_by_name_repeats() {
    let folder = Folder::new();
    let steps = |machine: &str| {
        [5, 6, 7].map(|n| {
            count(
                "steps",
                &format!("{machine} -O0"),
                &edited(&folder, "sharing.fc", "power 8", &format!("power {n}")),
            )
        })
    };
    for machine in ["fc", "seq"] {
        let [a, b, c] = steps(machine);
        assert_eq!(c - b, b - a);
    }
    let [a, b, c] = steps("seq --strategy by-name");
    assert_eq!(c - b, 2 * (b - a));
}

#[test]
fn contification_removes_the_closure_of_a_loop() {
    let allocations = |passes| {
        count(
            "allocations",
            &format!("seq --passes {passes}"),
            &example("find.fc"),
        )
    };
    assert_eq!(
        allocations("translate-to-seq") - 1,
        allocations("translate-to-seq,contify")
    );
    let optimised = stdout(with("emit seq", &example("find.fc")));
    let main = optimised.split("def main").nth(1).unwrap();
    assert!(
        main.contains("cont go") && !main.contains('λ') && !main.contains("Just"),
        "{main}"
    );
}

#[test]
fn nested_case_of_case_grows_linearly() {
    let folder = Folder::new();
    let size = |depth: usize, options: &str| {
        // No branch is known or small, and `g` keeps `f` from being inlined.
        let nest = (0..depth).fold("g 0".to_string(), |inner, n| {
            format!("case ({inner}) of {{ 0 → case g {n} of {{ 0 → g 1; _ → g 2 }}; m → case g m of {{ 1 → g 3; _ → g 4 }} }}")
        });
        let source = format!(
            "def g : Int# → Int# = λn. case n of {{ 0 → 1; _ → g (n - 1) }}; def main = {nest};"
        );
        let dump = stdout(with(options, &folder.write("nest.fc", source)));
        assert!(
            dump.contains("jump") && dump.matches("μret").count() == 2,
            "{dump}"
        );
        dump.matches('‖').count()
    };
    for options in [
        "emit seq",
        "emit seq -O0",
        "opt --passes translate-definitionally,simplify-seq",
    ] {
        let [a, b, c] = [4, 8, 16].map(|depth| size(depth, options));
        assert_eq!(c - b, 2 * (b - a), "{options}");
    }
}

#[test]
fn case_of_case_keeps_a_join_point() {
    let dump = stdout(with("emit seq", &example("join_points.seq")));
    let join = dump
        .split("cont j")
        .nth(1)
        .unwrap()
        .split("⟨g ‖")
        .next()
        .unwrap();
    assert!(
        join.contains("⟨True ‖ ret⟩") && dump.contains("→ jump j"),
        "{dump}"
    );
}

#[test]
fn fusion_removes_the_intermediate_lists() {
    let folder = Folder::new();
    let allocations = |edit: &dyn Fn(String) -> String| {
        [10, 110].map(|n| {
            let text = std::fs::read_to_string(example("fusion.fc")).unwrap();
            let file = folder.write("fusion.fc", edit(text.replace("1 100", &format!("1 {n}"))));
            count("allocations", "seq", &file)
        })
    };
    let [short, long] = allocations(&|text| text);
    assert_eq!(short, long);
    let [short, long] = allocations(&|text| {
        text.replace("rule ", "// ")
            .replace("  foldr @a @b k z (build", "// ")
    });
    assert!(long - short >= 200);
    let fused = stdout(with("emit seq", &example("fusion.fc")));
    assert!(!fused.split("def main").nth(1).unwrap().contains("Cons"));
}

#[test]
fn a_long_chain_of_calls_is_not_merged_into_one_definition() {
    let link = |n: usize| {
        format!(
            "def f{} : Int → Int = λx. case f{n} x of {{ I# n → case n of {{ 0 → x; _ → I# (n + 1) }} }};",
            n + 1
        )
    };
    let links = String::from_iter((0..100).map(link));
    let source = format!("{INT}def f0 : Int → Int = λx. x; {links} def main = λ(x : Int). f100 x;");
    let folder = Folder::new();
    let file = folder.write("chain.fc", source);
    let dump = stdout(with("opt --passes translate-to-seq,simplify-seq", &file));
    assert!((2..10).contains(&dump.matches("def ").count()), "{dump}");
}
