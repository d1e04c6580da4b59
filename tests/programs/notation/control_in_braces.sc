// stdout: 3
// exit: 42
def main(): i64 { println_i64(1 + letcc k { 5 * k(2) }); 1 + C(\k => 42) }
