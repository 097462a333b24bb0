\\ PARI's side of the section `galois`. It builds on research.gp.

\\ Prints the CPU milliseconds of work(), and then its value unless it is cut off. A short run is repeated.
measure_call(work, cutoff) =
{
  my(start = getabstime(), runs = 1, value = alarm(cutoff, work()));
  while (getabstime() - start < 100, work(); runs++);
  printf("%.6f\n", (getabstime() - start) / runs);
  if (type(value) != "t_ERROR", print(value));
}

in_y(f) = subst(f, 'x, 'y);
monic(f) = if (pollead(f) == 1, f, poltomonic(f));

\\ A product of seeded polynomials of these degrees, whose coefficients have n coordinates up to the bound.
random_product(ground, degrees, bound) =
{
  my(n = poldegree(ground));
  setrand(n);
  liftpol(vecprod([Pol(concat(1, vector(d, i, Mod(Polrev(vector(n, j, random([-bound, bound])), 'y), in_y(ground))))) | d <- degrees]));
}

random_field(degree) = setrand(degree); my(f); until (polisirreducible(f), f = Pol(concat(1, vector(degree, i, random([-9, 9]))))); f;

\\ Each job takes the polynomial of a field, made monic, and another polynomial. It gives the number of its answers.
factor_count(f, g) = #nffactor(in_y(f), g)~;
absolute_count(f, g) = #polcompositum(f, monic(g), 1);
isomorphic_count(f, g) = #nfgaloisconj(f);
subfields_count(f, g) = #nfsubfields(f);
splitting_count(f, g) = poldegree(nfsplitting(f));
