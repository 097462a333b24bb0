/* PARI wants monic integral polynomials, so y and x are scaled. `own` takes our text to PARI's roots. */
setup(f, g) = {
  my(F = f / content(f), n);
  YSCALE = pollead(F);
  T = subst(F, y, y / YSCALE) * YSCALE^(poldegree(F) - 1);
  if (type(NF) == "t_POL" || NF.pol != T, NF = nfinit(T));
  g = Mod(subst(g, y, y / YSCALE), T);
  g /= pollead(g, x);
  n = poldegree(g, x);
  XSCALE = lcm([denominator(nfalgtobasis(NF, c)) | c <- Vec(g)]);
  G = liftall(subst(g, x, x / XSCALE) * XSCALE^n);
  1
};
own(a) = substvec(a, [x, y], [x / XSCALE, y / YSCALE]);
ideal(pair) = idealadd(NF, own(pair[1]), own(pair[2]));

/* Each factor is [p, generator, exponent]. */
same_discriminant(factors, norm_, want) = {
  my(D = matid(poldegree(T)));
  foreach(factors, P, D = idealmul(NF, D, idealpow(NF, ideal(P), P[3])));
  D == idealhnf(NF, want) && idealnorm(NF, D) == norm_
};

/* Each member is [element, two generators]. Our module lies in PARI's, and has the same volume. */
same_module(members, want) = {
  my(n = #members, A, B, M, volume);
  A = matrix(n, n, i, j, nfbasistoalg(NF, want[1][i, j]));
  B = matrix(n, n, i, j, Mod(polcoef(own(members[j][1]), i - 1, x), T));
  M = matsolve(A, B);
  volume = idealhnf(NF, matdet(M));
  for (j = 1, n,
    my(J = ideal(members[j][2]));
    volume = idealdiv(NF, idealmul(NF, volume, J), want[2][j]);
    for (i = 1, n,
      if (M[i, j] != 0 && denominator(idealdiv(NF, idealmul(NF, M[i, j], J), want[2][i])) != 1, return(0))));
  volume == 1
};

/* Each of ours is [generator below, e, f, generator]. With p, the generator must give one of PARI's primes. */
same_primes(rnf, absolute, p, ours) = {
  my([below, above] = rnfidealprimedec(rnf, p), all = List(), found = List());
  for (i = 1, #below, foreach(above[i], Q, listput(all, [Q, below[i]])));
  foreach(ours, P,
    my(a = rnfeltreltoabs(rnf, Mod(own(P[4]) * Mod(1, T), rnf.pol)), v, at, Q, under);
    v = [if (a == 0, pair[1].e, min(pair[1].e, nfeltval(absolute, a, pair[1]))) | pair <- all];
    if (vecmin(v) < 0 || vecsum(v) != 1, return(0));
    vecmax(v, &at);
    [Q, under] = all[at];
    if (ideal([p, P[1]]) != idealhnf(NF, under) || P[2..3] != [Q.e / under.e, Q.f / under.f], return(0));
    listput(found, at));
  vecsort(Vec(found)) == [1..#all]
};
