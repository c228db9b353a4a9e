#include <stdbool.h>
#include <stdio.h>

typedef unsigned long Word;

static Word mulmod(Word a, Word b, Word m) {
  return (unsigned __int128)a * b % m;
}

static Word power(Word base, Word exponent, Word m) {
  Word result = 1;
  for (; exponent > 0; exponent >>= 1) {
    if (exponent & 1)
      result = mulmod(result, base, m);
    base = mulmod(base, base, m);
  }
  return result;
}

static bool is_prime(Word n) {
  int twos = __builtin_ctzl(n - 1);
  for (Word k = 0; k < 12; k++) {
    Word x = power(k + 2, (n - 1) >> twos, n);
    if (x == 1)
      continue;
    for (int turn = 0; turn < twos - 1 && x != n - 1; turn++)
      x = mulmod(x, x, n);
    if (x != n - 1)
      return false;
  }
  return true;
}

int main(void) {
  long first, count, primes = 0;
  if (scanf("%ld %ld", &first, &count) != 2)
    return 1;
  for (long i = 0; i < count; i++)
    primes += is_prime(first + 2 * i);
  printf("%ld\n", primes);
}
