target_sources(tilewright_generators PRIVATE
    agent.cpp
    builder.cpp
    course.cpp
    kit.cpp
    playlogcache.cpp
    outline.cpp
    pieces.cpp
    playlog.cpp
    setpieces.cpp
    threats.cpp
    trp.cpp
    uct.cpp
    wayout.cpp
)
