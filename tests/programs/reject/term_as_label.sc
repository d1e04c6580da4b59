// error: 3:25 covariable cns
def leave(k: cns i64): i64 { goto k (0) }
def main(): i64 { leave(1) }
