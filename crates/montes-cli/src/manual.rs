//! The manual page and the shell completions, made from the grammar of the command line.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use crate::args::Arguments;

pub fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "montes", &mut script);
    script
}

/// One page for the program and all its commands.
pub fn page() -> io::Result<Vec<u8>> {
    // The page gives the short description as its title already.
    let main = Arguments::command();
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
