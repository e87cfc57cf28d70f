tilewright_game: 1
name: vault
title: Vault
summary: Each key opens the door of its colour. Take the treasure, and leave by the stairs.
size: 9x7
movement: walk
tiles:
  - {symbol: ".", name: Floor, is: floor}
  - {symbol: "#", name: Wall, is: wall, colour: "#5d6275"}
  - {symbol: "A", name: Thief, is: player, colour: "#6b4fa8"}
  - {symbol: "r", name: Red key, is: key, colour: "#e5533d"}
  - {symbol: "b", name: Blue key, is: key, colour: "#3d8fe5"}
  - {symbol: "R", name: Red door, is: door, key: red key, colour: "#e5533d"}
  - {symbol: "B", name: Blue door, is: door, key: blue key, colour: "#3d8fe5"}
  - {symbol: "$", name: Treasure, is: item, colour: "#f2c230"}
  - {symbol: "E", name: Stairs, plural: stairs, is: exit, sprite: stairs, colour: "#d8cfb8"}
counts:
  - {tiles: red key, exactly: 1}
  - {tiles: red door, exactly: 1}
  - {tiles: blue door, most: 1}
  - {tiles: blue key, same_as: blue door}
  - {tiles: treasure, least: 1, most: longest_side / 3}
goals:
  - collect: treasure
  - reach: stairs
requires:
  - needed: [red door, blue door]   # no way to win goes round a door
metrics:
  - moves
  - doors
  - {name: treasures, count: treasure}
