tilewright_experiment: 1
title: Conditional WGANs for puzzle boards
description: >-
  The paper's tests of its two networks, and of ours, with the shapes and counts of held-out boards. Its levels are
  not public, so these train on the garden's corpus; its own figures, for CWGAN-GP, are from other data.
games: [garden]
methods: [gan]
seeds: 1..5
train: true
settings:
  CWGAN-GP: {config: paper}
  WGAN-GP-PE: {config: paper-pe}
  guided: {}
samples: 49000
measures: [paper, quality]
modes: [raw]
published:
  - {game: garden, step: paper-raw, figures: {unbroken: 0.66, startable: 0.96}}
