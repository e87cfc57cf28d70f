target_sources(tilewright_generators PRIVATE
    mix.cpp
    mixedgenerator.cpp
)
