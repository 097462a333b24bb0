//! The command line itself: what it takes, what it refuses, and what a refusal leaves alone.

use crate::support::{ENDLESS, Folder, json, montes, piped};

#[test]
fn a_polynomial_may_start_with_a_minus_sign() {
    for f in ["-x^2-5", "-x^2 - 5", "-5-x^2", "-(x^2+5)", "-p^2-5", "-i**2-5", "-j²-5", "-h^2-5", "-o*o-5"] {
        assert_eq!(json(&["disc", f]).object(0)["polynomial"], "-x^2 - 5", "{f}");
        assert_eq!(json(&["-j1", f]).object(0)["discriminant"], "-20", "{f}");
    }
    assert_eq!(json(&["disc", "-p2", "-x"]).object(0)["polynomial"], "-x");
    assert_eq!(montes(&["--format", "json", "disc", "--", "-x^2-5"]).object(0)["index"], "1");
    let folder = Folder::new();
    folder.montes(&["disc", "x^2 + 5", "--output=-x"]).expect(0);
    assert!(folder.read("-x").contains("-20"));
}

#[test]
fn bad_usage_names_its_cause() {
    let f = "x^2 + 5";
    let refusals: [(&[&str], &str); 30] = [
        (&[], "Usage"),
        (&["basis"], "give a polynomial"),
        (&["bassis", f], "no command 'bassis'"),
        (&["disc", "x^2", "+", "5"], "in quotes"),
        (&["disc", f, "-p", "91"], "divisible by 7"),
        (&["disc", f, "-p", "-3"], "-3 is not a prime"),
        (&["disc", f, "-p", "2,,3"], "-p"),
        (&["disc", f, "-p", "x"], "expected an integer"),
        (&["disc", f, "-p", "10^100000+3"], "at most"),
        (&["disc", f, "--known-primes", "15"], "--known-primes: 15 is not a prime"),
        (&[f, "-p", "2"], "-p needs one of the commands"),
        (&["primse", "-i", "-"], "no command 'primse'"),
        (&["ideal", f, "(6, 4)"], "each generator by itself"),
        (&["basis", f, "--form", "stem"], "exactly one prime"),
        (&["basis", f, "--form", "stem", "-p", "2,3"], "exactly one prime"),
        (&["--form", "triangular", "disc", f], "--form is for"),
        (&["primes", f, "--method", "ore"], "auto and trinomial"),
        (&["disc", f, "--format", "svg"], "explain"),
        (&["disc", f, "--format", "xml"], "possible values"),
        (&["disc", f, "-j", "0"], "from 1"),
        (&["disc", f, "--timeout", "-1"], "positive"),
        (&["disc", f, "--timeout", "NaN"], "positive"),
        (&["disc", f, "--resume"], "-o"),
        (&["disc", f, "-i", "-"], "not both"),
        (&["disc", "-i", "absent.txt"], "absent.txt"),
        (&["disc", "-i", "."], "directory"),
        (&["disc", f, "-o", "absent/out.txt"], "cannot write to absent/out.txt"),
        (&["disc", "x^2 + a", "--for", "a=1", "-i", "-"], "--for"),
        (&["disc", "x^2 + a", "--for", "b=1..2"], "two variables"),
        (&["disc", "x^2 + a", "--for", "a=2..1"], "empty"),
    ];
    for (words, cause) in refusals {
        montes(words).refuses(cause);
    }
    piped(&["disc"], "# nothing\n").refuses("no polynomial");
}

#[test]
fn a_run_that_fails_to_start_leaves_the_output_alone() {
    let folder = Folder::new();
    let failures: [(&[&str], i32); 7] = [
        (&["x^2 +"], 2),
        (&["x^2 - 1", "--format", "latex"], 2),
        (&["disc", "x^2 + 1", "-p", "4"], 2),
        (&["disc", "-i", "absent.txt"], 2),
        (&["disc", "-i", "-"], 2),
        (&["disc", "x^2 + a", "--for", "b=1..2", "--format", "csv"], 2),
        (&["disc", ENDLESS, "--timeout", "0.05", "--format", "csv"], 1),
    ];
    for (words, status) in failures {
        folder.write("old.txt", "a week of work");
        folder.montes(&[words, &["-o", "old.txt"]].concat()).expect(status);
        folder.montes(&[words, &["-o", "new.txt"]].concat()).expect(status);
        assert_eq!(folder.read("old.txt"), "a week of work");
        assert!(!folder.path("new.txt").exists());
    }
    folder.montes(&["disc", "x + 1", "-o", "old.txt", "--format", "csv"]).expect(0);
    assert_eq!(folder.read("old.txt"), montes(&["disc", "x + 1", "--format", "csv", "-o", "-"]).expect(0));
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::new();
    folder.write("in.txt", "x^2 + 1\n");
    folder.shell("ln -s in.txt link.txt && montes -i in.txt -o link.txt").refuses("is the input");
    folder.shell("montes -i - -o in.txt < in.txt").refuses("is the input");
    folder.shell("montes basis -i in.txt --certificate ./in.txt").refuses("same file");
    folder.shell("montes basis x^2+1 -o a.json --certificate ./a.json").refuses("same file");
    assert_eq!(folder.read("in.txt"), "x^2 + 1\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let run = Folder::new().shell("montes disc 'x^3 + a' --for a=2..10^15 --format json | head -n 1");
    assert_eq!(run.err, "");
    assert_eq!(run.object(0)["discriminant"], "-108");
}

#[test]
fn a_full_disk_is_an_error() {
    let lines = [
        "montes x^2+1 > /dev/full",
        "montes disc x^2+a --for a=1..10^15 -o /dev/full",
        "montes basis x^2+1 --certificate /dev/full",
        "montes man > /dev/full",
        "montes --help > /dev/full",
    ];
    for line in lines {
        let run = Folder::new().shell(line);
        assert!(run.status == 1 && run.err.contains("No space left"), "{line}: {run:?}");
    }
}

#[test]
fn a_broken_standard_error_does_not_stop_a_batch() {
    let run = Folder::new().shell("printf 'x^2-1\\nx^2+1\\n' | montes disc -i - --format json 2> /dev/full");
    assert_eq!(run.objects(1)[1]["discriminant"], "-4");
}
