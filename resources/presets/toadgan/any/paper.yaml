# The defaults of TOAD-GAN's own program. For a Mario level on a CPU they take hours.
iterations_per_scale: 4000
scales: [0.5, 0.75, 0.88, 1]
steps: 3
width: 64
learning_rate: 0.0005
