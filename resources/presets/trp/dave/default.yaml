goals:
  - reach: +
  - reach: g
failures: [kill]
threats: "*"
anchors: A+g
search:
  agent: uct
  c: 0.25
  rollout_depth: 6
  iterations: 100
  distance: walking
  horizon: 16
  patience: 20
playthroughs: 12
sketch:
  from: tree
  body: [[0, 0]]
  gravity: true
pieces:
  longest_side: s
  path_weight: 8
placement:
  order: drawn
  spacing: 0
t: 1..3
s: 2..5
e: 0.25..1
