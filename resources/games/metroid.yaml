tilewright_rooms: 1
name: metroid
title: Metroid
summary: Screens of the Metroid maps that Sarkar and Cooper published.
room: 16x15
tiles:
  - {symbol: "-", name: Air, is: open, art: [rooms/cave-air], also: "()v"}
  - {symbol: "#", name: Solid, is: solid, art: [rooms/metal], also: "[]"}
  - {symbol: "B", name: Breakable, is: platform, art: [rooms/breakable]}
  - {symbol: "D", name: Door, is: open, art: [rooms/cave-air, rooms/hatch]}
  - {symbol: "E", name: Enemy, is: open, role: enemy, art: [rooms/cave-air, rooms/drone]}
  - {symbol: "+", name: Power-up, is: open, art: [rooms/cave-air, rooms/star]}
  - {symbol: "^", name: Lava, is: hazard, art: [rooms/lava]}
  - {symbol: "A", name: Start, is: open, role: start, art: [rooms/cave-air, rooms/explorer]}
  - {symbol: "@", name: Void, is: void, art: [rooms/void]}
movement: {view: side, jump: 5, steers: true}
labels: {rule: region, walls: "#^@"}
dense: "#BD"
corpus:
  files: "metroid_*.txt"
  # The blocks that the paper's set lacks, as [row, column].
  skipped:
    - {file: metroid_2.txt, blocks: [[9, 11], [10, 11], [11, 11], [12, 11]]}
    - {file: metroid_3.txt, blocks: [[1, 0], [1, 1], [1, 19], [2, 15], [2, 24], [2, 25], [7, 17], [8, 17]]}
    - {file: metroid_4.txt, blocks: [[2, 11], [10, 13]]}
    - {file: metroid_5.txt, blocks: [[1, 9], [3, 3], [5, 0], [5, 8], [6, 0], [6, 1], [6, 2]]}
