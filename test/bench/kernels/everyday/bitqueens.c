#include <stdio.h>

static long place(long all, long columns, long left, long right) {
  if (columns == all)
    return 1;
  long ways = 0;
  for (long free = all & ~(columns | left | right); free != 0;) {
    long bit = free & -free;
    free ^= bit;
    ways += place(all, columns | bit, (left | bit) << 1, (right | bit) >> 1);
  }
  return ways;
}

int main(void) {
  long n;
  if (scanf("%ld", &n) != 1)
    return 1;
  printf("%ld\n", place((1L << n) - 1, 0, 0, 0));
}
