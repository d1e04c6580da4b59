//! Decides each line break, from left to right, and writes tokens and comments.

use crate::fun::gaps::{Break, Gap};
use crate::fun::lexer::{Kind, Tokens};

const WIDTH: usize = 100;
const STEP: usize = 2;
/// What fits on no line still starts on a new one, if this one has less room.
const LEAST_ROOM: usize = 30;
/// Without a bound, the text of a deep term would grow with the square of its depth.
const MOST_INDENT: usize = 60;

struct Comment<'a> {
    text: &'a str,
    /// How many line ends come between it and what is before it.
    lines_before: usize,
}

impl Comment<'_> {
    fn ends_line(&self) -> bool {
        self.lines_before > 0 || self.text.starts_with("//") || self.text.contains('\n')
    }
}

/// Where a token was written.
#[derive(Clone, Copy)]
struct Position {
    indent: usize,
    column: usize,
}

struct Writer<'a> {
    tokens: &'a Tokens<'a>,
    flat: &'a [Gap],
    breaks: &'a [Option<Gap>],
    /// The column at which each token would start if all were on one line. A gap that must be a
    /// break counts for more than a line can hold.
    starts: Vec<usize>,
    /// For each token, the first from there on that may start a line.
    next_break: Vec<usize>,
    positions: Vec<Position>,
    text: String,
    at: Position,
}

/// `flat` has each gap as it is within a line, and `breaks` those that may be more.
pub fn write<'a>(tokens: &'a Tokens<'a>, flat: &'a [Gap], breaks: &'a [Option<Gap>]) -> String {
    let mut writer = Writer {
        tokens,
        flat,
        breaks,
        starts: vec![0],
        next_break: (0..tokens.count()).collect(),
        positions: Vec::new(),
        text: String::new(),
        at: Position {
            indent: 0,
            column: 0,
        },
    };
    writer.measure();
    (0..tokens.count()).for_each(|index| writer.token(index));
    let text = writer.text.trim_end();
    if text.is_empty() {
        String::new()
    } else {
        format!("{text}\n")
    }
}

impl<'a> Writer<'a> {
    fn spelling(&self, index: usize) -> &'a str {
        let token = self.tokens.get(index);
        if token.kind == Kind::ColonCns {
            ": cns"
        } else {
            &self.tokens.source[token.start..token.end]
        }
    }

    /// The comments before a token, and how many line ends follow the last of them.
    fn comments(&self, index: usize) -> (Vec<Comment<'a>>, usize) {
        let Tokens {
            source, comments, ..
        } = self.tokens;
        let mut end = index
            .checked_sub(1)
            .map(|previous| self.tokens.get(previous).end);
        let lines = |end: Option<usize>, start: usize| {
            end.map_or(1, |end| source[end..start.max(end)].matches('\n').count())
        };
        let own = comments[comments.partition_point(|comment| comment.0 < index)..].iter();
        let own = own
            .take_while(|comment| comment.0 == index)
            .map(|(_, bytes)| Comment {
                lines_before: lines(end.replace(bytes.end), bytes.start),
                text: source[bytes.clone()].trim_end(),
            });
        (own.collect(), lines(end, self.tokens.get(index).start))
    }

    fn measure(&mut self) {
        for index in 1..self.tokens.count() {
            let (comments, _) = self.comments(index);
            let is_forced = comments.iter().any(Comment::ends_line)
                || matches!(self.rule(index), Some((_, Break::Always)));
            let inline: usize = comments.iter().map(|comment| width(comment.text) + 1).sum();
            let gap = if is_forced {
                2 * WIDTH
            } else {
                inline + usize::from(self.flat[index] == Gap::Space)
            };
            self.starts
                .push(self.starts[index - 1] + width(self.spelling(index - 1)) + gap);
        }
        for index in (0..self.tokens.count() - 1).rev() {
            if self.breaks[index].is_none()
                && !self.comments(index).0.iter().any(Comment::ends_line)
            {
                self.next_break[index] = self.next_break[index + 1];
            }
        }
    }

    /// The anchor of a possible break, and when it is taken.
    fn rule(&self, index: usize) -> Option<(usize, Break)> {
        match self.breaks[index]? {
            Gap::Line { anchor, when, .. } | Gap::Sequel(anchor, when) => Some((anchor, when)),
            _ => Some((index, Break::Always)),
        }
    }

    /// Whether the tokens from `first` up to `end`, and those that cling to them, fit from `column` on.
    fn fits(&self, column: usize, first: usize, end: usize) -> bool {
        let last = self.next_break[end] - 1;
        column + self.starts[last] - self.starts[first] + width(self.spelling(last)) <= WIDTH
    }

    fn breaks_before(&self, index: usize, indent: usize) -> bool {
        match self.rule(index) {
            None => false,
            Some((_, Break::Always)) => true,
            Some((anchor, Break::Unless(end))) => {
                !self.fits(self.positions[anchor].column, anchor, end)
            }
            Some((_, Break::Fill(end))) => {
                let here = self.at.column + usize::from(self.flat[index] == Gap::Space);
                !self.fits(here, index, end)
                    && (self.fits(indent, index, end)
                        || here > WIDTH - LEAST_ROOM
                        || !self.fits(here, index, index + 1))
            }
        }
    }

    /// The indentation of this token if it starts a line.
    fn indent(&self, index: usize) -> usize {
        let (line, is_indented) = match self.breaks[index] {
            Some(Gap::Line {
                anchor,
                is_indented,
                ..
            }) => (self.positions[anchor], is_indented),
            Some(Gap::Sequel(anchor, _)) => (
                self.positions[anchor],
                self.positions[anchor].column > self.positions[anchor].indent,
            ),
            Some(_) => return 0,
            None => (
                self.at,
                !matches!(self.spelling(index), ")" | "]" | "}" | "else"),
            ),
        };
        (line.indent + if is_indented { STEP } else { 0 }).min(MOST_INDENT)
    }

    fn token(&mut self, index: usize) {
        let ((comments, lines_before), indent) = (self.comments(index), self.indent(index));
        let is_forced = comments.iter().any(Comment::ends_line);
        let closes = self.spelling(index) == "}";
        let opens = |text: &str| text.ends_with('{');
        for comment in &comments {
            if comment.lines_before > 0 {
                self.new_line(
                    indent + if closes { STEP } else { 0 },
                    comment.lines_before > 1 && !opens(&self.text),
                );
            } else {
                self.put(" ");
            }
            self.put(comment.text);
        }
        if is_forced || self.breaks_before(index, indent) {
            let may_be_blank = is_forced || matches!(self.rule(index), Some((_, Break::Always)));
            self.new_line(
                indent,
                may_be_blank && lines_before > 1 && !closes && !opens(&self.text),
            );
        } else if self.flat[index] == Gap::Space {
            self.put(" ");
        }
        self.positions.push(self.at);
        self.put(self.spelling(index));
    }

    fn new_line(&mut self, indent: usize, is_after_blank: bool) {
        if !self.text.is_empty() {
            self.text += if is_after_blank { "\n\n" } else { "\n" };
        }
        self.at = Position { indent, column: 0 };
        self.put(&" ".repeat(indent));
    }

    fn put(&mut self, text: &str) {
        self.text += text;
        self.at.column += width(text);
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}
