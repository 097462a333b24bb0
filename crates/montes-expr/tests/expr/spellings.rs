//! Each kind of spelling, and each kind of refusal.

use montes_expr::{CoefficientOrder, parse_element, parse_integer, parse_named, parse_polynomial};

/// Checks that each line of `texts` reads as `expected`.
#[track_caller]
fn all_read_as(expected: &str, texts: &str) {
    for text in texts.lines().map(str::trim).filter(|text| !text.is_empty()) {
        match parse_polynomial(text, None) {
            Ok(polynomial) => assert_eq!(polynomial.to_string(), expected, "{text}"),
            Err(error) => panic!("{error:#}"),
        }
    }
}

#[test]
fn algebra_systems() {
    all_read_as(
        "x^3 - 7*x + 5",
        r#"
        x^3-7*x+5
        Y**3 - 7Y + 5
        5 - 7 t + t^3
        alpha^3 - 7alpha + 5
        x1^3 - 7*x1 + 5
        g := $.1^3 - 7*$.1 + 5; // a comment
        P.1^3 - 7*P.1 + 5
        R<x> := PolynomialRing(Rationals()); K<a> := NumberField(x^3 - 7*x + 5);
        R.<x> = QQ[]; L.<b> = NumberField(x^3 - 7*x + 5)
        sage: x = polygen(QQ, 'x'); NumberField(x^3 - 7*x + 5, names=('a',))
        Qx, x = polynomial_ring(QQ, :x); K, a = number_field(x^3 - 7x + 5, "a"; cached = false)
        Number Field in a with defining polynomial x^3 - 7*x + 5
        Number Field with defining polynomial x^3 - 7*x + 5 over the Rational Field
        ? K = bnfinit(y^3 - 7*y + 5, 1) \\ a comment
        %12 = x^3 /* no square */ - 7*x + 5
        Poly(z**3 - 7*z + 5, z, domain='QQ')  # a comment
        "x^3 - 7*x + 5"
        x^3 + 5 == 7x
        ZZ[x](x^3 - 7*x + 5)
        p(t) = t^3 - 7t + 5 = 0
        y = x^3 - 7x + 5
        _<x> := PolynomialRing(Rationals()); _<b> := NumberField(x^3 - 7*x + 5);
        _.<t> = QQ[]; my_field.<_a> = NumberField(t^3 - 7*t + 5)
        _, x = polynomial_ring(QQ, :x); K, _ = number_field(x^3 - 7x + 5)
        _, _ = number_field(x^3 - 7x + 5, :_a)
        _a^3 - 7*_a + 5
        nfinit(x^3 - 7*x + 5, 4)
        "#,
    );
    all_read_as("-x^2 + x + 1", "x = x^2 - 1");
}

#[test]
fn papers() {
    all_read_as(
        "x^12 - 1000*x + 5",
        r"
        x¹² − 1000x + 5.
        𝑥¹² – 1000 ⋅ x + 5,
        αˆ12 — 10³×α ＋ 5
        $f(X) = X^{12} - 1\,000\,X + 5 \in \mathbb{Z}[X]$
        \[ \theta^{12} - 10^3 \times \theta + 5 \]
        \begin{align} f_{1}(x) &= {x}^{12} \\ &- 5\left(200x - 1\right) \end{align}
        [x^{11} - 1e3]x + 5
        ",
    );
    all_read_as("x - 1000", "x\u{a0}-\u{200b}1\u{2009}000");
}

#[test]
fn fractions() {
    all_read_as(
        "1/2*x^2 - 3/4",
        r"
        x^2/2 - 3/4
        1/2x^2 - .75
        0.50*x^2 - 3*2^-2
        1//2*x^2 - 3//4
        \frac{x^2}{2} - \dfrac{3}{4}
        \frac12 x^2 - \tfrac3{4}
        \frac{2x^2 - 3}4
        ½x² − ¾
        Rational(1, 2)*x**2 - S(3)/4
        1/4(2x^2 - 3)
        [-3/4, 0, 1/2]
        ",
    );
}

#[test]
fn lists() {
    all_read_as(
        "x^3 - 7*x + 5",
        r#"
        [5, -7, 0, 1]
        [* 5, -7, 0, 1 *]
        {5,-7,0,1}
        (5, -7, 0, 1,)
        5, -7, 0, 1
        ["5", "-7", "0", "1"]
        Polrev([5, -7, 0, 1], 't)
        Pol([1, 0, -7, 5])
        Poly([1, 0, -7, 5], x)
        Polynomial(Rationals(), [5, -7, 0, 1])
        K<a> := NumberField(P ! [5, -7, 0, 1]);
        QQ['x']([5, -(2^3 - 1), 0, 1])
        R([5, -7, 0, 1])
        "#,
    );
    let read = |text, order| parse_polynomial(text, Some(order)).unwrap().to_string();
    assert_eq!(read("[1, 0, 3]", CoefficientOrder::Ascending), "3*x^2 + 1");
    assert_eq!(read("[1, 0, 3]", CoefficientOrder::Descending), "x^2 + 3");
    assert_eq!(read("Polrev([1, 0, 3])", CoefficientOrder::Descending), "3*x^2 + 1");
    all_read_as("3*x^2 + 1", "R![1, 0, 3]");
}

#[test]
fn precedence() {
    for (text, expected) in [
        ("-x^2", "-x^2"),
        ("-2^2 + (-2)^2*x", "4*x - 4"),
        ("x^2^3", "x^8"),
        ("2^3x", "8*x"),
        ("2x^3x", "2*x^4"),
        ("2^-1*x", "1/2*x"),
        ("2^-1^2 + x", "x + 1/2"),
        ("x - 1 - 2 - 3 - 4 - 5", "x - 15"),
        ("x - -1 - - -2", "x - 1"),
        ("x/2/3*5", "5/6*x"),
        ("2*3*x/4*5/-3", "-5/2*x"),
        ("1 - (x - (1 - x))", "-2*x + 2"),
        ("x(x + 1)(x - 1)", "x^3 - x"),
        ("x^2/2! + 3!^2", "1/2*x^2 + 36"),
        ("(x^5 - 1)/(x - 1)", "x^4 + x^3 + x^2 + x + 1"),
        ("(4x^3 - 9x)/(-2x^2/3 - x)", "-6*x + 9"),
        ("(x^4/2 + x)^2", "1/4*x^8 + x^5 + x^2"),
        ("(-1)^(10^30 + 1)*x + (x + 1)^0", "-x + 1"),
        ("S(S + 1)", "x^2 + x"),
        ("(x^9 + x + 1)^2", "x^18 + 2*x^10 + 2*x^9 + x^2 + 2*x + 1"),
        ("x - x", "0"),
    ] {
        all_read_as(expected, text);
    }
}

#[test]
fn refusals() {
    for (text, cause, position) in [
        ("", "empty", 0),
        ("t^2 + u", "two variables, 't' and 'u'", 6),
        ("x^2 + 5 *", "at the end of the text", 9),
        ("(x + 1", "expected an operator or ')'", 6),
        ("(x + 1]", "expected ')'", 6),
        ("x + 1)", "found ')'", 5),
        ("x^(-1)", "negative exponent", 1),
        ("x⁻¹", "negative exponent", 1),
        ("x^(1/2)", "must be an integer", 1),
        ("2^x", "in an exponent", 1),
        ("x/(2 - 2)", "division by zero", 1),
        ("x/(x - x)", "division by zero", 1),
        ("x + 0^-1", "division by zero", 5),
        ("x + 1/x", "not a polynomial", 5),
        ("(x^2 + 1)/(x + 1)", "remainder", 9),
        ("x + 1.4142…", "not an exact number", 4),
        ("x + 0.1(6)", "not an exact number", 4),
        ("x + 1.23457E+15", "not an exact number", 4),
        ("x^9 + ... + 1", "leave terms out", 6),
        ("x4 + 3x + 1", "write a power with '^'", 6),
        ("x2 + 5", "write a power with '^'", 0),
        ("x 2 + 5", "operator is missing", 2),
        ("polynomials", "a word", 0),
        ("x^3/2x", "two readings", 5),
        ("x + 6/2(1 + 2)", "two readings", 7),
        (r"x + 2\frac{1}{2}", "two readings", 5),
        (r"x^2 \\ + 5", "line break", 4),
        ("x^2 + 1\nx^2 + 2", "expected an operator", 8),
        ("x^2 + 1; x^2 + 2", "found ';'", 7),
        ("x^2 + 2,5", "found ','", 7),
        (r"x^2 \\ \quad + 5", "line break", 4),
        ("x^2 + 5 & -20", "found '&'", 8),
        ("$x^2 + 5$ & $-20$", "found '&'", 10),
        (r"\(x^2 + 5\) & \(-20\)", "found '&'", 12),
        ("x^2 + 5\t& -20", "found '&'", 8),
        ("x^2 + 5 (2)", "number of an equation", 8),
        ("2. x^2 + 5", "number of an equation", 3),
        ("(2) x^2 + 5", "number of an equation", 4),
        ("x^2 = 1 = 2", "only one '='", 8),
        ("x^2 - sqrt(2)", "'sqrt' is a function", 6),
        ("system(\"ls\")", "'system' is a function", 0),
        ("K.<a> = NumberField(f)", "'f' is a name that was given no polynomial", 20),
        ("bnfinit(T, 1)", "'T' is a name", 8),
        ("_^2 + 1", "found '_'", 0),
        ("Mod(x, x^2 + 1)", "'Mod' is a function", 0),
        ("Poly(x**2 + 1, x, modulus=7)", "over Z or Q", 18),
        (r"x^2 + 1 \in \mathbb{F}_7[x]", "over Z or Q", 19),
        ("[1, 0, 3]", "--coefficients ascending|descending", 0),
        ("[x^2 + 1, x^2 + 2]", "only numbers", 1),
        ("[3, , 1]", "found ','", 4),
    ] {
        let error = parse_polynomial(text, None).expect_err(text);
        assert!(error.to_string().contains(cause), "{error:#}");
        assert_eq!(error.position(), position, "{error:#}");
    }
}

#[test]
fn the_caret_stands_under_the_cause_in_a_long_line() {
    let error = parse_polynomial(&format!("{0}?{0}", "θ + ".repeat(5000)), None).unwrap_err();
    let shown = format!("{error:#}");
    let lines: Vec<&str> = shown.lines().collect();
    assert!(shown.len() < 300 && lines[0].ends_with("(at character 20001)"), "{shown}");
    assert_eq!(lines[1].chars().position(|c| c == '?'), lines[2].find('^'));
}

#[test]
fn integers() {
    assert_eq!(parse_integer("10^20+39").unwrap().to_string(), "100000000000000000039");
    assert_eq!(parse_integer(" -(2**7 - 1) ").unwrap(), -127);
    for text in ["1/2", "p", "x - x + 2", "2,3,5", ""] {
        assert!(parse_integer(text).is_err(), "{text}");
    }
}

#[test]
fn elements() {
    let field = parse_named("K.<w> = NumberField(t^2 + 5)", None).unwrap();
    assert_eq!((field.variable.as_deref(), field.generator.as_deref()), (Some("t"), Some("w")));
    let read = |text| parse_element(text, &field, None).map(|element| element.to_string());
    for text in ["27*x-9", "27w - 9", "9(3t - 1)", "27θ − 9", "Mod(27*t - 9, t^2 + 5)", "Polrev([-9, 27])"]
    {
        assert_eq!(read(text).unwrap(), "27*x - 9");
    }
    assert_eq!((read("1/2").unwrap(), read("0").unwrap()), ("1/2".into(), "0".into()));
    assert!(read("1 + i").unwrap_err().to_string().contains("write the element in w"));
    assert!(read("Mod(t, t^2 + 1)").unwrap_err().to_string().contains("modulus"));
    let ascending = |text| parse_element(text, &field, Some(CoefficientOrder::Ascending));
    assert_eq!(ascending("[-9, 27]").unwrap().to_string(), "27*x - 9");
    for text in ["(6, 4)", "(2, 1 + t)", "{2, 3}", "2, 3, 5", "[0, 1]~", "Mod([0, 1]~, t^2 + 5)"] {
        assert!(read(text).unwrap_err().to_string().contains("a list is not read"), "{text}");
        assert!(ascending(text).is_err(), "{text}");
    }
    assert!(read("[6, 4]").is_err());
    assert_eq!(read("b = 27*_a - 9").unwrap(), "27*x - 9");
    for text in ["a=1", "w = 1", "x = 1", "t := 2", "w^2 = 1", "w == 1", "b = w = 1"] {
        assert!(read(text).unwrap_err().to_string().contains("an equation is not an element"), "{text}");
    }
    assert!(read("NumberField(t + 1)").is_err());
}

#[test]
fn every_character_is_passed_or_refused() {
    // U+1D455 is a hole in the italic alphabet: no letter itself, though its plain form is one.
    assert_eq!(parse_polynomial("\u{1d455}^2", None).unwrap().to_string(), "x^2");
    for character in ('\0'..='\u{3000}').chain('\u{fe00}'..='\u{ffff}').chain('\u{1d400}'..='\u{1d7ff}') {
        let text = format!("{character}2{character}{character}");
        assert!(
            parse_polynomial(&text, None).err().is_none_or(|error| text.is_char_boundary(error.position()))
        );
    }
}
