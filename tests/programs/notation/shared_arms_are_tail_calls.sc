// args: 5000000
// stdout: 0
// max-mb: 32
// native-only
def down(p) := case p of { Tup(0, 0) => 0, Tup(a, b) => down(Tup(ifz(a, 0, a - 1), ifz(b, 0, b - 1))) };
def main(n) := down(Tup(n, n / 2));
