#!/usr/bin/env python3
"""Prints the garden's corpus: compose.py > boards.txt

A board is a shape, one or two blocker patterns and a fill of colours. The seed is fixed, so the file repeats.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass

BOARD_COUNT = 655

Cell = tuple[int, int]
Pattern = Callable[[Cell], bool]

# The left half of each drawing, with its middle column.
DRAWINGS = {
    "heart": "#..## ..... ..... ..... ..... #.... ##... ###.. ####.",
    "tulip": ".##.. ..#.. ..... ..... ..... #.... ##... ###.. #.#.. #.... ##...",
    "butterfly": "..### ...#. ..... #.... ##... #.... ..... ...#. #.###",
    "mushroom": "##... #.... ..... ..... ..... ##... ##... ##... ##... #....",
    "pine": "####. ###.. ##... #.... ##... #.... ..... #.... ..... ..... ###..",
    "arch": "##... #.... ..... ..... ..... ....# ...## ...## ...## ...##",
    "urn": "#.... ##... ##... #.... ..... ..... ..... ..... #.... ##... #....",
    "crown": ".###. ..#.. ..... ..... ..... ..... #.... #....",
    "shield": "..... ..... ..... ..... ..... ..... ..... #.... ##... ###..",
    "owl": "..### ..... ..... .#... ..... ..... ..... ..... #.... #..#.",
    "trough": "...## ...## ...## ...## ..... ..... ..... #.... ##...",
    "lantern": "###.. #.... ..... ..... ....# ....# ..... ..... #.... ###..",
    "gate": "...## ...## ...## ..... ..... ..... ...## ...## ...##",
    "acorn": "###.. #.... ..... ..... #.... #.... #.... #.... ##... ###..",
    "well": "##... ..... ..... ..### ..### ..... ..... ..... #.... #.... #....",
    "beetle": "#.#.. ##... #.... ..... #.... ..... #.... ..... #.... ##...",
}


@dataclass
class Shape:
    name: str
    width: int
    height: int
    cells: set[Cell]

    def from_middle(self, cell: Cell) -> Cell:
        """Whole steps from the middle column and from the middle row."""
        return abs(2 * cell[0] - self.width + 1) // 2, abs(2 * cell[1] - self.height + 1) // 2

    def from_sides(self, cell: Cell) -> Cell:
        return min(cell[0], self.width - 1 - cell[0]), min(cell[1], self.height - 1 - cell[1])

    def depth(self, cell: Cell) -> int:
        """Zero on the rim, also that of a hole."""
        x, y = cell
        for reach in range(1, self.width):
            around = range(-reach, reach + 1)
            if any((x + dx, y + dy) not in self.cells for dx in around for dy in around):
                return reach - 1
        return self.width


def drawn_shape(rng: random.Random) -> Shape:
    name = rng.choice(sorted(DRAWINGS))
    rows = [half + half[-2::-1] for half in DRAWINGS[name].split()]
    for _ in range(rng.randint(0, 2)):
        repeated = rng.randrange(len(rows))
        rows.insert(repeated, rows[repeated])
    cells = {(x, y) for y, row in enumerate(rows) for x, symbol in enumerate(row) if symbol == "."}
    return Shape(name, len(rows[0]), len(rows), cells)


def carved_shape(rng: random.Random) -> Shape:
    width, height = rng.choice([7, 8, 8, 9, 9, 9, 9]), rng.randint(7, 13)
    shape = Shape("plot", width, height, {(x, y) for x in range(width) for y in range(height)})
    middle, sides = shape.from_middle, shape.from_sides
    size, other = rng.randint(1, 3), rng.randint(1, 2)
    cuts: dict[str, Pattern] = {
        "bevelled": lambda c: sum(sides(c)) < size,
        "stepped": lambda c: sides(c)[0] < other and sides(c)[1] < size,
        "gabled": lambda c: sides(c)[0] + c[1] < size,
        "tapered": lambda c: sides(c)[0] + height - 1 - c[1] < size,
        "waisted": lambda c: sides(c)[0] + middle(c)[1] < other,
        "holed": lambda c: middle(c)[0] < 1 and middle(c)[1] < size,
        "hollow": lambda c: sum(middle(c)) < other,
        "notched": lambda c: middle(c)[0] < other and c[1] < size,
        "footed": lambda c: middle(c)[0] < 1 and height - 1 - c[1] < size,
        "pierced": lambda c: sides(c) == (other, size),
        "slanted": lambda c: min(c[0] + c[1], width + height - 2 - c[0] - c[1]) < size,
    }
    names = rng.sample(sorted(cuts), rng.choices([0, 1, 2, 3], [1, 8, 8, 3])[0])
    shape.cells = {cell for cell in shape.cells if not any(cuts[name](cell) for name in names)}
    shape.name = " ".join([*names, "plot"])
    return shape


def patterns_for(shape: Shape, rng: random.Random) -> dict[str, Pattern]:
    middle, sides = shape.from_middle, shape.from_sides
    size, other, phase = rng.randint(2, 4), rng.randint(1, 2), rng.randint(0, 1)

    def rise(cell: Cell) -> int:
        return shape.height - 1 - cell[1]

    return {
        "bed": lambda c: rise(c) < size + phase,
        "mound": lambda c: middle(c)[0] + rise(c) < size + 2,
        "valley": lambda c: sides(c)[0] + rise(c) < size + 1,
        "diamond": lambda c: sum(middle(c)) < size + phase,
        "diamond ring": lambda c: size - other < sum(middle(c)) <= size,
        "block": lambda c: middle(c)[0] <= other and middle(c)[1] < size,
        "frame": lambda c: min(sides(c)) == other and c[1] > other - phase,
        "rim": lambda c: shape.depth(c) == 0 and c[1] >= size - 1,
        "core": lambda c: shape.depth(c) >= other,
        "hedges": lambda c: sides(c)[0] < other and c[1] >= 2 * phase,
        "trunk": lambda c: middle(c)[0] < other and c[1] >= size - 1,
        "posts": lambda c: middle(c)[0] % 2 == phase and c[1] >= size,
        "terraces": lambda c: rise(c) % 3 == 0 and c[1] > 1 and sides(c)[0] >= other - 1,
        "belt": lambda c: middle(c)[1] < other and middle(c)[0] >= phase,
        "cross": lambda c: min(middle(c)) < 1 and max(middle(c)) <= size,
        "saltire": lambda c: 0 <= middle(c)[1] - middle(c)[0] < other,
        "chevrons": lambda c: (rise(c) + (1 - 2 * phase) * middle(c)[0]) % 4 < other and c[1] > 1,
        "chequer": lambda c: (middle(c)[0] + c[1]) % 2 == phase and rise(c) <= size + 1,
        "corners": lambda c: max(sides(c)) <= other or sum(sides(c)) < size,
        "bushes": lambda c: middle(c)[0] % 4 in (1, 2) and rise(c) % 3 != 2 * phase and c[1] > 1,
        "stairs": lambda c: c[0] + rise(c) < size + 3,
    }


def place_blockers(shape: Shape, rng: random.Random) -> tuple[str, set[Cell]]:
    patterns = patterns_for(shape, rng)
    first, second = rng.sample(sorted(patterns), 2)
    one, other = ({cell for cell in shape.cells if patterns[name](cell)} for name in (first, second))
    return rng.choices(
        [(first, one), (f"{first} and {second}", one | other), (f"{first} less {second}", one - other)],
        [13, 5, 2],
    )[0]


def fill(shape: Shape, blockers: set[Cell], rng: random.Random) -> dict[Cell, str]:
    colours = rng.sample("123456", rng.choices([2, 3, 4, 5, 6], [1, 6, 10, 7, 2])[0])
    weights = [rng.uniform(0.7, 1.3) for _ in colours]
    style = rng.choices(["random", "clumps", "bands"], [12, 6, 2])[0]
    leaves_shelter_empty = rng.random() < 0.2
    board: dict[Cell, str] = {}
    for x, y in sorted(shape.cells):
        before = [board[cell] for cell in ((x - 1, y), (x, y - 1)) if board.get(cell, "X") in colours]
        if (x, y) in blockers:
            board[x, y] = "X"
        elif leaves_shelter_empty and any((x, above) in blockers for above in range(y)):
            board[x, y] = "."
        elif style == "bands":
            board[x, y] = colours[y // 2 % len(colours)]
        elif style == "clumps" and before and rng.random() < 0.35:
            board[x, y] = rng.choice(before)
        else:
            board[x, y] = rng.choices(colours, weights)[0]
    return board


def is_fit(board: dict[Cell, str]) -> bool:
    """Whether it has a fair share of blockers and of pieces, and a tap to start with."""
    pieces = {cell for cell, symbol in board.items() if symbol.isdigit()}
    blockers = sum(symbol == "X" for symbol in board.values())
    pairs = sum(board.get((x + dx, y + 1 - dx)) == board[x, y] for x, y in pieces for dx in (0, 1))
    return 0.08 <= blockers / len(board) <= 0.65 and len(pieces) >= 0.3 * len(board) and pairs >= 3


def main() -> None:
    rng = random.Random(1)
    seen: set[tuple[frozenset[Cell], frozenset[Cell]]] = set()
    while len(seen) < BOARD_COUNT:
        shape = drawn_shape(rng) if rng.random() < 0.3 else carved_shape(rng)
        pattern, blockers = place_blockers(shape, rng)
        board = fill(shape, blockers, rng)
        layout = frozenset(shape.cells), frozenset(blockers)
        if layout in seen or not is_fit(board):
            continue
        seen.add(layout)
        rows = ("".join(board.get((x, y), "#") for x in range(shape.width)) for y in range(shape.height))
        print(f"; {shape.name}: {pattern}", *rows, "", sep="\n")


if __name__ == "__main__":
    main()
