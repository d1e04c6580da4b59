// Any result is printed, and codata is not run for that.
// args: 5
// stdout: Ωραιότατος(-5, <Stream>, <Fun>, <LPair>, <label>, AVeryLongConstructorName)
data Thing { Ωραιότατος(n: Int, s: Stream[Int], f: Int -> Int, p: LPair[Int, Int], k: cns Thing, t: Thing), AVeryLongConstructorName }
def main(n) := label k { Ωραιότατος(-n, exit 1, \x => x, cocase { fst => 1, snd => 2 }, k, AVeryLongConstructorName) };
