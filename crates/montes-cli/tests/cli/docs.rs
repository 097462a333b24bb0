//! The examples and links of the README and of every page of the manual.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Folder;

struct Page {
    path: PathBuf,
    text: String,
}

impl Page {
    fn read(path: PathBuf) -> Page {
        Page { text: fs::read_to_string(&path).unwrap(), path }
    }

    /// The language and the lines of each fenced block.
    fn blocks(&self) -> Vec<(&str, &str)> {
        let fenced = self.text.split("\n```").skip(1).step_by(2);
        fenced.map(|block| block.split_once('\n').expect("a block has lines")).collect()
    }

    fn prose(&self) -> String {
        self.text.split("\n```").step_by(2).collect()
    }

    /// The names by which links reach its headings.
    fn anchors(&self) -> Vec<String> {
        let anchor = |heading: &str| {
            let kept = heading.trim().chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
            kept.collect::<String>().to_lowercase().replace(' ', "-")
        };
        self.prose()
            .lines()
            .filter(|line| line.starts_with('#'))
            .map(|h| anchor(h.trim_matches('#')))
            .collect()
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<Page> {
    let manual = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = manual.chain([root().join("README.md"), root().join("bench/README.md")]);
    paths.filter(|path| path.extension().is_some_and(|kind| kind == "md")).map(Page::read).collect()
}

#[track_caller]
fn assert_prints(folder: &Folder, line: &str, shown: &str) {
    assert_eq!(folder.shell(&format!("exec 2>&1; {line}")).out.trim_end(), shown.trim_end(), "{line}");
}

#[test]
fn console_examples_print_what_they_show() {
    let mut count = 0;
    for page in pages() {
        let folder = Folder::new();
        for (_, block) in page.blocks().into_iter().filter(|(language, _)| *language == "console") {
            for example in block.strip_prefix("$ ").expect(block).split("\n$ ") {
                let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
                assert_prints(&folder, line, shown);
                count += 1;
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn the_first_command_of_the_readme_prints_what_it_shows() {
    let readme = Page::read(root().join("README.md"));
    let first = |wanted| readme.blocks().into_iter().find(|(language, _)| *language == wanted).unwrap().1;
    let line = first("sh").lines().find_map(|line| line.strip_prefix("scripts/")).unwrap();
    assert_prints(&Folder::new(), line, first("text"));
}

#[test]
fn no_example_is_on_a_page_where_no_test_runs_it() {
    for page in pages() {
        let name = page.path.file_name().unwrap();
        for (language, block) in page.blocks() {
            let is_run = match language {
                "rust" => name == "library.md",
                "python" => name == "python.md",
                "console" | "pycon" => true,
                _ => !block.lines().any(|line| line.trim_start_matches("$ ").starts_with("montes ")),
            };
            assert!(is_run, "{}:\n{block}", page.path.display());
        }
    }
}

#[test]
fn relative_links_resolve() {
    let mut broken = Vec::new();
    for page in pages() {
        let outside_code: String = page.prose().split('`').step_by(2).collect();
        let links = outside_code.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let path = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            if !(path.exists() && (anchor.is_empty() || Page::read(path).anchors().contains(&anchor.into())))
            {
                broken.push(format!("{link} in {}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_lists_every_page() {
    let readme = Page::read(root().join("README.md"));
    for page in pages().iter().filter(|page| !page.path.ends_with("README.md")) {
        let link = format!("(docs/{})", page.path.file_name().unwrap().display());
        assert!(readme.text.contains(&link), "{link}");
    }
}
