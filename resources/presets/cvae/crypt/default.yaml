iterations: 8000
kl_weight: 4
