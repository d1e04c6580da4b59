//! The syntax of a regular expression. Each error goes on from "this regular expression".

pub enum Regular {
    Class(Class),
    Sequence(Vec<Regular>),
    Either(Box<Regular>, Box<Regular>),
    /// At least and at most so many times.
    Repeat(Box<Regular>, usize, Option<usize>),
}

/// Ranges of characters, with both ends.
pub type Class = Vec<(char, char)>;

type Parsed<T> = Result<T, String>;

pub fn parse(text: &str) -> Parsed<Regular> {
    let mut reader = Reader(text);
    let regular = reader.alternatives()?;
    match reader.0 {
        "" => Ok(regular),
        _ => Err(r"has a `)` that closes nothing; for the sign itself, write `\)`".to_string()),
    }
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.0
            .strip_prefix(prefix)
            .map(|rest| self.0 = rest)
            .is_some()
    }

    /// `lacking` is what an expression that ends here lacks.
    fn next(&mut self, lacking: &str) -> Parsed<char> {
        let c = self.0.chars().next().ok_or(format!("lacks {lacking}"))?;
        self.0 = &self.0[c.len_utf8()..];
        Ok(c)
    }

    fn alternatives(&mut self) -> Parsed<Regular> {
        let mut items = Vec::new();
        while !self.0.is_empty() && !self.0.starts_with(['|', ')']) {
            items.push(self.repeated()?);
        }
        if items.is_empty() {
            return Err(
                "has an empty part; for one that can be left out, write `(…)?`".to_string(),
            );
        }
        let first = Regular::Sequence(items);
        Ok(match self.eat("|") {
            true => Regular::Either(Box::new(first), Box::new(self.alternatives()?)),
            false => first,
        })
    }

    fn repeated(&mut self) -> Parsed<Regular> {
        let item = self.item()?;
        let (least, most) = match () {
            () if self.eat("*") => (0, None),
            () if self.eat("+") => (1, None),
            () if self.eat("?") => (0, Some(1)),
            () if self.eat("{") => self
                .counts()
                .ok_or("has a wrong count; write `{2}`, `{2,}` or `{2,4}`")?,
            () => return Ok(item),
        };
        Ok(Regular::Repeat(Box::new(item), least, most))
    }

    fn counts(&mut self) -> Option<(usize, Option<usize>)> {
        let (counts, rest) = self.0.split_once('}')?;
        self.0 = rest;
        let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
        let least: usize = least.parse().ok()?;
        match most {
            "" => Some((least, None)),
            _ => Some((
                least,
                Some(most.parse().ok().filter(|&most| most >= least.max(1))?),
            )),
        }
    }

    fn item(&mut self) -> Parsed<Regular> {
        Ok(Regular::Class(match self.next("a character")? {
            '(' => {
                self.eat("?:");
                let inner = self.alternatives()?;
                return self.next("a `)`").map(|_| inner);
            }
            '[' if self.eat("^") => complement(self.class()?),
            '[' => self.class()?,
            '.' => complement(vec![('\n', '\n')]),
            '\\' => self.escape()?,
            c @ ('*' | '+' | '?' | '{' | '^' | '$') => {
                return Err(format!(
                    r"has a `{c}` that means nothing there; for the sign itself, write `\{c}`"
                ));
            }
            c => vec![(c, c)],
        }))
    }

    fn class(&mut self) -> Parsed<Class> {
        let mut class = Vec::new();
        while class.is_empty() || !self.eat("]") {
            let member = self.member()?;
            if self.0.starts_with("-]") || !self.eat("-") {
                class.extend(member);
                continue;
            }
            match (member.as_slice(), self.member()?.as_slice()) {
                (&[(low, same)], &[(high, also)]) if low == same && high == also && low <= high => {
                    class.push((low, high))
                }
                _ => {
                    return Err(
                        r"has a wrong range; write `a-z`, or `\-` for the sign itself".to_string(),
                    );
                }
            }
        }
        Ok(class)
    }

    fn member(&mut self) -> Parsed<Class> {
        match self.next("a `]`")? {
            '\\' => self.escape(),
            '[' => Err(r"has a `[` within a class; for the sign itself, write `\[`".to_string()),
            c => Ok(vec![(c, c)]),
        }
    }

    fn escape(&mut self) -> Parsed<Class> {
        let letter = self.next(r"a character after its last `\`")?;
        let class = match letter {
            'd' | 'D' => vec![('0', '9')],
            'w' | 'W' => vec![('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
            's' | 'S' => vec![('\t', '\r'), (' ', ' ')],
            'n' => vec![('\n', '\n')],
            'r' => vec![('\r', '\r')],
            't' => vec![('\t', '\t')],
            c if c.is_alphanumeric() => {
                return Err(format!(
                    r"has the unknown escape `\{c}`; there are `\d \w \s \D \W \S \n \r \t`"
                ));
            }
            c => vec![(c, c)],
        };
        Ok(if letter.is_ascii_uppercase() {
            complement(class)
        } else {
            class
        })
    }
}

fn complement(mut class: Class) -> Class {
    class.sort_unstable();
    // Ranges of `char` step over the codes that are no characters.
    let (mut gaps, mut next) = (Vec::new(), Some('\0'));
    for (low, high) in class {
        let Some(start) = next else { break };
        gaps.extend((start..low).next_back().map(|end| (start, end)));
        if high >= start {
            next = (high..=char::MAX).nth(1);
        }
    }
    gaps.extend(next.map(|start| (start, char::MAX)));
    gaps
}
