//! Where `-o` and `fmt` write, and what a file keeps.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, chown, symlink};

use crate::{CUTPASS, Folder, Job, Outcome, assert_fails, cutpass, files, native, stdout};

const UNTIDY: &str = "def   main():i64{      7     }\n\n\n\n";
const NOBODY: u32 = 65534;

/// Runs in `folder`, with the compiler as `$0`.
fn shell(folder: &Folder, script: &str) -> Outcome {
    let script = format!("cd \"$1\"; {script}");
    let job = Job::new("sh").args(["-ec", &script, CUTPASS, &folder.path("")]);
    job.run().unwrap()
}

/// Tries each kind of place with a command that reads `f.sc`, and whose result has `mark` once.
fn assert_writes_everywhere(command: &str, mark: &str) {
    let folder = Folder::new();
    folder.write("f.sc", UNTIDY);
    let run = |script: &str| {
        shell(
            &folder,
            &script.replace("WRITE", &format!("\"$0\" {command}")),
        )
    };
    let assert_holds = |name: &str, before: &str, after: &str| {
        let bytes = fs::read(folder.path(name)).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        let result = (text.strip_prefix(before)).and_then(|rest| rest.strip_suffix(after));
        let count = result.map(|result| result.matches(mark).count());
        assert_eq!(count, Some(1), "in {name}");
    };

    stdout(run("WRITE -o - > dash"));
    assert_holds("dash", "", "");
    assert!(!fs::exists(folder.path("-")).unwrap());

    symlink("/proc/self/fd/1", folder.path("link")).unwrap();
    stdout(run("echo old > log; { WRITE -o link; echo later; } >> log"));
    assert_holds("log", "old\n", "later\n");
    stdout(run("{ echo old; WRITE -o link; echo later; } > new-log"));
    assert_holds("new-log", "old\n", "later\n");
    stdout(run("echo old > third; WRITE -o /dev/fd/3 3>> third"));
    assert_holds("third", "old\n", "");
    let outcome = run("WRITE -o /dev/fd/3 3< third");
    assert_fails(&outcome, 1, &["descriptor 3 is not open for writing"]);

    stdout(run(
        "mkdir sub; ln -s target sub/dangling; WRITE -o sub/dangling",
    ));
    assert_holds("sub/target", "", "");
    let kind = |name| fs::symlink_metadata(folder.path(name)).unwrap().file_type();
    assert!(kind("sub/dangling").is_symlink());

    stdout(run("mkfifo pipe; cat pipe > piped & WRITE -o pipe; wait"));
    assert_holds("piped", "", "");
    assert!(kind("pipe").is_fifo());

    assert_fails(&run("WRITE -o /dev/full"), 1, &["/dev/full", "No space"]);
    assert_fails(&run("WRITE -o sub"), 1, &["it is a folder"]);
    assert_fails(&run("ln -s loop loop; WRITE -o loop"), 1, &["cannot write"]);
    assert_fails(&run("chmod 444 dash; WRITE -o dash"), 1, &["read-only"]);
    let outcome = run("ln f.sc same; WRITE -o same");
    assert_fails(&outcome, 2, &["would overwrite the input"]);
}

#[cfg(feature = "explore")]
#[test]
fn explore_writes_to_every_kind_of_place() {
    assert_writes_everywhere("explore f.sc", "</html>");
}

#[test]
fn reduce_writes_to_every_kind_of_place() {
    assert_writes_everywhere("reduce f.sc --test '! grep -q main {}'", "main");
}

#[test]
fn build_writes_to_every_kind_of_place() {
    native!();
    assert_writes_everywhere("build f.sc", "\x7fELF");
}

fn tidy() -> String {
    let folder = Folder::new();
    folder.write("f.sc", UNTIDY);
    stdout(shell(&folder, "\"$0\" fmt - < f.sc"))
}

#[test]
fn fmt_keeps_the_owner_and_the_mode() {
    let folder = Folder::new();
    let file = folder.write("f.sc", UNTIDY);
    // Only root can give a file away. For another user, the mode is what is tested.
    let _ = chown(&file, Some(NOBODY), Some(NOBODY));
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    let properties = || fs::metadata(&file).map(|file| (file.uid(), file.gid(), file.mode()));
    let before = properties().unwrap();
    stdout(cutpass(&["fmt", &file]));
    assert_eq!(properties().unwrap(), before);
    assert_eq!(fs::read_to_string(&file).unwrap(), tidy());
}

#[test]
fn fmt_keeps_hard_links_whether_the_file_shrinks_or_grows() {
    for text in [UNTIDY, "def main():i64{7}"] {
        let folder = Folder::new();
        let (file, link) = (folder.write("f.sc", text), folder.path("link.sc"));
        fs::hard_link(&file, &link).unwrap();
        stdout(cutpass(&["fmt", &file]));
        assert_eq!(fs::read_to_string(&link).unwrap(), tidy());
        assert_eq!(fs::metadata(&file).unwrap().nlink(), 2);
        assert_eq!(files(folder.path("")).len(), 2);
    }
}

#[test]
fn fmt_refuses_a_read_only_file_and_goes_on() {
    let folder = Folder::new();
    let [locked, open] = ["locked.sc", "open.sc"].map(|name| folder.write(name, UNTIDY));
    fs::set_permissions(&locked, Permissions::from_mode(0o444)).unwrap();
    let outcome = cutpass(&["fmt", &locked, &open]);
    assert_fails(&outcome, 1, &["locked.sc", "it is read-only"]);
    assert_eq!(fs::read_to_string(&locked).unwrap(), UNTIDY);
    assert_eq!(fs::read_to_string(&open).unwrap(), tidy());
}

#[test]
fn fmt_prints_what_came_through_a_pipe() {
    let folder = Folder::new();
    folder.write("f.sc", UNTIDY);
    let outcome = shell(&folder, "cat f.sc | \"$0\" fmt /dev/stdin");
    assert_eq!(stdout(outcome), tidy());
}
