"""Times checking 10,000 levels from Python, as a ratio to the command line in the same run.

Both start a new process, read the same file, and give every verdict. Each time is the best of three.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import tilewright

LEVELS = 10_000
CHECK_ROWS = """
import sys, tilewright
levels = [text.split() for text in open(sys.argv[2]).read().split("\\n\\n")]
print([level.verdict for level in tilewright.check_all(sys.argv[1], levels)])
"""


def seconds_of(*command: str | Path) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.stdout.count("playable") + done.stdout.count("unknown") < LEVELS:
        sys.exit(f"{command[0]} did not check every level: {done.stderr}")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the command line")
    program = parser.parse_args().program
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "levels.txt")
        for game in ("sokoban", "zelda", "dave"):
            levels = tilewright.generate(game, LEVELS, seed=1, method="gflownet", raw=True)
            file.write_text("\n\n".join(map(str, levels)))
            commands = ([program, "check", "--game", game, file], [sys.executable, "-c", CHECK_ROWS, game, file])
            rounds = [[seconds_of(*command) for command in commands] for _ in range(3)]
            baseline, ours = map(min, zip(*rounds, strict=True))
            print(f"{game}: command line {baseline:.2f} s, Python {ours:.2f} s, ratio {ours / baseline:.2f}")


if __name__ == "__main__":
    main()
