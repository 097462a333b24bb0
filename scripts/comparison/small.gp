\\ Small fields, through every command and method.

ROUND = 10000; \\ fields in a round; each gets `basis` and `disc`
SAMPLE = 200;  \\ this many of them get every other command

candidate() =
{
  my(kind = random(9), n = 2 + random(5));
  if (kind == 0, x^4 + rich() * x + rich(),
      kind == 1, x^4 + Polrev(vector(4, i, rich())),
      kind == 2, subst(x^n + Polrev(vector(n, i, signed(3) * 2^random(5) * 3^random(2))), x, x + signed(4)),
      kind == 3, Polrev(vector(n + 1, i, signed(30))),
      kind == 4, Polrev(vector(2 + random(4), i, rich() / (1 + random(6)))),
      kind == 5, x^(n + 2) + Polrev(vector(n + 2, i, signed(6))),
      kind == 6, subst(x^n - rich() * random(10^(1 + random(6))), x, x + signed(1)),
      x^n + Polrev(vector(n, i, signed(50))));
}

any_field() = my(f); until(poldegree(f) > 0 && polisirreducible(f), f = candidate()); f;

\\ The number after the first such key in a line of JSON.
json_number(line, key) = eval(strsplit(strsplit(line, Str("\"", key, "\": "))[2], ",")[1]);

\\ `explain` has no gp format. Its JSON must give these valuations of the index and the discriminant.
check_explanations(polynomials, p, known) =
{
  write_fields(polynomials);
  my(lines = externstr(Str("montes explain -j 1 -i fields.txt --format json -p ", p)));
  for (i = 1, #polynomials,
    my(f = polynomials[i], index = valuation(order_index(f, mapget(known, f)), p));
    if ([json_number(lines[i], key) | key <- ["index_valuation", "discriminant_valuation"]]
        != [index, valuation(poldisc(primitive(f)), p) - 2 * index],
      error("montes explain disagrees on ", f, " at ", p)));
}

\\ The last digits that factorpadic prints are not those of the true factors, so it is asked for more.
padic_factors(f, p, digits) = lift(lift(factorpadic(f, p, digits + valuation(poldisc(f), p) + 1)[, 1]) * Mod(1, p^digits));

is_trinomial(f) = poldegree(f) == 4 && polcoef(f, 3) == 0 && polcoef(f, 2) == 0;

small_round() =
{
  my(all = vector(ROUND, i, any_field()), sample = all[1..SAMPLE], known = Map(), trinomials = select(is_trinomial, all));
  foreach (all, f, mapput(known, f, order_basis(f, 0)));
  my(basis = has_basis(known), disc = has_discriminant(known));
  my(splits(p) = (f, A) -> [P[2..3] | P <- mapget(A, "primes")] == splitting(f, p));
  check_orders(all, known);
  compare("basis --method maxmin", all, basis);
  compare("basis --method quotients", all, basis);
  compare("basis --method quartic", [f | f <- all, poldegree(f) == 4], basis);
  compare("basis --method trinomial", trinomials, basis);
  compare("basis --method congruence", trinomials, basis);
  compare("disc --method congruence", trinomials, disc);
  compare("", sample, basis);
  compare("basis --form triangular", sample, spans_basis(known));
  foreach ([2, 3], p,
    my(regular = answered(Str("basis --method ore -p ", p), [f | f <- all, order_index(f, mapget(known, f)) % p == 0]));
    if (#regular < SAMPLE, error("ore answers too few fields at ", p));
    compare(Str("basis --method ore -p ", p), regular, (f, A) -> mapget(A, "basis") == order_basis(f, [p])));
  compare("basis -p 2,3", sample, (f, A) -> mapget(A, "basis") == order_basis(f, [2, 3]));
  foreach ([2, 3], p,
    check_explanations(sample, p, known);
    compare(Str("primes -p ", p), sample, splits(p));
    compare(Str("primes --method trinomial -p ", p), trinomials[1..SAMPLE], splits(p));
    compare(Str("disc -p ", p), sample, (f, A) -> mapget(A, "local")[1][3] == valuation(nfdisc(model(f)), p));
    compare(Str("padic --precision 20 -p ", p), [model(f) | f <- sample],
      (f, A) -> Set([F[3] | F <- mapget(A, "factors")]) == Set(padic_factors(f, p, 20))));
  compare("ideal 12 '2*x + 6'", [f | f <- sample, poldegree(f) > 1], (f, A) ->
    my(K = nfinit(model(f))); mapget(A, "norm") == idealnorm(K, idealadd(K, 12, to_model(f, 2 * x + 6))));
  foreach (sample[1..SAMPLE / 4], f, check_certificate(f));
  compare("monogenic", sample, (f, A) ->
    my(divides(p) = my(degrees = [P[2] | P <- splitting(f, p)]);
      #[d | d <- degrees, #[g | g <- degrees, g == d] > ffnbirred(p, d)] > 0);
    mapget(A, "common_index_divisors") == select(divides, primes([2, poldegree(f) - 1])));
  check_reduction(all[1..5 * SAMPLE], known);
  check_isomorphisms(sample[1..SAMPLE / 4]);
  ROUND;
}
