# The network of the TRP paper, which does not say for how long or how fast it was trained.
iterations: 2000
hidden: 512
learning_rate: 0.001
