# A shallow network and a short training learn fewer rooms by heart.
iterations: 2000
hidden: [128]
kl_weight: 0.7
balance: 0.7
