target_sources(tilewright_generators PRIVATE
    toadgan.cpp
)

if(TILEWRIGHT_TORCH)
    target_sources(tilewright_torch PRIVATE torch/pyramid.cpp)
endif()
