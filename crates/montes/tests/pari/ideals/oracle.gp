\\ Elements and ideals in PARI's terms. F is the polynomial under test, K an nf for its monic model,
\\ and elements are polynomials in the root of F.

elt(g) = to_model(F, g) % K.pol;
monic(g) = g / pollead(g);
back(a) = from_model(F, lift(nfbasistoalg(K, a)));

\\ The prime ideal (p, g).
prime_of(p, g) =
{
  my(found = [P | P <- idealprimedec(K, p), nfeltval(K, elt(g), P) > 0]);
  if (#found != 1, error("not a prime ideal"));
  found[1];
}

ideal_of(generators) = fold((A, B) -> idealadd(K, A, B), [idealhnf(K, elt(g)) | g <- generators]);
ideal_basis(A) = hermite(poldegree(F), [back(column) | column <- Vec(idealhnf(K, A))]);
ideal_minimum(A) = idealhnf(K, A)[1, 1];

\\ Whether the rows [p, g, exponent] are the factors of A.
are_factors(A, rows) =
{
  my(M = idealfactor(K, A));
  #M~ == #rows && Set([[idealhnf(K, M[i, 1]), M[i, 2]] | i <- [1..#M~]])
    == Set([[idealhnf(K, prime_of(r[1], r[2])), r[3]] | r <- rows]);
}

\\ Whether g solves the congruences [p, generator, target, exponent] as idealchinese's answer does.
is_solution(g, rows) =
{
  my(Ps = [prime_of(r[1], r[2]) | r <- rows], ks = [r[4] | r <- rows], own);
  own = idealchinese(K, Mat([Ps~, ks~]), [elt(r[3]) | r <- rows]);
  is_in(nfeltadd(K, elt(g), -own), idealfactorback(K, Ps, ks));
}

is_in(a, A) = denominator(matsolve(idealhnf(K, A), nfalgtobasis(K, a))) == 1;

\\ The factors over Q_p as vectors of coefficients: primitive, with an exact power of p in front.
padic_factors(f, p, N) =
{
  my(G = primitive(f), spare = N + 20 + poldegree(G) * valuation(pollead(G), p), normal);
  normal = (g ->
    my(c = Vecrev(g / pollead(g)), k = -vecmin([valuation(a, p) | a <- c]));
    concat([lift(Mod(truncate(a * p^k), p^N)) | a <- c[^-1]], p^k));
  vecsort(apply(normal, factorpadic(G, p, spare + valuation(poldisc(G), p))[, 1]~));
}

element_index(g) = sqrtint(poldisc(charpoly(Mod(elt(g), K.pol))) / K.disc);

\\ Whether p divides the index of every algebraic integer: that depends on its class modulo p only.
divides_every_index(p) =
{
  my(n = poldegree(F));
  forvec(v = vector(n, i, [0, if (i == 1, 0, p - 1)]),
    if (matdet(Mat([nfalgtobasis(K, nfeltpow(K, v~, i)) | i <- [0..n - 1]])) % p, return(0)));
  1;
}
