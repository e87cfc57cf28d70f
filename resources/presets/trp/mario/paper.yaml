# The text of the paper and nothing more: no path weighs extra, and threats may stand side by side.
sketch:
  solution: false
pieces:
  path_weight: 1
placement:
  spacing: 0
