import sys


def main() -> None:
    p = int(input())
    m, s = 2**p - 1, 4
    for _ in range(p - 2):
        s = (s * s - 2) % m
    print("true" if s == 0 else "false", m)


sys.set_int_max_str_digits(0)
main()
