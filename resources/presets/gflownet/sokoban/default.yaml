# docs/training.md describes each setting.
seed: 1
iterations: 2000
batch: 32
checkpoint_every: 250

sizes: [3x3, 4x4, 5x5, 6x6, 7x7]
seed_sizes: [3x3]
join: {clusters: 2, one_cluster_up_to_area: 25}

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
  - {metric: pushed_crates, scale: mean_side, noise: [-1, 1]}
  - {metric: solution_length, scale: area, noise: [-5, 10]}
diversity:
  key: tuple
  tuple:
    - {metric: pushed_crates, step: one}
    - {metric: solution_length, step: side_sum}
  reward: true
property_reward: solution_length
flips: true
replay_capacity: 1000000

finish: {iterations: 1000, rate: 0.001, locked_share: 0.3}
mixture: {components: 16, iterations: 100, tailoring_samples: 0}
