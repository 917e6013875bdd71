"""Writes the standard input of one benchmark: inputs.py NAME [SCALE]"""

import json
import random
import sys
from random import randrange


def tree(depth: int) -> object:
    kind = randrange(6 if depth else 3)
    if kind < 3:
        number, text = randrange(1000), f"é{randrange(99)}"
        return [number, text, random.choice([None, True, False])][kind]
    parts = [tree(depth - 1) for _ in range(randrange(5))]
    return parts if kind < 5 else {f"k{i}": part for i, part in enumerate(parts)}


def maze(side: int) -> None:
    for y in range(side):
        is_open = (x + y < 5 or random.random() > 0.25 for x in range(side))
        print("".join("." if it else "#" for it in is_open))


def prose(lines: int) -> None:
    letters = "abcdefghijklmnopqrstuvwxyzé"
    known = ["".join(random.choices(letters, k=randrange(2, 9))) for _ in range(30000)]
    for _ in range(lines):
        words = (known[int(len(known) * random.random() ** 3)] for _ in range(12))
        print(" ".join(words).capitalize())


def main() -> None:
    name, scale = sys.argv[1], float(sys.argv[2]) if len(sys.argv) > 2 else 1
    random.seed(1)
    if name == "maze":
        maze(int(700 * scale**0.5))
    elif name == "parse":
        trees = [tree(4) for _ in range(int(60000 * scale))]
        print(json.dumps(trees, ensure_ascii=False))
    else:
        prose(int(60000 * scale))


main()
