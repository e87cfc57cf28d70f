tilewright_rooms: 1
name: zelda-rooms
title: Zelda rooms
summary: The dungeons of the VGLC's Zelda corpus.
room: 16x11
tiles:
  - {symbol: "F", name: Floor, is: open, art: [zelda/floor]}
  - {symbol: "W", name: Wall, is: solid, art: [zelda/wall]}
  - {symbol: "D", name: Door, is: open, role: door, art: [zelda/floor, rooms/doorway]}
  - {symbol: "B", name: Block, is: solid, art: [zelda/floor, rooms/pillar]}
  - {symbol: "M", name: Monster, is: open, role: enemy, art: [zelda/floor, zelda/spider]}
  - {symbol: "P", name: Water, is: hazard, art: [rooms/water]}
  - {symbol: "O", name: Floor over water, is: open, art: [rooms/bridge]}
  - {symbol: "I", name: Block in water, is: solid, art: [rooms/water, rooms/pillar]}
  - {symbol: "S", name: Stairs, is: open, art: [zelda/floor, rooms/stairs]}
  - {symbol: "A", name: Start, is: open, role: start, art: [zelda/floor, zelda/player]}
  - {symbol: "-", name: Void, is: void, art: [rooms/void]}
movement: {view: top}
door: {inset: 1, width: 2, height: 3}
labels: {rule: doors}
dense: WBDIMS
stretch_rows: [2, 8]
corpus: {files: "tloz*.txt", transposed: true, mirrored: true}
