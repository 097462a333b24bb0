\\ Fields that research produces. Their degree is moderate, their coefficients are long, and their index
\\ is spread over many primes and a large composite. It builds on the tests' oracle.gp.

\\ The curve 37a1, which has no isogenies.
CURVE = ellinit([0, 0, 1, -1, 0]);

class_polynomial(D) = polclass(-D);

\\ The x-coordinates of the points of order m.
torsion(m) =
{
  my(factors = factor(elldivpol(CURVE, m))[, 1]);
  primitive(vecsort(factors, g -> poldegree(g))[#factors]);
}

\\ The j-invariants of the curves that are l-isogenous.
isogeny(l) = primitive(subst(polmodular(l), 'y, CURVE.j));

\\ The sums of a root of f and a root of g.
root_sums(f, g) = polresultant(subst(f, 'x, 'x - 'y), subst(g, 'x, 'y), 'y);
multiquadratic(k) = fold(root_sums, [x^2 - p | p <- primes(k)]);
compositum(m, n) = root_sums(x^m - x - 1, x^n - 2);

gauss_periods(p, degree) = polsubcyclo(p, degree);
iterate(c, times) = my(f = x); for (i = 1, times, f = f^2 + c); f;
exponential(n) = sum(k = 0, n, n! / k! * x^k);
laguerre(n) = primitive(pollaguerre(n));
legendre(n) = primitive(pollegendre(n));

\\ The same field, from a random element of its equation order.
disguised(f, bound) = setrand(1); charpoly(Mod(Pol(vector(poldegree(f), i, random([-bound, bound]))), f));

\\ The field of the coefficients of the newform of level 1 and this weight.
hecke(weight) = charpoly(mfheckemat(mfinit([1, weight], 1), 2));

\\ The given leading coefficient, then random ones up to 9 that do not depend on it, and the constant 7.
dense(degree, leading) = setrand(1); Pol(concat([leading, vector(degree - 1, i, random([-9, 9])), 7]));

\\ Jobs for `measure` of peer.gp. The basis from nfbasis is triangular, so its leading coefficients give the index.
index_work(f, ps) = nfbasis(f);
index_summary(f, ps, B) =
{
  my(triangular = [poldegree(g) | g <- B] == [0..#B - 1]);
  abs(order_index(f, if (triangular, B, hermite(#B, B))));
}

poldisc_work(f, ps) = poldisc(f);
poldisc_summary(f, ps, d) = d;
