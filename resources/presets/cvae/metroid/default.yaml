iterations: 2500
