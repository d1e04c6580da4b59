use crate::*;

#[test]
fn a_variant_of_core_runs_natively_with_dumps() {
    native!();
    let folder = Folder::new();
    let dumps = folder.path("dumps");
    let example = ["run", "--quiet", "--example", "core_variant", "--"];
    let job = Job::new(env!("CARGO")).args(example).args([
        "run",
        SQUARES,
        "--verify-each",
        "--dump-dir",
        &dumps,
        "--",
        "10",
    ]);
    let job = job
        .memory_mb(16384)
        .time_limit(std::time::Duration::from_secs(600));
    assert_eq!(stdout(job.run().unwrap()), "385\n");

    let dump = |name| std::fs::read_to_string(format!("{dumps}/{name}")).unwrap();
    assert!(dump("04-find-squares.coresq").contains("square(n; α1)"));
    assert!(dump("05-lower-squares.core").contains("⟨n | μ̃base.*(base, base; α1)⟩"));
}
