# With so few segments, the latent vector would otherwise override the label.
iterations: 2500
hidden: [128]
kl_weight: 20
