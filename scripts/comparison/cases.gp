\\ Tables of cases of random families in the parameters a and b. Members need not be irreducible.

family() =
{
  my(f = 0, n = 2 + random(5));
  my(coefficient() = [0, 0, 'a, 'b, 'a + signed(4), signed(4) * 'b, 'a * 'b, 'a^2 - 'b, signed(12)][1 + random(9)]);
  until (#variables(f) == 3 && poldisc(f), f = x^n + Pol(vector(n, i, coefficient())));
  f;
}

\\ Whether the member with these values of a and b, and this discriminant, lies in the row.
is_in_row(row, values, discriminant, p) =
{
  my(condition, v = valuation(discriminant, p), class, units);
  my(fits(cell, i) = !mapisdefined(cell, ["a", "b"][i], &class) || values[i] % class[2] == class[1]);
  if (!#[cell | cell <- mapget(row, "classes"), fits(cell, 1) && fits(cell, 2)], return(0));
  if (!mapisdefined(row, "disc", &condition), return(1));
  my(excess = v - mapget(condition, "from"), step = mapget(condition, "step"));
  excess >= 0 && if (step, excess % step, excess) == 0
    && (!mapisdefined(condition, "units", &units) || setsearch(Set(units), discriminant / p^v % mapget(condition, "modulus")));
}

\\ The one row of a member, after scaling.
row_of(rows, f, values, p) =
{
  my(discriminant = poldisc(substvec(f, ['a, 'b], values)), weights, w);
  my(found = [row | row <- rows, is_in_row(row, values, discriminant, p)]);
  if (#found != 1, error(values, " lies in ", #found, " rows for ", f, " at ", p));
  if (!mapisdefined(found[1], "scale", &weights), return(found[1]));
  row_of(rows, f, [values[i] / if (mapisdefined(weights, ["a", "b"][i], &w), p^w, 1) | i <- [1, 2]], p);
}

\\ Only the members in a decided row count.
cases_round() =
{
  my(f = family(), p = prime(1 + random(3)), decided = 0, rows);
  ask_once(Str("cases '", f, "' --splitting -p ", p, " --depth ", [5, 3, 2][primepi(p)]));
  rows = mapget(field, "rows");
  if (vecsum([mapget(row, "density") | row <- rows]) != 1, error("the densities for ", f, " at ", p));
  for (i = 1, 100,
    my(values = vector(2, j, signed(10^4) * p^random(random(6) + 1)), member = substvec(f, ['a, 'b], values), row);
    if (!poldisc(member), next);
    row = row_of(rows, f, values, p);
    if (mapisdefined(row, "open"), next);
    if ([mapget(row, "discriminant_valuation"), mapget(row, "splitting")]
        != [valuation(nfdisc([member, [p]]), p), splitting(member, p)],
      error("montes cases disagrees on ", f, " at ", p, " for ", values));
    decided++);
  decided;
}
