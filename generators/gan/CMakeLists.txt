target_sources(tilewright_generators PRIVATE
    boardmaker.cpp
    countchoice.cpp
    decoding.cpp
    gan.cpp
    dataset.cpp
    model.cpp
    planes.cpp
    recipe.cpp
)

if(TILEWRIGHT_TORCH)
    target_sources(tilewright_torch PRIVATE torch/guidedgan.cpp torch/guidedparts.cpp torch/papergan.cpp)
endif()
