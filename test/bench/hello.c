// The C twin of examples/hello.lil.
#include <stdio.h>

int main(void) { puts("Hello, world!"); }
