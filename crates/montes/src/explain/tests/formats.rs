//! Each format is well formed, fits its page and keeps a label as text.

use std::path::Path;
use std::process::Command;
use std::{env, fs, process};

use super::{REFINEMENTS, WORKED_EXAMPLE, algebra, explained, tower};
use crate::{Explanation, ExplanationFormat, Prime};

const LABEL: &str = "</title><b>\"K\" & $x_1^{2}$ 50% #3 \\stop ~ é θ 体\u{1b}[2J\n";

fn samples() -> Vec<Explanation> {
    let at_all =
        |polynomial: &str| algebra(polynomial.parse().unwrap()).explain_all().unwrap().complete().unwrap();
    let large = Prime::new("1000000000000000000000000000057".parse::<crate::Integer>().unwrap()).unwrap();
    vec![
        explained(WORKED_EXAMPLE, 2).with_label(LABEL),
        explained(&tower(), 2),
        explained(REFINEMENTS, 7),
        explained("x^4 + 6*x^2 + 8*x + 5", 2),
        explained("x^3 + 4*x", 2),
        explained("(x + 1)^3 + 4*(x + 1) + 2^30000", 2),
        explained("x", 5),
        at_all("x^4 + 72*x + 27"),
        at_all("x^3/3 + x/2 + 3/4"),
        at_all("x^2 + x + 1"),
        algebra("(x^2 + 1)^2 - (10^30 + 57)^3".parse().unwrap()).explain(&large).unwrap(),
    ]
}

#[test]
fn text_fits_a_terminal_and_cannot_steer_it() {
    for text in samples().iter().map(Explanation::to_string) {
        assert!(text.lines().skip(1).all(|line| line.chars().count() <= 80), "{text}");
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
    }
}

#[test]
fn json_is_one_line_that_keeps_the_label() {
    let line = explained("x^2/2 + 2", 2).with_label(LABEL).render(ExplanationFormat::Json);
    let record: serde_json::Value = serde_json::from_str(&line).unwrap();
    assert_eq!((line.lines().count(), record["label"].as_str()), (1, Some(LABEL)));
    assert_eq!((record["version"].as_u64(), record["degree"].as_u64()), (Some(1), Some(2)));
    assert_eq!(record["polynomial"], "1/2*x^2 + 2");
}

#[test]
fn pages_and_pictures_are_well_formed_and_load_nothing() {
    for explanation in samples() {
        let page = explanation.render(ExplanationFormat::Html);
        let body = page[page.find("<body").unwrap()..page.find("</html>").unwrap()].replace("<wbr>", "");
        for source in [body, explanation.render(ExplanationFormat::Svg)] {
            let tree = roxmltree::Document::parse(&source).unwrap();
            assert!(tree.descendants().all(|node| !["b", "script"].contains(&node.tag_name().name())));
            let shows_label =
                tree.descendants().any(|node| node.text().is_some_and(|text| text.contains("<b>\"K\" &")));
            assert_eq!(shows_label, explanation.to_string().contains("<b>\"K\" &"));
        }
        assert!(["http", "src=", "href=", "url(", "<b>"].iter().all(|link| !page.contains(link)));
    }
}

#[test]
fn latex_compiles_within_its_margins() {
    // One run for all, which also shows that a body can be pasted into another document.
    let sources: Vec<_> = samples().iter().map(|sample| sample.render(ExplanationFormat::Latex)).collect();
    let body =
        |source: &String| source.split_once("\\begin{document}").unwrap().1.replace("\\end{document}", "");
    let others: String = sources[1..].iter().map(body).collect();
    let source = sources[0].replace("\\end{document}", &(others + "\\end{document}"));
    let folder = env::temp_dir().join(format!("montes-explain-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("all.tex"), source).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex"];
    let run = Command::new("pdflatex").args(arguments).current_dir(&folder).output();
    let log = fs::read(folder.join("all.log")).unwrap_or_default();
    fs::remove_dir_all(&folder).unwrap();
    let (run, log) = (run.expect("pdflatex is needed: run scripts/setup"), String::from_utf8_lossy(&log));
    assert!(run.status.success() && !log.contains("Overfull") && !log.contains("Missing character"), "{log}");
}

#[test]
fn the_picture_in_the_manual_is_what_the_program_draws() {
    let stored =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/polygon.svg")).unwrap();
    let drawn = explained(WORKED_EXAMPLE, 2).render(ExplanationFormat::Svg);
    assert!(stored == drawn, "run: montes explain '{WORKED_EXAMPLE}' -p 2 --format svg -o docs/polygon.svg");
}
