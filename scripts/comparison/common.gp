\\ Asking the montes program, and holding its answers against PARI's. These files need the functions of
\\ oracle.gp, montes on the path, and a working folder to write in.

signed(bound) = random(2 * bound + 1) - bound;
rich() = signed(9) * 2^random(7) * 3^random(4) * 5^random(2) * 7^random(2);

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

\\ Sets `field` to the answer of `montes WORDS`, which name the polynomial. It is empty after a failure.
ask_once(words) =
{
  field = Map();
  system(Str("montes ", words, " --format gp > answers.gp || echo > answers.gp"));
  read("answers.gp");
}

\\ The polynomials that a named method does not refuse.
answered(words, polynomials) =
{
  ask(words, polynomials);
  [polynomials[i] | i <- [1..#fields], !mapisdefined(fields[i], "error")];
}

\\ Whether the answer assumes a composite to be squarefree that is not. It then claims nothing.
assumes_wrongly(A) = my(composites); mapisdefined(A, "unfactored", &composites) && !issquarefree(vecprod(composites));

\\ Holds the answers to agrees(f, answer), for each polynomial f.
compare(words, polynomials, agrees) =
{
  ask(words, polynomials);
  for (i = 1, #fields,
    if (!mapisdefined(fields[i], "error") && agrees(polynomials[i], fields[i]), next);
    if (!assumes_wrongly(fields[i]), error("montes ", words, " disagrees on ", polynomials[i], ": ", Mat(fields[i])));
    print("montes ", words, " states an assumption that fails, on ", polynomials[i]));
}

check_certificate(f) =
{
  ask_once(Str("basis '", f, "' --effort unlimited --certificate proof.json > /dev/null && montes verify proof.json"));
  if (#field == 0 || [mapget(field, "verdict"), mapget(field, "discriminant")] != ["verified", nfdisc(model(f))],
    error("montes verify disagrees on ", f));
}

\\ The value of work(), or 0 if PARI needs more than so many seconds.
within(seconds, work) = my(value = alarm(seconds, work())); if (type(value) == "t_ERROR", 0, value);

is_root(g, element, f) = subst(g, 'x, Mod(element, f)) == 0;

\\ Whether g is what polredabs gave, or has a smaller T2, which polredabs took for a tie.
is_canonical(g, peer) =
{
  localprec(100);
  if (g == peer, return(1));
  if (norml2(polroots(peer)) - norml2(polroots(g)) < 1e-50, return(0));
  print(g, " has a smaller T2 than the result of polredabs, ", peer);
  1;
}

\\ Here and below, `known` has the Hermite basis of each field.
has_basis(known) = (f, A) -> mapget(A, "basis") == mapget(known, f);
spans_basis(known) = (f, A) -> hermite(poldegree(f), mapget(A, "basis")) == mapget(known, f);

has_discriminant(known) =
{
  (f, A) -> my(index = order_index(f, mapget(known, f)));
    [mapget(A, "index"), mapget(A, "discriminant")] == [index, poldisc(primitive(f)) / index^2];
}

check_orders(polynomials, known) =
{
  compare("basis", polynomials, has_basis(known));
  compare("disc", polynomials, has_discriminant(known));
}

check_reduction(polynomials, known) =
{
  my(canonical = Map(), has_root = (f, A) -> my(g = mapget(A, "reduced"));
    poldegree(g) == poldegree(f) && g == model(g) && polisirreducible(g) && is_root(g, mapget(A, "root"), f)
      && mapget(A, "signature")[1] == polsturm(f));
  foreach (polynomials, f, mapput(canonical, f, within(2, () -> polredabs(model(f)))));
  compare("reduce", polynomials, has_root);
  compare("reduce --canonical", [f | f <- polynomials, mapget(canonical, f)],
    (f, A) -> has_root(f, A) && is_canonical(mapget(A, "reduced"), mapget(canonical, f)));
  compare("basis --form lll", polynomials, spans_basis(known));
}

\\ Each field against the polynomial of one of its elements, and the whole list against its first field.
check_isomorphisms(polynomials) =
{
  my(embeds(g) = (f, A) -> my(roots = mapget(A, "embeddings"), expected = 0);
    if (poldegree(f) % poldegree(g) == 0, expected = nfisincl(model(g), model(f)));
    #Set(roots) == #roots && #roots == if (expected === 0, 0, #expected) && vecprod([is_root(g, r, f) | r <- roots])
      && mapget(A, "isomorphic") == (#roots && poldegree(f) == poldegree(g)));
  foreach (polynomials, f,
    my(g = minpoly(Mod(Pol(vector(1 + random(3), i, signed(3) / (1 + random(2)))), f)));
    compare(Str("isomorphic '", g, "'"), [f], embeds(g)));
  compare(Str("isomorphic '", polynomials[1], "'"), polynomials, embeds(polynomials[1]));
}

\\ Runs so many rounds, each of which returns the number of its cases. A disagreement ends gp with status 1.
sweep(check_round, rounds, seed) =
{
  my(cases = 0);
  setrand(seed);
  iferr(for (done = 1, rounds, print(cases += check_round(), " agree")), fault, print(fault); quit(1));
}
