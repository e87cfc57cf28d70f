target_sources(tilewright_generators PRIVATE
    archive.cpp
    breeder.cpp
    elites.cpp
    search.cpp
)
