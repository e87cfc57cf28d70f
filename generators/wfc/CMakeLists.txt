target_sources(tilewright_generators PRIVATE
    wfc.cpp
)
