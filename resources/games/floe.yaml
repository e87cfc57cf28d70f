tilewright_game: 1
name: floe
title: Floe
summary: Slide over the ice to every fish, and then home. Rocks and snow stop you, and holes end it.
size: 9x7
movement: slide
tiles:
  - {symbol: ".", name: Ice, is: ice}
  - {symbol: "#", name: Rock, is: wall, sprite: rock, colour: "#7b8794"}
  - {symbol: "s", name: Snow, plural: snow patches, is: floor, sprite: snow, colour: "#ffffff"}
  - {symbol: "A", name: Penguin, is: player, sprite: penguin, colour: "#2b3445"}
  - {symbol: "f", name: Fish, plural: fish, is: item, sprite: fish, colour: "#f58a5c"}
  - {symbol: "O", name: Hole, is: hazard, sprite: hole, colour: "#1d5c8c"}
  - {symbol: "E", name: Igloo, is: exit, sprite: igloo, colour: "#fff6df"}
counts:
  - {tiles: fish, least: 1, most: longest_side / 2}
  - {tiles: snow, most: area / 20}
  - {tiles: hole, most: area / 15}
  - {tiles: rock, most: area / 3}
goals:
  - collect: fish
  - reach: igloo
requires:
  - {metric: moves, least: (width + height) / 3}
metrics:
  - moves
  - {name: fish, count: fish}
  - {name: holes, count: hole}
controls: [moves, fish, holes]
flips: [horizontal, vertical]
