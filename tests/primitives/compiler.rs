//! `cutpass` with a primitive of each kind, and random programs that use them.

use std::process::ExitCode;

use cutpass::languages::primitives::{Datum, Effect, Primitive, PrimitiveType};
use cutpass::languages::{Fun, fun};
use cutpass::prelude::*;

#[expect(dead_code, reason = "its `main` is the example's")]
#[path = "../../examples/primitive.rs"]
mod example;

fn boxes() -> Result<Vec<Primitive>> {
    let ty = PrimitiveType::counted("Crate[A]", 1)?.with_finaliser(
        "function @Crate(c) { start: x = load [c + 8] call @release_A(x) return() }",
    );
    let pack = Primitive::new("pack[A](x: A): Crate[A]", Effect::Pure, |args, _| {
        Ok(Datum::new(args[0].clone()))
    })?
    .with_body("function @pack(x) { start: c = call @new_Crate() store [c + 8], x return(c) }");
    let unpack = Primitive::new("unpack[A](c: Crate[A]): A", Effect::Pure, |args, _| {
        Ok(args[0].get::<Datum>()?.clone())
    })?
    .with_body("function @unpack(c) { start: x = load [c + 8] call @share_A(x) return(x) }");
    Ok(vec![pack.with_type(ty), unpack.borrowing("c")?])
}

fn colours() -> Result<Vec<Primitive>> {
    let same = |signature, name| {
        let primitive = Primitive::new(signature, Effect::Pure, |args, _| Ok(args[0].clone()))?;
        Result::<Primitive>::Ok(
            primitive.with_body(&format!("function @{name}(x) {{ start: return(x) }}")),
        )
    };
    let colour =
        same("colour(n: i64): Colour", "colour")?.with_type(PrimitiveType::word("Colour")?);
    Ok(vec![colour, same("shade(c: Colour): i64", "shade")?])
}

fn effects() -> Result<Vec<Primitive>> {
    let noted = Primitive::new("noted(x: i64): i64", Effect::InputOutput, |args, run| {
        run.print(format!("{}\n", args[0].word()?))
            .map(|()| args[0].clone())
    })?;
    let positive = Primitive::new(
        "positive(x: i64): i64",
        Effect::MayFail,
        |args, _| match args[0].word()? {
            n @ 1.. => Ok(n.into()),
            _ => Err(Halt::Error("not positive".to_string())),
        },
    )?;
    let nothing = |signature| Primitive::new(signature, Effect::InputOutput, |_, _| Ok(0.into()));
    Ok(vec![
        noted.with_body("function @noted(x) { start: call @_print(x, 1) return(x) }"),
        positive.with_body(
            r#"text @message = "error: not positive\n"
            function @positive(x) { start: if x > 0 then yes else no  yes: return(x)  no: jump @_fail(@message, 70) }"#,
        ),
        nothing("no_code(): i64")?,
        nothing("bad_body(): i64")?.with_body("function @bad_body() { start: return(oops) }"),
        nothing("bad_instructions(): i64")?.with_instructions("x86-64", "movq(1, ->other)"),
    ])
}

/// Puts primitives around some of a program's terms.
struct Sprinkle(usize);

#[pass(Fun => Fun)]
impl Sprinkle {
    fn term(&mut self, term: Term) -> Term {
        self.0 += 1;
        let call = |f: &str, t: Fun::Term| Call(Label::new(f), [], [t]);
        match term {
            Op(op, rec!(left), rec!(right)) => match self.0 % 4 {
                0 => call("noted", Op(op, left, right)),
                1 => Op(op, call("popcount", left), call("noted", right)),
                2 => Let(
                    Name::fresh("unused"),
                    None,
                    call("noted", Lit(7)),
                    Op(op, left, right),
                ),
                _ => Op(op, call("shade", call("colour", left)), right),
            },
            Let(x, ty, rec!(value), rec!(body)) => {
                Let(x, ty, call("unpack", call("pack", value)), body)
            }
        }
    }
}

pub fn main() -> ExitCode {
    let all = [
        boxes(),
        colours(),
        effects(),
        example::popcount().map(|one| vec![one]),
    ];
    let pipeline = all
        .into_iter()
        .flat_map(Result::unwrap)
        .fold(cutpass::pipeline(), Pipeline::provide);
    if std::env::args().any(|arg| arg == "fuzz" || arg == "generate") {
        let generate = |seed| Sprinkle(0).run(fun::generate(seed)).unwrap();
        return cutpass::driver(pipeline).generate_with(generate).main();
    }
    cutpass::main(pipeline)
}
