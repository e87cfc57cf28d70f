#pragma once

#include "core/io/installation.h"

namespace tilewright::neural {

/// Where a network computes.
struct Device
{
    bool cuda = false;
};

/// Whether a --device means the GPU. "auto" takes it for training only: sampling would not repay its start.
/// Throws InputError for an unknown name, and for "cuda" without a GPU.
bool meansCuda(std::string_view device, bool training);

/// A function of the LibTorch module, which is loaded on demand because it is slow to start and large. Throws
/// InputError.
template <typename Function>
Function* torchFunction(const char* name)
{
    return reinterpret_cast<Function*>(moduleFunction("torch", name));
}

extern "C" [[gnu::visibility("default")]] bool tilewrightCudaAvailable();

} // namespace tilewright::neural
