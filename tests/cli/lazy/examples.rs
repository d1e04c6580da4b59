//! Every way of running an example gives the result that it states.

use cutpass_testkit::Header;

use super::*;

fn check(file: &str, expected: &str) {
    on_every_machine(file, "--verify-each", |outcome| {
        assert_eq!(outcome.stderr, "", "{file}");
        assert_eq!(stdout(outcome), expected, "{file}");
    });
}

#[test]
fn each_gives_one_result_before_and_after_the_round_trip() {
    let examples = files("examples/lazy");
    assert!(examples.len() >= 10);
    for path in examples {
        let (folder, file) = (Folder::new(), path.to_str().unwrap());
        let header: Header = std::fs::read_to_string(file).unwrap().parse().unwrap();
        check(file, &header.run.stdout);

        let trips = match file.ends_with(".fc") {
            true => &[
                "translate-to-seq,translate-to-fc",
                "translate-definitionally,translate-to-fc",
            ][..],
            false => &["translate-to-fc,translate-to-seq,contify"],
        };
        for trip in trips {
            let dump = stdout(with(&format!("opt --verify-each --passes {trip}"), file));
            let back = folder.write("back", &dump);
            assert_eq!(stdout(with("opt", &back)), dump);
            for machine in MACHINES {
                let run = with(&format!("run -O0 --interpret {machine}"), &back);
                assert_eq!(stdout(run), header.run.stdout, "{file} {trip}");
            }
        }
    }
}

#[test]
fn each_step_of_those_with_casts_preserves_types() {
    for name in ["evaluator.fc", "monad.fc", "newtype.fc", "join_points.seq"] {
        for machine in MACHINES {
            stdout(with(
                &format!("run -O0 --verify-steps --interpret {machine}"),
                &example(name),
            ));
        }
    }
}

#[test]
fn those_of_the_manual_print_their_last_comment() {
    let page = std::fs::read_to_string("docs/sequent-core.md").unwrap();
    for language in ["fc", "seq"] {
        let opening = format!("```{language}\n");
        let blocks: Vec<_> = page
            .split(&opening)
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
            .collect();
        assert!(!blocks.is_empty());
        for block in blocks {
            let folder = Folder::new();
            check(
                &folder.write(&format!("example.{language}"), block),
                block.rsplit("// ").next().unwrap(),
            );
        }
    }
}

#[test]
fn a_value_that_depends_on_itself_is_reported() {
    let folder = Folder::new();
    for body in [
        "let rec { x : Int = case x of { I# n → I# (n + 1) } } in x",
        "let rec { x : Int = y; y : Int = x } in x",
        "main",
    ] {
        let file = folder.write("knot.fc", format!("{INT}def main : Int = {body};"));
        on_every_machine(&file, "", |outcome| {
            assert_fails(&outcome, 70, &["depends on itself"])
        });
    }
}

#[test]
fn what_is_forced_fails_and_what_is_not_does_not() {
    let folder = Folder::new();
    let write = |body| folder.write("main.fc", format!("{INT}def main : Int = {body};"));
    for (body, message) in [
        ("case 1 / 0 of { _ → I# 1 }", "division by zero"),
        ("(λ(n : Int#). I# 1) (1 % 0)", "division by zero"),
        ("case 2 of { 0 → I# 0 }", "no alternative"),
        (
            "let rec { f : Int → Int = f } in case f of { _ → I# 1 }",
            "depends on itself",
        ),
    ] {
        on_every_machine(&write(body), "", |outcome| {
            assert_fails(&outcome, 70, &[message])
        });
    }
    for body in [
        "let x = I# (1 / 0) in I# 1",
        "let rec { f : Int → Int = f } in case λ(x : Int). f x of { _ → I# 1 }",
        "I# (7 - 2 * 3 == 9 % 4 * 5-4)",
    ] {
        check(&write(body), "I# 1\n");
    }
}

#[test]
fn a_join_point_without_parameters_stays_unevaluated_in_direct_style() {
    let source = "def main : Int# = μret. let cont j = ⟨1 / 0 ‖ ret⟩ in
        ⟨1 ‖ case of { 0 → jump j; 2 → jump j; _ → ⟨5 ‖ ret⟩ }⟩;";
    check(&Folder::new().write("main.seq", source), "5\n");
}

#[test]
fn inlining_and_rules_that_would_never_end_do() {
    let source = format!(
        r#"{INT}newtype Self = Self → Int;
        def twist : Self → Int = λx. (x ▷ axiom Self) x;
        def pick : Int → Int → Int = λx y. x;
        rule "again" ∀(x : Int) (y : Int). pick x y = pick x y;
        def main = pick (I# 1) (twist (twist ▷ sym (axiom Self)));"#
    );
    check(&Folder::new().write("main.fc", source), "I# 1\n");
}
