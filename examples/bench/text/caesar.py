import sys


def rotate(c: str) -> str:
    if "a" <= c <= "z":
        return chr((ord(c) - 94) % 26 + 97)
    if "A" <= c <= "Z":
        return chr((ord(c) - 62) % 26 + 65)
    return c


for line in sys.stdin:
    print("".join(map(rotate, line[:-1])))
