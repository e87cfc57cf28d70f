target_sources(tilewright_generators PRIVATE
    archive.cpp
    layoutbreeder.cpp
    styles.cpp
    elites.cpp
    exploring.cpp
    search.cpp
)
