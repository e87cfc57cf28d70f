# The knowledge kit of the TRP paper, with its variety ranges. docs/examples.md explains each setting.
goals:
  - column: F
failures: [kill, fall]
threats: gEkryGKRY
anchors: ""
search:
  agent: uct
  c: 0.25
  rollout_depth: 12
  iterations: 1000
  distance: manhattan
  horizon: 9
  patience: 45
playthroughs: 1
sketch:
  from: tree
  body: [[0, 0], [1, 0], [0, -1], [0, -2]]
  gravity: true
  solution: true
pieces:
  longest_side: s
  path_weight: 12
placement:
  order: drawn
  spacing: 2
t: 1..5
s: [8, 10, 12, 14, 16]
e: [0, 0.33, 0.67, 1]
