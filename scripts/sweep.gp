\\ Seeded small fields through the montes program, against PARI. It needs the functions of oracle.gp,
\\ montes on the path, and a working folder to write in.

ROUND = 10000; \\ fields in a round; each gets `basis` and `disc`
SAMPLE = 200;  \\ this many of them get every other command

signed(bound) = random(2 * bound + 1) - bound;
rich() = signed(9) * 2^random(7) * 3^random(4) * 5^random(2) * 7^random(2);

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

write_fields(polynomials) =
{
  my(file = fileopen("fields.txt", "w"));
  foreach (polynomials, f, filewrite(file, f));
  fileclose(file);
}

\\ Sets `fields` to the answers of `montes WORDS`.
ask(words, polynomials) =
{
  write_fields(polynomials);
  system(Str("montes ", words, " -j 1 -i fields.txt --format gp > answers.gp 2> messages.txt"));
  fields = [];
  read("answers.gp");
  if (#fields != #polynomials, error("montes ", words, ": ", readstr("messages.txt")));
}

\\ The polynomials that a named method does not refuse.
answered(words, polynomials) =
{
  ask(words, polynomials);
  [polynomials[i] | i <- [1..#fields], !mapisdefined(fields[i], "error")];
}

\\ Holds the answers to agrees(f, answer), for each polynomial f.
compare(words, polynomials, agrees) =
{
  ask(words, polynomials);
  for (i = 1, #fields,
    if (mapisdefined(fields[i], "error") || !agrees(polynomials[i], fields[i]),
      error("montes ", words, " disagrees on ", polynomials[i], ": ", Mat(fields[i]))));
}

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

check_certificate(f) =
{
  field = Map();
  system(Str("montes basis '", f, "' --certificate proof.json > /dev/null && montes verify proof.json --format gp",
    " > answers.gp || echo > answers.gp"));
  read("answers.gp");
  if (#field == 0 || [mapget(field, "verdict"), mapget(field, "discriminant")] != ["verified", nfdisc(model(f))],
    error("montes verify disagrees on ", f));
}

\\ The last digits that factorpadic prints are not those of the true factors, so it is asked for more.
padic_factors(f, p, digits) = lift(lift(factorpadic(f, p, digits + valuation(poldisc(f), p) + 1)[, 1]) * Mod(1, p^digits));

is_trinomial(f) = poldegree(f) == 4 && polcoef(f, 3) == 0 && polcoef(f, 2) == 0;

check_round() =
{
  my(all = vector(ROUND, i, any_field()), sample = all[1..SAMPLE], known = Map(), trinomials = select(is_trinomial, all));
  foreach (all, f, mapput(known, f, order_basis(f, 0)));
  my(basis = (f, A) -> mapget(A, "basis") == mapget(known, f));
  my(disc = (f, A) -> my(index = order_index(f, mapget(known, f)));
    [mapget(A, "index"), mapget(A, "discriminant")] == [index, poldisc(primitive(f)) / index^2]);
  my(splits(p) = (f, A) -> [P[2..3] | P <- mapget(A, "primes")] == splitting(f, p));
  compare("basis", all, basis);
  compare("disc", all, disc);
  compare("basis --method maxmin", all, basis);
  compare("basis --method quotients", all, basis);
  compare("basis --method quartic", [f | f <- all, poldegree(f) == 4], basis);
  compare("basis --method trinomial", trinomials, basis);
  compare("basis --method congruence", trinomials, basis);
  compare("disc --method congruence", trinomials, disc);
  compare("", sample, basis);
  compare("basis --form triangular", sample, (f, A) -> hermite(poldegree(f), mapget(A, "basis")) == mapget(known, f));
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
}

sweep(seed, rounds) =
{
  setrand(seed);
  iferr(for (done = 1, rounds, check_round(); print(done * ROUND, " fields agree")), fault, print(fault); quit(1));
}
