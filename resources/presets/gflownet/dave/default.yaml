# docs/training.md describes each setting.
seed: 1
iterations: 2000
batch: 32
checkpoint_every: 250

sizes: [4x3, 6x7, 11x7]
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
optimiser: {policy_rate: 0.002, flow_rate: 0.1, decay: 0.99, momentum: 0, cool_down: 0.4}

controls:
  - {metric: solution_length, scale: area, noise: [-5, 10], tolerance: 0.8}
  - {metric: jumps, scale: longest_side, noise: [-1, 2], tolerance: 1}
  - {metric: spikes, scale: area, noise: [-1, 1], tolerance: 0.2}
diversity:
  key: tuple
  tuple:
    - {metric: jumps, step: one}
    - {metric: solution_length, step: mean_side}
    - {metric: spikes, step: mean_side}
  reward: true
reward: {unplayable: 3, miss: 3, novelty: 0, property: none, costs: []}
replay: {capacity: 1000000, cluster_capacity: 200, flips: false, likelihood: 10, locked_share: 0.3, edits: 2}
mixture: {components: 16, iterations: 100, tailoring_samples: 1000}
flip_samples: true
