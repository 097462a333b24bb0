\\ p-adic fields: other generators, PARI's lists, and the ramification groups of Galois fields.

\\ A random polynomial in Eisenstein form. Sparse ones have large slopes and many automorphisms.
eisenstein_form(p, e, f) =
{
  my(nu = lift(ffinit(p, f)), density = 1 + random(e), digit = () -> Pol(vector(f, i, random(p^3))), first);
  until (content(first) % p, first = digit());
  nu^e + p * (first + sum(i = 1, e - 1, if (random(e) < density, p^random(4) * digit() * nu^i)));
}

\\ The same of a random degree from `least` to `most`. Most are wild.
random_local_field(p, least, most) =
{
  my(e, f);
  until (e * f >= least && e * f <= most && (p > most || e % p == 0 || random(20) == 0),
    e = 1 + random(most);
    f = 1 + random(most \ e));
  eisenstein_form(p, e, f);
}

\\ The polynomial of a random generator, which need not be integral and often lies close to a subfield.
another_generator(F, p) =
{
  my(n = poldegree(F), g);
  until (issquarefree(g),
    my(a = Pol(vector(1 + random(min(n, 8)), i, signed(2))) + p^random(3) * 'x^(1 + random(n)) + p^random(4) * 'x);
    g = charpoly(Mod(a / p^(random(4) == 0), F)));
  g;
}

completions(A) = mapget(A, "completions");
canonical(A) = my(row = completions(A)[1]); row[#row];

\\ Holds 20 other generators of each of `count` fields to the answer for the first, and gives their number.
check_generators(p, least, most, count) =
{
  my(words = Str("local --canonical -p ", p), known = Map());
  my(originals = vector(count, i, random_local_field(p, least, most)));
  ask(words, originals);
  for (i = 1, count, for (j = 1, 20, mapput(known, another_generator(originals[i], p), completions(fields[i]))));
  compare(words, Vec(known), (f, A) -> completions(A) == mapget(known, f));
  #known;
}

\\ The canonical polynomials of the fields of padicfields are those of the list.
check_list(p, n) =
{
  my(theirs);
  ask(Str("local --canonical -p ", p), padicfields(p, n));
  theirs = vecsort(apply(canonical, fields), cmp);
  ask_once(Str("local-fields -p ", p, " --degree ", n));
  if (vecsort([mapget(A, "canonical") | A <- fields], cmp) != theirs, error("the lists differ: ", [p, n]));
}

\\ A slope is 1 more than a break in the upper numbering of the ramification groups.
\\ PARI needs an order that the Galois group preserves, so one that is maximal at p alone will not do.
galois_slopes(f, p) =
{
  my(nf = nfinit(f), upper = 1, slopes = []);
  my(G = concat([vecprod(Vec(g[2])) | g <- idealramgroups(nf, galoisinit(nf), idealprimedec(nf, p)[1])], 1));
  for (i = 3, #G - 1, upper += G[i] / G[2]; slopes = concat(slopes, vector(valuation(G[i] / G[i + 1], p), j, upper)));
  slopes;
}

\\ The splitting fields of random polynomials whose groups have at most 20 elements.
check_galois(p) =
{
  my(shapes = [() -> 'x^3 + rich() * 'x + rich(), () -> 'x^4 + rich() * 'x^2 + rich(), () -> 'x^6 + rich(), () -> 'x^5 + rich()]);
  my(closures = vector(8, i, my(f); until (polisirreducible(f), f = shapes[1 + random(4)]()); polredbest(nfsplitting(f))));
  compare(Str("local -p ", p), closures, (f, A) -> my(slopes = galois_slopes(f, p));
    vecprod([row[5] == slopes && row[12] == row[2] * row[3] | row <- completions(A)]));
}

local_round() =
{
  my(p = [2, 3, 5][1 + random(3)], lists = [[2, 4], [2, 6], [3, 6], [5, 5], [7, 7], [2, 15], [3, 16], [13, 12], [5, 24]]);
  call(check_list, lists[1 + random(#lists)]);
  check_galois(p);
  check_generators(2, 4, 12, 280) + check_generators(3, 3, 12, 140) + check_generators([5, 7, 13, 10007][1 + random(4)], 5, 14, 90)
    + check_generators(p, 13, 32, 6) + check_generators(2, 33, 64, 1) + check_generators(p, 33, 64, 1);
}
