// The C twin of echo.lil.
#include <stdio.h>

int main(void) {
  long Count, Value;
  if (scanf("%ld", &Count) != 1)
    return 1;
  while (Count-- > 0 && scanf("%ld", &Value) == 1)
    printf("%ld\n", Value);
}
