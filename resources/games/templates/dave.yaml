tilewright_game: 1
name: spike-hop
title: Spike hop
summary: Jump to the key, then to the door, and keep off the spikes. These are the rules of the built-in Dave.
size: 11x7
movement: platform
jump: [1, 1, 0]   # rise, rise, hang
touch: stopping   # only the cell where a step ends counts
tiles:
  - {symbol: ".", name: Air, is: floor, sprite: dave/air}
  - {symbol: "W", name: Wall, is: wall, sprite: dave/wall}
  - {symbol: "A", name: Player, is: player, sprite: dave/player}
  - {symbol: "+", name: Key, is: key, sprite: common/key}
  - {symbol: "g", name: Door, is: exit, sprite: common/door}
  - {symbol: "$", name: Diamond, is: item, sprite: dave/diamond}
  - {symbol: "*", name: Spike, is: hazard, sprite: dave/spike}
counts:
  - {tiles: key, exactly: 1}
  - {tiles: door, exactly: 1}
  - {tiles: diamond, least: 1, most: longest_side}
  - {tiles: spike, most: (width - 1) * (height / 2) - 1}
goals:
  - collect: key
  - reach: door
requires:
  - standing: player
  - {reachable: diamond, even_after_winning: true}
metrics:
  - {name: solution_length, measure: moves}
  - jumps
  - {name: spikes, count: spike}
  - {name: diamonds, count: diamond}
