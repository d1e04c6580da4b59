def f(n) := ifz(n, 0, -f(n - 1));
