tilewright_game: 1
name: key-quest
title: Key quest
summary: Fetch the key, then leave by the door. These are the rules of the built-in Zelda.
size: 11x7
movement: walk
tiles:
  - {symbol: ".", name: Floor, is: floor, sprite: zelda/floor}
  - {symbol: "w", name: Wall, is: wall, sprite: zelda/wall}
  - {symbol: "A", name: Player, is: player, sprite: zelda/player}
  - {symbol: "+", name: Key, is: key, sprite: common/key}
  - {symbol: "g", name: Door, is: door, sprite: common/door}
  - {symbol: "1", name: Bat, is: marker, sprite: zelda/bat}
  - {symbol: "2", name: Spider, is: marker, sprite: zelda/spider}
  - {symbol: "3", name: Scorpion, is: marker, sprite: zelda/scorpion}
counts:
  - {tiles: key, exactly: 1}
  - {tiles: door, exactly: 1}
  - {tiles: "123", name: enemy, plural: enemies, least: 1, most: longest_side}
goals:
  - collect: key
  - reach: door
requires:
  - {reachable: "123", even_after_winning: true}
metrics:
  - {name: path_length, measure: moves}
  - {name: nearest_enemy_distance, title: Nearest enemy, distance: "123"}
  - {name: enemies, count: "123"}
