// error: 2:33 covariable goto
def main(): i64 { label k { 1 + k } }
