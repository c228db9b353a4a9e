def main() -> None:
    left, numerator, denominator, rest, k = int(input()), 1, 1, 0, 0
    while left > 0:
        k += 1
        rest = (rest + 2 * numerator) * (2 * k + 1)
        denominator *= 2 * k + 1
        numerator *= k
        if numerator <= rest:
            digit = (3 * numerator + rest) // denominator
            if digit == (4 * numerator + rest) // denominator:
                print(digit, end="")
                left -= 1
                rest = (rest - digit * denominator) * 10
                numerator *= 10
    print()


main()
