/* Fields for the section `reduction`, and PARI's side of it. */

random_field(n, h) = my(f); until(polisirreducible(f), f = x^n + Pol(vector(n, i, random([-h, h])))); f;
compositum(list) = fold((f, g) -> polcompositum(f, g)[1], list);
periods(n) = my(p = 3 * n + 1); while(!isprime(p), p += n); polsubcyclo(p, n);
other_generator(f) = my(g); until(issquarefree(g), g = charpoly(Mod(x^3 + Pol(vector(3, i, random([-2, 2]))), f))); g;
count(maps) = if(maps === 0, 0, #maps);
t2(f) = localbitprec(128 + 2 * exponent(f)); norml2(polroots(f));

/* Disguises. `lopsided()` is a nonzero integer whose number of digits is uniform up to 30. */
lopsided() = my(top = 10^random(31)); (-1)^random(2) * if(random(3), random([1, top]), top);
translate(f) = subst(f, x, x + lopsided());
dilate(f) = subst(f, x, x * lopsided()^((-1)^random(2)));
reciprocal(f) = polrecip(translate(f));
{
lopsided_generator(f) =
  my(g, terms = random([2, poldegree(f)]));
  until(issquarefree(g), g = charpoly(Mod(Pol(vector(terms, i, if(random(3), random([-3, 3]), lopsided()))), f)));
  g;
}

/* A dense, pure or abelian field of degree 2 to 16, under one to three disguises. Only the first can be a new generator. */
{
disguised_field() =
  my(n = random([2, 16]), kind = random(4), moves = [translate, dilate, reciprocal], f);
  if(kind == 0, until(polisirreducible(f), f = x^n + random([-30, 30])), f = if(kind == 1, periods(n), random_field(n, 5)));
  f = if(random(2), lopsided_generator, moves[random(3) + 1])(f);
  for(i = 1, max(0, random(4) - 1), f = moves[random(3) + 1](f));
  f / content(f);
}

/* Prints the milliseconds that `work` takes on all the inputs, and then its answers unless it was cut off. */
{
timed(work, inputs, cutoff) =
  my(start = getabstime(), answers = alarm(cutoff, apply(work, inputs)), rounds = 1);
  while(getabstime() - start < 20, apply(work, inputs); rounds++);
  printf("%.4f\n", (getabstime() - start) / rounds);
  if(type(answers) != "t_ERROR", foreach(answers, answer, print(answer)));
}
