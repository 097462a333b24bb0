/* Fields for the section `reduction`, and PARI's side of it. */

random_field(n, h) = my(f); until(polisirreducible(f), f = x^n + Pol(vector(n, i, random([-h, h])))); f;
compositum(list) = fold((f, g) -> polcompositum(f, g)[1], list);
periods(n) = my(p = 3 * n + 1); while(!isprime(p), p += n); polsubcyclo(p, n);
other_generator(f) = my(g); until(issquarefree(g), g = charpoly(Mod(x^3 + Pol(vector(3, i, random([-2, 2]))), f))); g;
count(maps) = if(maps === 0, 0, #maps);
t2(f) = localbitprec(128 + 2 * exponent(f)); norml2(polroots(f));

/* Prints the milliseconds that `work` takes on all the inputs, and then its answers unless it was cut off. */
{
timed(work, inputs, cutoff) =
  my(start = getabstime(), answers = alarm(cutoff, apply(work, inputs)), rounds = 1);
  while(getabstime() - start < 20, apply(work, inputs); rounds++);
  printf("%.4f\n", (getabstime() - start) / rounds);
  if(type(answers) != "t_ERROR", foreach(answers, answer, print(answer)));
}
