seed: 1
iterations: 1300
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
  tuple: [{metric: moves, step: mean_side}, {metric: doors, step: one}, {metric: treasures, step: one}]
reward:
  unplayable: 3
  miss: 0.5
  repeat: 0.4
  novelty: 2.2
  property: none
  costs: []
replay:
  capacity: 1000000
  cluster_capacity: 100
  flips: false
  likelihood: 55
  locked_share: 0.4
  edits: 2
craft:
  enabled: true
  flaws: 0.8
  well_made: 0.5
  share: 0.9
  searched: 2
  tidied: 4
  own: 0
mixture:
  components: 16
  iterations: 100
  tailoring_samples: 400
flip_samples: true
sizes: [6x4, 7x6, 9x7, 11x8]
seed_sizes: [6x4]
controls: [{metric: moves, scale: area, noise: [-3, 6], tolerance: 0.7}, {metric: doors, scale: longest_side, noise: [-1, 2], tolerance: 1.2}, {metric: treasures, scale: area, noise: [-1, 2], tolerance: 0.15}]
