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

\\ nfbasis may also enlarge the order at primes outside ps, so that part of the index is taken out.
order_basis(f, ps) =
{
  my(n = poldegree(f), E = equation_order(f), B, rest);
  B = from_model(f, nfbasis(if (ps === 0, model(f), [model(f), ps])));
  B = hermite(n, concat(E, B));
  if (ps === 0, return(B));
  rest = order_index(f, B);
  foreach (ps, p, rest /= p^valuation(rest, p));
  if (rest == 1, B, hermite(n, concat(E, rest * B)));
}

\\ An nf for the model that is right above the primes ps. The flag saves reducing the basis.
local_field(f, ps) = nfinit([model(f), ps], 4);

splitting(f, p) =
{
  my(factors = factor(primitive(f))[, 1]~);
  vecsort(concat([[[P.e, P.f] | P <- idealprimedec(local_field(g, [p]), p)] | g <- factors]));
}

\\ The Hermite basis of the ring of integers of Q[y]/(g), written in its element t, a root of f.
basis_in_generator(g, t) =
{
  my(y = modreverse(Mod(t, g)));
  hermite(poldegree(g), [lift(subst(b, 'x, y)) | b <- nfbasis(g)]);
}

\\ One line for each element: the denominator, then the numerator's ascending coefficients.
element_line(g) = my(d = denominator(Vec(g))); strjoin(concat(d, Vecrev(d * g)), " ");
element_lines(elements) = strjoin(apply(element_line, elements), "\n");
