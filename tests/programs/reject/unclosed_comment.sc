// error: 2:16 comment */
def main := 1; /* never
