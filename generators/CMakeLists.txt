add_library(tilewright_generators STATIC)
target_link_libraries(tilewright_generators PUBLIC tilewright_core PRIVATE Eigen3::Eigen Qt6::Core)

if(TILEWRIGHT_TORCH)
    find_package(Torch REQUIRED)
    add_library(tilewright_torch MODULE)
    target_link_libraries(tilewright_torch PRIVATE tilewright_generators torch ${CMAKE_DL_LIBS})
endif()

add_subdirectory(gflownet)
add_subdirectory(examples)
add_subdirectory(trp)
