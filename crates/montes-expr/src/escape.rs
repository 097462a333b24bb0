//! Users' text in LaTeX, for every part of montes that writes it.

/// The letters beyond ASCII that pdfLaTeX sets with no package.
const ACCENTED: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğŁłŃńŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž";

/// The symbols that are set in math mode.
const SYMBOLS: &str = "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota \
    κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi \
    ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega √\\surd \
    ·\\cdot ×\\times −- ±\\pm ≤\\le ≥\\ge ≠\\ne ≡\\equiv ∞\\infty …\\ldots ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 \
    ⁸^8 ⁹^9 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9";

/// A word may break after this many characters.
const UNBROKEN: usize = 24;

/// The source, for math mode, of a Greek letter or a common symbol.
pub fn latex_symbol(character: char) -> Option<&'static str> {
    SYMBOLS.split(' ').find_map(|symbol| symbol.strip_prefix(character)).filter(|_| !character.is_ascii())
}

/// The source that typesets `text` as it stands. A character that the standard fonts lack is shown
/// by its code point.
pub fn latex_text(text: &str) -> String {
    latex_text_within(text, UNBROKEN)
}

/// As [`latex_text`], where a word may break after `longest` characters, which is not 0.
pub fn latex_text_within(text: &str, longest: usize) -> String {
    let (mut out, mut unbroken) = (String::new(), 0);
    for (index, character) in text.chars().enumerate() {
        unbroken = if character == ' ' { 0 } else { unbroken + 1 };
        if unbroken > 0 && unbroken % longest == 0 {
            out.push_str("\\allowbreak{}");
        }
        if index % 200 == 199 {
            out.push_str("{}%\n{}");
        }
        match character {
            // The typewriter font has every ASCII character at its own code.
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"' => {
                out.push_str(&format!("\\texttt{{\\char{}}}", u32::from(character)));
            }
            // Braces stop ligatures, and keep a bracket or star from being read as an argument.
            '-' | '`' | '\'' | '[' | ']' | '*' => out.push_str(&format!("{{{character}}}")),
            ' '..='~' => out.push(character),
            '\t' | '\n' | '\r' => out.push(' '),
            _ if ACCENTED.contains(character) => out.push(character),
            _ => match latex_symbol(character) {
                Some(source) => out.push_str(&format!("${source}$")),
                None => out.push_str(&format!("\\allowbreak{{[}}U+{:04X}{{]}}", u32::from(character))),
            },
        }
    }
    out
}
