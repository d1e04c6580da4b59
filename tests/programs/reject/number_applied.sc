// error: 2:13 -> function applied
def main := 1 2;
