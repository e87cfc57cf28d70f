tilewright_rooms: 1
name: megaman
title: Mega Man
summary: Screens of the VGLC's Mega Man corpus.
room: 16x15
tiles:
  - {symbol: "-", name: Air, is: open, art: [mario/sky]}
  - {symbol: "#", name: Solid, is: solid, art: [rooms/girder]}
  - {symbol: "|", name: Ladder, is: ladder, art: [mario/sky, rooms/ladder]}
  - {symbol: "B", name: Breakable, is: platform, art: [rooms/breakable]}
  - {symbol: "H", name: Spikes, is: hazard, art: [mario/sky, dave/spike]}
  - {symbol: "M", name: Moving platform, is: platform, art: [mario/sky, rooms/ledge]}
  - {symbol: "C", name: Cannon, is: solid, role: enemy, art: [mario/sky, mario/cannon]}
  - {symbol: "D", name: Door, is: open, art: [mario/sky, rooms/hatch]}
  - {symbol: "t", name: False block, is: open, art: [rooms/girder, mario/hidden]}
  - {symbol: "L", name: Large health, is: open, art: [mario/sky, rooms/health]}
  - {symbol: "l", name: Small health, is: open, art: [mario/sky, rooms/health-small]}
  - {symbol: "W", name: Large ammo, is: open, art: [mario/sky, rooms/ammo]}
  - {symbol: "w", name: Small ammo, is: open, art: [mario/sky, rooms/ammo-small]}
  - {symbol: "+", name: Extra life, is: open, art: [mario/sky, mario/life]}
  - {symbol: "U", name: Beam upgrade, is: open, art: [mario/sky, rooms/beam]}
  - {symbol: "*", name: Full refill, is: open, art: [mario/sky, rooms/star]}
  - {symbol: "P", name: Start, is: open, role: start, art: [mario/sky, rooms/explorer]}
  - {symbol: "@", name: Void, is: void, art: [rooms/void]}
movement: {view: side, jump: 3, steers: true}
labels: {rule: seams, walls: "#BHCM@"}
dense: "#BCDHM|"
corpus:
  files: "megaman_*.txt"
  cleared: P
  # The paper's set has nothing from this level.
  skipped:
    - {file: megaman_1_9.txt}
