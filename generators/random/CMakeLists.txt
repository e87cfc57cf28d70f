target_sources(tilewright_generators PRIVATE
    randomfill.cpp
)
