//! Reads the code in a Markdown page.

pub const TUTORIAL: &str = include_str!("../../tutorial.md");

/// The fenced blocks in `language`, each with the file that the text before it names last.
pub fn blocks<'a>(page: &'a str, language: &str) -> Vec<(&'a str, &'a str)> {
    let parts: Vec<&str> = page.split("\n```").collect();
    let blocks = parts.chunks_exact(2).filter_map(|pair| {
        let (fence, body) = pair[1].split_once('\n')?;
        let file = pair[0].rsplit('`').nth(1).unwrap_or_default();
        (fence == language).then_some((file, body))
    });
    blocks.collect()
}
