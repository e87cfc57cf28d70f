# What the authors' program does where it differs from their paper.
sketch:
  from: path
  solution: false
  open: -gkM
pieces:
  longest_side: 2s-1
  path_weight: 1
placement:
  order: ranked
  spacing: 0
e: [0, 0.25, 0.5, 0.75]
