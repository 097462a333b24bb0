//! The help, the manual page and the completions.

use crate::support::{Folder, montes};

const PAGE: &str = include_str!("../../../../docs/commands.md");

pub fn commands() -> Vec<String> {
    let help = montes(&["--help"]).expect(0);
    let list = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    list.map(|line| line.split_whitespace().next().unwrap().to_owned())
        .filter(|name| name != "help")
        .collect()
}

fn help_pages() -> Vec<String> {
    let pages = commands().into_iter().map(|command| montes(&[&command, "--help"]).expect(0));
    pages.chain([montes(&["--help"]).expect(0)]).collect()
}

#[test]
fn every_help_page_has_examples_that_run() {
    let folder = Folder::new();
    folder.write("fields.txt", "x^2 + 1\n");
    for page in help_pages() {
        let examples =
            page.split("Examples:\n").nth(1).expect(&page).lines().take_while(|line| !line.is_empty());
        for example in examples {
            assert_eq!(folder.shell(example).status, 0, "{example}");
        }
    }
}

#[test]
fn every_command_and_option_is_documented() {
    let (man, help) = (montes(&["man"]).expect(0).replace("\\-", "-"), help_pages().concat());
    assert!(man.is_ascii() && man.contains(".SH EXIT STATUS"));
    let options =
        help.split(|c: char| !c.is_ascii_alphabetic() && c != '-').filter(|word| word.starts_with("--"));
    for word in options.map(str::to_owned).chain(commands().iter().map(|name| format!("montes {name}"))) {
        assert!(man.contains(&word) && PAGE.contains(&word), "{word}");
    }
}

#[test]
fn bash_completes_commands_and_values() {
    let complete = |words: &str, current: &str, previous: &str| {
        let line = format!(
            "source <(montes completions bash); COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); \
             _montes montes {current} {previous}; echo ${{COMPREPLY[@]}}"
        );
        Folder::new().shell(&line).expect(0)
    };
    assert_eq!(complete("montes bas", "bas", "montes"), "basis\n");
    assert_eq!(complete("montes basis --form st", "st", "--form"), "stem\n");
    for shell in ["zsh", "fish", "elvish", "powershell"] {
        assert!(montes(&["completions", shell]).expect(0).contains("known-primes"));
    }
}
