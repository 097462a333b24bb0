//! `--resume` after a run was killed, and on outputs that are not its own.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::time::Duration;

use crate::support::{Folder, LARGE, MONTES};

/// Lines for `-i`, with a failure near the start.
fn lines(range: std::ops::Range<u32>) -> String {
    range.map(|k| format!("f{k}: x^3 + {k}\n")).collect()
}

/// Starts a run on `input`, which is left open, and sends it `signal` once `out` has `length` bytes.
fn interrupt(folder: &Folder, words: &[&str], input: &str, length: usize, signal: &str) {
    // A shell may have told its children to ignore Ctrl-C.
    let mut child =
        folder.command("env", &[&["--default-signal=INT", MONTES], words].concat()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all(input.as_bytes()).unwrap();
    let written = |name| std::fs::metadata(folder.path(name)).map_or(0, |file| file.len() as usize);
    while (written("out") < length || written("out.resume") == 0) && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    folder.shell(&format!("kill -{signal} {}", child.id())).expect(0);
    assert!(child.wait().unwrap().signal().is_some());
}

#[test]
fn an_interrupted_run_ends_with_the_same_bytes() {
    for (format, signal) in
        [("json", "KILL"), ("csv", "INT"), ("latex", "KILL"), ("gp", "INT"), ("text", "KILL")]
    {
        let folder = Folder::new();
        let words = ["disc", "-i", "-", "--format", format, "-o", "out", "--resume"];
        let unbroken = folder.run(MONTES, &words[..5], lines(1..3000));
        interrupt(&folder, &words[..7], &lines(1..1000), unbroken.out.len() / 4, signal);
        interrupt(&folder, &words, &lines(1..2000), unbroken.out.len() / 2, signal);
        // The second round finds the run finished.
        for _ in 0..2 {
            let resumed = folder.run(MONTES, &[&words[..], &["-j", "3"]].concat(), lines(1..3000));
            assert_eq!(resumed.err.lines().last(), unbroken.err.lines().last());
            resumed.expect(1);
            assert!(folder.read("out") == unbroken.out, "{format}");
        }
    }
}

#[test]
fn finished_records_are_not_computed_again() {
    let folder = Folder::new();
    let words = ["disc", "-i", "-", "-o", "out", "--resume"];
    interrupt(&folder, &words, "x^2 - 1\n", 1, "KILL");
    let resumed = folder.run(MONTES, &words, "x^2 - 1\nx^2 + 1\n");
    assert_eq!((resumed.status, &*resumed.err), (1, "montes: 1 complete, 1 failed\n"));
}

#[test]
fn a_family_and_a_long_answer_resume_from_any_byte() {
    let folder = Folder::new();
    folder.write("in", format!("x^2 + 1\n{LARGE}\nx^2 + 2\n"));
    for words in
        [&["disc", "x^3 + a", "--for", "a=1..2000", "--format", "gp"][..], &["basis", "-p", "2", "-i", "in"]]
    {
        let unbroken = folder.montes(words).expect(0);
        let resume = || folder.montes(&[words, &["-o", "out", "--resume"]].concat()).expect(0);
        // First with no checkpoint, then with one that is ahead of the output.
        std::fs::remove_file(folder.path("out.resume")).ok();
        for length in [unbroken.len() / 2, 5, unbroken.len() - 1, 0] {
            folder.write("out", &unbroken.as_bytes()[..length]);
            resume();
            assert!(folder.read("out") == unbroken, "{words:?} from {length}");
        }
    }
}

#[test]
fn a_killed_family_resumes() {
    let folder = Folder::new();
    let run = "montes disc 'x^2 + a' --for a=1..100000 --format csv";
    // The limit on the size of files ends the run with a signal, in the middle of a row.
    assert_ne!(folder.shell(&format!("ulimit -c 0 -f 1000; {run} -o out; exit $?")).status, 0);
    assert_eq!(folder.read("out").len(), 1000 * 1024);
    folder.shell(&format!("{run} -o out --resume && {run} | cmp - out")).expect(0);
}

#[test]
fn foreign_output_is_refused_and_kept() {
    let folder = Folder::new();
    let words = ["disc", "-i", "-", "--format", "json", "-o", "out", "--resume"];
    interrupt(&folder, &words, &lines(2..7), 1, "KILL");
    let (out, checkpoint) = (folder.read("out"), folder.read("out.resume"));
    let refuses = |words: &[&str], input: &str, cause: &str| {
        let before = folder.read("out");
        folder.run(MONTES, words, input).refuses(cause);
        assert_eq!(folder.read("out"), before);
    };
    refuses(&words, &lines(3..9), "other input");
    refuses(&words, &lines(2..9).replace("f2", "g2"), "other input");
    for option in [&["-p", "2"][..], &["--effort", "quick"], &["--allow-reducible"], &["--method", "maxmin"]]
    {
        refuses(&[&words[..], option].concat(), &lines(2..9), "other options");
    }
    refuses(&[&["basis"], &words[1..]].concat(), &lines(2..9), "other options");

    folder.write("out", out.replace("-108", "-109"));
    refuses(&words, &lines(2..9), "has changed");
    folder.write("out", format!("{out}my notes\n"));
    refuses(&words, &lines(2..9), "does not hold");
    folder.write("out", &out);
    folder.write("out.resume", checkpoint.replace("resume 1", "resume 2"));
    refuses(&words, &lines(2..9), "a later version");
    folder.write("out.resume", &checkpoint[..100]);
    refuses(&words, &lines(2..9), "damaged");

    std::fs::remove_file(folder.path("out.resume")).unwrap();
    refuses(&words, &lines(3..9), "does not hold");
    folder.write("out", out.repeat(2));
    refuses(&words, &lines(2..3), "holds more");
    assert!(!folder.path("out.resume").exists());
}

#[test]
fn a_changed_input_file_is_refused() {
    let folder = Folder::new();
    folder.write("in", lines(2..5));
    folder.shell("montes disc -i in -o out --resume").expect(0);
    folder.write("in", lines(2..6));
    folder.shell("montes disc -i in -o out --resume").refuses("other input");
}

#[test]
fn a_plain_run_leaves_no_checkpoint_and_spares_a_file_of_that_name() {
    let folder = Folder::new();
    let run = || folder.shell("montes disc x^2+a --for a=1..9 -o out").expect(0);
    run();
    assert!(!folder.path("out.resume").exists());
    folder.write("out.resume", "curriculum vitae");
    run();
    assert_eq!(folder.read("out.resume"), "curriculum vitae");
}
