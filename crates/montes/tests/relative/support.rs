//! Our answers as GP reads them, and their comparison with PARI's.

use montes::{Extension, NumberField, Options, Prime, RelativeOrder, RelativePolynomial};
use montes_testkit::gp;

pub fn ground(text: &str, options: &Options) -> NumberField {
    NumberField::with_options(text.parse().unwrap(), options).unwrap()
}

pub fn read(ground: &NumberField, text: &str) -> RelativePolynomial {
    RelativePolynomial::parse(ground, text, "y").unwrap()
}

pub fn extension(over: &str, text: &str) -> Extension {
    let ground = ground(over, &Options::new());
    ground.extension(read(&ground, text)).unwrap()
}

pub fn in_y(value: impl ToString) -> String {
    value.to_string().replace('x', "y")
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

/// PARI's copy of one extension.
pub struct Pari<'a>(&'a Extension);

impl<'a> Pari<'a> {
    pub fn new(extension: &'a Extension) -> Pari<'a> {
        thread_local!(static LOADED: String = gp(concat!("read(\"", env!("CARGO_MANIFEST_DIR"), "/tests/relative/oracle.gp\")")));
        LOADED.with(|_| ());
        gp(&format!("setup({}, {})", in_y(extension.ground().polynomial()), extension.polynomial()));
        Pari(extension)
    }

    fn holds(&self, claim: &str) {
        assert_eq!(gp(claim), "1", "{:?}: {claim:.3000}", self.0);
    }

    pub fn has_discriminant(&self, order: &RelativeOrder) {
        let factor = |(ideal, exponent): &(montes::PrimeIdeal, i64)| {
            format!("[{}, {}, {exponent}]", ideal.prime(), in_y(ideal.generator().unwrap()))
        };
        let (factors, norm) = (list(order.discriminant().iter().map(factor)), order.discriminant_norm());
        self.holds(&format!("same_discriminant({factors}, {norm}, rnfdisc(NF, G)[1])"));
    }

    pub fn has_module(&self, order: &RelativeOrder) {
        let members = order.pseudo_basis().unwrap().into_iter().enumerate().map(|(i, member)| {
            let coefficients = member.element().polynomial().coefficients();
            assert_eq!(coefficients[i..], [self.0.ground().rational(1)]);
            format!("[{}, {}]", member.element(), list(member.ideal_generators().map(in_y)))
        });
        self.holds(&format!("same_module({}, rnfpseudobasis(NF, G))", list(members)));
    }

    /// Also compares the discriminant over Q, which comes from the same `nfinit`.
    pub fn has_primes(&self, order: &RelativeOrder, primes: &[Prime]) {
        let absolute = order.absolute_discriminant().unwrap();
        self.holds(&format!("RNF = rnfinit(NF, G); ABS = nfinit(RNF); ABS.disc == {absolute}"));
        for p in primes {
            let below = self.0.ground().primes_above(p).unwrap();
            let ours = below.iter().flat_map(|below| self.0.primes_above(below).unwrap()).map(|ideal| {
                let (e, f, below) = (ideal.ramification_index(), ideal.residue_degree(), ideal.below());
                format!("[{}, {e}, {f}, {}]", in_y(below.generator().unwrap()), ideal.generator().unwrap())
            });
            self.holds(&format!("same_primes(RNF, ABS, {p}, {})", list(ours)));
        }
    }
}
