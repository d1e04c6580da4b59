//! `emit --format latex`.

use crate::*;

fn latex(language: &str, name: &str, program: &str) -> String {
    stdout(cutpass(&[
        "emit",
        language,
        &Folder::new().write(name, program),
        "--format",
        "latex",
        "-O0",
    ]))
}

#[test]
fn a_program_has_the_lines_and_signs_of_its_dump() {
    assert_eq!(
        latex("core", "f.core", "def f_1(α2: cns i64) := ⟨7 | μ̃x.done x⟩"),
        r"\begin{flushleft}
\hangindent2em\hspace*{0em}$\mathbf{def}$ $\mathrm{f\_1}(\mathit{{\alpha}}_{2}{:}$ $\mathbf{cns}$ $\mathsf{i64})$ ${\mathrel{:=}}$\par
\hangindent3em\hspace*{1em}${\langle}7$ ${\mid}$ ${\tilde{\mu}}\mathit{x}.\mathbf{done}$ $\mathit{x}{\rangle}$\par
\end{flushleft}
"
    );
}

#[test]
fn text_from_the_input_is_never_a_command() {
    let tag = latex("core", "f.core", r"data T { `</script>\\input{x}%$`() }");
    assert!(tag.contains(r"{\char60}{\char47}script{\char62}{\char92}{\char92}input{\char123}x{\char125}{\char37}{\char36}"), "{tag}");
    let comment = latex(
        "asm",
        "f.sc",
        "def main(n): i64 { n / 3 } // </script> \\input{x}",
    );
    assert!(
        comment.contains(r"script{\char62}\ {\char92}input{\char123}x"),
        "{comment}"
    );
}

#[test]
fn every_greek_letter_is_spelled_in_ascii() {
    let letters = String::from_iter(('Α'..='Ρ').chain('Σ'..='Ω').chain('α'..='ω'));
    let program = format!("def main(x{letters}, 𝑥₁, ϑ) := x{letters} / 𝑥₁ / ϑ");
    for language in ["fun", "asm"] {
        let text = latex(language, "f.sc", &program);
        assert!(text.is_ascii() && text.contains(r"\varsigma"), "{text}");
    }
}
