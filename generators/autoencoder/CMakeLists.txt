target_sources(tilewright_generators PRIVATE
    autoencoder.cpp
)

if(TILEWRIGHT_TORCH)
    target_sources(tilewright_torch PRIVATE torch/chunknetwork.cpp)
endif()
