import sys

s = sys.stdin.read()


def ws(i: int) -> int:
    while s[i] == " ":
        i += 1
    return i


def value(i: int) -> tuple[object, int]:
    i = ws(i)
    c = s[i]
    if c == "[":
        elems: list[object] = []
        i = ws(i + 1)
        if s[i] == "]":
            return elems, i + 1
        while True:
            v, i = value(i)
            elems.append(v)
            i = ws(i) + 1
            if s[i - 1] != ",":
                return elems, i
    if c == "{":
        members: dict[object, object] = {}
        i = ws(i + 1)
        if s[i] == "}":
            return members, i + 1
        while True:
            k, i = value(i)
            v, i = value(ws(i) + 1)
            members[k] = v
            i = ws(i) + 1
            if s[i - 1] != ",":
                return members, i
    if c == '"':
        j = i + 1
        while s[j] != '"':
            j += 1
        return s[i + 1 : j], j + 1
    if c in "nt":
        return None, i + 4
    if c == "f":
        return None, i + 5
    j = i
    while "0" <= s[j] <= "9":
        j += 1
    return int(s[i:j]), j


def total(x: object) -> int:
    if type(x) is int:
        return x
    if type(x) is str:
        return len(x)
    if type(x) is list:
        return sum(map(total, x))
    if type(x) is dict:
        return sum(map(total, x.values()))
    return 0


print(total(value(0)[0]))
