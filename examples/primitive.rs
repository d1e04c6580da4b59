//! `cutpass` with one more primitive: `popcount(x)`, the number of bits that are set in `x`.

use std::process::ExitCode;

use cutpass::languages::primitives::{Effect, Primitive};

/// Each round clears the lowest bit that is set.
const BODY: &str = "
function @popcount(x) {
start:
  goto again(x, 0)
again(rest, count):
  if rest == 0 then done else more
more:
  below = sub rest, 1
  fewer = and rest, below
  next = add count, 1
  goto again(fewer, next)
done:
  return(count)
}";

pub fn popcount() -> cutpass::Result<Primitive> {
    let primitive = Primitive::new("popcount(x: i64): i64", Effect::Pure, |args, _| {
        Ok(i64::from(args[0].word()?.count_ones()).into())
    })?;
    Ok(primitive
        .with_instructions("x86-64", "popcntq(x, ->result)")
        .with_body(BODY))
}

fn main() -> cutpass::Result<ExitCode> {
    Ok(cutpass::main(cutpass::pipeline().provide(popcount()?)))
}
