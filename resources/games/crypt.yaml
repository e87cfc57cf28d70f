tilewright_rooms: 1
name: crypt
title: Crypt
summary: A top-down dungeon of rooms and doors.
room: 16x11
tiles:
  - {symbol: ".", name: Floor, is: open, art: [rooms/crypt-floor]}
  - {symbol: "#", name: Wall, is: solid, art: [rooms/crypt-wall]}
  - {symbol: "D", name: Door, is: open, role: door, art: [rooms/crypt-floor, rooms/doorway]}
  - {symbol: "O", name: Pillar, is: solid, art: [rooms/crypt-floor, rooms/pillar]}
  - {symbol: "~", name: Water, is: hazard, art: [rooms/water]}
  - {symbol: "=", name: Bridge, is: open, art: [rooms/bridge]}
  - {symbol: "m", name: Monster, is: open, role: enemy, art: [rooms/crypt-floor, rooms/skeleton]}
  - {symbol: "$", name: Treasure, is: open, role: gold, art: [rooms/crypt-floor, rooms/chest]}
  - {symbol: "A", name: Start, is: open, role: start, art: [rooms/crypt-floor, rooms/explorer]}
  - {symbol: "_", name: Void, is: void, art: [rooms/void]}
movement: {view: top, marks_start: true}
door: {inset: 0, width: 2, height: 3}
labels: {rule: doors}
corpus: {shipped: corpora/crypt, cleared: A, mirrored: true}
