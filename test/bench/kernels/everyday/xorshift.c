#include <stdio.h>
#include <stdlib.h>

static unsigned long next(unsigned long x) {
  x ^= x << 13;
  x ^= x >> 7;
  return x ^ x << 17;
}

int main(void) {
  long bits, draws, used = 0, most = 0;
  if (scanf("%ld %ld", &bits, &draws) != 2)
    return 1;
  unsigned long mask = (1UL << bits) - 1, state = 88172645463325252;
  unsigned long *keys = calloc(mask + 1, sizeof *keys);
  long *counts = calloc(mask + 1, sizeof *counts);
  for (long i = 0; i < draws; i++) {
    state = next(state);
    unsigned long key = (state >> 20 & mask >> 1) * 7919 + 1;
    unsigned long slot = key * 0x9E3779B97F4A7C15 >> (64 - bits);
    while (keys[slot] != key) {
      if (keys[slot] == 0) {
        keys[slot] = key;
        used++;
        break;
      }
      slot = (slot + 1) & mask;
    }
    counts[slot]++;
    most = counts[slot] > most ? counts[slot] : most;
  }
  printf("%ld %ld\n", used, most);
  free(keys);
  free(counts);
}
