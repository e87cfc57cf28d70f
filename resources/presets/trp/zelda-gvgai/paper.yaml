# The paper's text and nothing more: the sketch opens all that the trees reached.
sketch:
  from: tree
pieces:
  path_weight: 1
placement:
  spacing: 0
