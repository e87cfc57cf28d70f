seed: 1
iterations: 2500
batch: 32
checkpoint_every: 250
join:
  clusters: 1
  one_cluster_up_to_area: 0
network:
  hidden: 96
  embedding_hidden: 16
  embedding: 32
  head: 64
  flow_hidden: 32
  context: true
  mask_counts: true
optimiser:
  policy_rate: 0.003
  flow_rate: 0.1
  decay: 0.99
  momentum: 0.7
  cool_down: 0.4
diversity:
  key: tuple
  reward: true
  tuple: [{metric: moves, step: mean_side}, {metric: climbs, step: one}, {metric: bells, step: one}]
reward:
  unplayable: 3
  miss: 2.5
  repeat: 0.4
  novelty: 0.5
  property: none
  costs: []
replay:
  capacity: 1000000
  cluster_capacity: 100
  flips: false
  likelihood: 15
  locked_share: 0.4
  edits: 2
craft:
  enabled: true
  flaws: 0.9
  well_made: 0.5
  share: 0.7
  searched: 0.5
  tidied: 4
  own: 0
mixture:
  components: 16
  iterations: 100
  tailoring_samples: 400
flip_samples: true
sizes: [4x4, 6x7, 9x9, 12x11]
seed_sizes: [4x4]
controls: [{metric: moves, scale: area, noise: [-3, 6], tolerance: 0.7}, {metric: climbs, scale: longest_side, noise: [-1, 2], tolerance: 1.2}, {metric: bells, scale: area, noise: [-1, 2], tolerance: 0.15}]
