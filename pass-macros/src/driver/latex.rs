//! A program for a paper or a slide: the lines of its dump, as LaTeX that needs no package.

use unicode_normalization::UnicodeNormalization;

use crate::lexicon::GREEK;
use crate::print::marks::{Marked, Style};

#[rustfmt::skip]
const SIGNS: [(&str, &str); 36] = [
    ("μ̃", r"\tilde{\mu}"), ("=>", r"\Rightarrow"), ("->", r"\rightarrow"), ("<=", r"\le"), (">=", r"\ge"),
    ("!=", r"\ne"), (":=", r"\mathrel{:=}"), ("⟨", r"\langle"), ("⟩", r"\rangle"), ("|", r"\mid"),
    ("∣", r"\mid"), ("⇒", r"\Rightarrow"), ("→", r"\rightarrow"), ("←", r"\leftarrow"), ("↦", r"\mapsto"),
    ("≔", r"\mathrel{:=}"), ("≤", r"\le"), ("≥", r"\ge"), ("≠", r"\ne"), ("×", r"\times"),
    ("▷", r"\triangleright"), ("∀", r"\forall"), ("∃", r"\exists"), ("★", r"\star"), ("…", r"\ldots"),
    ("𝒞", r"\mathcal{C}"), ("{", r"\{"), ("}", r"\}"), ("\\", r"\backslash"), ("~", r"\sim"),
    ("ο", "o"), ("^", r"\wedge"), (":", ":"), ("‖", r"\|"), ("·", r"\cdot"), ("ς", r"\varsigma"),
];

pub fn of_program(program: &Marked) -> String {
    let mut words = program.words().into_iter().peekable();
    let mut end = 0;
    lines(&program.text, |line, line_end| {
        end = end.max(line_end - line.trim_start().len());
        let mut math = String::new();
        while let Some(word) = words.next_if(|word| word.bytes.start < line_end) {
            // The notation's own spaces stand in for TeX's, and a long line can break at them.
            let space = if word.bytes.start > end { "$ $" } else { "" };
            math += &format!(
                "{space}{}",
                styled(&program.text[word.bytes.clone()], word.style)
            );
            end = word.bytes.end;
        }
        format!("${math}$")
    })
}

/// For a language without a spec, such as assembly.
pub fn of_text(text: &str) -> String {
    lines(text, |line, _| typewriter(line.trim_start()))
}

/// `body` also gets the offset of the line's end.
fn lines(text: &str, mut body: impl FnMut(&str, usize) -> String) -> String {
    let (mut latex, mut start) = (String::from("\\begin{flushleft}\n"), 0);
    for line in text.trim_end().split('\n') {
        let indent = line.len() - line.trim_start().len();
        latex += &match line.trim() {
            "" => "\\smallskip\n".to_string(),
            _ => format!(
                "\\hangindent{}em\\hspace*{{{}em}}{}\\par\n",
                indent as f32 / 2.0 + 2.0,
                indent as f32 / 2.0,
                body(line, start + line.len())
            ),
        };
        start += line.len() + 1;
    }
    latex + "\\end{flushleft}\n"
}

fn styled(text: &str, style: Style) -> String {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    match style {
        Style::Sign | Style::Number => math(text),
        Style::Keyword if !text.is_ascii() => math(text),
        Style::Keyword => format!(r"\mathbf{{{}}}", math(text)),
        Style::Symbol => format!(r"\mathsf{{{}}}", math(text)),
        Style::Label => format!(r"\mathrm{{{}}}", math(text)),
        Style::Name if stem.len() < text.len() => {
            format!(r"\mathit{{{}}}_{{{}}}", math(stem), &text[stem.len()..])
        }
        Style::Name => format!(r"\mathit{{{}}}", math(text)),
        _ => format!(r"\mbox{{{}}}", typewriter(text)),
    }
}

fn math(mut text: &str) -> String {
    let mut latex = String::new();
    while let Some(first) = text.chars().next() {
        let sign = SIGNS.iter().find(|sign| text.starts_with(sign.0));
        latex += &match (sign, GREEK.iter().find(|letter| letter.0 == first)) {
            (Some((_, command)), _) => format!("{{{command}}}"),
            (_, Some((_, name))) => format!("{{\\{name}}}"),
            _ if "#$%&_".contains(first) => format!("\\{first}"),
            // Braces keep TeX from putting spaces around an operator.
            _ if "+-*<>=,;".contains(first) => format!("{{{first}}}"),
            _ if first.is_ascii() => first.to_string(),
            _ if let Some(latin) = latin_twin(first) => format!(r"\mathrm{{{latin}}}"),
            _ if let plain = String::from_iter(first.nfkc())
                && !plain.contains(first) =>
            {
                math(&plain)
            }
            _ => format!(r"\mbox{{{first}}}"),
        };
        text = &text[sign.map_or(first.len_utf8(), |sign| sign.0.len())..];
    }
    latex
}

/// TeX has no command for a Greek capital that looks like a Latin one.
fn latin_twin(greek: char) -> Option<char> {
    let mut twins = "ΑΒΕΖΗΙΚΜΝΟΡΤΧ".chars().zip("ABEZHIKMNOPTX".chars());
    twins.find(|twin| twin.0 == greek).map(|twin| twin.1)
}

fn typewriter(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if c.is_whitespace() || c.is_control() => r"\ ".to_string(),
        // By its code, no character is special or part of a ligature.
        _ if c.is_ascii() => format!(r"{{\char{}}}", u32::from(c)),
        _ => format!("${}$", math(&c.to_string())),
    });
    format!(r"\texttt{{{}}}", escaped.collect::<String>())
}
