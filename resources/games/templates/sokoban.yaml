tilewright_game: 1
name: crates
title: Crates
summary: Push every crate onto a goal. These are the rules of the built-in Sokoban.
size: 7x7
movement: push
tiles:
  - {symbol: "-", name: Floor, is: floor}
  - {symbol: "#", name: Wall, is: wall}
  - {symbol: "@", name: Player, is: player}
  - {symbol: "$", name: Crate, is: crate}
  - {symbol: ".", name: Goal, is: target}
  - {symbol: "*", name: Crate on goal, is: crate, on: goal, colour: "#5fae7a"}
  - {symbol: "+", name: Player on goal, is: player, on: goal}
goals:
  - cover: goal
metrics:
  - {name: solution_length, measure: moves}
  - pushes
  - {name: crates, count: "$*"}
controls: [solution_length, crates]
