// error: 3:19 answer call
def answer: i64 { 42 }
def main(): i64 { answer }
