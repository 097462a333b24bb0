//! Ranges, and the members of a family.

use montes_input::{Family, Range};

fn family(text: &str, ranges: &[&str]) -> Result<Family, String> {
    let ranges = ranges.iter().map(|range| range.parse()).collect::<Result<Vec<Range>, _>>()?;
    Family::new(text, ranges, None).map_err(|error| error.to_string())
}

fn member(family: &Family, index: u64) -> String {
    let mut values = Vec::new();
    family.values(index, &mut values);
    family.member(&values).map_or_else(|error| error.to_string(), |member| member.to_string())
}

fn members(text: &str, ranges: &[&str]) -> Vec<String> {
    let family = family(text, ranges).unwrap();
    (0..family.count().unwrap()).map(|index| member(&family, index)).collect()
}

#[test]
fn the_last_parameter_runs_fastest() {
    assert_eq!(
        members("x^2 + ax + b", &["b=-1..0", "a = 2..3"]),
        ["x^2 + 2*x - 1", "x^2 + 3*x - 1", "x^2 + 2*x", "x^2 + 3*x"]
    );
}

#[test]
fn steps_and_lists() {
    assert_eq!(
        members("x + a", &["a=1..6:2,10,9..8:-1"]),
        ["x + 1", "x + 3", "x + 5", "x + 10", "x + 9", "x + 8"]
    );
}

#[test]
fn parameters_stand_wherever_numbers_do() {
    assert_eq!(members("x^n - 2^n", &["n=2..3"]), ["x^2 - 4", "x^3 - 8"]);
    assert_eq!(members("[b, 0, 1]", &["b=1..2"]), ["x^2 + 1", "x^2 + 2"]);
    assert_eq!(members("x + 1/a", &["a=0,2"]), ["division by zero (at character 6)", "x + 1/2"]);
}

#[test]
fn bounds_of_any_size() {
    assert_eq!(
        members("x + a^2", &["a=10^10..10^10+1"]),
        ["x + 100000000000000000000", "x + 100000000020000000001"]
    );
    let endless = family("x^2 + a*x + b", &["a=1..10^30", "b=1..10"]).unwrap();
    assert_eq!(endless.count(), None);
    assert_eq!(member(&endless, u64::MAX), "x^2 + 1844674407370955162*x + 6");
}

#[test]
fn refusals() {
    for (text, ranges, cause) in [
        ("x + a", &["a=5..1"][..], "is empty"),
        ("x + a", &["a=1.."], "both its ends"),
        ("x + a", &["a=2-5"], "write 2..5"),
        ("x + a", &["a=1..5:0"], "step"),
        ("x + a", &["a=1..5/2"], "a fraction"),
        ("x + a", &["1..5"], "a name"),
        ("x + a", &["a=1", "a=2"], "more than one --for"),
        ("x + a", &["a=1", "c=2"], "'c' does not occur"),
        ("x^2 + a*x + b", &["a=1"], "'x' and 'b'"),
        ("x^2 + 1", &["x=1..3"], "no variable"),
    ] {
        let error = family(text, ranges).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
