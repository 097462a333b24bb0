//! The ends of the help pages. A test runs every example.

pub const MAIN: &str = r#"Examples:
  montes "x^4 + 72*x + 27"
  montes basis "x^12 + 4*x^6 + 16*x^3 + 64" -p 2 --form stem
  montes primes "x^3 - x^2 - 2*x - 8" -p 2,503 --format gp
  montes disc "x^4 + a*x + b" --for a=-5..5 --for b=1..5
  montes basis -i fields.txt --format json -o bases.jsonl --resume

Exit status:
  0  every answer is complete
  1  a field failed or timed out, a certificate was rejected, or the output could not be written
  2  bad usage or bad input
  3  nothing failed, but some answer is conditional"#;

pub const BASIS: &str = r#"Examples:
  montes basis "x^4 + 72*x + 27"
  montes basis "x^4 + 72*x + 27" --method quartic
  montes basis "x^12 + 4*x^6 + 16*x^3 + 64" -p 2 --form stem
  montes basis "x^3 - x^2 - 2*x - 8" --certificate cubic.json"#;

pub const DISC: &str = r#"Examples:
  montes disc "x^2 + 5"
  montes disc "(x^2 + x + 1)^2 - 7^1001" -p 7
  montes disc "x^4 + a*x + b" --for a=-5..5 --for b=1..5 --format csv"#;

pub const PRIMES: &str = r#"Examples:
  montes primes "x^3 - x^2 - 2*x - 8"
  montes primes "x^2 + 1" -p 2,3,10^69+9"#;

pub const PADIC: &str = r#"Examples:
  montes padic "x^3 - x^2 - 2*x - 8" -p 2 --precision 20"#;

pub const IDEAL: &str = r#"Examples:
  montes ideal "x^3 + x + 1" "27*x - 9"
  montes ideal "x^2 + 5" 2 "(1 + x)/3"
  montes ideal "(x + 1)^100 + 2^301" "x + 1" -p 2"#;

pub const MONOGENIC: &str = r#"Examples:
  montes monogenic "x^3 - x^2 - 2*x - 8"
  montes monogenic "x^4 + a*x + 16" --for a=1..20"#;

pub const EXPLAIN: &str = r#"Examples:
  montes explain "x^4 + 72*x + 27" -p 2
  montes explain "x^12 + 4*x^6 + 16*x^3 + 64" -p 2 --format html -o derivation.html"#;

pub const VERIFY: &str = r#"Examples:
  montes basis "x^3 - x^2 - 2*x - 8" --certificate cubic.json
  montes verify cubic.json"#;

pub const COMPLETIONS: &str = r#"Examples:
  montes completions bash -o montes.bash
  montes completions zsh -o _montes"#;

pub const MAN: &str = r#"Examples:
  montes man -o montes.1"#;
