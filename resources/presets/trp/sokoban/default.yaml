# Random rollouts do not solve Sokoban, so the solver plays. The crates and goals stay, and the walls change.
goals:
  - reach: .
failures: []
threats: ""
anchors: "@+$*."
search:
  agent: solver
playthroughs: 1
sketch:
  from: tree
  body: [[0, 0]]
  gravity: false
pieces:
  longest_side: s
  path_weight: 4
placement:
  order: drawn
  spacing: 0
t: 1
s: 2..5
e: 0
