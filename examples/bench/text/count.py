import sys
from collections import Counter

counts = Counter(sys.stdin.read().lower().split())
for word, n in sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:10]:
    print(word, n)
