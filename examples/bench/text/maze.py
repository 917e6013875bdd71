import sys
from collections import deque


def main() -> None:
    grid = sys.stdin.read().split()
    h, w = len(grid), len(grid[0])
    dist = [[-1] * w for _ in grid]
    dist[0][0] = 0
    queue = deque([(0, 0)])
    while queue:
        y, x = queue.popleft()
        d = dist[y][x]
        for dy, dx in ((0, 1), (1, 0), (0, -1), (-1, 0)):
            ny = y + dy
            nx = x + dx
            if 0 <= ny < h and 0 <= nx < w and grid[ny][nx] != "#" and dist[ny][nx] < 0:
                dist[ny][nx] = d + 1
                queue.append((ny, nx))
    print(dist[-1][-1])
    print(sum(map(sum, dist)))


main()
