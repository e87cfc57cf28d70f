target_sources(tilewright_generators PRIVATE
    channels.cpp
    device.cpp
    imitator.cpp
    networkrun.cpp
)

if(TILEWRIGHT_TORCH)
    target_sources(tilewright_torch PRIVATE torch/torchkit.cpp)
endif()
