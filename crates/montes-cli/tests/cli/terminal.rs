//! What the program does only on a terminal, which `script` provides.

use montes_testkit::gp;

use crate::support::{ENDLESS, Folder, HARD, montes};

fn on_terminal(line: &str) -> String {
    let line = format!("stty cols 120 rows 30; TERM=xterm {line}");
    let folder = Folder::new();
    folder.write("in", format!("x^2 + 1\n{ENDLESS}\nx^2 + 2\n"));
    folder.run("script", &["--quiet", "--command", &line, "/dev/null"], "").out
}

#[test]
fn long_integers_are_abridged_on_a_terminal_only() {
    let (f, digits) = ("x^2 - 5*7^400", gp("5*7^400"));
    let abridged = on_terminal(&format!("montes '{f}'"));
    let expected = format!("x^2 - {}…(339 digits)…{}", &digits[..12], &digits[327..]);
    assert!(abridged.contains(&expected) && abridged.contains("--full"), "{abridged}");
    assert!(on_terminal(&format!("montes '{f}' --full")).contains(&digits));
    assert!(on_terminal(&format!("montes '{f}' --format json")).contains(&digits));
    assert!(montes(&[f]).expect(0).contains(&digits));
    assert!(on_terminal("montes disc '(x + 2)^50 + 2' -p 2").contains("… (39 terms)"));
    assert!(!on_terminal("montes x^2+5").contains("--full"));
}

#[test]
fn a_batch_shows_its_progress() {
    let line = "montes disc -i in --timeout 2 -j 1 -o out";
    let screen = on_terminal(line);
    assert!(screen.contains("1/3 fields") && screen.contains("line 2: timed out"), "{screen}");
    assert!(!on_terminal(&format!("{line} --no-progress")).contains("fields"));
}

#[test]
fn one_long_field_shows_its_progress() {
    let line = format!("montes disc 'x^2 - {HARD}' --effort unlimited --timeout 2 -j 1");
    let screen = on_terminal(&line);
    assert!(screen.contains("elliptic curves"), "{screen}");
    assert_eq!(Folder::new().shell(&line).err, "montes: error: timed out after 2 s\n");
}
