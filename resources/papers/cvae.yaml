# Tables I to V of Sarkar and Cooper (2021). A list is for the latent sizes 4, 8, 16 and 32. Their classifiers had
# their own labels, and their folds could hold equal segments on both sides.
games: [zelda-rooms, metroid, megaman, loderunner, zelda-rooms+loderunner, metroid+megaman, zelda-rooms+metroid,
        zelda-rooms+megaman, zelda-rooms+metroid+megaman]
zelda-rooms:
  in_labels: 16
  exact_in: [99.81, 99.96, 99.85, 99.95]
  admissible_in: [99.84, 99.96, 99.91, 99.96]
  original_density: 0.59
  original_density_deviation: 0.08
  density: [0.58, 0.58, 0.59, 0.59]
  density_deviation: [0.06, 0.06, 0.06, 0.07]
  original_symmetry: 0.76
  original_symmetry_deviation: 0.06
  symmetry: [0.76, 0.76, 0.76, 0.75]
  symmetry_deviation: [0.04, 0.04, 0.05, 0.05]
  novel: [43.1, 45.2, 45.8, 48.3]
metroid:
  in_labels: 12
  classifier_accuracy: 98
  exact_in: [69.52, 69.28, 67.63, 62.34]
  admissible_in: [90.96, 91.29, 90.38, 89.33]
  admissible_out: [71.15, 73.33, 72.13, 64.6]
  original_density: 0.39
  original_density_deviation: 0.16
  density: [0.41, 0.4, 0.41, 0.4]
  density_deviation: [0.09, 0.08, 0.08, 0.08]
  original_symmetry: 0.67
  original_symmetry_deviation: 0.12
  symmetry: [0.59, 0.6, 0.6, 0.61]
  symmetry_deviation: [0.04, 0.05, 0.05, 0.05]
  novel: [67.2, 66.6, 65.5, 63.6]
  novel_in: [59.9, 58.1, 58.4, 58.6]
  novel_out: [88.8, 87.3, 86.6, 77.1]
megaman:
  in_labels: 9
  classifier_accuracy: 81
  exact_in: [61.9, 61.62, 58.9, 53.78]
  admissible_in: [88.81, 89.4, 86.57, 83.21]
  admissible_out: [27.9, 27.87, 28.14, 28.99]
  original_density: 0.38
  original_density_deviation: 0.18
  density: [0.4, 0.41, 0.39, 0.39]
  density_deviation: [0.13, 0.13, 0.14, 0.13]
  original_symmetry: 0.65
  original_symmetry_deviation: 0.13
  symmetry: [0.62, 0.63, 0.64, 0.63]
  symmetry_deviation: [0.08, 0.07, 0.09, 0.07]
  novel: [81.5, 83.3, 80, 79.3]
  novel_in: [69.8, 72.7, 69.9, 71.9]
  novel_out: [95.9, 95.4, 93.6, 89.1]
loderunner:
  in_labels: 4
  classifier_accuracy: 51
  exact_in: [95.48, 94.78, 94.78, 94.78]
  admissible_in: [95.48, 94.78, 94.78, 94.78]
  admissible_out: [39.36, 39.97, 39.9, 40.18]
  original_density: 0.41
  original_density_deviation: 0.17
  density: [0.39, 0.39, 0.38, 0.39]
  density_deviation: [0.14, 0.15, 0.15, 0.15]
  original_symmetry: 0.52
  original_symmetry_deviation: 0.14
  symmetry: [0.51, 0.53, 0.53, 0.53]
  symmetry_deviation: [0.1, 0.1, 0.11, 0.11]
  novel: [94.2, 94.7, 95.8, 95.5]
  novel_in: [78.4, 82.6, 84.2, 84.1]
  novel_out: [99.5, 99.2, 98.8, 98.9]
zelda-rooms+loderunner:
  classifier_accuracy: 100
  00_taken_for_zelda-rooms: [48.5, 51.6, 52.2, 62.1]
  00_taken_for_loderunner: [51.5, 48.4, 47.8, 37.9]
  01_taken_for_zelda-rooms: [0, 0.2, 0, 1]
  01_taken_for_loderunner: [100, 99.8, 100, 99]
  10_taken_for_zelda-rooms: [100, 100, 100, 100]
  10_taken_for_loderunner: [0, 0, 0, 0]
  11_taken_for_zelda-rooms: [74.9, 95.1, 88.7, 67.3]
  11_taken_for_loderunner: [25.1, 4.9, 11.3, 32.7]
metroid+megaman:
  classifier_accuracy: 98
  00_taken_for_metroid: [53.9, 50.7, 54.1, 48.2]
  00_taken_for_megaman: [46.1, 49.3, 45.9, 51.8]
  01_taken_for_metroid: [1.4, 3.1, 5.1, 4.1]
  01_taken_for_megaman: [98.6, 96.9, 94.9, 95.9]
  10_taken_for_metroid: [96.7, 94.3, 92, 92.7]
  10_taken_for_megaman: [3.3, 5.7, 8, 7.3]
  11_taken_for_metroid: [37.3, 46.2, 44, 49.8]
  11_taken_for_megaman: [62.7, 53.8, 56, 50.2]
zelda-rooms+metroid:
  classifier_accuracy: 100
  00_taken_for_zelda-rooms: [33.1, 64.1, 46.1, 52.4]
  00_taken_for_metroid: [66.9, 35.9, 53.9, 47.6]
  01_taken_for_zelda-rooms: [0.6, 0.3, 0, 0.2]
  01_taken_for_metroid: [99.4, 99.7, 100, 99.8]
  10_taken_for_zelda-rooms: [100, 100, 100, 100]
  10_taken_for_metroid: [0, 0, 0, 0]
  11_taken_for_zelda-rooms: [61.9, 68.2, 84, 74.1]
  11_taken_for_metroid: [38.1, 31.8, 16, 25.9]
zelda-rooms+megaman:
  classifier_accuracy: 100
  00_taken_for_zelda-rooms: [35.2, 61.7, 45.1, 38.7]
  00_taken_for_megaman: [64.8, 38.3, 54.9, 61.3]
  01_taken_for_zelda-rooms: [1.2, 0.1, 0, 0.7]
  01_taken_for_megaman: [98.8, 99.9, 100, 99.3]
  10_taken_for_zelda-rooms: [100, 100, 100, 100]
  10_taken_for_megaman: [0, 0, 0, 0]
  11_taken_for_zelda-rooms: [89.2, 75.3, 58.4, 28.9]
  11_taken_for_megaman: [10.8, 24.7, 41.6, 71.1]
zelda-rooms+metroid+megaman:
  classifier_accuracy: 100
  000_taken_for_zelda-rooms: [54.1, 38.2, 34.8, 54.2]
  000_taken_for_metroid: [23.3, 33.1, 36.3, 25.3]
  000_taken_for_megaman: [22.6, 28.7, 28.9, 20.5]
  001_taken_for_zelda-rooms: [0.3, 2.4, 1, 0.1]
  001_taken_for_metroid: [8.5, 5.8, 9.9, 13.3]
  001_taken_for_megaman: [91.2, 91.8, 89.1, 86.6]
  010_taken_for_zelda-rooms: [0.1, 0, 0.2, 0]
  010_taken_for_metroid: [94.1, 91.3, 94, 89.1]
  010_taken_for_megaman: [5.8, 8.7, 5.8, 10.9]
  011_taken_for_zelda-rooms: [0.1, 0.1, 0, 0]
  011_taken_for_metroid: [41.1, 38.8, 47.2, 46.9]
  011_taken_for_megaman: [58.8, 61.1, 52.8, 53.1]
  100_taken_for_zelda-rooms: [100, 100, 100, 100]
  100_taken_for_metroid: [0, 0, 0, 0]
  100_taken_for_megaman: [0, 0, 0, 0]
  101_taken_for_zelda-rooms: [91.2, 89.8, 98.2, 51.3]
  101_taken_for_metroid: [0.5, 0.3, 0.3, 6.1]
  101_taken_for_megaman: [8.3, 9.9, 1.5, 42.6]
  110_taken_for_zelda-rooms: [75, 90.9, 96.8, 61.8]
  110_taken_for_metroid: [21.6, 8.7, 3, 31.3]
  110_taken_for_megaman: [3.4, 0.4, 0.2, 6.9]
  111_taken_for_zelda-rooms: [23.6, 44.4, 48.2, 6.5]
  111_taken_for_metroid: [32.9, 21.1, 24.7, 33.3]
  111_taken_for_megaman: [43.5, 34.5, 27.1, 60.2]
