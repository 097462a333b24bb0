\\ Factors over number fields, subfields and splitting fields.

one_of(choices) = choices[1 + random(#choices)];
small_monic(degree, bound) = x^degree + Polrev(vector(degree, i, signed(bound)));
largest_factor(f) = my(factors = factor(f)[, 1]); vecsort(factors, g -> poldegree(g))[#factors];
abelian(most) = my(n = 3 + random(60)); one_of(concat([], polsubcyclo(n, one_of([d | d <- divisors(eulerphi(n)), d <= most]))));
totally_real(degree) = my(M = matrix(degree, degree, i, j, signed(2))); charpoly(M + M~);
joined(f, g) = one_of(polcompositum(model(largest_factor(f)), model(largest_factor(g))));

\\ A field of a degree up to `most`: generic, imprimitive, pure, abelian, normal, CM, or a compositum.
structured_field(most) =
{
  my(f = 0, kinds = [
    () -> small_monic(1 + random(6), 9),
    () -> subst(small_monic(2 + random(3), 4), x, small_monic(2 + random(2), 3)),
    () -> subst(small_monic(2 + random(3), 5), x, x^(2 + random(3))),
    () -> x^(2 + random(11)) - signed(12)^(1 + random(2)),
    () -> abelian(most),
    () -> polcyclo(3 + random(40)),
    () -> nfsplitting(largest_factor(one_of([small_monic(3, 5), x^4 + signed(5) * x^2 + signed(5), small_monic(4, 2)]))),
    () -> joined(totally_real(1 + random(4)), x^2 + 1 + random(7)),
    () -> subst(largest_factor(totally_real(2 + random(3))), x, -x^2 - 12),
    () -> joined(small_monic(2 + random(3), 3), one_of([abelian(4), polcyclo(one_of([3, 4, 5, 8]))]))]);
  until (poldegree(f) <= most, f = largest_factor(one_of(kinds)()));
  f;
}

\\ Mostly another polynomial of the same field, which may be lopsided, not monic, or of a large index.
other_generator(f) =
{
  my(n = poldegree(f), t = Mod(x, f), g);
  if (n == 1, return((1 + random(5)) * x + signed(9)));
  g = minpoly(one_of([t, t, t * rich() + signed(3), (t + signed(3)) / (1 + random(6)), 1 / (t + signed(3)),
    subst(small_monic(1 + random(3), 3), x, t), t / 10^random(12) + signed(10^random(9))]));
  if (poldegree(g) == n, primitive(g), f);
}

galois_case() = other_generator(structured_field(one_of([4, 6, 8, 8, 8, 12, 12, 16, 24])));

\\ A polynomial over the field of f(y): a product with powers and fractions, or one over Q that tends to split.
over_field(f) =
{
  my(n = poldegree(f), ground = subst(f, x, y), bound = one_of([2, 2, 9, 10^12]), g = 0);
  my(element() = Mod(Polrev(vector(1 + random(n), i, signed(bound)), y), ground) / one_of([1, 1, 1, 2, 15]));
  my(piece() = Pol(concat(one_of([1, 1, element()]), vector(1 + random(3), i, element()))));
  my(kinds = [
    () -> prod(i = 0, random(4), piece()^one_of([1, 1, 1, 1, 2, 3])),
    () -> subst(structured_field(8), x, x + element()),
    () -> subst(piece(), x, x^2) * (x^2 - element()^2),
    () -> structured_field(12) * structured_field(4)^(1 + random(2)),
    () -> other_generator(one_of(nfsubfields(model(f)))[1]),
    () -> subst(f, x, one_of([x, x, x^2, x + Mod(y, ground)]))]);
  until (poldegree(g, x) > 0, g = liftpol(one_of(kinds)()));
  g;
}

\\ The monic factors and their multiplicities, with the coefficients written in the root of the model.
factor_set(f, pairs) =
{
  my(ground = subst(model(f), x, y), root = Mod(y, ground) / pollead(primitive(f)));
  Set([[simplify(liftpol(subst(pair[1], y, root) / subst(pollead(pair[1]), y, root))), pair[2]] | pair <- pairs]);
}

pari_factors(f, g) =
{
  my(ground = subst(model(f), x, y), scale = pollead(primitive(f)));
  my(found = nffactor(ground, liftpol(subst(g, y, Mod(y, ground) / scale))));
  [[subst(liftpol(row[1]), y, scale * y), row[2]] | row <- found~];
}

is_absolute_field(f, row) =
{
  my([h, F, base, root] = row);
  poldegree(F) == poldegree(h, x) * poldegree(f) && F == model(F) && polisirreducible(F) && is_root(f, base, F)
    && substvec(liftpol(h), [x, y], [Mod(root, F), Mod(base, F)]) == 0;
}

check_factors(f, count) =
{
  my(all = vector(count, i, over_field(f)), over = Str(" --over '", subst(f, x, y), if (f == x, " + 0", ""), "'"), known = Map());
  foreach (all, g, mapput(known, g, pari_factors(f, g)));
  compare(Str("factor", over), all, (g, A) -> my(found = mapget(A, "factors"), degrees = [poldegree(row[1], x) | row <- found]);
    factor_set(f, [[liftpol(row[1]), row[2]] | row <- found]) == factor_set(f, mapget(known, g))
      && #found == #mapget(known, g) && degrees == vecsort(degrees) && [pollead(row[1], x) | row <- found] == vector(#found, i, 1));
  \\ The checks of a large absolute field would take most of the time.
  all = [g | g <- all, vecmax([poldegree(row[1], x) | row <- mapget(known, g)]) * poldegree(f) <= 24 && sizebyte(g) < 1500];
  if (#all, compare(Str("absolute", over), all, (g, A) -> my(found = mapget(A, "fields"));
    factor_set(f, [[liftpol(row[1]), 1] | row <- found]) == factor_set(f, [[row[1], 1] | row <- mapget(known, g)])
      && vecprod([is_absolute_field(f, row) | row <- found])));
}

\\ What tells the subfield of this degree and generator from all others: its equations modulo a large prime.
subfield_equations(f, degree, root) =
{
  my(one = Mod(1, 2^61 - 1), element = Mod(root * one, f * one));
  [degree, lift(matker(matconcat([Vecrev(liftpol(element^k), poldegree(f)) | k <- [0..degree - 1]]~) * one))];
}

has_subfields(f, A) =
{
  my(F = model(f), n = poldegree(f), found = mapget(A, "subfields"), expected = nfsubfields(F), count = #nfgaloisconj(F));
  my(degrees = [row[1] | row <- found], group = if (count == n && n > 1, galoisinit(F)));
  vecprod([poldegree(row[2]) == row[1] && row[2] == model(row[2]) && polisirreducible(row[2]) && is_root(row[2], row[3], f) | row <- found])
    && #found == #expected && degrees == vecsort(degrees)
    && Set([subfield_equations(f, row[1], row[3]) | row <- found])
      == Set([subfield_equations(f, poldegree(row[1]), from_model(f, row[2])) | row <- expected])
    && [mapget(A, key) | key <- ["automorphisms", "galois", "abelian", "cm", "roots_of_unity"]]
      == [count, count == n, n == 1 || (type(group) == "t_VEC" && galoisisabelian(group, 1)),
        !polsturm(F) && #[1 | row <- expected, 2 * polsturm(row[1]) == n && 2 * poldegree(row[1]) == n] > 0,
        if (n == 1, 2, nfrootsof1(F)[1])];
}

has_automorphisms(f, A) = Set(mapget(A, "embeddings")) == Set([from_model(f, g) / pollead(primitive(f)) % f | g <- nfgaloisconj(model(f))]);

\\ A polynomial whose group is small. It may be reducible, and have repeated factors.
splitting_case() =
{
  my(f, kinds = [
    () -> structured_field(4),
    () -> structured_field(4) * structured_field(2)^(1 + random(2)),
    () -> other_generator(structured_field(3)) * structured_field(3),
    () -> prod(i = 1, 4, x^2 - signed(10)),
    () -> other_generator(one_of([abelian(12), largest_factor(x^(2 + random(7)) - signed(12))])),
    () -> other_generator(structured_field(4)),
    () -> if (random(8), largest_factor(subst(small_monic(3, 3), x, x^2)), structured_field(5))]);
  one_of(kinds)();
}

generated(generators, points) =
{
  my(group = Set([[1..points]]), before = 0);
  while (#group > before,
    before = #group;
    group = setunion(group, Set([vecextract(g, h) | g <- generators; h <- group])));
  group;
}

\\ At a prime that splits, each root of the field's polynomial orders the roots of f. These orders are the Galois group.
has_splitting_field(f, A) =
{
  my(S = mapget(A, "splitting_field"), roots = mapget(A, "roots"), radical = primitive(vecprod(factor(f)[, 1])), p = 10^12, orders);
  my(m = poldegree(radical), N = poldegree(S), group = generated(mapget(A, "galois_generators"), m));
  until (#polrootsmod(radical, p) == m, p = nextprime(p + 1));
  orders = [lift(subst(roots * x^0, x, z) * Mod(1, p)) | z <- polrootsmod(S, p)];
  S == model(S) && N == mapget(A, "splitting_degree") && N == poldegree(nfsplitting(model(radical))) && #group == N
    && #Set(roots) == m && #roots == m && vecprod([is_root(radical, root, S) | root <- roots])
    && Set(orders) == Set([vecextract(orders[1], g) | g <- group]);
}

\\ So many cases of `factor`, of `subfields` and of `splitting-field`, and fewer of `absolute` and `isomorphic`.
galois_cases(count) =
{
  my(all = vector(count, i, galois_case()));
  compare("subfields", all, has_subfields);
  for (i = 1, count / 10,
    check_factors(other_generator(structured_field(one_of([2, 4, 4, 6, 6, 8, 12]))), 10);
    compare(Str("isomorphic '", all[i], "'"), [all[i]], has_automorphisms));
  compare("splitting-field", vector(count, i, splitting_case()), has_splitting_field);
  count;
}

galois_round() = galois_cases(100);
