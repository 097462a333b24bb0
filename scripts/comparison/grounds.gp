\\ Extensions of number fields, and hyperelliptic curves in disguise.

ground_field() =
{
  my(g, n = 2 + random(3));
  until (polisirreducible(g), g = y^n + Polrev(vector(n, i, signed(3) * 2^random(4) * 3^random(2)), y));
  g;
}

relative_polynomial(K) =
{
  my(f, coefficient = () -> Polrev(vector(poldegree(K.pol), i, signed(2)), y) * 2^random(3) * 3^random(2));
  until (poldegree(f) > 1 && nffactor(K, f)[, 2] == [1]~,
    f = Pol(concat(1, vector(2 + random(3), i, coefficient()))));
  f;
}

\\ The pseudo-basis must span a ring of integers: its elements are integral, and it has the discriminant.
is_pseudo_basis(K, f, pairs, discriminant) =
{
  my(ideals = [idealadd(K, pair[2][1], pair[2][2]) | pair <- pairs], product = idealfactorback(K, ideals));
  my(is_integral(g) = denominator(matconcat([nfalgtobasis(K, c) | c <- Vec(charpoly(Mod(g, f) * Mod(1, K.pol)))])) == 1);
  vecprod([is_integral(pair[1] * a) | pair <- pairs; a <- pair[2]])
    && [[poldegree(pair[1], x), polcoef(pair[1], poldegree(pair[1], x), x)] | pair <- pairs] == [[i, 1] | i <- [0..poldegree(f) - 1]]
    && idealmul(K, idealpow(K, product, 2), poldisc(f * Mod(1, K.pol))) == discriminant;
}

extension_round() =
{
  my(g = ground_field(), K = nfinit(g), all = vector(50, i, relative_polynomial(K)), over = Str(" --over '", g, "'"));
  compare(Str("basis", over), all, (f, A) ->
    my(D = idealhnf(K, rnfdisc(K, f)[1]), factors = mapget(A, "relative_discriminant"));
    my(powers = [idealpow(K, idealadd(K, mapget(P, "p"), mapget(P, "generator")), mapget(P, "exponent")) | P <- factors]);
    idealhnf(K, idealfactorback(K, powers)) == D && mapget(A, "norm") == idealnorm(K, D)
      && mapget(A, "absolute_discriminant") == sign(poldisc(rnfequation(K, f))) * idealnorm(K, D) * abs(K.disc)^poldegree(f)
      && is_pseudo_basis(K, f, mapget(A, "pseudo_basis"), D));
  foreach ([2, 3], p, compare(Str("primes -p ", p, over), all, (f, A) ->
    vecsort([[mapget(P[2], "e") * P[3], mapget(P[2], "f") * P[4]] | P <- mapget(A, "primes")]) == splitting(rnfequation(K, f), p)));
  compare(Str("absolute", over), all, (f, A) -> my([F, base, root] = mapget(A, "fields")[1][2..4]);
    poldegree(F) == poldegree(f) * poldegree(g) && polisirreducible(F)
      && subst(g, y, Mod(base, F)) == 0 && substvec(f, [x, y], [Mod(root, F), Mod(base, F)]) == 0);
  #all;
}

\\ The numbers of places of degree 1 to `most`, from the characteristic polynomial of Frobenius.
place_counts(frobenius, q, most) =
{
  my(traces = polsym(frobenius, most));
  vector(most, d, sumdiv(d, m, moebius(d / m) * (q^m + 1 - traces[m + 1])) / d);
}

\\ The curve w² = h(t) of genus g, given by a function (a + b·w)/c.
curve_round() =
{
  my(p = prime(2 + random(5)), one = Mod(1, p), frobenius = Map(), all = vector(50), over = Str(" --over 'GF(", p, ")(t)'"));
  my(nonzero() = my(a); until(a, a = one * Pol(vector(1 + random(4), i, random(p)), 't)); a^(1 + random(3)));
  for (i = 1, #all,
    my(h); until(poldegree(h) > 2 && issquarefree(h), h = one * Pol(vector(4 + random(6), j, random(p)), 't));
    all[i] = lift((nonzero() * x - nonzero())^2 - nonzero()^2 * h);
    mapput(frobenius, all[i], hyperellcharpoly(h)));
  compare(Str("genus --places 3", over), all, (f, A) -> my(P = mapget(frobenius, f));
    [mapget(A, "genus"), mapget(A, "places")] == [poldegree(P) / 2, place_counts(P, p, 3)]);
  \\ Above degree 2g - 2, the theorem of Riemann and Roch gives the dimension.
  compare(Str("riemann-roch --divisor '5*infinity - (t + 1)'", over), all,
    (f, A) -> mapget(A, "dimension") == 8 + 1 - poldegree(mapget(frobenius, f)) / 2);
  #all;
}
