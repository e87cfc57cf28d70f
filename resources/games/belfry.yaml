tilewright_game: 1
name: belfry
title: Belfry
summary: Climb and hop to ring every bell, and then step out through the arch.
size: 9x9
movement: platform
jump: 1
fall: straight
tiles:
  - {symbol: ".", name: Air, is: floor, sprite: plain, colour: "#33405e"}
  - {symbol: "#", name: Stone, is: wall, colour: "#a58a72"}
  - {symbol: "H", name: Ladder, is: ladder, colour: "#e0b069"}
  - {symbol: "A", name: Ringer, is: player, colour: "#e5533d"}
  - {symbol: "b", name: Bell, is: item, sprite: bell, colour: "#f2c230"}
  - {symbol: "^", name: Spike, is: hazard, colour: "#c9d1dc"}
  - {symbol: "E", name: Arch, is: exit, sprite: arch, colour: "#5fae7a"}
counts:
  - {tiles: bell, least: 1, most: longest_side / 3}
  - {tiles: spike, most: area / 25}
  - {tiles: ladder, least: 1, most: area / 5}
  - {tiles: stone, most: area / 3}
goals:
  - collect: bell
  - reach: arch
requires:
  - standing: [ringer, arch, spike]
  - {standing: ladder, on: [stone, ladder]}
  - {metric: climbs, least: height / 3}
metrics:
  - moves
  - climbs
  - {name: bells, count: bell}
