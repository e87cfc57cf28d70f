add_library(tilewright_games STATIC
    dave/dave.cpp
    dave/daveplaythrough.cpp
    dave/davephysics.cpp
    gvgaizelda/gvgaizelda.cpp
    gvgaizelda/dungeon.cpp
    mario/hero.cpp
    mario/mario.cpp
    mario/mending.cpp
    mario/sprites.cpp
    mario/terrain.cpp
    mario/tileplaythrough.cpp
    mario/tiles.cpp
    mario/tilesearch.cpp
    mario/world.cpp
    mario/worldview.cpp
    sokoban/matching.cpp
    sokoban/referencesearch.cpp
    sokoban/sokoban.cpp
    sokoban/sokobanplaythrough.cpp
    sokoban/solution.cpp
    sokoban/solver.cpp
    sokoban/xsbformat.cpp
    zelda/zelda.cpp
    zelda/zeldaplaythrough.cpp
)
target_link_libraries(tilewright_games PUBLIC tilewright_core)
