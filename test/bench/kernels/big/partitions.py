def main() -> None:
    n = int(input())
    ways = [1] + [0] * n
    for p in range(n):
        for i in range(n - p):
            ways[i + p + 1] += ways[i]
    print(ways[n])


main()
