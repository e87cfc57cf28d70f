# Tables 1 to 6 of Halina and Guzdial (AIIDE 2023), and how each row is measured again. `paper` holds their
# figures: per cent playable, plagiarism and its deviation, self-similarity and its deviation.
tables:
  - number: 1
    title: Mario 1-1
    game: mario
    examples: [mario-1-1.txt]
    levels: 100
    rows:
      - name: TRP-Fixed
        method: trp
        parameters: [t=2, s=9, e=0.67]
        paper: [95, 91.21, 0.7, 94.4, 0.4]
      - name: TRP-Variety
        method: trp
        paper: [85, 87.79, 10.5, 83.3, 8.8]
      - name: TRP-Fixed, authors'
        method: trp
        config: authors
        parameters: [t=2, s=9, e=0.5]
        paper: [95, 91.21, 0.7, 94.4, 0.4]
      - name: TRP-Variety, authors'
        method: trp
        config: authors
        paper: [85, 87.79, 10.5, 83.3, 8.8]
      - name: Sturgeon
        method: sturgeon
        parameters: [keep_frame=off]
        paper: [3, 88.18, 2.6, 90.1, 3.9]
      - name: MC
        method: markov
        parameters: [keep_frame=off]
        paper: [47, 81.11, 14.7, 79.2, 13.1]
      - name: TOAD-GAN
        method: toadgan
        parameters: [keep_frame=off]
        paper: [94, 90.03, 1.0, 91.3, 1.1]
        note: Ours is the lean default preset, not the authors' trained model.
  - number: 2
    title: Mario 1-2
    game: mario
    examples: [mario-1-2.txt]
    levels: 100
    rows:
      - name: TRP-Fixed
        method: trp
        parameters: [t=2, s=9, e=0.67]
        paper: [86, 79.64, 1.5, 84.9, 0.9]
      - name: TRP-Variety
        method: trp
        paper: [90, 78.42, 8.3, 75.9, 7.1]
      - name: TRP-Fixed, authors'
        method: trp
        config: authors
        parameters: [t=2, s=9, e=0.5]
        paper: [86, 79.64, 1.5, 84.9, 0.9]
      - name: TRP-Variety, authors'
        method: trp
        config: authors
        paper: [90, 78.42, 8.3, 75.9, 7.1]
      - name: Sturgeon
        method: sturgeon
        parameters: [keep_frame=off]
        paper: [51, 68.48, 2.1, 69.9, 1.0]
      - name: MC
        method: markov
        parameters: [keep_frame=off]
        paper: [14, 67.63, 3.0, 66.6, 2.1]
      - name: TOAD-GAN
        method: toadgan
        parameters: [keep_frame=off]
        paper: [55, 82.20, 1.5, 83.8, 1.3]
        note: Ours is the lean default preset, not the authors' trained model.
  - number: 3
    title: Mario, both levels
    game: mario
    examples: [mario-1-1.txt, mario-1-2.txt]
    levels: 100
    rows:
      - name: TRP-Fixed
        method: trp
        parameters: [t=2, s=9, e=0.67]
        paper: [88, 74.51, 2.0, 78.9, 0.8]
      - name: TRP-Variety
        method: trp
        paper: [88, 72.90, 7.4, 71.4, 7.3]
      - name: TRP-Fixed, authors'
        method: trp
        config: authors
        parameters: [t=2, s=9, e=0.5]
        paper: [88, 74.51, 2.0, 78.9, 0.8]
      - name: TRP-Variety, authors'
        method: trp
        config: authors
        paper: [88, 72.90, 7.4, 71.4, 7.3]
      - name: MCMCTS
        method: mcmcts
        parameters: [leap=0, keep_frame=off]
        paper: [100, 81.23, 1.0, 85.2, 1.0]
      - name: Autoencoder
        method: autoencoder
        config: paper
        parameters: [keep_frame=off]
        paper: [100, 87.80, 0.2, 95.6, 0.3]
  - number: 4
    title: Zelda level 1
    game: zelda-gvgai
    examples: [zelda-1.txt]
    levels: 50
    rows:
      - name: TRP-Fixed
        method: trp
        parameters: [t=1, s=2, e=0.25]
        paper: [100, 90.87, 3.4, 90.81, 1.6]
      - name: TRP-Variety
        method: trp
        paper: [84, 87.11, 7.1, 84.46, 3.3]
      - name: TRP-Fixed, authors'
        method: trp
        config: authors
        parameters: [t=1, s=3, e=0.125, keep_frame=off]
        paper: [100, 90.87, 3.4, 90.81, 1.6]
        note: The authors' published levels give 62%, 81.64 and 82.48 for this row.
      - name: TRP-Variety, authors'
        method: trp
        config: authors
        parameters: [keep_frame=off]
        paper: [84, 87.11, 7.1, 84.46, 3.3]
      - name: WFC
        method: wfc
        parameters: [n=2, edges=off, keep_frame=off]
        paper: [0, 45.83, 5.9, 50.99, 2.6]
      - name: MC
        method: markov
        parameters: [keep_frame=off]
        paper: [4, 56.25, 5.7, 63.61, 3.4]
  - number: 5
    title: Zelda level 2
    game: zelda-gvgai
    examples: [zelda-2.txt]
    levels: 50
    rows:
      - name: TRP-Fixed
        method: trp
        parameters: [t=1, s=2, e=0.25]
        paper: [96, 88.26, 1.6, 95.28, 1.1]
      - name: TRP-Variety
        method: trp
        paper: [72, 90.44, 4.2, 89.29, 2.1]
      - name: TRP-Fixed, authors'
        method: trp
        config: authors
        parameters: [t=1, s=3, e=0.125, keep_frame=off]
        paper: [96, 88.26, 1.6, 95.28, 1.1]
        note: The authors' published levels give 34%, 87.28 and 89.03 for this row.
      - name: TRP-Variety, authors'
        method: trp
        config: authors
        parameters: [keep_frame=off]
        paper: [72, 90.44, 4.2, 89.29, 2.1]
      - name: WFC
        method: wfc
        parameters: [n=2, edges=off, keep_frame=off]
        paper: [0, 44.99, 5.2, 48.08, 1.4]
      - name: MC
        method: markov
        parameters: [keep_frame=off]
        paper: [6, 50.61, 5.5, 55.08, 1.8]
  - number: 6
    title: Zelda, both levels
    game: zelda-gvgai
    examples: [zelda-1.txt, zelda-2.txt]
    levels: 50
    rows:
      - name: TRP-Fixed
        method: trp
        parameters: [t=1, s=2, e=0.25]
        paper: [100, 80.26, 1.9, 80.30, 1.4]
      - name: TRP-Variety
        method: trp
        paper: [74, 78.38, 4.6, 76.58, 2.4]
      - name: TRP-Fixed, authors'
        method: trp
        config: authors
        parameters: [t=1, s=3, e=0.125, keep_frame=off]
        paper: [100, 80.26, 1.9, 80.30, 1.4]
      - name: TRP-Variety, authors'
        method: trp
        config: authors
        parameters: [keep_frame=off]
        paper: [74, 78.38, 4.6, 76.58, 2.4]
      - name: Autoencoder
        method: autoencoder
        config: paper
        parameters: [keep_frame=off]
        paper: [18, 64.32, 1.9, 83.58, 1.9]
