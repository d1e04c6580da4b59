// error: 2:12 declaration type
data T { K(x) }
