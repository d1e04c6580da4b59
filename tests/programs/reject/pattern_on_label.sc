// error: 3:29 covariable
data T { K(k: cns Int) }
def f(t) := case t of { K(  0) => 1 };
