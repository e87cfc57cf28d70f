objectives: [players, keys, doors, enemies, key_and_door, playable, diversity]
fill: solid:15|empty:30|player|enemy:5|key|door
