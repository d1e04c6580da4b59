// A program's own names win, and the other built-in types stay.
// stdout: Tup(Node(Nil, Nil), Tup(Two(1, 2), 4))
data Tree { Nil, Node(l: Tree, r: Tree) }
data Pair { Two(a: Int, b: Int) }
codata Fun[T] { call: T }
data A { Unused }
def main := Tup(Node(Nil, Nil), Tup(Two(1, 2), (\f => f.call) cocase { call => 4 }));
