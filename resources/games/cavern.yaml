tilewright_rooms: 1
name: cavern
title: Cavern
summary: Side-view caves to jump and climb through.
room: 16x11
tiles:
  - {symbol: "-", name: Air, is: open, art: [rooms/cave-air]}
  - {symbol: "X", name: Rock, is: solid, art: [rooms/rock]}
  - {symbol: "H", name: Ladder, is: ladder, art: [rooms/cave-air, rooms/ladder]}
  - {symbol: "T", name: Ledge, is: platform, art: [rooms/cave-air, rooms/ledge]}
  - {symbol: "^", name: Lava, is: hazard, art: [rooms/lava]}
  - {symbol: "b", name: Bat, is: open, role: enemy, art: [rooms/cave-air, zelda/bat]}
  - {symbol: "*", name: Crystal, is: open, role: gold, art: [rooms/cave-air, rooms/crystal]}
  - {symbol: "S", name: Start, is: open, role: start, art: [rooms/cave-air, rooms/explorer]}
  - {symbol: "_", name: Void, is: void, art: [rooms/void]}
movement: {view: side, jump: 3, steers: true, marks_start: true}
labels: {rule: region}
corpus: {shipped: corpora/cavern, cleared: S, mirrored: true}
