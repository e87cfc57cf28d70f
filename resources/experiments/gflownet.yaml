tilewright_experiment: 1
title: Multi-size GFlowNets
description: >-
  Zakaria, Fayek and Hadhoud, "Start Small": their settings against ours, in five runs each, at the largest trained
  size and at one that was never trained.
methods: [gflownet]
seeds: 1..5
train: true
settings:
  paper: {config: paper}
  default: {}
samples: 10000
modes: [raw]
measures: [quality, control]
grids:
  - {games: [sokoban], sizes: [7x7, 9x9]}
  - {games: [zelda, dave], sizes: [11x7, 13x9]}
published:
  - {game: sokoban, step: quality-raw-7x7, figures: {playable: 0.52, tile_diversity: 0.51, mean_solution_length: 50, unique_signatures: 0.51}}
  - {game: sokoban, step: quality-raw-9x9, figures: {playable: 0.21, tile_diversity: 0.40, mean_solution_length: 25, unique_signatures: 0.31}}
  - {game: zelda, step: quality-raw-11x7, figures: {playable: 0.73, tile_diversity: 0.44}}
  - {game: zelda, step: quality-raw-13x9, figures: {playable: 0.75, tile_diversity: 0.41}}
  - {game: dave, step: quality-raw-11x7, figures: {playable: 0.54, tile_diversity: 0.48}}
  - {game: dave, step: quality-raw-13x9, figures: {playable: 0.21, tile_diversity: 0.45}}
  - game: sokoban
    step: control-raw-7x7
    figures: {pushed_crates_mean_error: 0.55, pushed_crates_r2: 0.90, solution_length_mean_error: 14.9, solution_length_r2: 0.53}
  - game: zelda
    step: control-raw-11x7
    figures: {enemies_mean_error: 0.52, nearest_enemy_distance_mean_error: 4.6, path_length_mean_error: 8.8}
  - game: dave
    step: control-raw-11x7
    figures: {spikes_mean_error: 0.50, jumps_mean_error: 1.53, solution_length_mean_error: 7.9}
