\\ What montes' answers mean, in PARI's terms. Everywhere f is a squarefree polynomial in x over Q,
\\ elements are polynomials in its root x, and `ps` is a vector of primes, or 0 for all primes.

primitive(f) = my(F = f / content(f)); F * sign(pollead(F));

\\ The minimal polynomial of a*x, where a is the leading coefficient of primitive(f).
model(f) = my(F = primitive(f), a = pollead(F)); a^(poldegree(F) - 1) * subst(F, 'x, 'x / a);
to_model(f, g) = subst(g, 'x, 'x / pollead(primitive(f)));
from_model(f, g) = subst(g, 'x, 'x * pollead(primitive(f)));

\\ The Hermite basis of the lattice of rank n that the elements span.
hermite(n, elements) =
{
  my(M = matconcat([Colrev(g, n) | g <- elements]), d = denominator(M));
  M = mathnf(d * M) / d;
  if (#M != n, error("the elements do not span a lattice of full rank"));
  vector(n, i, Polrev(M[, i]));
}

covolume(triangular) = vecprod([pollead(g) | g <- triangular]);

equation_order(f) =
{
  my(F = primitive(f), n = poldegree(F));
  vector(n, i, if (i == 1, 1, 'x * (F \ 'x^(n - i + 2))));
}

order_index(f, triangular) = covolume(equation_order(f)) / covolume(triangular);

\\ The Hermite basis of the order that montes means, from the basis B that nfbasis gives for ps.
\\ nfbasis may also enlarge the order at other primes, so that part of the index is taken out.
normalised(f, ps, B) =
{
  my(n = poldegree(f), E, rest);
  B = hermite(n, B);
  if (ps === 0, return(B));
  E = equation_order(f);
  if (pollead(primitive(f)) != 1, B = hermite(n, concat(E, B)));
  rest = order_index(f, B);
  foreach (ps, p, rest /= p^valuation(rest, p));
  if (rest == 1, B, hermite(n, concat(E, rest * B)));
}

order_basis(f, ps) = normalised(f, ps, from_model(f, nfbasis(if (ps === 0, model(f), [model(f), ps]))));

\\ The residue degree of a monic F that is irreducible over Q_p: the dimension of O/pO modulo its radical.
residue_degree(F, p) =
{
  my(n = poldegree(F), B = nfbasis([F, [p]]), columns = (elements -> matconcat([Colrev(g, n) | g <- elements])));
  my(inverse = columns(B)^-1, radical);
  if (n == 1, return(1));
  radical = algradical(algtableinit([(inverse * columns([(b * c) % F | c <- B])) % p | b <- B], p));
  if (radical === 0, n, n - #radical);
}

\\ [F, e, f] for each prime above p. F is its factor of the model over Q_p, so precise that by Krasner's
\\ lemma an integral element has the same valuation at its root, up to that of p.
\\ This avoids nfinit, which can take minutes over the complex roots of these polynomials.
places(f, p) =
{
  my(G = model(f), precision = 3 * valuation(poldisc(G), p) \ 2 + 2);
  apply(F -> my(d = residue_degree(F, p)); [F, poldegree(F) / d, d], lift(factorpadic(G, p, precision)[, 1]~));
}

splitting(f, p) = vecsort([P[2..3] | P <- places(f, p)]);

\\ The Hermite basis of the ring of integers of Q[y]/(g), written in its element t, a root of f.
basis_in_generator(g, t) =
{
  my(y = modreverse(Mod(t, g)));
  hermite(poldegree(g), [lift(subst(b, 'x, y)) | b <- nfbasis(g)]);
}

\\ One line for each element: the denominator, then the numerator's ascending coefficients.
element_line(g) = my(d = denominator(Vec(g))); strjoin(concat(d, Vecrev(d * g)), " ");
element_lines(elements) = strjoin(apply(element_line, elements), "\n");

\\ Which prime ideal (p, g) is, for each of the generators g: its place among those above p, its e
\\ and its f. Three zeros stand for a generator that is not integral or an ideal that is not prime.
identify_primes(f, p, generators) =
{
  my(G = model(f), above = places(f, p), identify);
  identify = (g ->
    my(exponents = [min(P[2] * P[3], valuation(polresultant(P[1], g), p)) / P[3] | P <- above], i);
    if (denominator(Vec(charpoly(Mod(g, G)))) != 1 || vecsum(exponents) != 1, return([0, 0, 0]));
    vecmax(exponents, &i);
    [i, above[i][2], above[i][3]]);
  concat([identify(to_model(f, g)) | g <- generators]);
}

\\ An nf that is the model's algebra over Q_p, with the same valuations, up to that of p, for every
\\ integral element. Its polynomial is p-adically close to the model, and irreducible over Q.
\\ It is slow if p^v(disc f) has over a few hundred digits.
local_field(f, p) =
{
  my(G = model(f), n = poldegree(G), q = p^(3 * valuation(poldisc(G), p) \ 2 + 2), H);
  until (polisirreducible(H), H = x^n + lift(Mod(1, q) * (G - x^n)) + q * Pol(vector(n, i, random(9))));
  nfinit([H, [p]], 4);
}
