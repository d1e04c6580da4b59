// dump format 1: Fun after choose-by-name
#by-name

def twice(x: _, s: _): _ := ((x + x) + s.hd) + s.hd;

def ones(): _ := new { hd => 1, tl => ones() };

def main(): _ :=
  Tup(twice(println_i64(7); -2, println_i64(8); ones()),
      ifz(callcc(λk. 5 * k(0)), 𝒞(λk. k(Nil)), Nil));
