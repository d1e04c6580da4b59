// error: 2:24 comparison
def main(): i64 { if 1 { 0 } else { 1 } }
