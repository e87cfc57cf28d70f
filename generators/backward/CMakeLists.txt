target_sources(tilewright_generators PRIVATE
    backward.cpp
    levelmaker.cpp
    pullsearch.cpp
    room.cpp
)

target_link_libraries(tilewright_generators PRIVATE tilewright_games)
