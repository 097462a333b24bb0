//! The public type of a finite extension of Q_p.

use std::borrow::Borrow;
use std::fmt;
use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer};
use montes_core::error::{abridged, ensure};
use montes_core::model::{Model, check_degree};
use montes_core::{Error, Polynomial, Prime, Result};
use montes_explain::{RamificationPolygon, ramification_svg};
use montes_om::{Detail, IdealName, Leaf, Place, Tree, Zp};

use crate::additive::Digits;
use crate::family::LocalFamily;
use crate::form::Forms;
use crate::leaf::{eisenstein_form, first_digit};
use crate::monge::{Search, Symmetries, Twist};
use crate::polygon::{Index, Polygon};
use crate::residual::ResidualPolynomial;
use crate::roots::Origin;
use crate::tame::Classes;
use crate::unramified::Unramified;
use crate::words::{Coordinate, Word, in_words};

/// A family keeps at most this many lists of residual polynomials.
const KEPT_RESIDUALS: usize = 1 << 10;

/// A finite extension of Q_p. Every invariant is exact: the precision is chosen by Krasner's lemma.
///
/// ```
/// use montes::{LocalField, Prime};
/// let two = Prime::new(2)?;
/// let field = LocalField::new(&"x^4 + 1".parse()?, &two)?;
/// assert_eq!((field.ramification_index(), field.discriminant_exponent(), field.automorphisms()), (4, 8, 4));
/// assert!(field.is_isomorphic(&LocalField::new(&"x^4 - 2*x^2 + 9".parse()?, &two)?));
/// assert_eq!(field.canonical_polynomial().to_string(), "x^4 + 2*x^2 + 4*x + 2");
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct LocalField {
    pub(crate) family: LocalFamily,
    pub(crate) unramified: Arc<Unramified>,
    /// Those of its least Eisenstein polynomial, if it is wild.
    pub(crate) digits: Vec<Coordinate>,
    pub(crate) canonical: Polynomial,
    pub(crate) automorphisms: usize,
    /// `None` if it was given by its canonical polynomial.
    pub(crate) origin: Option<Arc<Origin>>,
}

impl LocalField {
    /// The field Q_p\[x\]/(`polynomial`).
    ///
    /// # Errors
    /// Those of [`LocalField::completions`], and [`Error::InvalidArgument`] if the polynomial is reducible over Q_p.
    pub fn new(polynomial: &Polynomial, p: &Prime) -> Result<LocalField> {
        let Source { tree, scale } = Source::new(polynomial, p)?;
        if tree.leaves.len() > 1 {
            let count = tree.leaves.len();
            return Err(Error::invalid(format!(
                "the polynomial has {count} factors over Q_{p}, so it defines no field"
            )));
        }
        LocalField::at_place(&Place { tree, number: 0 }, &scale, p)
    }

    /// One field for each irreducible factor over Q_p of a squarefree polynomial, in the order of its prime ideals
    /// above p. No discriminant is computed.
    ///
    /// # Errors
    /// [`Error::Constant`], [`Error::Reducible`] for a repeated factor, and [`Error::TooLarge`] for a wild field
    /// whose multiplication table would take over 256 MB.
    pub fn completions(polynomial: &Polynomial, p: &Prime) -> Result<Vec<LocalField>> {
        let Source { tree, scale } = Source::new(polynomial, p)?;
        let mut places: Vec<_> =
            (0..tree.leaves.len()).map(|number| Place { tree: tree.clone(), number }).collect();
        places.sort_by_cached_key(|place| {
            (place.leaf().e, place.leaf().f, IdealName::new(&tree, place.number))
        });
        let mut fields = Vec::new();
        for alike in places.chunk_by(|a, b| (a.leaf().e, a.leaf().f) == (b.leaf().e, b.leaf().f)) {
            let classes = Classes::new(p.value(), alike[0].leaf().e, alike[0].leaf().f)?;
            for place in alike {
                checkpoint()?;
                fields.push(
                    LocalField::with_classes(&tree, place.leaf(), p, &classes)?.with_origin(place, &scale),
                );
            }
        }
        Ok(fields)
    }

    /// The completion at a place in the tree of the monic polynomial of `scale`·θ.
    #[doc(hidden)]
    pub fn at_place(place: &Place<Zp>, scale: &Integer, p: &Prime) -> Result<LocalField> {
        let classes = Classes::new(p.value(), place.leaf().e, place.leaf().f)?;
        Ok(LocalField::with_classes(&place.tree, place.leaf(), p, &classes)?.with_origin(place, scale))
    }

    fn with_origin(self, place: &Place<Zp>, scale: &Integer) -> LocalField {
        let is_canonical = scale.is_one() && *place.tree.polynomial == *self.canonical.rat_poly().numerator();
        LocalField { origin: (!is_canonical).then(|| Origin::new(place.clone(), scale)), ..self }
    }

    fn with_classes(tree: &Tree<Zp>, leaf: &Leaf<Zp>, p: &Prime, classes: &Classes) -> Result<LocalField> {
        let index = Index::new(p.value(), leaf.e);
        if index.w == 0 {
            let class = match classes.count {
                1 => 0,
                _ => classes.least(classes.class(&first_digit(tree, leaf, &classes.unramified)?)?).0,
            };
            let family = LocalFamily::new(p, leaf.f, Polygon::new(index, Vec::new()), Some(0));
            return Ok(LocalField::tame(family, classes, class));
        }
        let form = eisenstein_form(tree, leaf, &classes.unramified, index.digits())?;
        let field = in_words!(index, leaf.f, of_wild_form(&form, p, index, classes))?;
        let from_tree = leaf.f as u64 * tree.different_exponent(leaf)?;
        ensure(
            field.discriminant_exponent() == from_tree,
            "the ramification polygon contradicts the different",
        )?;
        Ok(field)
    }

    /// The field of a tame `family` with this canonical class.
    pub(crate) fn tame(family: LocalFamily, classes: &Classes, class: usize) -> LocalField {
        let unramified = classes.unramified.clone();
        let canonical = match classes.e {
            1 => unramified.nu().clone(),
            e => unramified.nu().pow(e as u64) + &(&classes.representative(class) * unramified.p()),
        };
        let automorphisms = classes.tame_automorphisms(class);
        LocalField {
            family,
            unramified,
            digits: Vec::new(),
            canonical: canonical.into(),
            automorphisms,
            origin: None,
        }
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        self.family.prime()
    }

    /// The degree e·f over Q_p.
    pub fn degree(&self) -> usize {
        self.ramification_index() * self.residue_degree()
    }

    /// The ramification index e.
    pub fn ramification_index(&self) -> usize {
        self.family.ramification_index()
    }

    /// The residue degree f.
    pub fn residue_degree(&self) -> usize {
        self.family.residue_degree()
    }

    /// The exponent c of p in the discriminant.
    pub fn discriminant_exponent(&self) -> u64 {
        self.family.discriminant_exponent()
    }

    /// Its family, which has the label, the slopes and the ramification polygon.
    pub fn family(&self) -> &LocalFamily {
        &self.family
    }

    /// The number of its automorphisms over Q_p. It is the degree exactly if the field is Galois.
    pub fn automorphisms(&self) -> usize {
        self.automorphisms
    }

    /// The monic polynomial over Z that stands for this field and every isomorphic one. Its rule is in the manual's
    /// page on p-adic fields, and no release changes it.
    pub fn canonical_polynomial(&self) -> &Polynomial {
        &self.canonical
    }

    /// The polynomial ν of the unramified subfield: x for f = 1, and otherwise the Conway polynomial where one is
    /// tabulated.
    pub fn unramified_polynomial(&self) -> Polynomial {
        self.unramified.nu().clone().into()
    }

    /// A polynomial νᵉ + p·Σ gᵢ·νⁱ over Z that defines the field, with i < e, deg gᵢ < f and p ∤ g₀. It is the
    /// canonical polynomial, or ν + p if the field is unramified.
    pub fn eisenstein_polynomial(&self) -> Polynomial {
        match self.ramification_index() {
            1 => (IntPoly::constant(self.prime().value().clone()) + self.unramified.nu()).into(),
            _ => self.canonical.clone(),
        }
    }

    /// Whether the two fields are isomorphic over Q_p.
    pub fn is_isomorphic(&self, other: &LocalField) -> bool {
        self.prime() == other.prime() && self.canonical == other.canonical
    }

    fn digits(&self) -> Digits<'_> {
        Digits { coordinates: &self.digits, e: self.ramification_index(), f: self.residue_degree() }
    }

    /// The residual polynomials of the sides of the ramification polygon, from left to right. They are those of the
    /// uniformiser ν(x), where x is a root of the canonical polynomial.
    pub fn residual_polynomials(&self) -> Result<Vec<ResidualPolynomial>> {
        self.shared_residual_polynomials().map(|sides| sides.to_vec())
    }

    /// The same without a copy, for lists of many fields.
    #[doc(hidden)]
    pub fn shared_residual_polynomials(&self) -> Result<Arc<[ResidualPolynomial]>> {
        let (family, digits) = (&self.family.0, self.digits());
        let levels = family.polygon.points.iter().filter_map(|point| point.level);
        let first = self.digits.iter().take(digits.f);
        let key: Vec<Coordinate> = first.chain(levels.flat_map(|level| digits.at(level))).copied().collect();
        if let Some(known) = family.residuals.lock().get(&key) {
            return Ok(known.clone());
        }
        let sides: Arc<[_]> = ResidualPolynomial::of_sides(&family.polygon, digits, &self.unramified)?.into();
        let mut known = family.residuals.lock();
        if known.len() >= KEPT_RESIDUALS {
            known.clear();
        }
        known.insert(key, sides.clone());
        Ok(sides)
    }

    /// Heiermann's indices i₀, …, i_w, where w = v_p(e). The last is 0, and iⱼ is the least of iⱼ₊₁ + e and of
    /// e·v_p(φ_h) + h − e over 0 < h < e with v_p(h) ≤ j, for an Eisenstein polynomial Σ φ_h·xʰ.
    pub fn indices_of_inseparability(&self) -> Vec<u64> {
        let index @ Index { p, e, w } = self.family.0.polygon.index;
        let digits = self.digits.chunks_exact(self.residue_degree()).enumerate();
        let excesses = digits.filter(|(_, digit)| digit.iter().any(|&c| c > 0)).map(|(excess, _)| excess);
        let mut indices = vec![0; index.w as usize + 1];
        for j in (0..w).rev() {
            // The digit of level e + excess belongs to the h ≡ excess modulo e.
            let first = excesses.clone().find(|excess| !excess.is_multiple_of(p.pow(j + 1)));
            let ceiling = indices[j as usize + 1] + e as u64;
            indices[j as usize] = first.map_or(ceiling, |first| ceiling.min(first as u64));
        }
        indices
    }

    /// One picture of the ramification polygons of the `fields`, which are completions of `polynomial`.
    #[doc(hidden)]
    pub fn svg(
        fields: &[impl Borrow<LocalField>],
        polynomial: &Polynomial,
        label: Option<&str>,
    ) -> Result<String> {
        let polygon = |field: &LocalField| {
            let (family, (e, f)) = (field.family(), (field.ramification_index(), field.residue_degree()));
            let numbers = format!("e = {e}, f = {f}, c = {}", family.discriminant_exponent());
            let slopes = if family.slopes().is_empty() {
                String::new()
            } else {
                format!(", Artin slopes {:?}", family.slopes())
            };
            let caption = [format!("Family {}", abridged(&family.label()?)), numbers + &slopes];
            Ok(RamificationPolygon { caption, vertices: family.ramification_polygon() })
        };
        let polygons = fields.iter().map(|field| polygon(field.borrow())).collect::<Result<Vec<_>>>()?;
        let plural = if fields.len() == 1 { "" } else { "s" };
        let p = fields.first().map(|field| abridged(field.borrow().prime())).unwrap_or_default();
        Ok(ramification_svg(
            &format!("Ramification polygon{plural} of {} at {p}", abridged(polynomial)),
            label,
            polygons,
        ))
    }
}

/// A squarefree polynomial with the root θ, as the tree of the monic polynomial of `scale`·θ.
pub(crate) struct Source {
    pub(crate) tree: Arc<Tree<Zp>>,
    pub(crate) scale: Integer,
}

impl Source {
    pub(crate) fn new(polynomial: &Polynomial, p: &Prime) -> Result<Source> {
        check_degree(polynomial)?;
        let primitive = polynomial.rat_poly().numerator().primitive_part();
        let model = Model::new(primitive.clone())?;
        model.check_squarefree(&primitive)?;
        let tree = Tree::new(Zp::prime(p.value()), model.monic().clone(), Detail::Primes)?;
        Ok(Source { tree: Arc::new(tree), scale: model.scale().clone() })
    }
}

/// The wild field whose Eisenstein form has the coefficients `form`.
fn of_wild_form<W: Word>(form: &[IntPoly], p: &Prime, index: Index, classes: &Classes) -> Result<LocalField> {
    let unramified = classes.unramified.clone();
    let forms = Forms::<W>::new(index, &unramified)?;
    let module = &forms.module;
    let mut phi = forms.eisenstein(&module.element(form))?;
    let levels: Vec<usize> = (1..index.e).filter_map(|i| module.first_level(&phi, i)).collect();
    let polygon = Polygon::of_levels(index, &levels)?;

    let first = form[0].div_exact(p.value()).modulo(p.value());
    let (class, j) = classes.least(classes.class(&first)?);
    if first != classes.representative(class) {
        phi = Twist::to_class(module, classes, &first, j, class)?.apply(module, &phi);
    }
    let symmetries = Symmetries::new(module, classes, class)?;
    let mut search = Search::new(module, classes, &symmetries, &polygon);
    let automorphisms = search.reduce(phi)?;
    ensure(
        module.rank().is_multiple_of(automorphisms),
        "the number of automorphisms does not divide the degree",
    )?;

    let digits = search.least;
    let (canonical, family) =
        (forms.polynomial(&digits)?.into(), LocalFamily::new(p, module.f, polygon, None));
    Ok(LocalField { family, unramified, digits, canonical, automorphisms, origin: None })
}

impl fmt::Debug for LocalField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct("LocalField");
        out.field("p", self.prime().value()).field("canonical", &self.canonical).finish_non_exhaustive()
    }
}
