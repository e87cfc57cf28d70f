# Enemies do no harm here, so a rollout that steps on one counts as a death without being a loss.
goals:
  - reach: +
  - reach: g
failures: [touch]
threats: "123"
anchors: A+g
search:
  agent: uct
  c: 0.25
  rollout_depth: 6
  iterations: 100
  distance: manhattan
  horizon: 16
  patience: 20
playthroughs: 12
sketch:
  from: path
  body: [[0, 0]]
  gravity: false
pieces:
  longest_side: s
  path_weight: 4
placement:
  order: drawn
  spacing: 0
t: 1..3
s: 2..5
e: 0.25..1
