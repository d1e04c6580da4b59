//! Blocks with assignable variables reach every target.

use cutpass::backend::{Assembly, Flowchart, flowchart};
use cutpass::prelude::*;
use cutpass::{Language, Source};

use crate::*;

/// Euclid's algorithm swaps two variables in a loop. `never` is read but not assigned.
const EUCLID: &str = "
procedure _gcd(a, b) variables (rest, never) {
test:
  if b == 0 then done else round
round:
  rest = a % b
  a = b
  b = rest
  goto test
done:
  a = a + never
  return a
}
procedure main(n) variables (g) {
start:
  g = call _gcd(n, 18)
  g = call _or(g, 64)
  println_i64(g)
  if g > 64 then out else out
out:
  stop 3
}";

#[test]
fn variables_become_ssa_form() {
    let program = Flowchart::Program::read(EUCLID).unwrap();
    assert!(
        Flowchart::Program::read(&program.to_string())
            .unwrap()
            .alpha_eq(&program)
    );
    let (mut output, args) = (Vec::new(), ["48".to_string()]);
    let status =
        Flowchart::Program::machine().unwrap()(&program, &mut Run::new(&args, &mut output));
    assert_eq!((status, &output[..]), (Ok(3), &b"70\n"[..]));
    if runs_natively().unwrap() {
        let assembly: Assembly = cutpass::from_flowchart(Pipeline::new())
            .run(program)
            .unwrap();
        let outcome = with(
            Job::new(CUTPASS),
            "run FILE -- 48",
            &file("asm", &assembly.to_string()),
        )
        .run()
        .unwrap();
        outcome.expect_exit(3).unwrap();
        assert_eq!(outcome.stdout, "70\n");
    }
}

#[test]
fn variables_are_declared_by_their_use() {
    use Flowchart::*;
    let [n, x, start] = ["n", "x", "start"].map(Name::new);
    let program = flowchart::program(
        vec![n],
        vec![Block(start, [flowchart::read(x)], Return(Var(n)))],
    );
    assert_eq!(program.procedures[0].variables, [x]);
    program.verify().unwrap();
}

#[test]
fn mistakes_are_located() {
    for (body, words) in [
        ("goto x", "`x` is not a block"),
        ("x = start return 0", "`start` is a block"),
        ("x = call f() return 0", "`f` is not defined"),
        ("x = call _or(1) return 0", "number of arguments"),
    ] {
        let text = format!("procedure main(x) {{ start: {body} }}");
        let error = Flowchart::Program::read(&text)
            .unwrap()
            .verify()
            .unwrap_err();
        let report = error.render(&Source::new("dump", &text));
        assert!(
            report.contains(words) && report.contains("dump:1:28"),
            "{report}"
        );
    }
}
