\\ PARI's side of the section `relative`. It builds on peer.gp.

\\ Prints the CPU milliseconds of `nfinit` and of `rnfpseudobasis` on each polynomial of the file, and then
\\ the norm of each relative discriminant. If it is cut off, it prints only the time spent until then.
pseudo_bases(ground, polynomials) = my(nf = nfinit(ground)); [nf, [rnfpseudobasis(nf, g)[3] | g <- polynomials]];
measure_relative(ground, file, cutoff) =
{
  my(polynomials = readvec(file), start = getabstime(), found, spent, finished);
  found = alarm(cutoff, pseudo_bases(ground, polynomials));
  spent = getabstime() - start;
  finished = type(found) != "t_ERROR";
  if (finished && spent <= 1000, spent = repeated(pseudo_bases, [ground], polynomials));
  printf("%.6f\n", spent);
  if (finished, foreach (found[2], D, print(idealnorm(found[1], D))));
}

\\ Prints seeded irreducible monic polynomials, whose coefficients have coordinates from -20 to 20.
small_extensions(ground, degree, count) =
{
  my(nf = nfinit(ground), g);
  setrand(degree);
  while (count,
    g = x^degree + sum(i = 0, degree - 1, x^i * sum(j = 0, poldegree(ground) - 1, (random(41) - 20) * y^j));
    if (nffactor(nf, g)[, 2] == [1]~, print(g); count--));
}
