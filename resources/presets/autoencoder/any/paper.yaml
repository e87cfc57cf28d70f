# The network and the noise of the TRP paper, which does not say for how long or how fast it was trained.
seed: 1
iterations: 100
checkpoint_every: 100
chunk_width: 1
hidden: 256
latent: 4
batch: 32
learning_rate: 0.001
noise_variance: 0.01
