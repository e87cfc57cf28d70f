# For games that a file defines. Goals, anchors and gravity are worked out from that file.
# The solver plays, since it wins every playable level. With "agent: uct", tree search plays the forward model.
failures: [kill]
threats: ""
search:
  agent: solver
  c: 0.25
  rollout_depth: 6
  iterations: 100
  distance: walking
  horizon: 16
  patience: 20
playthroughs: 1
sketch:
  from: tree
  body: [[0, 0]]
pieces:
  longest_side: s
  path_weight: 4
placement:
  order: drawn
  spacing: 0
t: 1
s: 2..5
e: 0
