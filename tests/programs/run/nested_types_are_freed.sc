// Two types that hold each other, two million deep, are freed without a frame for each.
// args: 2000000
// stdout: 1
// max-mb: 100
// native-only
data Forest { None, Trees(first: Tree, rest: Forest) }
data Tree { Tree(children: Forest) }
def grow(n: i64, below: Forest): Forest { if n == 0 { below } else { grow(n - 1, Trees(Tree(below), None)) } }
def main(n: i64): i64 { println_i64(grow(n, None).case { None => 0, Trees(first, rest) => 1 }); 0 }
