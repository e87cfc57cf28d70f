# The noise of the TRP paper.
noise_variance: 0.01
