target_sources(tilewright_generators PRIVATE
    collapse.cpp
    lockedwave.cpp
    patternset.cpp
    wave.cpp
)
