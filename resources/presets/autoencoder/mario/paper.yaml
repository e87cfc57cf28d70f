# The network of the TRP paper, which does not say for how long or how fast it was trained.
seed: 1
iterations: 2000
checkpoint_every: 500
chunk_width: 16
hidden: 512
latent: 8
batch: 32
learning_rate: 0.001
noise_variance: 0.01
