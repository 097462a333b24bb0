\\ Fields like those of research: degree 6 to 48, with large indices, and half of them not monic.

small_polynomial(n) = x^n + Polrev(vector(n, i, signed(6)));
small_field(n) = my(f); until(polisirreducible(f), f = small_polynomial(n)); f;
fraction() = my(a); until(a, a = rich() / (1 + random(12))); a;
elliptic_curve() = my(E); until(#E, E = ellinit(vector(5, i, signed(6)))); E;

class_polynomial() =
{
  my(D); until(D % 4 < 2 && qfbclassno(D) <= 20, D = -3 - random(3000));
  polclass(D, if (D % 3 && random(2), 5, 0));
}

\\ The field of x + y at the points of order m.
torsion_polynomial(m) =
{
  my(E = elliptic_curve(), y = 'x - 'u);
  polresultant(subst(elldivpol(E, m), 'x, 'u), y^2 + (E.a1 * 'u + E.a3) * y - subst(Pol([1, E.a2, E.a4, E.a6]), 'x, 'u), 'u);
}

hecke_polynomial() =
{
  my(newforms); until(mfdim(newforms), newforms = mfinit([11 + random(60), 2 + 2 * random(3)], 0));
  charpoly(mfheckemat(newforms, 2 + random(2)));
}

iterate(f, times) = my(g = 'x); for (i = 1, times, g = subst(f, 'x, g)); numerator(g - signed(3));

\\ The polynomial of a random element of the field of f.
disguised(f) = charpoly(Mod(Pol(vector(2 + random(4), i, signed(4))) / (1 + random(6)), f));

{
KINDS = [
  class_polynomial,
  () -> elldivpol(elliptic_curve(), 4 + random(5)),
  () -> torsion_polynomial(3 + random(3)),
  () -> subst(polmodular(prime(3 + random(5))), 'y, fraction()),
  () -> polcompositum(small_field(2 + random(4)), small_field(2 + random(5)), 2),
  () -> nfsplitting(small_field(3 + random(2))),
  () -> my(n = 7 + random(400), all = concat([], polsubcyclo(n, gcd(eulerphi(n), 6 + random(30))))); all[1 + random(#all)],
  () -> disguised(small_field(6 + random(10))),
  () -> disguised(polcyclo(7 + random(40))),
  () -> disguised(x^(6 + random(14)) - fraction()),
  () -> iterate((x^2 + signed(9)) / (1 + random(3) * (1 + x * random(2))), 3 + random(3)),
  () -> pollaguerre(6 + random(30), signed(5)),
  () -> polchebyshev(6 + random(30)) - fraction(),
  () -> x^(6 + random(42)) - fraction(),
  () -> Pol(vector(7 + random(10), i, signed(3) * 2^random(6) * 3^random(3))),
  hecke_polynomial
];
}

\\ The factor of highest degree of a polynomial of any kind.
research_field() =
{
  my(f = 0);
  until (poldegree(f) >= 6 && poldegree(f) <= 48,
    f = KINDS[1 + random(#KINDS)]();
    if (poldegree(f) > 0, f = vecsort(factor(f)[, 1], g -> -poldegree(g))[1]));
  f;
}

\\ A field counts only if PARI finds its ring of integers within a second.
research_round() =
{
  my(known = Map(), all = []);
  foreach (vector(100, i, research_field()), f,
    my(B = within(1, () -> order_basis(f, 0)));
    if (B, mapput(known, f, B); all = concat(all, f)));
  my(low = [f | f <- all, poldegree(f) <= 20]);
  check_orders(all, known);
  compare("basis --form triangular", all, spans_basis(known));
  compare("basis -p 2,3", all, (f, A) -> mapget(A, "basis") == order_basis(f, [2, 3]));
  foreach ([2, 3], p, compare(Str("primes -p ", p), low, (f, A) ->
    [P[2..3] | P <- mapget(A, "primes")] == vecsort([[P.e, P.f] | P <- idealprimedec(nfinit([model(f), [p]], 4), p)])));
  check_reduction(low, known);
  check_isomorphisms(low[1..10]);
  foreach (low[1..5], f, check_certificate(f));
  #all;
}
