target_sources(tilewright_generators PRIVATE
    archive.cpp
    layoutbreeder.cpp
    styles.cpp
    elites.cpp
    search.cpp
)
