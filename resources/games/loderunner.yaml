tilewright_rooms: 1
name: loderunner
title: Lode Runner
summary: Quadrants of the VGLC's Lode Runner corpus, with gold to climb and dig for.
room: 16x11
rooms: 2x2
tiles:
  - {symbol: ".", name: Air, is: open, art: [rooms/cave-air]}
  - {symbol: "B", name: Ground, is: solid, art: [mario/block]}
  - {symbol: "b", name: Brick, is: diggable, art: [mario/brick]}
  - {symbol: "#", name: Ladder, is: ladder, art: [rooms/cave-air, rooms/ladder]}
  - {symbol: "-", name: Rope, is: rope, art: [rooms/cave-air, rooms/rope]}
  - {symbol: "G", name: Gold, is: open, role: gold, art: [rooms/cave-air, rooms/gold]}
  - {symbol: "E", name: Enemy, is: open, role: enemy, art: [rooms/cave-air, rooms/drone]}
  - {symbol: "M", name: Start, is: open, role: start, art: [rooms/cave-air, rooms/explorer]}
  - {symbol: "@", name: Void, is: void, art: [rooms/void]}
movement: {view: side, jump: 0, marks_start: true, gathers_gold: true}
labels: {rule: quadrant}
dense: "Bb#-"
corpus: {files: "Level *.txt"}
