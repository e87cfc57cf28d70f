target_sources(tilewright_generators PRIVATE
    cvae.cpp
    dataset.cpp
    mapmaker.cpp
    model.cpp
    recipe.cpp
)

if(TILEWRIGHT_TORCH)
    target_sources(tilewright_torch PRIVATE torch/conditionalvae.cpp)
endif()
