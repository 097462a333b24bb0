//! Joining the files of each FLINT module into a few translation units.
//!
//! File by file, three quarters of the compiler's time goes to reading the same headers again.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use crate::Result;

/// The modules that only FLINT's own tests, or other modules in this list, refer to.
const UNUSED: &str = "acb_theta arb_calc arb_fpwrap ca_mat ca_poly fmpz_poly_q gr_series padic padic_mat \
    padic_poly padic_radix qadic qfb";

/// FLINT's headers declare more when they come after these.
const PRELUDE: &str = "stdio.h stdarg.h gmp.h mpfr.h fmpz.h";

/// The same for the headers of its generic rings.
const GENERIC_PRELUDE: &str = "fmpz_poly.h fmpq_poly.h fexpr.h mpoly.h fmpz_mpoly.h fmpz_mpoly_q.h";

/// Files that can share a unit, and the names that they declare outside any function.
struct Unit {
    text: String,
    names: HashSet<String>,
}

/// Rearranges the modules under `src`, where FLINT's Makefile compiles every `.c` file that it finds.
pub fn arrange(src: &Path) -> Result<()> {
    for module in fs::read_dir(src)? {
        let module = module?.path();
        let name = module.file_name().and_then(|name| name.to_str()).unwrap_or_default();
        if module.is_dir() && !name.ends_with("_templates") {
            arrange_module(&module, name)?;
        }
    }
    Ok(())
}

fn arrange_module(module: &Path, name: &str) -> Result<()> {
    let mut files = fs::read_dir(module)?.map(|file| Ok(file?.path())).collect::<Result<Vec<_>>>()?;
    // `configure` chooses `fmpz.c` by a link, and the Makefile names it.
    files.retain(|file| file.extension().is_some_and(|end| end == "c") && !file.is_symlink());
    files.sort();
    let generic = if matches!(name, "gr" | "gr_generic" | "qqbar") { GENERIC_PRELUDE } else { "" };
    let headers = PRELUDE.split(' ').chain(generic.split_whitespace());
    let prelude: String = headers.map(|header| format!("#include <{header}>\n")).collect();
    let mut units: Vec<Unit> = Vec::new();
    let shared =
        declared_names(&without_comments(&fs::read_to_string(module.join("impl.h")).unwrap_or_default()));
    for file in files {
        // The generic rings bring long test suites along.
        let file_name = file.file_name().and_then(|file| file.to_str()).unwrap_or_default();
        let is_test = name.starts_with("gr") && file_name.starts_with("test_");
        if is_test || UNUSED.split(' ').any(|unused| unused == name) {
            fs::remove_file(file)?;
            continue;
        }
        let code = without_comments(&String::from_utf8_lossy(&fs::read(&file)?));
        let Some(macros) = own_macros(&code) else { continue };
        let names = declared_names(&code);
        // A private name may be public in the module's own header, which other files bring in.
        if !code.contains("impl.h") && !names.is_disjoint(&shared) {
            continue;
        }
        let at = units.iter().position(|unit| unit.names.is_disjoint(&names)).unwrap_or_else(|| {
            units.push(Unit { text: prelude.clone(), names: HashSet::new() });
            units.len() - 1
        });
        let part = file.with_extension("part");
        fs::rename(file, &part)?;
        let each = |action| macros.iter().map(move |name| format!("#pragma {action}_macro(\"{name}\")\n"));
        let include = format!("#include \"{}\"\n", part.file_name().unwrap_or_default().display());
        units[at].text.extend(each("push").chain([include]).chain(each("pop")));
        units[at].names.extend(names);
    }
    // The Makefile cannot link a module without files.
    fs::write(module.join("unit_0.c"), "")?;
    for (number, unit) in units.iter().enumerate() {
        fs::write(module.join(format!("unit_{number}.c")), &unit.text)?;
    }
    Ok(())
}

/// The code with its continued lines joined, and without comments and the insides of quotes.
fn without_comments(text: &str) -> String {
    let text = text.replace("\\\n", "");
    let (mut code, mut rest) = (String::new(), &text[..]);
    while let Some(next) = rest.chars().next() {
        let end_of = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| at + 2 + end.len());
        let length = if rest.starts_with("/*") {
            end_of("*/")
        } else if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if matches!(next, '"' | '\'') && !code.trim_end().ends_with("include") {
            let mut escaped = false;
            let mut closes = |c: char| {
                !std::mem::replace(&mut escaped, false) && {
                    escaped = c == '\\';
                    c == next || c == '\n'
                }
            };
            rest[1..].find(&mut closes).map_or(rest.len(), |at| at + 2)
        } else if next == '"' {
            let length = rest[1..].find('"').map_or(rest.len(), |at| at + 2);
            code.push_str(&rest[..length]);
            length
        } else {
            code.push(next);
            next.len_utf8()
        };
        rest = &rest[length..];
    }
    code
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The macros that a file changes, which are restored after it. `None` if it must be compiled alone: it
/// has a pragma that would outlast it, or changes a macro before an `#include`, which may depend on that.
fn own_macros(code: &str) -> Option<Vec<&str>> {
    let mut macros = Vec::new();
    for directive in code.lines().filter_map(|line| line.trim_start().strip_prefix('#')) {
        let mut words = directive.split(|c| !is_in_name(c)).filter(|word| !word.is_empty());
        match words.next() {
            Some("define" | "undef") => macros.extend(words.next()),
            Some("include") if !macros.is_empty() || directive.contains(".c") => return None,
            Some("pragma") if !directive.contains("diagnostic") && !directive.contains("unroll") => {
                return None;
            }
            _ => {}
        }
    }
    Some(macros)
}

/// The names of the functions, variables and types of a file, and perhaps a few more.
fn declared_names(code: &str) -> HashSet<String> {
    let code: Vec<_> = code.lines().filter(|line| !line.trim_start().starts_with('#')).collect();
    let (mut names, mut depth, mut last) = (HashSet::new(), 0, "");
    for piece in code.iter().flat_map(|line| line.split_inclusive(|c| !is_in_name(c))) {
        let word = piece.trim_end_matches(|c| !is_in_name(c));
        last = if word.is_empty() { last } else { word };
        let mark = piece[word.len()..].trim();
        if depth <= 0 && matches!(mark, "(" | "[" | "{" | "=" | ";") && !matches!(last, "" | "struct") {
            names.insert(last.to_owned());
        }
        depth += i32::from(matches!(mark, "(" | "{")) - i32::from(matches!(mark, ")" | "}"));
        last = if mark.is_empty() { last } else { "" };
    }
    names
}
