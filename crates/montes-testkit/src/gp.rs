//! A `gp` process that lives as long as the thread that uses it.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

const END: &str = "<end of answer>";
const ERROR: &str = "<error>";

/// The value of a GP expression, as `print` writes it, after anything that the code printed itself.
///
/// Variables last for the thread, and the functions of `oracle.gp` are defined. Line ends count as
/// spaces, so comments must be written `/* so */`.
///
/// # Panics
/// If `gp` is missing, reports an error, or takes over two minutes.
pub fn gp(code: &str) -> String {
    thread_local!(static SESSION: RefCell<Session> = RefCell::new(Session::start()));
    SESSION.with_borrow_mut(|session| session.evaluate(code))
}

fn program() -> PathBuf {
    let installed = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../.venv/bin/gp");
    std::env::var_os("MONTES_GP").map_or_else(installed, PathBuf::from)
}

struct Session {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Session {
    fn start() -> Session {
        let program = program();
        let settings =
            ["parisize=32M", "parisizemax=4G", "debugmem=0", "nbthreads=1", "colors=no", "breakloop=0"];
        let mut child = Command::new(&program)
            .args(["--quiet", "--fast"])
            .args(settings.iter().flat_map(|setting| ["--default", setting]))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap_or_else(|cause| {
                panic!(
                    "the tests need PARI, and {} does not start: {cause}. \
                     Run scripts/setup, or set MONTES_GP to a gp of version 2.17 or later.",
                    program.display()
                )
            });
        let answers = BufReader::new(child.stdout.take().expect("the output is piped"));
        let mut session = Session { child, answers };
        session.exchange(include_str!("oracle.gp"));
        let recent = session.evaluate("lex(version(), [2, 17]) >= 0");
        assert_eq!(recent, "1", "{} is older than PARI 2.17: run scripts/setup", program.display());
        session
    }

    fn evaluate(&mut self, code: &str) -> String {
        // Through `eval`, a syntax error is caught like any other.
        let quoted = code.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', " ");
        let answer = self.exchange(&format!(
            "iferr(alarm(120); print(eval(\"{quoted}\")), fault, print(\"{ERROR}\", fault)); alarm(0);"
        ));
        assert!(!answer.contains(ERROR), "PARI failed on {code:.2000}\n{answer:.2000}");
        answer
    }

    fn exchange(&mut self, lines: &str) -> String {
        let input = self.child.stdin.as_mut().expect("the input is piped");
        input.write_all(format!("{lines}\nprint(\"{END}\")\n").as_bytes()).expect("gp reads its input");
        let mut answer = String::new();
        loop {
            let read = self.answers.read_line(&mut answer).expect("gp writes text");
            assert!(read > 0, "gp ended while it worked on {lines:.2000}");
            if let Some(whole) = answer.trim_end().strip_suffix(END) {
                return whole.trim_end().to_owned();
            }
        }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // `wait` closes the input, on which gp ends. A process that is already gone needs nothing.
        self.child.wait().ok();
    }
}
