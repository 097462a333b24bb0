/* Seeded fields for the tests of reduction. Each kind takes a degree, and may fail with any other polynomial. */

small(n, h) = x^n + Pol(vector(n, i, random([-h, h])));
divisor(n) = my(d = divisors(n)); if(#d > 2, d[random([2, #d - 1])], n);
totally_real(n) = my(m = matrix(n, n, i, j, random([-1, 1]))); charpoly(m + m~);
any(list) = if(#list, list[random(#list) + 1], 0);

generic(n) = small(n, any([1, 2, 5, if(n < 7, 100, 9)]));
abelian(n) = any(concat([], polsubcyclo(random([3, 400]), n)));
pure(n) = x^n - random([-200, 200]);
tower(n) = my(d = divisor(n)); subst(small(d, 6), x, if(random(2), x^(n / d), small(n / d, 2)));
compositum(n) = my(d = divisor(n), f = small(d, 6), g = small(n / d, 6)); if(issquarefree(f) && issquarefree(g), polcompositum(f, g)[1]);
reciprocal(n) = if(n % 2 == 0, x^(n / 2) * subst(small(n / 2, 5), x, x + 1 / x));
cm(n) = if(n % 2 == 0, polresultant(subst(totally_real(n / 2), x, y), x^2 + random(2) * x + random(2) * y^2 + random([1, 7]), y));
{
galois(n) =
  my(f = if(n == 6, small(3, 9), n == 8, subst(small(2, 12), x, x^2), n == 12, x^6 - random([-60, 60]), 0));
  if(f && polisirreducible(f), nfsplitting(f));
}

/* A field of degree 2 to 12. Low degrees are the likelier. */
{
some_field() =
  my(kinds = [generic, generic, generic, abelian, pure, tower, tower, compositum, reciprocal, cm, galois]);
  while(1,
    my(n = any([2, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6, 6, 6, 7, 8, 8, 8, 9, 10, 11, 12]), f = any(kinds)(n));
    if(type(f) == "t_POL" && poldegree(f) == n && polisirreducible(f), return(f)));
}

/* The polynomial of another generator, which one time in four is not integral. */
{
disguised(f) =
  while(1,
    my(a = Mod(Pol(vector(min(poldegree(f), random([2, 5])), i, random([-3, 3]))), f), g);
    if(a && random(4) == 0, a = if(random(2), 1 / a, a / random([2, 6])));
    g = charpoly(a);
    if(poldegree(g) == poldegree(f) && issquarefree(g), return(if(random(2), g, g / content(g)))));
}
