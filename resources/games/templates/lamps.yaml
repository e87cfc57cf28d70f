tilewright_game: 1
name: lamps
title: Lamps
summary: Lamps light their row and column as far as a wall, and all floor must be lit. A Python program judges that.
size: 7x7
tiles:
  - {symbol: ".", name: Floor, is: floor}
  - {symbol: "#", name: Wall, is: wall}
  - {symbol: "L", name: Lamp, is: marker, sprite: coin, colour: "#f2c230"}
counts:
  - {tiles: lamp, least: 1, most: area / 4}
checker:
  command: [python3, lamps.py]
  timeout: 5
metrics:
  - {name: longest_beam, measure: checker}
  - {name: lamps, count: lamp}
flips: [horizontal, vertical]
