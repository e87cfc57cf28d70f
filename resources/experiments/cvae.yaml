# This needs a folder called corpora, in the current folder or in --data, with the VGLC and the authors' Metroid levels.
# They cannot be shipped.
tilewright_experiment: 1
title: Conditional VAEs for rooms and blends
description: >-
  Sarkar and Cooper's Tables I to V: their network against ours, at four latent sizes, on four games and five blends.
  The published figures are for latent size 8.
methods: [cvae]
seeds: 1..3
train: true
corpus: [corpora]
settings:
  paper: {config: paper}
  default: {}
sweep:
  set: {latent: [4, 8, 16, 32]}
measures: [paper, quality]
modes: [raw]
grids:
  - games: [zelda-rooms, metroid, megaman, loderunner]
    samples: 1000
  - games: [zelda-rooms+loderunner, metroid+megaman, zelda-rooms+metroid, zelda-rooms+megaman, zelda-rooms+metroid+megaman]
    samples: 100
published:
  - {game: zelda-rooms, step: paper-raw, figures: {exact_in: 0.9996, admissible_in: 0.9996, novel: 0.452}}
  - {game: metroid, step: paper-raw, figures: {exact_in: 0.6928, admissible_in: 0.9129, novel: 0.666}}
  - {game: megaman, step: paper-raw, figures: {exact_in: 0.6162, admissible_in: 0.894, novel: 0.833}}
  - {game: loderunner, step: paper-raw, figures: {exact_in: 0.9478, admissible_in: 0.9478, novel: 0.947}}
