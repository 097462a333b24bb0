\\ Functions for PARI/GP that let montes do the work. Made by `montes gp`, for `read`.
\\
\\ Each takes a polynomial over Q in any one variable, or a string in any spelling that montes reads. The primes
\\ of addprimes are divided out before any factoring. A conditional answer is an error.

addhelp(montes_nfinit, "montes_nfinit(f): [nf, root], as from nfinit(f, 3). The polynomial of nf is a small one of the field of f, and root is a root of f in it.");
addhelp(montes_nfbasis, "montes_nfbasis(f): an integral basis, in the root of f. For [f, P] the order is maximal at the primes of the vector P, or at those up to the bound P.");
addhelp(montes_nfdisc, "montes_nfdisc(f): the discriminant of the order of montes_nfbasis(f).");
addhelp(montes_polredabs, "montes_polredabs(f, {flag = 0}): the canonical polynomial P of the field. With flag 1, [P, a], where a is a root of f modulo P.");

\\ Only the program's name and that of a temporary file meet the shell, each in quotes. The request is in that file.
{montes_ask(name, f, at = 0) =
  my(text = f, quote = (word -> Str("'", strjoin(strsplit(word, "'"), "'\\''"), "'")));
  if(type(f) != "t_STR",
    if(type(f) != "t_POL" || [c | c <- Vec(f), type(c) != "t_INT" && type(c) != "t_FRAC"] != [],
      error("montes: expected a polynomial over Q in one variable"));
    text = Polrev(Vecrev(f), 'x));
  my(path = externstr("mktemp")[1], file = fileopen(path, "w"));
  foreach([name, addprimes(), at, text], line, filewrite(file, line));
  fileclose(file);
  my(command = Str(strjoin(apply(quote, montes_command), " "), " gp --request ", montes_version));
  my(answer = iferr(extern(Str("(rm -f ", quote(path), "; exec ", command, ") < ", quote(path))), E,
    0, errname(E) != "e_STACK" && errname(E) != "e_ALARM"));
  if(type(answer) != "t_VEC", error("montes: no answer from ", command));
  if(!answer[1], error("montes: ", answer[2]));
  answer[2]};

montes_variable(f) = if(type(f) == "t_POL", variable(f), 'x);

\\ The polynomial and the primes of f or [f, P].
{montes_order(f) =
  if(type(f) != "t_VEC" || #f != 2, return([f, 0]));
  [f[1], if(type(f[2]) == "t_INT", primes([2, f[2]]), Vec(f[2]))]};

montes_nfinit(f) = montes_assemble(montes_ask("nfinit", f), montes_variable(f));

{montes_nfbasis(order) =
  my([f, at] = montes_order(order));
  [simplify(Polrev(b[1], montes_variable(f)) / b[2]) | b <- montes_ask("nfbasis", f, at)]};

montes_nfdisc(order) = my([f, at] = montes_order(order)); montes_ask("nfdisc", f, at);

{montes_polredabs(f, flag = 0) =
  if(flag != 0 && flag != 1, error("montes: montes_polredabs has the flags 0 and 1"));
  my(v = montes_variable(f), [P, root, assumes_tie] = montes_ask("polredabs", f));
  if(assumes_tie, warning("montes: the choice rests on a tie of T2 that was not proved"));
  P = Polrev(P[1], v);
  if(!flag, return(P));
  if(type(f) == "t_STR", error("montes: flag 1 needs a polynomial, and not a string"));
  [P, if(poldegree(P) == 1, Mod(-polcoef(f, 0) / polcoef(f, 1), P), modreverse(Mod(Polrev(root[1], v) / root[2], f)))]};
