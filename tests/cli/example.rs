use crate::*;

#[test]
fn a_variant_of_core_runs_natively_with_dumps() {
    native!();
    let folder = Folder::new();
    let dumps = folder.path("dumps");
    let job = Job::new(example("core_variant")).args([
        "run",
        SQUARES,
        "--verify-each",
        "--dump-dir",
        &dumps,
        "--",
        "10",
    ]);
    assert_eq!(stdout(job.run().unwrap()), "385\n");

    let dump = |name| std::fs::read_to_string(format!("{dumps}/{name}")).unwrap();
    assert!(dump("12-find-squares.coresq").contains("square(n; α1)"));
    assert!(dump("13-lower-squares.core").contains("⟨n | μ̃base.*(base, base; α1)⟩"));
}

#[test]
fn the_manual_tracks_down_a_wrong_pass() {
    let (compiler, folder) = (example("wrong_pass"), Folder::new());
    let examples = compiler.parent().unwrap();
    let manual = std::fs::read_to_string("docs/debugging.md").unwrap();
    let transcripts: Vec<&str> = manual.split("```console\n$ ").skip(1).collect();
    assert_eq!(transcripts.len(), 2);
    for transcript in transcripts {
        let (command, shown) = transcript
            .split("```")
            .next()
            .unwrap()
            .split_once('\n')
            .unwrap();
        let script = format!("PATH={}:$PATH; {command}", examples.display());
        let shell = Job::new("sh")
            .args(["-c", &script])
            .env("TMPDIR", folder.path(""));
        let Outcome { stdout, stderr, .. } = shell.run().unwrap();
        assert!(
            stdout == shown || stderr.starts_with(shown),
            "{stdout}{stderr}"
        );
    }
}

#[test]
fn a_rewrite_rule_shortens_a_chain_of_destructors() {
    let run = |args: &[&str]| stdout(Job::new(example("rewrite_rule")).args(args).run().unwrap());
    let core = run(&["emit", "core", "examples/reference.sc"]);
    assert!(
        core.contains("set(5, get(") && !core.contains("set(3") && !core.contains("set(4"),
        "{core}"
    );
    assert!(run(&["blame", "examples/reference.sc"]).starts_with("no pass is to blame"));
}

fn example(name: &str) -> PathBuf {
    let build = Job::new(env!("CARGO")).args(["build", "--quiet", "--example", name]);
    let build = build
        .memory_mb(16384)
        .time_limit(std::time::Duration::from_secs(600));
    stdout(build.run().unwrap());
    Path::new(CUTPASS).with_file_name("examples").join(name)
}

#[test]
fn the_examples_of_the_language_reference_print_their_last_comment() {
    let page = std::fs::read_to_string("docs/fun.md").unwrap();
    let blocks = page
        .split("```fun\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let mut count = 0;
    for block in blocks {
        let outcome = cutpass(&["run", &Folder::new().write("example.sc", block)]);
        assert_eq!(outcome.stderr, "");
        assert_eq!(stdout(outcome), block.rsplit("// ").next().unwrap());
        count += 1;
    }
    assert!(count > 5);
}
