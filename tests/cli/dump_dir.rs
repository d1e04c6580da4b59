//! A second run into one `--dump-dir`.

use std::fs;

use crate::{CUTPASS, Folder, Job, Outcome, SQUARES, assert_fails, cutpass, files, stdout};

fn dump(input: &str, level: &str, folder: &Folder) -> Outcome {
    let folder = folder.path("");
    cutpass(&["emit", "axcut", input, level, "--dump-dir", &folder])
}

fn names(folder: &Folder) -> Vec<String> {
    let files = files(folder.path(""));
    let names = files.iter().map(|file| file.file_name().unwrap());
    let names = names.map(|name| name.to_str().unwrap().to_string());
    names.filter(|name| name != ".dump-record").collect()
}

/// The folder after a first run, and the name of its first dump in Core.
fn used_folder() -> (Folder, String) {
    let folder = Folder::new();
    stdout(dump(SQUARES, "-O2", &folder));
    let name = (names(&folder).into_iter()).find(|name| name.ends_with(".core"));
    (folder, name.unwrap())
}

fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn a_second_run_leaves_only_its_own_dumps() {
    let ((used, _), fresh) = (used_folder(), Folder::new());
    stdout(dump(SQUARES, "-O0", &fresh));
    assert_ne!(names(&used), names(&fresh));
    assert_eq!(dump(SQUARES, "-O0", &used).stderr, "");
    assert_eq!(names(&used), names(&fresh));
    for name in names(&fresh) {
        assert_eq!(read(&used, &name), read(&fresh, &name));
    }
}

#[test]
fn an_edited_dump_is_neither_removed_nor_overwritten() {
    let (folder, name) = used_folder();
    let original = read(&folder, &name);
    let edited = original.replace("main", "mian");
    assert_ne!(edited, original);
    folder.write(&name, &edited);
    let (count, new) = (names(&folder).len(), name.replace(".core", ".new.core"));
    for _ in 0..2 {
        assert_fails(&dump(SQUARES, "-O2", &folder), 0, &[&name, "is kept", &new]);
        assert_eq!(read(&folder, &name), edited);
        assert_eq!(read(&folder, &new), original);
        assert_eq!(names(&folder).len(), count + 1);
    }
}

#[test]
fn files_that_no_run_wrote_stay() {
    let (folder, name) = used_folder();
    let (fresh, copy) = (Folder::new(), read(&folder, &name));
    stdout(dump(SQUARES, "-O0", &fresh));
    let mut expected = names(&fresh);
    for own in ["99-copy.core", "index.md", "notes"] {
        folder.write(own, &copy);
        expected.push(own.to_string());
    }
    stdout(dump(SQUARES, "-O0", &folder));
    assert_eq!(names(&folder), expected);
}

#[test]
fn the_input_stays_until_a_run_has_another() {
    for from in ["\"$1/./$2\"", "- < \"$1/$2\""] {
        let (folder, name) = used_folder();
        let original = read(&folder, &name);
        let script = format!("\"$0\" opt --dump-dir \"$1\" {from}");
        let job = Job::new("sh").args(["-c", &script, CUTPASS, &folder.path(""), &name]);
        stdout(job.run().unwrap());
        assert_eq!(names(&folder), [name.as_str()]);
        assert_eq!(read(&folder, &name), original);
        stdout(cutpass(&["opt", SQUARES, "--dump-dir", &folder.path("")]));
        assert_eq!(names(&folder), [""; 0]);
    }
}

#[test]
fn a_record_reaches_no_file_outside_its_folder() {
    let (outer, name) = used_folder();
    fs::create_dir(outer.path("inner")).unwrap();
    let record = read(&outer, ".dump-record").replace(&name, &format!("../{name}"));
    outer.write("inner/.dump-record", record);
    let inner = outer.path("inner");
    stdout(cutpass(&["opt", SQUARES, "--dump-dir", &inner]));
    assert!(names(&outer).contains(&name));
}

#[test]
fn another_file_with_the_name_of_the_record_stays() {
    let folder = Folder::new();
    folder.write(".dump-record", "mine\n");
    let outcome = dump(SQUARES, "-O0", &folder);
    assert_fails(&outcome, 1, &["is not a record of dumps"]);
    assert_eq!(read(&folder, ".dump-record"), "mine\n");
}
