//! The manual page and the shell completions, made from the grammar of the command line.

use std::io::{self, Write};

use clap_mangen::Man;

use super::prelude::*;

/// Print a script of completions for a shell
#[derive(Args)]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Command for Completions {
    const NAME: &str = "completions";
    const EXAMPLES: &str = r#"Examples:
  montes completions bash -o montes.bash
  montes completions zsh -o _montes"#;

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        Ok(Plan::Text(Box::new(move |mut grammar| {
            let mut script = Vec::new();
            clap_complete::generate(self.shell, &mut grammar, "montes", &mut script);
            Ok(script)
        })))
    }
}

/// Print the manual page
#[derive(Args)]
pub struct Page;

impl Command for Page {
    const NAME: &str = "man";
    const EXAMPLES: &str = r#"Examples:
  montes man -o montes.1"#;

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        Ok(Plan::Text(Box::new(page)))
    }
}

/// One page for the program and all its commands.
fn page(main: clap::Command) -> io::Result<Vec<u8>> {
    // The page gives the short description as its title already.
    let long = main.get_long_about().map(ToString::to_string).unwrap_or_default();
    let main = main.long_about(long.split_once("\n\n").unwrap_or_default().1.to_owned());
    let man = Man::new(main.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    writeln!(page, ".SH SYNOPSIS\n.B montes\n[\\fICOMMAND\\fR] [\\fIOPTIONS\\fR] \\fIPOLY\\fR")?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    writeln!(page, ".SH COMMANDS")?;
    for command in main.get_subcommands() {
        writeln!(page, ".SS montes {}", command.get_name())?;
        let man = Man::new(command.clone().disable_help_flag(true));
        let mut sections = Vec::new();
        man.render_description_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        for line in String::from_utf8_lossy(&sections).lines().filter(|line| !line.starts_with(".SH")) {
            writeln!(page, "{line}")?;
        }
        write_after_help(command, |_| ".PP".to_owned(), &mut page)?;
    }
    write_after_help(&main, |title| format!(".SH {}", title.to_uppercase()), &mut page)?;
    // roff reads ASCII.
    let ascii = |c: char| if c.is_ascii() { c.to_string() } else { format!("\\[u{:04X}]", u32::from(c)) };
    Ok(String::from_utf8_lossy(&page).chars().map(ascii).collect::<String>().into_bytes())
}

/// Writes the titled blocks at the end of a help page, line for line.
fn write_after_help(
    command: &clap::Command,
    heading: fn(&str) -> String,
    page: &mut Vec<u8>,
) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for (title, lines) in text.split("\n\n").filter_map(|block| block.split_once(":\n")) {
        let lines = lines.replace('-', "\\-").replace('^', "\\(ha");
        writeln!(page, "{}\n.nf\n{lines}\n.fi", heading(title))?;
    }
    Ok(())
}
