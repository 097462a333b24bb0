\\ The polynomials of the benchmark. Examples 1 to 3 are those of section 5 of Guardia, Montes and
\\ Nart, "Higher Newton polygons and integral bases".

\\ Example 1: each member is a key polynomial over the one before, so one prime lies above 2.
\\ The printed indices hold for this first member, which is not the printed one. The ninth is a key
\\ of the printed degree and slope, whose residual polynomial y^2 + y + c is irreducible because c
\\ has trace 1. The tenth adds a level with e = 2.
tower(j) =
{
  my(t = vector(j));
  for (i = 1, j, t[i] = if (
    i == 1, x^2 + 2*x + 4,
    i == 2, t[1]^2 + 16*x*t[1] + 1024,
    i == 3, t[2]^2 + 2^11*(x + 2)*t[2] + 2^18*x*t[1],
    i == 4, t[3]^2 + 2^25*x*t[3] + 2^35*t[1]*t[2],
    i == 5, t[4]^3 + 2^29*t[3]*t[4]^2 + 2^139*t[3] + 2^153*t[2],
    i == 6, t[5]^2 + 2^141*t[3]*t[5] + 2^279*t[4],
    i == 7, t[6]^3 + 2^998*t[1] + 2^1003,
    i == 8, t[7]^2 + 2^1505*(t[5] + 2^167)*t[6],
    i == 9, t[8]^2 + 2^1004*t[7]*t[8] + 2^3668*t[2]*t[6],
    i == 10, t[9]^2 + 2^6357*t[6]^2*t[7]));
  t[j];
}

\\ The valuation of the index of tower(j). By Okutsu's theorem, the products of x and the lower
\\ members, each over the largest power of 2 that its value allows, are a 2-integral basis.
tower_index(j) =
{
  my(degrees = [1, 2, 4, 8, 16, 48, 96, 288, 576, 1152, 2304], total = 0);
  my(values = [1, 5, 12, 26, 55, 167, 1003/3, 6019/6, 12043/6, 48173/12]~);
  forvec (n = vector(j, i, [0, degrees[i + 1] / degrees[i] - 1]), total += floor(n * values[1..j]));
  total;
}

\\ Example 2: the index is p^k, and plain refinement gains one digit a step.
refine(p, k) = (x^2 + x + if (p == 2, 2, 1))^2 - p^(k + 1);

\\ After Example 3: the types (x; -1, x^2 + 9; -2/3, psi), for the 36 irreducible quadratics psi over F_9.
many_types() =
{
  my(key = x^2 + 9, i = ffgen(Mod(1, 3) * ('t^2 + 1)), product = 1);
  forvec (c = vector(4, j, [0, 2]),
    if (polisirreducible(x^2 + (c[1] + c[2]*i)*x + c[3] + c[4]*i),
      product *= key^6 + 3^7*(3*c[1] + c[2]*x)*key^3 + 3^15*(3*c[3] + c[4]*x)));
  product^2 + 3^2000;
}

ramified(p, j) =
{
  my(E = vector(j));
  for (i = 1, j, E[i] = if (
    i == 1, x^2 + p,
    i == 2, E[1]^2 + (p - 1)*p^3*x,
    i == 3, E[2]^3 + p^11,
    i == 4, E[3]^3 + p^29*x*E[2],
    i == 5, E[4]^2 + (p - 1)*p^42*x*E[1]*E[3]^2,
    i == 6, E[5]^2 + p^88*x*E[3]*E[4],
    i == 7, E[6]^3 + p^295*E[2]*E[4]*E[5]));
  E[j];
}

clusters(p, m, n, k) = prod(j = 0, m - 1, (x + 2*j)^n + 2*p^k) + 2*p^(m*n*k);
deep(p, k) = ((x^6 + 4*p*x^3 + 3*p^2*x^2 + 4*p^2)^2 + p^6)^3 + p^k;
cyclo(l, p, n, k) = ((x^l - 1) / (x - 1))^n + p^k;
shifted(p, n, k) = (x + (p^8 - 1) / (p - 1))^n + p^k;

\\ Prints irreducible polynomials x^degree + ..., with `free` random lowest coefficients up to `bound`.
small_fields(count, degree, free, bound) =
{
  setrand(1);
  while (count,
    my(f = x^degree + Pol(vector(free, i, random([-bound, bound]))));
    if (polisirreducible(f), print(f); count--));
}
