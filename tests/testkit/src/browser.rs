//! Runs the checks of `tests/browser/browse.js` on a page, in headless Chromium.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::skip;
use crate::target::on_path;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../browser");

/// If a tool is missing it checks nothing, and [skips](skip) the test.
pub fn browse(page: impl AsRef<Path>, checks: &[&str]) -> Result<()> {
    let browser = ["chromium", "chromium-browser", "google-chrome"]
        .into_iter()
        .find_map(on_path);
    let has_driver = Path::new(FOLDER)
        .join("node_modules/playwright-core")
        .is_dir();
    let (Some(browser), Some(node), true) = (browser, on_path("node"), has_driver) else {
        return skip("it needs Chromium, Node.js, and `npm ci --prefix tests/browser`");
    };
    // Not a `Job`: a browser reserves far more address space than its cap allows.
    let mut command = Command::new(node);
    let output = command
        .arg(Path::new(FOLDER).join("browse.js"))
        .arg(browser)
        .arg(page.as_ref())
        .args(checks)
        .output()?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(())
}
