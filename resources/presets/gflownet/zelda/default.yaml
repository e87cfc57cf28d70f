# docs/training.md describes each setting.
seed: 1
iterations: 2000
batch: 32
checkpoint_every: 250

sizes: [4x3, 6x3, 4x5, 6x5, 6x7, 11x5, 11x7]
seed_sizes: [4x3]
join: {clusters: 2, one_cluster_up_to_area: 0}

network:
  hidden: 128
  embedding_hidden: 16
  embedding: 32
  head: 32
  flow_hidden: 32
  context: true
  mask_counts: true
optimiser: {policy_rate: 0.001, flow_rate: 0.01, decay: 0.99, momentum: 0}

controls:
  - {metric: nearest_enemy_distance, scale: area, noise: [-2, 5]}
  - {metric: path_length, scale: area, noise: [-5, 10]}
  - {metric: enemies, scale: area, noise: [-1, 2]}
diversity:
  key: tuple
  tuple:
    - {metric: nearest_enemy_distance, step: mean_side}
    - {metric: path_length, step: mean_side}
  reward: true
property_reward: path_length
flips: true
replay_capacity: 1000000

finish: {iterations: 1000, rate: 0.001, locked_share: 0.3}
mixture: {components: 16, iterations: 100, tailoring_samples: 1000}
