# Chunks of one screen, as in the TRP paper, with a leaner network.
iterations: 1200
checkpoint_every: 400
chunk_width: 16
hidden: 128
latent: 8
learning_rate: 0.002
noise_variance: 0.01
