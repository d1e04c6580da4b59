// The papers' own spellings, with no semicolons after definitions.
// stdout: Tup(0, Tup(-6, Cons(8, Nil)))
def mult(l) ≔ label α {mult′(l; α)}
def mult′(l; α) ≔ case l of {Nil ⇒ ⌜1⌝; Cons(x, xs) ⇒ ifz(x, goto(0; α), x × mult′(xs; α))}
def twice(𝑓 : Int → Int) : Int → Int ≔ λ𝑥.𝑓 (f x)
def ﬁrst(l : List(Int)) ≔ case l of { Cons(x₁, _) ⇒ Cons(x1, Nil), _ ⇒ Nil }
def main ≔ Tup(mult(Cons(2, Cons(0, Nil))), Tup(−mult(Cons(2, Cons(3, Nil))), first(Cons(twice(λn.n × 2) 2, Nil))))
