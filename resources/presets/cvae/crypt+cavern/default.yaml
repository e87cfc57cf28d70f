iterations: 10000
kl_weight: 3
