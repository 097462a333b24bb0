\\ PARI's side of the benchmark, the twin of crates/montes-bench. It builds on the tests' oracle.gp.
\\ A job has the work that is timed, and ways to sum up its answer in one line.

basis_work(f, ps) = nfbasis(if (ps === 0, f, [f, ps]));
basis_summary(f, ps, B) = order_index(f, normalised(f, ps, B));
basis_in_full(f, ps, B) = strjoin(apply(element_line, normalised(f, ps, B)), ";");

\\ Flag 4 leaves out the LLL reduction of the basis, which prime ideals do not need.
splitting_work(f, ps) = my(nf = nfinit([f, ps], 4)); [idealprimedec(nf, p) | p <- ps];
splitting_summary(f, ps, above) =
{
  my(pairs = concat([vecsort([[P.e, P.f] | P <- ideals]) | ideals <- above]));
  Str("[", strjoin([Str("(", pair[1], ", ", pair[2], ")") | pair <- pairs], ", "), "]");
}

padic_work(f, ps) = factorpadic(f, ps[1], 1000)[, 1]~;
\\ The last digits of factorpadic need not be those of the true factors, so the check asks for more.
padic_summary(f, ps, factors) =
{
  my(exact = lift(liftall(factorpadic(f, ps[1], 2000)[, 1]~) * Mod(1, ps[1]^1000)));
  strjoin(vecsort([subst(g, 'x, 3) % (2^61 - 1) | g <- exact]), " ");
}

ELEMENT = x^4 + 20*x^3 + 44*x^2 + 80*x + 1040;
ideal_work(f, ps) =
{
  my(nf = nfinit([f, ps], 4));
  [[P.e, P.f, nfeltval(nf, ELEMENT, P)] | P <- idealprimedec(nf, ps[1])];
}
ideal_summary(f, ps, rows) = Str("[", strjoin([Str("(", strjoin(row, ", "), ")") | row <- rows], ", "), "]");

peak_kibibytes() =
{
  foreach (readstr("/proc/self/status"), line,
    my(words = strsplit(line, ":"));
    if (words[1] == "VmHWM", return(eval(strsplit(words[2], "kB")[1]))));
}

\\ The CPU milliseconds of one pass: the best of three batches, each long enough for the clock.
repeated(work, fields, ps) =
{
  my(best = oo, passes = 1, batches = 3, start, spent);
  while (batches,
    start = getabstime();
    for (i = 1, passes, foreach (fields, f, work(f, ps)));
    spent = getabstime() - start;
    if (spent < 20, passes *= 2, best = min(best, spent / passes); batches--));
  best;
}

\\ Prints the CPU milliseconds of one pass and the peak memory, then a line for each field.
\\ If the first pass is cut off, it prints the time spent until then, and no such lines.
measure(work, summary, file, ps, cutoff) =
{
  my(fields = apply(primitive, readvec(file)), start = getabstime(), answers, spent, finished);
  answers = alarm(cutoff, [work(f, ps) | f <- fields]);
  spent = getabstime() - start;
  finished = type(answers) != "t_ERROR";
  if (finished && spent <= 1000, spent = repeated(work, fields, ps));
  printf("%.6f %d\n", spent, peak_kibibytes());
  if (finished, for (i = 1, #fields, print(summary(fields[i], ps, answers[i]))));
}
