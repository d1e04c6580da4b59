// The papers' notation, control operators and a printed result. Each strategy prints another text.
def twice(x, s) := x + x + s.hd + s.hd;
def ones := cocase { hd => 1, tl => ones() };
def main := Tup(twice(println_i64(7); -2, println_i64(8); ones()), ifz(callcc (\k => 5 * k 0), C(\k => k Nil), Nil));
