target_sources(tilewright_generators PRIVATE
    examplemethod.cpp
)
