target_sources(tilewright_generators PRIVATE
    markov.cpp
)
