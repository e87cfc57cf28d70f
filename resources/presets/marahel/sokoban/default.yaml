objectives: [players, crates, balance, solution_length, playable, diversity]
size: 5x5
fill: solid:8|empty:9|player|crate|target
