# A lean network that trains in under a minute. docs/rooms.md explains each setting.
seed: 1
iterations: 4000
epochs: 0
checkpoint_every: 1000
latent: 8
hidden: [128, 128]
output: softmax
batch: 64
learning_rate: 0.002
decay: 0.2
decay_every: 0.8
kl_weight: 2
kl_warm_up: 0.1
balance: 1
mirror: 0
redoor: 1
corpus: paper
corrections: []
