target_sources(tilewright_generators PRIVATE
    agreement.cpp
    controls.cpp
    counttable.cpp
    derivedrecipe.cpp
    encoding.cpp
    gflownet.cpp
    mixture.cpp
    mixturefit.cpp
    model.cpp
    perceptron.cpp
    policy.cpp
    policylayout.cpp
    recipe.cpp
    rollout.cpp
    rolloutplan.cpp
    sampler.cpp
    cpu/cpupass.cpp
    cpu/cpupolicy.cpp
    cpu/dispatch.cpp
    cpu/packedweights.cpp
    training/learner.cpp
    training/optimiser.cpp
    training/pacer.cpp
    training/replaybuffer.cpp
    training/stepbenchmark.cpp
    training/trainer.cpp
    training/tutor.cpp
    training/trainingrun.cpp
    training/trainingstate.cpp
)

if(TILEWRIGHT_TORCH)
    target_sources(tilewright_torch PRIVATE torch/devicerollout.cpp torch/torchpolicy.cpp)
endif()

# One copy of the kernels for each instruction set. kernels.cpp says why they are always optimised, and why
# Eigen is renamed.
function(add_kernels name)
    set(target tilewright_kernels_${name})
    add_library(${target} OBJECT cpu/kernels.cpp)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(${target} PRIVATE Eigen3::Eigen)
    target_compile_definitions(${target} PRIVATE
        KERNELS=${name}Kernels KERNELS_NAME="${name}" Eigen=Eigen_${name} EIGEN_NO_DEBUG)
    target_compile_options(${target} PRIVATE -O2 -ffp-contract=fast ${ARGN})
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # GCC 12's own AVX-512 headers set off these warnings.
        target_compile_options(${target} PRIVATE -Wno-maybe-uninitialized -Wno-uninitialized)
    endif()
    if(MINGW)
        # GCC does not align the stack for wide vectors on Windows (its bug 54412).
        target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
    endif()
    target_sources(tilewright_generators PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

add_kernels(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    add_kernels(avx2 -mavx2 -mfma)
    add_kernels(avx512 -mavx2 -mfma -mavx512f -mavx512dq)
endif()
