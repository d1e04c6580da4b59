//! Compiled programs keep their promises whatever state and limits they are started with.

use std::io::Read;
use std::process::{Command, Stdio};

use cutpass_testkit::{Executable, MB, build_for};

use crate::*;

/// Takes 16 bytes of stack for each level, and no heap.
const DEEP: &str = "def depth(n: i64): i64 { if n == 0 { 0 } else { n - depth(n - 1) } }
    def main(n: i64): i64 { println_i64(1); println_i64(depth(n)); 0 }";

fn compile(target: Target, name: &str, text: &str) -> Executable {
    build_for(target, CUTPASS, Folder::new().write(name, text).as_ref(), 0).unwrap()
}

#[test]
fn memory_grows_though_faults_were_blocked_at_the_start() {
    for target in targets() {
        let program = compile(target, "deep.sc", DEEP);
        let job = Job::new("env").arg("--block-signal=SEGV");
        let job = job.args(program.command()).arg("10000000");
        assert_eq!(stdout(job.run().unwrap()), "1\n5000000\n", "{target}");
    }
}

#[test]
fn a_higher_limit_on_data_never_makes_a_program_fail() {
    native!();
    let program = compile(Target::standard(), "deep.sc", DEEP);
    let run = |kib: usize| {
        // The limit on data is the only one, as it is for most users who set it.
        let script = format!("ulimit -S -v hard; ulimit -d {kib}; exec \"$@\" 1000000");
        let job = Job::new("bash").args(["-c", &script, "bash"]);
        job.args(program.command()).run().unwrap()
    };
    assert_fails(&run(8000), 70, &["out of memory"]);
    for kib in (30_000..150_000).step_by(2000) {
        assert_eq!(run(kib).stdout, "1\n500000\n", "at {kib}");
    }
}

/// A test cannot make a control group. A program's own labels take the place of the runtime's,
/// so this one reads its limits from `files`.
fn in_group(target: Target, list: &str, files: &[(&str, &str)]) -> (Folder, Executable) {
    let folder = Folder::new();
    for (path, limit) in files {
        let path = folder.path(path);
        std::fs::create_dir_all(Path::new(&path).parent().unwrap()).unwrap();
        std::fs::write(path, format!("{limit}\n")).unwrap();
    }
    let (list, root) = (folder.write("list", list), folder.path("root"));
    let dump = stdout(cutpass(&[
        "emit",
        "machine",
        "-O0",
        &folder.write("deep.sc", DEEP),
    ]));
    let paths = format!("\ntext @_limits_list = {list:?}\ntext @_limits_root = {root:?}\n");
    let program = compile(target, "deep.machine", &dump.replacen('\n', &paths, 1));
    (folder, program)
}

#[test]
fn the_limit_of_a_control_group_is_an_error_after_earlier_output() {
    const LIMIT: &str = "67108864";
    const NONE: &str = "9223372036854771712";
    let in_container = [("root/memory.max", LIMIT), ("root/memory.swap.max", "0")];
    let in_parent = [
        ("root/a/b/memory.max", "max"),
        ("root/a/memory.max", LIMIT),
        ("root/a/b/memory.swap.max", "0"),
    ];
    let version_1 = [
        ("root/memory/memory.limit_in_bytes", NONE),
        ("root/memory/a/memory.limit_in_bytes", LIMIT),
        ("root/memory/a/memory.memsw.limit_in_bytes", LIMIT),
    ];
    for target in targets() {
        for (list, files) in [
            ("0::/\n", &in_container[..]),
            ("0::/a/b\n", &in_parent),
            ("5:cpu:/c\n4:memory:/a\n0::/\n", &version_1),
        ] {
            let (_folder, program) = in_group(target, list, files);
            let run = |depth| program.job().arg(depth).run().unwrap();
            assert_eq!(stdout(run("2000000")), "1\n1000000\n", "{target} {list}");
            let outcome = run("20000000");
            assert_fails(&outcome, 70, &["out of memory"]);
            assert_eq!(outcome.stdout, "1\n");
            assert!(!target.is_host() || outcome.peak_bytes < 64 * MB);
        }
    }
}

#[test]
fn the_limit_of_another_group_does_not_count() {
    native!();
    let files = [
        ("root/other/memory.max", "1048576"),
        ("root/a/memory.max", "max"),
    ];
    let (_folder, program) = in_group(Target::standard(), "0::/a\n", &files);
    let outcome = program.job().arg("20000000").run().unwrap();
    assert_eq!(stdout(outcome), "1\n10000000\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_sleeps_until_its_output_has_room() {
    use std::os::{fd::OwnedFd, unix::net::UnixStream};

    let source = "def from(n: i64): i64 { if n == 0 { 0 } else { println_i64(1); from(n - 1) } }
        def main(): i64 { from(1000000) }";
    for target in targets() {
        let program = compile(target, "ones.sc", source);
        let (mut reader, writer) = UnixStream::pair().unwrap();
        writer.set_nonblocking(true).unwrap();
        let mut child = Command::new("sh")
            .args(["-c", "ulimit -t 10; ulimit -v 4194304; exec \"$@\"", "sh"])
            .args(program.command())
            .stdin(Stdio::null())
            .stdout(OwnedFd::from(writer))
            .spawn()
            .unwrap();
        let mut output = vec![0];
        reader.read_exact(&mut output).unwrap();
        // One that spins instead is ended by its limit on processor time.
        let state = || std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        while !state().contains(") S ") {
            assert!(!state().contains(") Z "), "on {target} it never slept");
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        reader.read_to_end(&mut output).unwrap();
        assert!(child.wait().unwrap().success());
        assert!(output == "1\n".repeat(1_000_000).as_bytes());
    }
}
