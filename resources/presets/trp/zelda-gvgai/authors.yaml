# What the authors' program does where it differs from their paper. It also lets the outer wall go, as
# --param keep_frame=off does.
search:
  distance: walking
playthroughs: 1
pieces:
  longest_side: 2s-1
  path_weight: 1
placement:
  order: ranked
  spacing: 0
e: [0, 0.125, 0.25, 0.375]
