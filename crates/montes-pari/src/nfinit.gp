(data, v) ->
my(poly = (c -> Polrev(c, v)), T = poly(data[1]), n = poldegree(T), zk = apply(poly, data[3]));
my(root = Mod(poly(data[2][1]) / data[2][2], T));
my(by_pari = ((T, zk, primes) -> nfinit([T, zk / zk[1], primes], 4)));
/* The components of an nf, as the manual describes them under nfinit. */
my(assembled = ((T, zk, primes, sign, disc, index, powers, table, codifferent) ->
  my(n = #zk, nf = [T, sign, disc, index, vector(8), vector(vecsum(sign), i, 1.), zk, powers, table]);
  nf[5][8] = primes;
  nf = nfnewprec(nf);
  /* G is regular, so it stays regular when it is rounded finely enough. */
  my(e = 4); while(matrank(round(nf[5][2] << e)) < n, e *= 2);
  nf[5][3] = round(nf[5][2] << e);
  my(traces = vector(n, k, sum(i = 1, n, table[i, (k - 1) * n + i])) * table);
  nf[5][4] = matrix(n, n, i, j, traces[(i - 1) * n + j]);
  my(dual = nf[5][4]^-1, d = denominator(dual), beta = powers * Colrev(d * codifferent[2], n));
  nf[5][6] = d * dual;
  nf[5][7] = [d * codifferent[1], sum(i = 1, n, beta[i] * table[, (i - 1) * n + 1 .. i * n])];
  nf[5][5] = d * idealinv(nf, mathnfmodid(nf[5][6], d));
  nf));
/* If this version of PARI lays an nf out otherwise, it makes the nf itself. */
my(is_laid_out = () ->
  my(x = 'x, T = x^3 - x^2 - 2 * x - 8, zk = [2, x^2 - x - 2, 2 * x], known = by_pari(T, zk, [503]));
  my(own = assembled(T, zk, [503], [1, 1], -503, 2, known[8], known[9], [1, lift(nfbasistoalg(known, known[5][7][2][, 1])) / 503]));
  #known == 9 && #known[5] == 8 && own[1..4] == known[1..4] && own[7] == known[7] && own[5][3..8] == known[5][3..8]
    && exponent(own[5][1] - known[5][1]) < -30 && known[8] * Colrev(zk[2], 3) == [0, 2, 0]~ && known[9][, 5] == nfeltpow(known, [0, 1, 0]~, 2));
if(n == 1, return([nfinit(T), root]));
if(#data == 4 || !iferr(is_laid_out(), E, 0), return([by_pari(T, zk, data[4]), root]));
my(codifferent = [vecsum(data[10][1][1]) / data[10][1][2], poly(data[10][2][1]) / data[10][2][2]]);
[assembled(T, zk, data[4], data[5], data[6], data[7], data[8], data[9], codifferent), root]
