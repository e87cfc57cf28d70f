target_sources(tilewright_generators PRIVATE
    chambers.cpp
    critic.cpp
    dungeon.cpp
    furnisher.cpp
    hedges.cpp
    icefield.cpp
    layout.cpp
    ledges.cpp
)
