//! Absolute fields, factors, norms and traces.

use montes::{Error, NumberField};
use montes_testkit::{cases, gp};

use crate::sample::sample;
use crate::support::{Pari, in_y, read};

#[test]
fn factors_maps_norms_and_traces_agree_with_pari() {
    for mut rng in cases("absolute", 40) {
        let sample = sample(&mut rng);
        let Ok(ground) = NumberField::new(sample.ground.parse().unwrap()) else { continue };
        let cofactor = rng.pick(&["1", "1", "x - y", "(2*x + y)^2", "x^2 + 1", "x^2 - y^2*3", "x^3 - 2"]);
        let polynomial = read(&ground, &format!("({})*({cofactor})", sample.polynomial));
        if polynomial.degree() == 0 {
            continue;
        }
        let (fields, f) = (polynomial.absolute_fields().unwrap(), in_y(ground.polynomial()));
        let factors: Vec<_> = fields.iter().map(|field| field.extension().polynomial().to_string()).collect();
        Pari::new(fields[0].extension());
        let monic =
            |list: String| format!("Set([simplify(liftall(h / pollead(h, x))) | h <- {list} * Mod(1, T)])");
        let ours = monic(format!("subst([{}], y, y / YSCALE)", factors.join(", ")));
        let theirs =
            monic(format!("nffactor(NF, liftall(subst({polynomial}, y, y / YSCALE) * Mod(1, T)))[, 1]"));
        assert_eq!(gp(&format!("{ours} == {theirs}")), "1", "{polynomial} over {f}");
        match ground.extension(polynomial.clone()) {
            Ok(whole) => assert_eq!(&whole, fields[0].extension()),
            Err(Error::ReducibleOverGround { text, .. }) => {
                assert!(fields[0].extension().degree() < polynomial.degree());
                assert!(text.contains('…') || factors.contains(&text), "{text}");
            }
            Err(other) => panic!("{other}"),
        }

        for field in &fields {
            let (extension, absolute) = (field.extension(), field.field().polynomial());
            let (g, base_root, root) = (extension.polynomial(), field.base_root(), field.root());
            assert_eq!(absolute.degree(), extension.degree() * ground.degree());
            let roots = format!("[Mod({root}, {absolute}), Mod({base_root}, {absolute})]");
            let claim = format!("polisirreducible({absolute}) && substvec([{f}, {g}], [x, y], {roots}) == 0");
            assert_eq!(gp(&claim), "1", "{g} over {f}");

            let text = format!("x^{}/3 + y*x^2 + ({})*x + y + 1/7", rng.range(0..=9), rng.range(-5..=5));
            let element = extension.element(&read(&ground, &text)).unwrap();
            let (norm, trace) = (in_y(element.norm().unwrap()), in_y(element.trace().unwrap()));
            let claim = format!(
                "a = Mod(({text}) * Mod(1, {f}), ({g}) * Mod(1, {f})); [norm(a), trace(a)] == [{norm}, {trace}]"
            );
            assert_eq!(gp(&claim), "1", "{claim}");
            let image = field.to_absolute(&element).unwrap();
            assert_eq!(field.to_relative(&image).unwrap(), element);
            assert_eq!(field.to_absolute(&element.pow(-2).unwrap()).unwrap(), image.pow(-2).unwrap());
        }
    }
}
