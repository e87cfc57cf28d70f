"""A checker for Tilewright: it answers each line of JSON with one line of JSON."""

import json
import sys


def beam(rows: list[str], x: int, y: int, step_x: int, step_y: int) -> list[tuple[int, int]]:
    cells = []
    while 0 <= (y := y + step_y) < len(rows) and 0 <= (x := x + step_x) < len(rows[0]) and rows[y][x] != "#":
        cells.append((x, y))
    return cells


def judge(rows: list[str]) -> dict[str, object]:
    tiles = {(x, y): tile for y, row in enumerate(rows) for x, tile in enumerate(row)}
    steps = ((1, 0), (-1, 0), (0, 1), (0, -1))
    beams = [beam(rows, *cell, *step) for cell, tile in tiles.items() if tile == "L" for step in steps]
    lit = {cell for cells in beams for cell in cells}
    dark = [{"x": x, "y": y} for (x, y), tile in tiles.items() if tile == "." and (x, y) not in lit]
    if dark:
        return {"verdict": "unplayable", "reason": "some floor is dark", "faults": dark, "defects": len(dark)}
    return {"verdict": "playable", "metrics": {"longest_beam": max(map(len, beams), default=0)}}


for line in sys.stdin:
    print(json.dumps(judge(json.loads(line)["rows"])), flush=True)
