tilewright_experiment: 1
title: Evolved Marahel scripts
description: >-
  The paper's evolution against ours, on its three problems. Scores are means over fresh maps, which had no part in
  choosing the script.
games: [maze, zelda, sokoban]
methods: [marahel]
seeds: 1..5
train: true
settings:
  paper: {config: paper}
  default: {}
samples: 1000
measures: [paper, quality]
modes: [raw]
