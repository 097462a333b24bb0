//! Running the program in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};

use serde_json::Value;

pub const MONTES: &str = env!("CARGO_BIN_EXE_montes");

/// Its discriminant is one call into FLINT that takes minutes.
pub const ENDLESS: &str = "(x + 2)^1500 + 6^1000*x^700 + 2";

/// A product of two primes, which `--effort quick` does not factor.
pub const HARD: &str = "(10^59 + 19)*(10^60 + 7)";

/// A field of degree 128 whose basis at 2 takes several megabytes.
pub const LARGE: &str = "(x + 3^700)^128 + 2^4001";

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// The standard output of a run that must have ended with `status`.
    #[track_caller]
    pub fn expect(self, status: i32) -> String {
        assert_eq!(self.status, status, "{:.2000}\n{:.2000}", self.err, self.out);
        self.out
    }

    #[track_caller]
    pub fn objects(self, status: i32) -> Vec<Value> {
        self.expect(status).lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    #[track_caller]
    pub fn object(self, status: i32) -> Value {
        let [object] = self.objects(status).try_into().expect("one object");
        object
    }

    /// Asserts a refusal whose message holds `cause`.
    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert!(self.err.contains(cause), "no {cause:?} in {:.2000}", self.err);
        assert_eq!(self.expect(2), "");
    }
}

/// A temporary working folder.
pub struct Folder(PathBuf);

impl Folder {
    pub fn new() -> Folder {
        static SERIAL: AtomicU32 = AtomicU32::new(0);
        let name = format!("cli-{}-{}", std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A command that runs here, with `montes` on its path.
    pub fn command(&self, program: &str, words: &[&str]) -> Command {
        let folder = Path::new(MONTES).parent().unwrap().display();
        let mut command = Command::new(program);
        command
            .args(words)
            .current_dir(&self.0)
            .env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, program: &str, words: &[&str], input: impl AsRef<[u8]>) -> Run {
        let started = self.command(program, words).spawn();
        let mut child = started.unwrap_or_else(|cause| panic!("the tests need {program}: {cause}"));
        let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = std::thread::scope(|scope| {
            // A refusal need not read its input.
            scope.spawn(move || pipe.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        let status = output.status.code().unwrap_or_else(|| panic!("{program} died: {}", output.status));
        Run { status, out: text(output.stdout), err: text(output.stderr) }
    }

    pub fn montes(&self, words: &[&str]) -> Run {
        self.run(MONTES, words, "")
    }

    pub fn shell(&self, line: &str) -> Run {
        self.run("bash", &["-o", "pipefail", "-c", line], "")
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

pub fn montes(words: &[&str]) -> Run {
    Folder::new().montes(words)
}

/// Runs with `--format json`.
pub fn json(words: &[&str]) -> Run {
    montes(&[words, &["--format", "json"]].concat())
}

/// Runs with `-i -` on `input`.
pub fn piped(words: &[&str], input: impl AsRef<[u8]>) -> Run {
    Folder::new().run(MONTES, &[words, &["-i", "-"]].concat(), input)
}

/// A JSON element in the syntax of GP.
pub fn element(object: &Value) -> String {
    let numerator = object["numerator"].to_string().replace('"', "");
    format!("Polrev({numerator})/{}", object["denominator"].as_str().unwrap())
}
