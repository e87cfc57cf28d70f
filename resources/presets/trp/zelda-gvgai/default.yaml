# The knowledge kit of the TRP paper, with its variety ranges. docs/examples.md explains each setting.
goals:
  - reach: +
  - reach: g
failures: [kill]
threats: "123"
anchors: A+g
search:
  agent: uct
  c: 0.25
  rollout_depth: 3
  iterations: 100
  distance: manhattan
  horizon: 16
  patience: 30
playthroughs: 12
sketch:
  # The trees cover nearly all of so small a level, and their sketch would be the example itself.
  from: path
  body: [[0, 0]]
  gravity: false
pieces:
  longest_side: s
  path_weight: 4
placement:
  order: drawn
  spacing: 1
t: 1..3
s: 1..5
e: [0, 0.25, 0.375, 0.5]
